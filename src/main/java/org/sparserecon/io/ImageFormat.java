package org.sparserecon.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;

/** A format that images are read from. {@code Formats} lists them. */
public interface ImageFormat {
  /** What users call it. */
  String name();

  /** A regular expression for the ends of its files' names, in lower case, such as "\\.tiff?". */
  String endings();

  /** Whether the file or folder is of this format. Content decides, wherever it can. */
  boolean recognises(Candidate file) throws IOException;

  /** Reads and checks the header. The pixels are read later, by regions, and no file stays open. */
  StoredImage read(Candidate file) throws IOException;

  /**
   * Whether one file is a whole experiment, which may draw on other files. It is then never a slice
   * of a folder, and a batch does not take those other files for inputs.
   */
  default boolean isContainer() {
    return false;
  }

  default boolean isNamed(Path path) {
    String name = String.valueOf(path.getFileName()).toLowerCase(Locale.ROOT);
    return name.matches("(?s)[^.].*(" + endings() + ")");
  }
}
