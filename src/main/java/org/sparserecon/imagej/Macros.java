package org.sparserecon.imagej;

import ij.ImagePlus;
import ij.macro.Interpreter;
import java.util.Map;
import org.sparserecon.command.option.MacroOptions;

/** Runs a command from a macro's option string. */
public final class Macros {
  private Macros() {}

  /**
   * For plain ImageJ without a display, where a macro's own run() fails: {@code
   * call("org.sparserecon.imagej.Macros.run", "deconvolve", "input=a.tif psf=b.tif output=c.tif")}.
   * A failure stops the macro.
   *
   * @return the title of the result, or an empty string if there is no image
   */
  public static String run(String command, String options) {
    String[] title = {""};
    Failures.guard(
        () -> {
          Map<String, String> texts = MacroOptions.parse(options, Macros::variable);
          ImagePlus result = Session.run(Session.configure(command, texts), () -> {});
          title[0] = result == null ? "" : result.getTitle();
        });
    return title[0];
  }

  private static String variable(String name) {
    Interpreter macro = caller();
    return macro == null ? null : macro.getVariableAsString(name);
  }

  /** The macro that called on this thread, or null. One may well be running on another. */
  static Interpreter caller() {
    for (StackTraceElement frame : new Throwable().getStackTrace()) {
      if (frame.getClassName().equals(Interpreter.class.getName())) {
        return Interpreter.getInstance();
      }
    }
    return null;
  }
}
