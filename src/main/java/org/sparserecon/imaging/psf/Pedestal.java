package org.sparserecon.imaging.psf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.apache.commons.math3.stat.StatUtils;
import org.sparserecon.Monitor;
import org.sparserecon.array.Shape;
import org.sparserecon.array.Volume;

/**
 * Removes the offset and the noise floor of a measured PSF. A background is flat, whereas real
 * tails keep falling, so a PSF is changed only if its darkest two fifths lie at one level.
 */
final class Pedestal {
  /** A smaller kernel has no surroundings in which to see a background. */
  private static final int MIN_SIDE = 9;

  /** Each plane is judged in this many patches along x and along y. */
  private static final int PATCHES = 6;

  /** The sigmas, in pixels, over which tails that are fainter than the noise are averaged. */
  private static final double[] SMOOTHING = {1.5, 4};

  /** A separate spot with this share of the main one's light is a lobe, as of a double helix. */
  private static final double LOBE_SHARE = 0.8;

  private final Volume psf;
  private final Shape shape;
  private final int patchWidth;
  private final int patchHeight;
  private final List<Patch> patches = new ArrayList<>();
  private final double noise;

  private Pedestal(Volume psf) {
    this.psf = psf;
    shape = psf.shape();
    patchWidth = Math.max(2, shape.width / PATCHES);
    patchHeight = Math.max(2, shape.height / PATCHES);
    double[] centre = Centring.centroid(lowered(Kernels.min(psf)), 0.5);
    for (int z = 0; z < shape.depth; z++) {
      for (int i = 0; i < PATCHES * PATCHES; i++) {
        int left = i % PATCHES * (shape.width - patchWidth) / (PATCHES - 1);
        int top = i / PATCHES * (shape.height - patchHeight) / (PATCHES - 1);
        patches.add(new Patch(left, top, z, centre));
      }
    }
    double[] darker =
        patches.stream()
            .sorted(Comparator.comparingDouble(patch -> patch.mean))
            .limit(patches.size() / 2)
            .mapToDouble(patch -> patch.variance)
            .toArray();
    noise = Math.sqrt(StatUtils.percentile(darker, 50));
  }

  /** The PSF without its background; unchanged if it shows none and is not known to be noisy. */
  static Volume remove(Volume psf, boolean noisy, Monitor monitor) {
    // Margins of zeros were added after the measurement and would hide its background.
    Shape whole = psf.shape();
    double empty = 1e-12 * Kernels.max(psf);
    int[] first = new int[3];
    int[] end = new int[3];
    Volume magnitude = Kernels.generate(whole, (x, y, z) -> Math.abs(psf.get(x, y, z)));
    for (int axis = 0; axis < 3; axis++) {
      double[] maxima = Kernels.maxima(magnitude, axis);
      end[axis] = maxima.length;
      while (maxima[first[axis]] <= empty) {
        first[axis]++;
      }
      while (maxima[end[axis] - 1] <= empty) {
        end[axis]--;
      }
    }
    Shape filled = Shape.of(a -> end[a] - first[a]);
    if (Math.min(filled.width, filled.height) < MIN_SIDE) {
      return psf;
    }
    Volume measured = psf.crop(first[0], first[1], first[2], filled);
    if (Kernels.min(measured) == Kernels.max(measured)) {
      return psf;
    }
    Pedestal background = new Pedestal(measured);
    if (!noisy && !background.isPresent()) {
      return psf;
    }
    Volume result = psf.zeros();
    result.write(first[0], first[1], first[2], background.removed(monitor));
    return result;
  }

  private boolean isPresent() {
    double[] means = patches.stream().mapToDouble(patch -> patch.mean).toArray();
    double low = StatUtils.percentile(means, 5);
    double rise = StatUtils.percentile(means, 40) - low;
    double height = Kernels.max(psf) - low;
    double chance = 3 * patchNoise();
    boolean flat = rise <= Math.min(0.3 * Math.abs(low), 0.03 * height) + chance;
    boolean drifting = rise < Math.min(low, 2 * noise);
    boolean peaked = height > 8 * noise && height > 20 * rise && height > 0.01 * Math.abs(low);
    boolean matters = (Math.abs(low) + noise) * shape.voxels() > 1e-3 * Math.abs(psf.sum());
    return (flat || drifting) && peaked && matters;
  }

