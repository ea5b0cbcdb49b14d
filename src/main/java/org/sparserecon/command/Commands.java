package org.sparserecon.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.sparserecon.BadInputException;
import org.sparserecon.Monitor;
import org.sparserecon.array.Parallel;
import org.sparserecon.command.option.Spelling;
import org.sparserecon.run.Preview;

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

  /** The files that running the command would replace. It refuses bad options as a run would. */
  public static List<Path> replacedBy(SparseCommand command) {
    return command.checked().replaced();
  }

  /** Previews the current channel and frame. The command is used up. */
  public static Preview preview(RestoringCommand command, Monitor monitor) {
    command.output = null;
    command.report = null;
    command.strengthSweep = null;
    command.resolveAndCheck(true);
    return Parallel.withThreads(
        command.threads == null ? 0 : command.threads,
        () ->
            Parallel.cancellable(
                monitor, () -> Preview.of(command.input, new CommandSubject(command), monitor)));
  }
}
