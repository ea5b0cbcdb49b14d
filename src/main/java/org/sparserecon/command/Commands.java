package org.sparserecon.command;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.sparserecon.BadInputException;
import org.sparserecon.command.option.Spelling;

/** The list of commands. A command's name is its class's name in lower case. */
public final class Commands {
  private static final List<Class<? extends SparseCommand>> ALL =
      Arrays.asList(
          Deconvolve.class,
          Reconstruct.class,
          Denoise.class,
          Inpaint.class,
          Psf.class,
          Simulate.class,
          Batch.class,
          Solve.class,
          Isochrones.class);

  private Commands() {}

  public static List<String> names() {
    List<String> names = new ArrayList<>();
    ALL.forEach(type -> names.add(nameOf(type)));
    return names;
  }

  /** A new command with its default options. */
  public static SparseCommand create(String name) {
    int index = names().indexOf(name.toLowerCase(Locale.ROOT));
    if (index >= 0) {
      return create(ALL.get(index));
    }
    String closest = Spelling.closest(name, names());
    throw new BadInputException(
        "There is no command \""
            + name
            + (closest != null
                ? "\". Did you mean " + closest + "?"
                : "\". The commands are " + String.join(", ", names()) + "."));
  }

  private static <C extends SparseCommand> C create(Class<C> type) {
    try {
      return type.getDeclaredConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  static String nameOf(Class<?> type) {
    return type.getSimpleName().toLowerCase(Locale.ROOT);
  }

  /** The release. Resumed work is told apart by it, so it is known without a jar's manifest. */
  public static String version() {
    return "1.1.0";
  }
}
