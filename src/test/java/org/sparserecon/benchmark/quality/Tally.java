package org.sparserecon.benchmark.quality;

import java.util.DoubleSummaryStatistics;

/** The gains of many results over their inputs, and how often the user was warned. */
final class Tally {
  final DoubleSummaryStatistics gains = new DoubleSummaryStatistics();
  int warned;
  int silentlyWorse;

  void add(double gain, Product.Result result) {
    gains.accept(gain);
    warned += result.warnings().isEmpty() ? 0 : 1;
    silentlyWorse += gain < 0 && result.warnings().isEmpty() ? 1 : 0;
  }
}
