package org.sparserecon;

import java.util.concurrent.CancellationException;

/** Watches a computation and may cancel it. Any thread may call it. */
public interface Monitor {
  /** Shows nothing and never cancels. */
  Monitor SILENT = new Monitor() {};

  /** Reports the share of the work that is done, from 0 to 1. */
  default void progress(double fraction) {}

  /** Names the step that starts now, such as "Estimating noise". */
  default void stage(String name) {}

  /** Tells the user, in a sentence, of something done to their data or worth knowing. */
  default void note(String text) {}

  /** Tells the user that the result should not be trusted. Unless overridden, it is a note. */
  default void warning(Warning warning) {
    note(warning.toString());
  }

  /** Whether {@link #iterated} is wanted; it can cost an extra operator call an iteration. */
  default boolean wantsHistory() {
    return false;
  }

  /** Reports the objective after an iteration. Each solver run counts from 1. */
  default void iterated(int iteration, double objective) {}

  default boolean isCancelled() {
    return false;
  }

  /** Throws a {@link CancellationException} once the user has cancelled. */
  default void checkCancelled() {
    if (isCancelled()) {
      throw new CancellationException("Cancelled.");
    }
  }

  /** A monitor for the part of the work between two fractions. */
  default Monitor part(double from, double to) {
    return new PartMonitor(this, from, to, true);
  }

  /** Like {@link #part}, for trial runs, whose notes, warnings and history are dropped. */
  default Monitor trial(double from, double to) {
    return new PartMonitor(this, from, to, false);
  }
}
