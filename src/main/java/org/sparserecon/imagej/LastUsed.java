package org.sparserecon.imagej;

import ij.ImagePlus;
import ij.Prefs;
import java.io.File;
import java.util.AbstractMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.sparserecon.command.Commands;
import org.sparserecon.command.Hints;
import org.sparserecon.command.option.ImageNames;
import org.sparserecon.command.option.Kind;
import org.sparserecon.command.option.Option;
import org.sparserecon.command.option.Options;
import org.sparserecon.command.option.Way;

/**
 * The values that a dialog last held, in ImageJ's preferences. Those that describe one image come
 * back only for that image, and are never stored.
 */
final class LastUsed {
  private static final String PREFIX = "sparserecon.1.";

  /** By command, the ID of the image that it was last given, and all the values of that time. */
  private static final Map<String, Map.Entry<Integer, Map<String, String>>> LATEST =
      new ConcurrentHashMap<>();

  private LastUsed() {}

  /** The values for this image, which may be null. What its file states goes before them. */
  static Map<String, String> load(String command, ImagePlus image) {
    Options options = Commands.create(command).options();
    Map.Entry<Integer, Map<String, String>> latest = LATEST.get(command);
    boolean again = image != null && latest != null && latest.getKey() == image.getID();
    Map<String, String> texts = new LinkedHashMap<>();
    for (Option option : options) {
      String text =
          again
              ? latest.getValue().getOrDefault(option.key, "")
              : Prefs.get(key(command, option), "");
      boolean gone =
          option.kind == Kind.IMAGE && ImageNames.window(text) == null && !new File(text).exists();
      if (!text.isEmpty() && !gone && isKept(option) && (again || suits(option, image))) {
        texts.put(option.key, text);
      }
    }
    return texts;
  }

  /** Whether a value that was given for another image may stand for this one, which may be null. */
  static boolean suits(Option option, ImagePlus image) {
    boolean otherWay = !option.ways().isEmpty() && !option.ways().contains(Way.OPTICS);
    return !option.isPerImage() && Hints.stated(otherWay ? "na" : option.key, image).isEmpty();
  }

  static void save(String command, Map<String, String> texts) {
    ImagePlus image = ImageNames.window(texts.getOrDefault(Options.INPUT, ""));
    LATEST.put(command, new AbstractMap.SimpleEntry<>(image == null ? 0 : image.getID(), texts));
    for (Option option : Commands.create(command).options()) {
      if (isKept(option)) {
        Prefs.set(key(command, option), option.isPerImage() ? null : texts.get(option.key));
      }
    }
  }

  /** Neither the input is kept, nor anything that would replace files. */
  private static boolean isKept(Option option) {
    boolean once = option.key.equals(Options.DATASET) || option.key.equals("overwrite");
    return !OptionForm.isInput(option) && !once && (!option.isWritten() || option.isFolder());
  }

  private static String key(String command, Option option) {
    return PREFIX + command + "." + option.key;
  }
}
