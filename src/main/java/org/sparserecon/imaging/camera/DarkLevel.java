package org.sparserecon.imaging.camera;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sparserecon.array.Parallel;
import org.sparserecon.array.Shape;
import org.sparserecon.array.Volume;

/**
 * Finds the level of no signal in one frame. As a lower bound it sharpens sparse objects far more
 * than zero does, but one that is too high would cut off real detail.
 */
final class DarkLevel {
  /** In place of a floor's degree: the image has no floor. */
  static final int NO_FLOOR = -1;

  private static final int BLOCK = 8;
  private static final int SMALL_BLOCK = 3;
  private static final int MOST_POINTS = 3000;

  /** The share of the image that must lie on a level floor, and on a curved one. */
  private static final double LEVEL_SHARE = 0.08;

  private static final double CURVED_SHARE = 0.15;

  /** No mean of a small block falls this many standard deviations by chance. */
  private static final double NEVER = 6;

  private final Sample sample;
  private final NoiseSurvey noise;

  /** Each block's place and mean, from the darkest up. */
  private final List<double[]> blocks = new ArrayList<>();

  private final double[] means;
  private final double ceiling;

  DarkLevel(Sample sample, NoiseSurvey noise) {
    this.sample = sample;
    this.noise = noise;
    for (Patch patch : sample.patches) {
      double[] some = means(patch.pixels, null, BLOCK, false);
      int across = patch.pixels.shape().width / BLOCK;
      for (int i = 0; i < some.length; i++) {
        if (Double.isFinite(some[i])) {
          blocks.add(
              new double[] {
                patch.inField(0, i % across * BLOCK + BLOCK / 2),
                patch.inField(1, i / across * BLOCK + BLOCK / 2),
                some[i]
              });
        }
      }
    }
    blocks.sort(Comparator.comparingDouble(block -> block[2]));
    means = blocks.stream().mapToDouble(block -> block[2]).toArray();
    ceiling = headroom(Surface.level(0), isEmpty() ? noise.least : noise.variance(means[0]));
  }

  private boolean isEmpty() {
    return means.length < 16;
  }

  /** The lowest degree of a floor that much of the image lies on. */
  int degree() {
    if (isEmpty()) {
      return NO_FLOOR;
    }
    Surface level = Surface.level(plateau());
    double best = shareOn(level);
    int degree = best > LEVEL_SHARE && plateau() <= ceiling ? 0 : NO_FLOOR;
    for (int higher = 2; higher <= 4 && best < 0.6 && means.length >= 256; higher += 2) {
      Surface curved = envelope(higher);
      double share = shareOn(curved);
      if (share > Math.max(CURVED_SHARE, 1.5 * best)
          && spansTheField(curved)
          && headroom(curved, noise.variance(means[means.length / 2])) >= 0) {
        best = share;
        degree = higher;
      }
    }
    return degree;
  }

  /** The floor of a degree. It follows the frame's darkest parts without a jump as they change. */
  Surface floor(int degree, double otherwise) {
    if (isEmpty()) {
      return Surface.level(otherwise);
    }
    double error = error(means[0]);
    if (degree > 0 && means.length >= 256) {
      Surface curved = envelope(degree);
      return curved.raised(
          Math.min(-error / 4, headroom(curved, noise.variance(means[means.length / 2]))));
    }
    double level = Math.min(plateau(), ceiling);
    return Surface.level(level > -2 * error ? Math.max(level - error / 4, 0) : level - error / 4);
  }

  /** A safe level for an image that has no floor. */
  double belowAll(Levels levels) {
    if (isEmpty()) {
      return Math.min(0, levels.quantile(0));
    }
    double lowest = Math.min(means[0], ceiling);
    if (lowest < -4 * error(means[0])) {
      // Values are signed, so there is no natural zero: leave room for undershoot.
      return lowest - (levels.mean - lowest);
    }
    // Where the variance would reach zero there are no photons, and the camera's offset is near.
    double noPhotons = noise.gain > 0 ? noise.darkest - noise.least / noise.gain : 0;
    return Math.max(0, Math.min(noPhotons, lowest));
  }

