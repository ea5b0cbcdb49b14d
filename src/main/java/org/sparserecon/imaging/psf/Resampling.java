package org.sparserecon.imaging.psf;

import java.util.Locale;
import org.sparserecon.Monitor;
import org.sparserecon.array.Shape;
import org.sparserecon.array.Volume;

/** Carries a PSF to another pixel size by cubic interpolation, averaged over larger pixels. */
final class Resampling {
  /** Pixel sizes this close are one size, rounded differently. */
  private static final double TOLERANCE = 0.02;

  /** Beyond this ratio one calibration is a placeholder, such as 72 dots an inch. */
  private static final double MAX_RATIO = 20;

  private Resampling() {}

  static Volume match(Volume psf, Sampling from, Sampling to, Monitor monitor) {
    Volume result = psf;
    for (int axis = 0; axis < 3; axis++) {
      double ratio = to.along(axis) / from.along(axis);
      int size = psf.shape().size(axis);
      if (size == 1 || !(Math.abs(ratio - 1) > TOLERANCE)) {
        continue;
      }
      String sizes =
          String.format(
              Locale.ROOT,
              "Along %s the PSF is sampled at %.4g nm and the image at %.4g nm",
              "xyz".charAt(axis),
              from.along(axis),
              to.along(axis));
      if (ratio > MAX_RATIO || ratio < 1 / MAX_RATIO) {
        monitor.note(sizes + ". One calibration must be wrong, so the PSF was not resampled.");
      } else {
        monitor.note(sizes + ", so the PSF was resampled.");
        // The PSF holds the blur of its own pixels already; a larger pixel adds only the
        // difference.
        result = stretch(result, axis, ratio, Math.sqrt(Math.max(0, ratio * ratio - 1)));
      }
    }
    return result;
  }

  /** Each new pixel is {@code ratio} old ones further, and the mean over a window of old ones. */
  static Volume stretch(Volume psf, int axis, double ratio, double window) {
    int old = psf.shape().size(axis);
    int oldOrigin = old / 2;
    int reach = (int) Math.ceil((oldOrigin + 0.5) / ratio - 0.5);
    Shape size = Shape.of(a -> a == axis ? 2 * reach + 1 : psf.shape().size(a));
    Kernels.affordable(
        size.width, size.height, size.depth, "Check its calibration and the image's.");
    Volume result =
        Kernels.mix(
            psf,
            axis,
            size.size(axis),
            (target, source) -> {
              double offset = (target - reach) * ratio - (source - oldOrigin);
              return meanCubic(offset, window);
            });
    result.clampBelow(0);
    return result;
  }

  private static double meanCubic(double offset, double window) {
    int points = 1 + (int) (8 * window);
    double sum = 0;
    for (int i = 0; i < points; i++) {
      sum += cubic(offset + window * ((i + 0.5) / points - 0.5));
    }
    return sum / points;
  }

  /** Interpolates an even function that is tabulated at 0, 1, 2 and so on. */
  static double evenFunction(double[] table, double at) {
    int i = (int) at;
    double t = at - i;
    return table[Math.abs(i - 1)] * cubic(t + 1)
        + table[i] * cubic(t)
        + table[i + 1] * cubic(1 - t)
        + table[i + 2] * cubic(2 - t);
  }

  /** The Catmull-Rom interpolation kernel. */
  static double cubic(double offset) {
    double t = Math.abs(offset);
    return t < 1 ? (1.5 * t - 2.5) * t * t + 1 : t < 2 ? ((2.5 - 0.5 * t) * t - 4) * t + 2 : 0;
  }
}
