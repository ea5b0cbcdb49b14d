package org.sparserecon.imaging.restoration;

import java.util.Arrays;
import org.sparserecon.array.Shape;
import org.sparserecon.array.Volume;

/** The line variance = least + gain (level − darkest), fitted to what the blur has emptied. */
final class NoiseSurvey {
  private static final int GROUPS = 40;
  private static final int SMALLEST_GROUP = 60;
  private static final int MOST_POINTS = 200_000;

  /** Squares are cut at this many times their mean, which tames edges and hot pixels. */
  private static final double CUT = 6.25;

  /** The share of a Gaussian's variance that is left by that cut. */
  private static final double KEPT = 0.975;

  final double darkest;
  final double least;
  final double gain;

  private NoiseSurvey(double darkest, double least, double gain) {
    this.darkest = darkest;
    this.least = least;
    this.gain = gain;
  }

  static NoiseSurvey fit(Sample sample) {
    double spread = sample.deviation > 0 ? sample.deviation : Math.abs(sample.mean);
    double floor = Math.pow(1e-3 * (spread > 0 ? spread : 1), 2);
    if (sample.integers && sample.deviation > 0) {
      floor = Math.max(floor, 1.0 / 12);
    }
    long[] points = points(sample);
    int groups = Math.min(GROUPS, points.length / SMALLEST_GROUP);
    if (groups == 0) {
      // Too few pixels have all their neighbours for a measurement.
      return new NoiseSurvey(sample.mean, 100 * floor, 0);
    }
    double[] levels = new double[groups];
    double[] variances = new double[groups];
    for (int g = 0; g < groups; g++) {
      int from = (int) ((long) points.length * g / groups);
      int to = (int) ((long) points.length * (g + 1) / groups);
      levels[g] = level(points[(from + to) / 2]);
      variances[g] = Math.max(variance(points, from, to), floor);
    }
    return line(levels, variances, floor);
  }

  /** Least squares in relative terms, giving little say to groups that texture has inflated. */
  private static NoiseSurvey line(double[] levels, double[] variances, double floor) {
    double[] fitted = variances.clone();
    double least = 0;
    double gain = 0;
    for (int round = 0; round < 8; round++) {
      double[] sums = new double[5];
      for (int g = 0; g < levels.length; g++) {
        double x = levels[g] - levels[0];
        double excess = Math.abs(Math.log(variances[g] / fitted[g])) / 0.2;
        double weight = 1 / (fitted[g] * fitted[g] * Math.sqrt(1 + excess * excess));
        double[] terms = {1, x, x * x, variances[g], x * variances[g]};
        Arrays.setAll(sums, i -> sums[i] + weight * terms[i]);
      }
      double spread = sums[2] - sums[1] * sums[1] / sums[0];
      gain = spread > 0 ? Math.max(0, (sums[4] - sums[1] * sums[3] / sums[0]) / spread) : 0;
      least = Math.max((sums[3] - gain * sums[1]) / sums[0], floor);
      for (int g = 0; g < levels.length; g++) {
        fitted[g] = least + gain * (levels[g] - levels[0]);
      }
    }
    return new NoiseSurvey(levels[0], least, gain);
  }

  /** A cut mean of squares. A median would be zero on an image of few grey levels. */
  private static double variance(long[] points, int from, int to) {
    double[] squares =
        Arrays.stream(points, from, to).mapToDouble(NoiseSurvey::square).sorted().toArray();
    double variance = squares[squares.length * 4 / 5];
    variance = variance > 0 ? variance : Double.POSITIVE_INFINITY;
    for (int round = 0; round < 4; round++) {
      double sum = 0;
      for (double square : squares) {
        sum += Math.min(square, CUT * variance);
      }
      variance = sum / (to - from) / KEPT;
    }
    return variance;
  }

  /** Pairs of a local level and a finest detail, packed so that they sort by level. */
  private static long[] points(Sample sample) {
    Shape size = sample.patches.get(0).shape();
    int dx = size.width > 2 ? 1 : 0;
    int dy = size.height > 2 ? 1 : 0;
    int stride = (int) (size.voxels() * sample.patches.size() / MOST_POINTS) + 1;
    long[] points = new long[MOST_POINTS + size.height * sample.patches.size()];
    int count = 0;
    double norm = Math.sqrt((dx > 0 ? 6 : 1) * (dy > 0 ? 6 : 1));
    for (Volume patch : sample.patches) {
      for (int y = dy; y < size.height - dy && dx + dy > 0; y++) {
        for (int x = dx + y % stride; x < size.width - dx; x += stride) {
          double detail = 0;
          double sum = 0;
          for (int j = -1; j <= 1; j++) {
            float[] row = patch.row(y + j * dy);
            double line = dx > 0 ? (double) row[x - dx] - 2.0 * row[x] + row[x + dx] : row[x];
            detail += dy == 0 ? line / 3 : j == 0 ? -2 * line : line;
            sum += (double) row[x - dx] + row[x] + row[x + dx];
          }
          if (!Double.isNaN(sum)) {
            points[count++] = pack((float) (sum / 9), (float) (detail / norm));
          }
        }
      }
    }
    long[] sorted = Arrays.copyOf(points, count);
    Arrays.sort(sorted);
    return sorted;
  }

  private static long pack(float level, float detail) {
    return (long) ordered(Float.floatToIntBits(level)) << 32
        | (Float.floatToIntBits(detail) & 0xffffffffL);
  }

  private static double square(long point) {
    double detail = Float.intBitsToFloat((int) point);
    return detail * detail;
  }

  private static double level(long point) {
    return Float.intBitsToFloat(ordered((int) (point >> 32)));
  }

  /** Maps a float's bits to an int of the same order, and back. */
  private static int ordered(int bits) {
    return bits < 0 ? bits ^ Integer.MAX_VALUE : bits;
  }

  double variance(double level) {
    return Math.max(least + gain * (level - darkest), least / 4);
  }
}
