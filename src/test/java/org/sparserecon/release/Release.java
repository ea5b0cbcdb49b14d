package org.sparserecon.release;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** What release 1.0.0 offered and wrote, as it is stored beside the tests. */
public final class Release {
  private static final Path FOLDER = Path.of("src/test/resources/org/sparserecon/release/1.0.0");

  private Release() {}

  public static Path file(String name) {
    return FOLDER.resolve(name);
  }

  static List<String> lines(String name) throws IOException {
    return Files.readAllLines(file(name));
  }

  /** Copies the files of a stored folder, without its subfolders, into a new folder. */
  public static Path copy(String name, Path target) throws IOException {
    Files.createDirectories(target);
    try (Stream<Path> files = Files.list(file(name))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Files.copy(file, target.resolve(file.getFileName()));
      }
    }
    return target;
  }
}
