package org.sparserecon.imaging.restoration;

import org.sparserecon.array.Parallel;
import org.sparserecon.array.Shape;
import org.sparserecon.array.Volume;
import org.sparserecon.inverse.VarianceLine;

/** Finds hot and dead pixels: single pixels far sharper than anything that the PSF can form. */
final class Defects {
  /** A PSF that puts more than this of its four neighbours' sum in one pixel forms anything. */
  private static final double TOO_SHARP = 0.6;

  /** Allows for a true PSF that is sharper than the given one. */
  private static final double ALLOWANCE = 2;

  private static final double DEVIATIONS = 8;

  private Defects() {}

  /** Turns them into NaN, and returns their number. */
  static int remove(Volume data, Blur blur, VarianceLine noise) {
    double sharpest = blur.sharpness();
    Shape shape = data.shape();
    if (!(sharpest < TOO_SHARP)) {
      return 0;
    }
    double count =
        Parallel.sum(
            shape.depth,
            z -> {
              int found = 0;
              for (int y = 1; y < shape.height - 1; y++) {
                found +=
                    removeInRow(
                        data.row(y - 1, z),
                        data.row(y, z),
                        data.row(y + 1, z),
                        ALLOWANCE * sharpest,
                        noise);
              }
              return found;
            });
    return (int) count;
  }

  private static int removeInRow(
      float[] above, float[] row, float[] below, double ratio, VarianceLine noise) {
    int found = 0;
    double leastJump = DEVIATIONS * Math.sqrt(noise.leastVariance);
    for (int x = 1; x < row.length - 1; x++) {
      double around = ((double) row[x - 1] + row[x + 1] + above[x] + below[x]) / 4;
      if (!(Math.abs(row[x] - around) > leastJump)) {
        continue;
      }
      double jump = DEVIATIONS * Math.sqrt(noise.variance(around));
      double light = row[x] - noise.background;
      double lowest = Math.min(Math.min(row[x - 1], row[x + 1]), Math.min(above[x], below[x]));
      boolean hot = light > 4 * ratio * Math.max(around - noise.background, 0) + jump;
      boolean dead =
          row[x] < lowest - DEVIATIONS * Math.sqrt(noise.variance(lowest))
              && light < (lowest - noise.background) / 8;
      if (hot || dead) {
        row[x] = Float.NaN;
        found++;
      }
    }
    return found;
  }
}
