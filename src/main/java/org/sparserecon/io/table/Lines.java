package org.sparserecon.io.table;

import java.io.Closeable;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import org.sparserecon.io.FormatException;
import org.sparserecon.io.TextFiles;

/** The lines of a text file, with any line ending, and none so long that it fills the heap. */
final class Lines implements Closeable {
  private static final int END_OF_DOS_FILE = 0x1a;

  private final long longest = Runtime.getRuntime().maxMemory() / 128;
  private final Reader reader;
  private final char[] buffer = new char[1 << 14];
  private int position;
  private int filled;
  private boolean afterReturn;
  private int number;
  private String peeked;

  Lines(Path path) throws IOException {
    reader = TextFiles.open(path);
  }

  /** The number of the line last returned, from 1. */
  int number() {
    return number;
  }

  /** What {@link #next} will return. */
  String peek() throws IOException {
    peeked = next();
    return peeked;
  }

  /** The next line without invisible marks, or null at the end. */
  String next() throws IOException {
    if (peeked != null) {
      String line = peeked;
      peeked = null;
      return line;
    }
    StringBuilder line = new StringBuilder();
    number++;
    for (int c; (c = read()) >= 0; ) {
      boolean restOfEnding = afterReturn && c == '\n';
      afterReturn = c == '\r';
      if (restOfEnding
          || c == END_OF_DOS_FILE
          || (c > 0x7f && Character.getType(c) == Character.FORMAT)) {
        continue;
      }
      if (c == '\n' || c == '\r') {
        return line.toString();
      }
      if (line.append((char) c).length() > longest) {
        throw new FormatException(
            "line " + number + " is too long for the memory. Give Java more memory (-Xmx).");
      }
    }
    return line.length() == 0 ? null : line.toString();
  }

  private int read() throws IOException {
    if (position >= filled) {
      filled = reader.read(buffer);
      position = 0;
    }
    return filled < 0 ? -1 : buffer[position++];
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }
}
