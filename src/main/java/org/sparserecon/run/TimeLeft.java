package org.sparserecon.run;

import java.util.Locale;

/**
 * Estimates the time left from the recent pace, since a quick start says nothing of a long solve.
 */
public final class TimeLeft {
  private static final double SHORTEST_WATCH = 2;
  private static final long DAY = 86_400;

  /** Two earlier moments, in seconds, and the shares done then. The pace counts from the older. */
  private double older;

  private double olderDone;
  private double newer;
  private double newerDone;

  /** Such as "0:01:05 left ", or nothing while it is too early to tell. */
  public synchronized String text(long elapsedNanos, double done) {
    double seconds = elapsedNanos * 1e-9;
    if (seconds >= Math.max(SHORTEST_WATCH, 1.5 * newer)) {
      older = newer;
      olderDone = newerDone;
      newer = seconds;
      newerDone = done;
    }
    if (older == 0 || done <= olderDone) {
      return "";
    }
    long left = Math.round((1 - done) * (seconds - older) / (done - olderDone));
    return left >= 2 * DAY
        ? "days left  "
        : String.format(Locale.ROOT, "%d:%02d:%02d left  ", left / 3600, left / 60 % 60, left % 60);
  }
}
