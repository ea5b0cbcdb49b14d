package org.sparserecon.imagej;

import ij.Prefs;
import java.io.File;
import java.util.LinkedHashMap;
import java.util.Map;
import org.sparserecon.command.Commands;
import org.sparserecon.command.option.Kind;
import org.sparserecon.command.option.Option;
import org.sparserecon.command.option.Options;

/** The values that a dialog last held, in ImageJ's preferences. */
final class LastUsed {
  private static final String PREFIX = "sparserecon.1.";

  private LastUsed() {}

  static Map<String, String> load(String command) {
    Map<String, String> texts = new LinkedHashMap<>();
    for (Option option : Commands.create(command).options()) {
      String text = Prefs.get(key(command, option), "");
      boolean gone =
          option.kind == Kind.IMAGE && Session.window(text) == null && !new File(text).exists();
      if (!text.isEmpty() && !gone) {
        texts.put(option.key, text);
      }
    }
    return texts;
  }

  /** What belongs to one input is not kept, and neither is anything that would replace files. */
  static void save(String command, Map<String, String> texts) {
    for (Option option : Commands.create(command).options()) {
      boolean input = option.kind == Kind.IMAGE && option.key.equals(Options.INPUT);
      boolean once = option.key.equals(Options.DATASET) || option.key.equals("overwrite");
      if (!input && !once && (!option.isWritten() || option.isFolder())) {
        Prefs.set(key(command, option), texts.get(option.key));
      }
    }
  }

  private static String key(String command, Option option) {
    return PREFIX + command + "." + option.key;
  }
}
