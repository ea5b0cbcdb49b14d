package org.sparserecon.command;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.sparserecon.Monitor;
import org.sparserecon.array.Shape;
import org.sparserecon.array.Volume;
import org.sparserecon.cli.Main;
import org.sparserecon.io.FileResult;
import org.sparserecon.io.ImageLayout;
import org.sparserecon.io.tiff.TiffFormat;
import org.sparserecon.run.PieceRunner;

/** Runs that end badly, and what the tests of them share. */
final class Interrupted {
  static final String QUICK = "--psf-sigma=1 --lambda=0.1 --iterations=3 --tolerance=0";
  private static final int KILLED = 137;

  private Interrupted() {}

  /** Writes frames of 64 x 64 noise, each of which is a piece of work. */
  static Path movie(Path file, int frames, long seed) {
    file.getParent().toFile().mkdirs();
    Volume noise = new Volume(new Shape(64, 64, 1));
    ImageLayout layout = new ImageLayout(noise.shape(), 1, frames);
    try (FileResult movie = new FileResult(new TiffFormat(), file, layout, noise.shape())) {
      for (int frame = 0; frame < frames; frame++) {
        noise.fillGaussian(100 * seed + frame);
        movie.draft.sink(0, frame).write(0, 0, 0, noise);
      }
      movie.draft.commit("", Monitor.SILENT);
    }
    return file;
  }

  /** Makes part 2 slow enough to be journalled, and calls {@code end} when part 3 starts. */
  static Monitor atThirdPart(String within, Consumer<String> end) {
    return new Monitor() {
      @Override
      public void stage(String name) {
        if (name.contains(within + "Restoring part 2 ")) {
          try {
            TimeUnit.NANOSECONDS.sleep(PieceRunner.JOURNAL_PAUSE);
          } catch (InterruptedException e) {
            throw new IllegalStateException(e);
          }
        } else if (name.contains(within + "Restoring part 3 ")) {
          end.accept(name);
        }
      }
    };
  }

  static SparseCommand command(List<String> words) {
    SparseCommand command = Commands.create(words.get(0));
    for (String word : words.subList(1, words.size())) {
      String[] option = word.substring(2).split("=", 2);
      command.setInput(option[0], option[1]);
    }
    return command;
  }

  /** Runs a command in a process that dies, with no chance to tidy up, inside the given file. */
  static void kill(String file, List<String> words) throws IOException, InterruptedException {
    List<String> line = java(Interrupted.class);
    line.add(file);
    line.addAll(words);
    run(line, KILLED);
  }

  /** Runs the command line where writing past 40 kB of any file fails, as on a full disk. */
  static String withFullDisk(List<String> words) throws IOException, InterruptedException {
    List<String> line = new ArrayList<>(List.of("sh", "-c", "ulimit -f 80 && exec \"$@\"", "sh"));
    line.addAll(java(Main.class));
    line.addAll(words);
    return run(line, 1);
  }

  private static List<String> java(Class<?> main) {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String classes = System.getProperty("java.class.path");
    return new ArrayList<>(
        List.of(
            java,
            "-XX:-UsePerfData",
            "-XX:TieredStopAtLevel=1",
            "-Djava.awt.headless=true",
            "-cp",
            classes,
            main.getName()));
  }

  private static String run(List<String> line, int status)
      throws IOException, InterruptedException {
    Process process = new ProcessBuilder(line).redirectErrorStream(true).start();
    String said = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertEquals(status, process.waitFor(), said);
    return said;
  }

  public static void main(String[] words) {
    command(List.of(words).subList(1, words.length))
        .run(atThirdPart(words[0] + ": ", stage -> Runtime.getRuntime().halt(KILLED)));
  }
}
