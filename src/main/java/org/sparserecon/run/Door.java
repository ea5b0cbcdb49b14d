package org.sparserecon.run;

import java.util.Locale;
import org.sparserecon.Monitor;

/** A monitor for a caller that can also show windows. Not part of the promised API. */
public interface Door extends Monitor {
  /** Whether results can be shown, so that they need no file. */
  boolean hasWindows();

  /** Opens a window, now or as soon as the run has returned. */
  default void show(Runnable window) {
    window.run();
  }

  /** The time left, such as "0:01:05 left ", or nothing while it is too early to tell. */
  static String timeLeft(long elapsedNanos, double done) {
    double seconds = elapsedNanos * 1e-9;
    if (seconds < 2 || done < 0.02) {
      return "";
    }
    long left = Math.round(seconds * (1 - done) / done);
    return String.format(
        Locale.ROOT, "%d:%02d:%02d left  ", left / 3600, left / 60 % 60, left % 60);
  }
}
