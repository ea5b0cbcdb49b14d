package org.sparserecon.benchmark.quality;

import java.util.DoubleSummaryStatistics;
import org.sparserecon.array.Volume;

/** How near a result is to the truth. */
final class Scores {
  private Scores() {}

  /**
   * The peak signal-to-noise ratio in dB, with the truth's range as the peak. NaN in it is skipped.
   */
  static double psnr(Volume result, Volume truth) {
    DoubleSummaryStatistics values = new DoubleSummaryStatistics();
    for (int r = 0; r < truth.shape().rows(); r++) {
      for (float value : truth.row(r)) {
        if (!Float.isNaN(value)) {
          values.accept(value);
        }
      }
    }
    double squares = result.sumMapped(truth, (x, t) -> Double.isNaN(t) ? 0 : (x - t) * (x - t));
    double range = values.getMax() - values.getMin();
    return 10 * Math.log10(range * range * (double) values.getCount() / squares);
  }
}
