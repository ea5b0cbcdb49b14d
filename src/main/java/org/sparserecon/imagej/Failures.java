package org.sparserecon.imagej;

import ij.IJ;
import ij.Macro;
import ij.macro.Interpreter;
import java.io.UncheckedIOException;
import java.util.concurrent.CancellationException;
import org.sparserecon.BadInputException;
import org.sparserecon.run.CommandFailedException;

/** Tells the user of a failure and stops their macro, which an exception alone would not. */
final class Failures {
  private static final String TITLE = "Sparse Recon";
  private static final int LINE = 80;

  private Failures() {}

  static void guard(Runnable work) {
    // Asked first, because a macro that Esc stops is no longer found afterwards.
    Interpreter macro = Macros.caller();
    try {
      work.run();
    } catch (CancellationException e) {
      IJ.showStatus(TITLE + " was cancelled.");
      stopQuietly(macro, "Cancelled.");
    } catch (BadInputException | CommandFailedException | UncheckedIOException e) {
      report(macro, e.getMessage());
    } catch (RuntimeException e) {
      IJ.handleException(e);
      stopQuietly(macro, e.toString());
    }
  }

  private static void report(Interpreter macro, String message) {
    if (IJ.getInstance() == null) {
      // A dialog would hang an unattended run.
      System.err.println(TITLE + ": " + message);
      stopQuietly(macro, message);
    } else if (macro != null) {
      // ImageJ goes on with " in line 3".
      macro.abort(wrap(message) + "\nThe macro stopped");
    } else {
      IJ.error(TITLE, wrap(message));
    }
  }

  private static void stopQuietly(Interpreter macro, String message) {
    if (macro != null) {
      macro.setIgnoreErrors(true);
      macro.abort(message);
    } else if (Thread.currentThread().getName().startsWith("Run$_")) {
      // A script's IJ.run then throws, instead of going on without a result.
      Macro.abort();
    }
  }

  /** ImageJ's message boxes do not break lines, and take one that starts with a tag for HTML. */
  private static String wrap(String message) {
    return (message.startsWith("<") ? " " : "")
        + message.replaceAll("(.{1," + LINE + "})(?: |$)", "$1\n").trim();
  }
}