  private double error(double level) {
    return Math.sqrt(noise.variance(level)) / BLOCK;
  }

  /** The commonest level among the darkest blocks. */
  private double plateau() {
    double error = error(means[0]);
    double level = means[means.length / 50];
    for (int round = 0; round < 4; round++) {
      int from = rank(level - 2 * error);
      int to = rank(level + 2 * error);
      level = to > from ? means[(from + to) / 2] : level;
    }
    return level;
  }

  /** Fitted again and again to the blocks that lie under it or within their noise of it. */
  private Surface envelope(int degree) {
    int stride = blocks.size() / MOST_POINTS + 1;
    List<double[]> some =
        IntStream.range(0, blocks.size() / stride)
            .mapToObj(i -> blocks.get(i * stride))
            .collect(Collectors.toList());
    Surface surface = Surface.through(some, Math.min(degree, 2));
    for (int round = 0; round < 16; round++) {
      Surface last = surface;
      surface =
          Surface.through(
              some.stream().filter(block -> height(block, last) < 1.5).collect(Collectors.toList()),
              round < 6 ? 2 : degree);
    }
    return surface;
  }

  /** Above a surface, in standard errors. */
  private double height(double[] block, Surface surface) {
    double floor = surface.at(block[0], block[1]);
    return (block[2] - floor) / error(floor);
  }

  private Stream<double[]> on(Surface surface) {
    return blocks.stream().filter(block -> Math.abs(height(block, surface)) < 2);
  }

  private double shareOn(Surface surface) {
    return (double) on(surface).count() / blocks.size();
  }

  /** Whether the floor shows in nearly every sixteenth of the field that was sampled. */
  private boolean spansTheField(Surface surface) {
    ToIntFunction<double[]> part = block -> 4 * (int) (2 * block[0] + 2) + (int) (2 * block[1] + 2);
    return on(surface).mapToInt(part).distinct().count()
        > 0.85 * blocks.stream().mapToInt(part).distinct().count();
  }

  private double headroom(Surface surface, double variance) {
    return sample.patches.stream()
        .mapToDouble(
            patch ->
                headroom(patch.pixels, surface.isLevel() ? null : surface.under(patch), variance))
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  /** How far a floor could rise under these pixels, given the variance of dark ones. Null is 0. */
  static double headroom(Volume pixels, Volume floor, double variance) {
    double lowest = Double.POSITIVE_INFINITY;
    for (double mean : means(pixels, floor, SMALL_BLOCK, true)) {
      lowest = mean < lowest ? mean : lowest;
    }
    return lowest + NEVER * Math.sqrt(variance) / SMALL_BLOCK;
  }

  private int rank(double value) {
    int index = Arrays.binarySearch(means, value);
    return index < 0 ? -index - 1 : index;
  }

  /** The means of square blocks above a floor; NaN where a pixel is missing. One may be dead. */
  private static double[] means(Volume pixels, Volume floor, int side, boolean withoutDarkest) {
    Shape shape = pixels.shape();
    int across = shape.width / side;
    int down = shape.height / side;
    double[] means = new double[across * down * shape.depth];
    Parallel.forEach(
        down * shape.depth,
        line -> {
          for (int block = 0; block < across; block++) {
            double sum = 0;
            float darkest = Float.POSITIVE_INFINITY;
            for (int j = 0; j < side; j++) {
              float[] row = pixels.row(line % down * side + j, line / down);
              for (int x = block * side; x < (block + 1) * side; x++) {
                sum += row[x];
                darkest = row[x] < darkest ? row[x] : darkest;
              }
            }
            means[line * across + block] =
                (withoutDarkest ? (sum - darkest) / (side * side - 1) : sum / (side * side))
                    - (floor == null
                        ? 0
                        : floor.get(block * side + side / 2, line % down * side + side / 2, 0));
          }
        });
    return means;
  }
}
