package org.sparserecon.run;

import org.sparserecon.Monitor;
import org.sparserecon.Warning;

/** The monitor of one task: it keeps notes and warnings, to be stored and sent elsewhere. */
public final class NoteTaker extends Relay implements Door {
  public final Remarks remarks = new Remarks();
  private final String prefix;

  /** {@code prefix} is put before the name of each stage. */
  public NoteTaker(Monitor whole, String prefix) {
    super(whole);
    this.prefix = prefix;
  }

  @Override
  public void note(String text) {
    remarks.add(text);
  }

  @Override
  public void warning(Warning warning) {
    remarks.add(warning);
  }

  @Override
  public boolean hasWindows() {
    return false;
  }

  @Override
  public void stage(String name) {
    super.stage(prefix + name);
  }
}
