package org.sparserecon.imaging.restoration;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.sparserecon.array.Parallel;
import org.sparserecon.array.Shape;
import org.sparserecon.array.Volume;

/**
 * Finds the level of no signal. As a lower bound it sharpens sparse objects far more than zero
 * does, but one that is too high would cut off real detail.
 */
final class DarkLevel {
  private static final int BLOCK = 8;
  private static final int SMALL_BLOCK = 3;

  /** The share of the image that must lie flat at the bottom for that to be the background. */
  private static final double PLATEAU = 0.08;

  /** No mean of a small block falls this many standard deviations by chance. */
  private static final double NEVER = 6;

  private DarkLevel() {}

  static double estimate(Sample sample, NoiseSurvey noise) {
    double[] means =
        sample.patches.stream()
            .flatMapToDouble(patch -> means(patch, BLOCK, false))
            .sorted()
            .toArray();
    double darkest = Double.POSITIVE_INFINITY;
    for (Volume patch : sample.patches) {
      darkest = Math.min(darkest, ceiling(patch, noise.least));
    }
    if (means.length < 16) {
      return Math.min(0, sample.min);
    }
    double error = Math.sqrt(noise.variance(means[0])) / BLOCK;
    double level = means[means.length / 50];
    int[] near = {};
    for (int round = 0; round < 4; round++) {
      near = new int[] {rank(means, level - 2 * error), rank(means, level + 2 * error)};
      level = near[1] > near[0] ? means[(near[0] + near[1]) / 2] : level;
    }
    boolean flat = near[1] - near[0] > PLATEAU * means.length;
    if (flat && level <= darkest) {
      double plateau = level - error / 4;
      return level > -2 * error ? Math.max(plateau, 0) : plateau;
    }
    double lowest = Math.min(means[0], darkest);
    if (lowest < -4 * error) {
      // Values are signed, so there is no natural zero: leave room for undershoot.
      return lowest - (sample.mean - lowest);
    }
    // Where the variance would reach zero there are no photons, and the camera's offset is near.
    double noPhotons = noise.gain > 0 ? noise.darkest - noise.least / noise.gain : 0;
    return Math.max(0, Math.min(noPhotons, lowest));
  }

  /** The highest background that these pixels allow, given the variance of dark ones. */
  static double ceiling(Volume pixels, double variance) {
    double lowest = means(pixels, SMALL_BLOCK, true).min().orElse(Double.POSITIVE_INFINITY);
    return lowest + NEVER * Math.sqrt(variance) / SMALL_BLOCK;
  }

  private static int rank(double[] sorted, double value) {
    int index = Arrays.binarySearch(sorted, value);
    return index < 0 ? -index - 1 : index;
  }

  /** The means of the square blocks that have no missing pixel; one pixel in each may be dead. */
  private static DoubleStream means(Volume pixels, int side, boolean withoutDarkest) {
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
                darkest = Math.min(darkest, row[x]);
              }
            }
            means[line * across + block] =
                withoutDarkest ? (sum - darkest) / (side * side - 1) : sum / (side * side);
          }
        });
    return Arrays.stream(means).filter(Double::isFinite);
  }
}
