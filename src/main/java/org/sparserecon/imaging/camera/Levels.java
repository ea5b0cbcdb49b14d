package org.sparserecon.imaging.camera;

import java.util.Arrays;
import java.util.List;
import org.sparserecon.array.Rows;
import org.sparserecon.array.Volume;

/** The grey levels of some pixels, from an even selection of those that are measurements. */
final class Levels {
  private static final int MOST = 50_000;

  final double mean;
  final double deviation;

  /** The usual step between neighbouring levels: 1 for plain integers, more if they were scaled. */
  final double quantum;

  private final float[] sorted;

  /** There must be a finite pixel. */
  Levels(List<Volume> volumes) {
    long stride = volumes.stream().mapToLong(Volume::size).sum() / MOST + 1;
    float[] some = select(volumes, (int) stride);
    sorted = some.length < 100 ? select(volumes, 1) : some;
    Arrays.sort(sorted);
    mean = Rows.total(sorted) / sorted.length;
    double squares = 0;
    for (float value : sorted) {
      squares += (value - mean) * (value - mean);
    }
    deviation = Math.sqrt(squares / sorted.length);
    quantum = usualStep();
  }

  private static float[] select(List<Volume> volumes, int stride) {
    float[] values = new float[1024];
    int count = 0;
    for (Volume volume : volumes) {
      for (int r = 0; r < volume.shape().rows(); r++) {
        float[] row = volume.row(r);
        for (int x = r % stride; x < row.length; x += stride) {
          values = count < values.length ? values : Arrays.copyOf(values, 2 * count);
          values[count] = row[x];
          count += Float.isFinite(row[x]) ? 1 : 0;
        }
      }
    }
    return Arrays.copyOf(values, count);
  }

  double quantile(double share) {
    return sorted[(int) (share * (sorted.length - 1))];
  }

  /** The median step, in which each counts as often as the rarer of its two levels occurs. */
  private double usualStep() {
    double[] steps = new double[sorted.length];
    int count = 0;
    int before = 0;
    for (int start = 0, end = 0; start < sorted.length; start = end) {
      while (end < sorted.length && sorted[end] == sorted[start]) {
        end++;
      }
      for (int i = 0; i < Math.min(before, end - start); i++) {
        steps[count++] = (double) sorted[start] - sorted[start - 1];
      }
      before = end - start;
    }
    Arrays.sort(steps, 0, count);
    return count == 0 ? 0 : steps[count / 2];
  }
}
