package org.sparserecon.cli;

import java.io.Console;
import java.io.PrintStream;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import org.sparserecon.Warning;
import org.sparserecon.run.Door;
import org.sparserecon.run.Remarks;
import org.sparserecon.run.TimeLeft;

/** Shows notes, warnings and progress: a bar on a terminal, and in a log a line now and then. */
final class Terminal implements Door, AutoCloseable {
  private static final int BAR = 24;
  private static final int LINE = 79;
  private static final long BAR_PAUSE = TimeUnit.MILLISECONDS.toNanos(100);
  private static final long LOG_PAUSE = TimeUnit.SECONDS.toNanos(5);

  private final PrintStream err;
  private final boolean live;
  private final TimeLeft timeLeft = new TimeLeft();
  private final long start = System.nanoTime();
  private long shown = start;
  private boolean barIsDrawn;
  private double done;
  private String stage = "";

  Terminal(PrintStream err) {
    this(err, err.equals(System.err) && isInteractive());
  }

  Terminal(PrintStream err, boolean live) {
    this.err = err;
    this.live = live;
  }

  @SuppressWarnings("SystemConsoleNull")
  private static boolean isInteractive() {
    Console console = System.console();
    try {
      // From Java 22 to 24 there is a console even when the streams are redirected.
      return console != null && (Boolean) Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException olderJava) {
      return true;
    }
  }

  @Override
  public boolean hasWindows() {
    return false;
  }

  @Override
  public synchronized void stage(String name) {
    stage = name;
    progress(done);
  }

  @Override
  public synchronized void progress(double fraction) {
    done = Math.min(1, fraction > done ? fraction : done);
    long now = System.nanoTime();
    // A log of a long run gets ever fewer lines.
    if (now - shown < (live ? BAR_PAUSE : Math.max(LOG_PAUSE, (now - start) / 10))) {
      return;
    }
    shown = now;
    String text =
        String.format(
            Locale.ROOT, "%3d%% %s%s", (int) (100 * done), timeLeft.text(now - start, done), stage);
    if (live) {
      StringBuilder bar = new StringBuilder("[");
      for (int i = 0; i < BAR; i++) {
        bar.append(i < done * BAR ? '#' : '.');
      }
      draw(bar + "] " + text);
      barIsDrawn = true;
    } else {
      err.println(text);
    }
  }

  private void draw(String text) {
    err.print(String.format(Locale.ROOT, "\r%-" + LINE + "." + LINE + "s\r", text));
    err.flush();
  }

  @Override
  public synchronized void note(String text) {
    close();
    err.println("Note: " + text);
  }

  @Override
  public synchronized void warning(Warning warning) {
    close();
    err.println(Remarks.line(warning));
  }

  /** Clears the bar. */
  @Override
  public synchronized void close() {
    if (barIsDrawn) {
      draw("");
      barIsDrawn = false;
    }
  }
}
