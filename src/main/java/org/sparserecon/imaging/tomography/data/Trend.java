package org.sparserecon.imaging.tomography.data;

/** The slow part of a series. */
public final class Trend {
  private Trend() {}

  /** A line fitted round each value, with Gaussian weights. NaN values are left out and filled. */
  public static double[] of(double[] values, double sigma) {
    double[] trend = new double[values.length];
    for (int i = 0; i < values.length; i++) {
      trend[i] = Double.NaN;
      for (double wide = sigma;
          Double.isNaN(trend[i]) && wide < sigma + 2 * values.length;
          wide *= 2) {
        trend[i] = at(values, i, wide);
      }
    }
    return trend;
  }

  private static double at(double[] values, int place, double sigma) {
    double count = 0;
    double sumX = 0;
    double sumY = 0;
    double sumXx = 0;
    double sumXy = 0;
    int reach = (int) (3 * sigma);
    for (int x = -Math.min(reach, place); x <= reach && place + x < values.length; x++) {
      if (!Double.isNaN(values[place + x])) {
        double weight = StrictMath.exp(-0.5 * x * x / (sigma * sigma));
        count += weight;
        sumX += weight * x;
        sumY += weight * values[place + x];
        sumXx += weight * x * x;
        sumXy += weight * x * values[place + x];
      }
    }
    // The added term keeps a few values on one side from being extrapolated.
    double slope =
        (sumXy - sumX * sumY / count) / (sumXx - sumX * sumX / count + 0.05 * sigma * sigma);
    return (sumY - slope * sumX) / count;
  }

  /** The mean over each value's neighbourhood, which ends at the ends of the row. */
  public static float[] runningMean(float[] values, int radius) {
    double[] sums = new double[values.length + 1];
    for (int i = 0; i < values.length; i++) {
      sums[i + 1] = sums[i] + values[i];
    }
    float[] means = new float[values.length];
    for (int i = 0; i < values.length; i++) {
      int first = Math.max(0, i - radius);
      int end = Math.min(values.length, i + radius + 1);
      means[i] = (float) ((sums[end] - sums[first]) / (end - first));
    }
    return means;
  }
}
