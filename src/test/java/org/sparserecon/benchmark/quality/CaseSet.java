package org.sparserecon.benchmark.quality;

/** Constants are fitted on one set of cases, and quality is reported on the other. */
enum CaseSet {
  FITTING,
  REPORTING;

  /** A seed that the other set never has. */
  long seed(int index) {
    return 2L * index + ordinal() + 1;
  }

  <T> T pick(T fitting, T reporting) {
    return this == FITTING ? fitting : reporting;
  }
}
