package org.sparserecon.run;

import org.sparserecon.Monitor;
import org.sparserecon.Warning;

/** A monitor that passes everything on to another, for a subclass to intercept a part. */
public abstract class Relay implements Monitor {
  private final Monitor next;

  protected Relay(Monitor next) {
    this.next = next;
  }

  @Override
  public void progress(double fraction) {
    next.progress(fraction);
  }

  @Override
  public void stage(String name) {
    next.stage(name);
  }

  @Override
  public void note(String text) {
    next.note(text);
  }

  @Override
  public void warning(Warning warning) {
    next.warning(warning);
  }

  @Override
  public boolean wantsHistory() {
    return next.wantsHistory();
  }

  @Override
  public void iterated(int iteration, double objective) {
    next.iterated(iteration, objective);
  }

  @Override
  public boolean isCancelled() {
    return next.isCancelled();
  }
}
