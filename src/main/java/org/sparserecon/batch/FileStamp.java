package org.sparserecon.batch;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.CRC32;
import org.sparserecon.io.BinaryFile;
import org.sparserecon.run.OwnFiles;

/**
 * Recognises a file again: at once by its size and time of change, and after it was copied by a
 * digest of its content. A store is recognised by its metadata.
 */
final class FileStamp {
  private static final int BLOCK_BYTES = 1 << 16;

  /** A file of more blocks than this is sampled evenly. */
  private static final int MOST_BLOCKS = 256;

  private final String text;

  FileStamp(String text) {
    this.text = text;
  }

  static FileStamp of(Path path) throws IOException {
    Path file = telling(path);
    return new FileStamp(sizeAndTime(file) + digest(file));
  }

  boolean hasContentOf(Path path) {
    try {
      Path file = telling(path);
      boolean complete = !Files.isDirectory(path) || OwnFiles.isMarked(path);
      return complete && (text.startsWith(sizeAndTime(file)) || text.endsWith(" " + digest(file)));
    } catch (IOException missing) {
      return false;
    }
  }

  private static Path telling(Path path) {
    return Files.isDirectory(path) ? path.resolve(".zattrs") : path;
  }

  private static String sizeAndTime(Path file) throws IOException {
    return Files.size(file) + " " + Files.getLastModifiedTime(file).toMillis() + " ";
  }

  /** A checksum and not a {@code Fingerprint}, because it must outlast the release. */
  private static String digest(Path path) throws IOException {
    try (BinaryFile file = new BinaryFile(path, ByteOrder.BIG_ENDIAN)) {
      CRC32 sum = new CRC32();
      long step = Math.max(BLOCK_BYTES, file.size() / MOST_BLOCKS);
      for (long end = file.size(); end > 0; end -= step) {
        long start = Math.max(0, end - BLOCK_BYTES);
        sum.update(file.read(start, end - start));
      }
      return file.size() + "-" + Long.toHexString(sum.getValue());
    }
  }

  @Override
  public String toString() {
    return text;
  }
}
