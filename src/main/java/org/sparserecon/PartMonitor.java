package org.sparserecon;

/** Maps the progress of one step onto its share of the whole. */
final class PartMonitor implements Monitor {
  private final Monitor whole;
  private final double from;
  private final double to;
  private final boolean counts;

  PartMonitor(Monitor whole, double from, double to, boolean counts) {
    this.whole = whole;
    this.from = from;
    this.to = to;
    this.counts = counts;
  }

  @Override
  public void progress(double fraction) {
    whole.progress(from + (to - from) * fraction);
  }

  @Override
  public void stage(String name) {
    whole.stage(name);
  }

  @Override
  public void note(String text) {
    if (counts) {
      whole.note(text);
    }
  }

  @Override
  public void warning(Warning warning) {
    if (counts) {
      whole.warning(warning);
    }
  }

  @Override
  public boolean wantsHistory() {
    return counts && whole.wantsHistory();
  }

  @Override
  public void iterated(int iteration, double objective) {
    if (counts) {
      whole.iterated(iteration, objective);
    }
  }

  @Override
  public boolean isCancelled() {
    return whole.isCancelled();
  }
}