  private double patchNoise() {
    return noise / Math.sqrt(patchWidth * patchHeight);
  }

  private Volume removed(Monitor monitor) {
    double[] levels = new double[shape.depth];
    Arrays.setAll(levels, this::cornerLevel);
    double level = StatUtils.percentile(levels, 50);
    // The mounting medium often glows, so a plane that clearly differs keeps its own level.
    Arrays.setAll(levels, z -> Math.abs(levels[z] - level) > patchNoise() ? levels[z] : level);
    monitor.note(
        String.format(
            Locale.ROOT,
            "A background of %.3g (%.2g%% of the peak)%s was removed from the PSF.",
            level,
            100 * level / Kernels.max(psf),
            noise > 0 ? " with its noise" : ""));
    Volume signal = Kernels.generate(shape, (x, y, z) -> psf.get(x, y, z) - levels[z]);
    if (noise == 0) {
      signal.clampBelow(0);
      return signal;
    }
    return Lobes.brightest(denoised(signal), LOBE_SHARE);
  }

  private double cornerLevel(int z) {
    int[] corners = {0, PATCHES - 1, PATCHES * (PATCHES - 1), PATCHES * PATCHES - 1};
    return StatUtils.percentile(
        Arrays.stream(corners)
            .mapToDouble(i -> patches.get(z * PATCHES * PATCHES + i).mean)
            .toArray(),
        50);
  }

  /** Clipping noise at zero would leave a new offset: faint parts are averaged, then tested. */
  private Volume denoised(Volume signal) {
    Volume kept = signal.zeros();
    kept.setMapped(signal, signal, (v, same) -> v >= 4 * noise ? v : 0);
    for (double sigma : SMOOTHING) {
      Volume faint = signal.zeros();
      faint.setMapped(kept, kept, (v, same) -> v == 0 ? 1 : 0);
      Volume mean = signal.zeros();
      mean.setProduct(signal, faint);
      mean.setQuotient(Kernels.smooth(mean, sigma, sigma), Kernels.smooth(faint, sigma, sigma));
      double span = 2 * Math.sqrt(Math.PI) * sigma;
      double planes = Math.min(span, shape.depth);
      double doubt = 3 * Math.hypot(noise / span, patchNoise() / 2) / Math.sqrt(planes);
      kept.setMapped(kept, mean, (v, average) -> v == 0 && average > doubt ? average : v);
    }
    return kept;
  }

  private Volume lowered(double level) {
    return Kernels.generate(shape, (x, y, z) -> psf.get(x, y, z) - level);
  }

  /** The level and the noise of a small rectangle in one plane. */
  private final class Patch {
    final double mean;
    final double variance;

    Patch(int left, int top, int z, double[] centre) {
      double sum = 0;
      double rough = 0;
      double lopsided = 0;
      for (int y = top; y < top + patchHeight; y++) {
        for (int x = left; x < left + patchWidth; x++) {
          double value = psf.get(x, y, z);
          sum += value;
          // Two pixels apart, since interpolation makes the noise of neighbours alike.
          int beside = x > 1 ? x - 2 : x + 2;
          int above = y > 1 ? y - 2 : y + 2;
          double twist =
              value - psf.get(beside, y, z) - psf.get(x, above, z) + psf.get(beside, above, z);
          rough += twist * twist / 4;
          int mirrorX = (int) Math.round(2 * centre[0]) - x;
          int mirrorY = (int) Math.round(2 * centre[1]) - y;
          boolean inside = Kernels.contains(shape, mirrorX, mirrorY, z);
          lopsided +=
              inside ? Math.pow(value - psf.get(mirrorX, mirrorY, z), 2) / 2 : twist * twist / 4;
        }
      }
      int count = patchWidth * patchHeight;
      mean = sum / count;
      // Fine diffraction rings are as rough as noise, but they are symmetric and noise is not.
      variance = (lopsided < rough / 100 ? lopsided : rough) / count;
    }
  }
}
