package org.sparserecon.imaging.camera;

import java.util.List;
import org.sparserecon.array.Volume;

/** Finds saturation at any level: pixels pile up at the largest value, and none lie beyond it. */
final class Clipping {
  private static final int LEAST_PILE = 5;

  private Clipping() {}

  /** The clipping level, or infinity. {@code floor} is a level well below the bright pixels. */
  static double level(List<Volume> volumes, double floor, double quantum) {
    double top = volumes.stream().mapToDouble(Clipping::largest).max().orElse(floor);
    double pile = top > floor ? count(volumes, top, top) : 0;
    if (pile < LEAST_PILE) {
      return Double.POSITIVE_INFINITY;
    }
    double range = Math.max(0.1 * (top - floor), 3.5 * quantum);
    double near = Math.max(range / 10, 1.5 * quantum);
    double below = count(volumes, top - range, top) - pile;
    double closeBelow = count(volumes, top - near, top) - pile;
    boolean piled = pile > 3 * below * quantum / range + 3 * Math.sqrt(below * quantum / range);
    // A mask has nothing near its top level, and a blurred plateau creeps up on it.
    boolean crossed = below > pile / 200 && closeBelow < 3 + 4 * below * near / range;
    return piled && crossed && top - range > floor ? top : Double.POSITIVE_INFINITY;
  }

  /**
   * Whether so much was subtracted that the dim parts were cut off. Dark sky differs: light rises
   * from it photon by photon.
   */
  static boolean cutsDimParts(List<Volume> volumes, Levels levels) {
    float bottom = (float) levels.quantile(0);
    if (levels.quantile(0.15) > bottom) {
      return false;
    }
    double step = Math.max(2.5 * levels.quantum, 0.01 * levels.deviation);
    // Pixels at the bottom, by whether the next one is too, is a step above it, or is far above it.
    long[] counts = new long[3];
    for (Volume volume : volumes) {
      for (int r = 0; r < volume.shape().rows(); r++) {
        float[] row = volume.row(r);
        for (int x = 1; x < row.length; x++) {
          if (row[x - 1] == bottom && !Float.isNaN(row[x])) {
            counts[row[x] == bottom ? 0 : row[x] - bottom < step ? 1 : 2]++;
          }
        }
      }
    }
    return counts[0] > 4 * (counts[1] + counts[2]) && counts[2] > Math.max(20, counts[1] / 2);
  }

  private static double largest(Volume volume) {
    float largest = Float.NEGATIVE_INFINITY;
    for (int r = 0; r < volume.shape().rows(); r++) {
      for (float value : volume.row(r)) {
        if (value > largest) {
          largest = value;
        }
      }
    }
    return largest;
  }

  private static double count(List<Volume> volumes, double from, double to) {
    double count = 0;
    for (Volume volume : volumes) {
      count += volume.sumOverRows(r -> count(volume.row(r), (float) from, (float) to));
    }
    return count;
  }

  private static int count(float[] row, float from, float to) {
    int count = 0;
    for (float value : row) {
      if (value >= from && value <= to) {
        count++;
      }
    }
    return count;
  }
}
