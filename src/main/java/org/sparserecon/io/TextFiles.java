package org.sparserecon.io;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** Decodes text as editors and spreadsheets save it: UTF-8, 16 or 32, or Windows-1252. */
public final class TextFiles {
  private static final int SNIFFED_BYTES = 1 << 16;
  private static final int MOST_CHARACTERS = 1 << 23;

  private TextFiles() {}

  /** The whole of a small file, without a byte-order mark. */
  public static String read(Path path) {
    try (Reader reader = open(path)) {
      StringBuilder text = new StringBuilder();
      char[] buffer = new char[8192];
      for (int count; (count = reader.read(buffer)) >= 0; ) {
        if (text.append(buffer, 0, count).length() > MOST_CHARACTERS) {
          throw new FormatException("it is over 8 MB, too long for its purpose. Check the path.");
        }
      }
      int start = text.length() > 0 && text.charAt(0) == 0xfeff ? 1 : 0;
      return text.substring(start);
    } catch (IOException e) {
      throw FormatException.refusal(path, e);
    }
  }

  /** Whether the file starts like text. */
  public static boolean isText(Path path) throws IOException {
    try {
      open(path).close();
      return true;
    } catch (FormatException binary) {
      return false;
    }
  }

  /** The text with its byte-order mark, if it has one. */
  public static Reader open(Path path) throws IOException {
    if (Files.isDirectory(path)) {
      throw new FormatException("it is a folder. Give a file.");
    }
    InputStream in = new BufferedInputStream(Files.newInputStream(path), SNIFFED_BYTES + 1);
    try {
      in.mark(SNIFFED_BYTES + 1);
      byte[] start = new byte[SNIFFED_BYTES];
      int length = 0;
      for (int count; (count = in.read(start, length, start.length - length)) > 0; ) {
        length += count;
      }
      in.reset();
      return new InputStreamReader(in, charset(start, length));
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  private static Charset charset(byte[] start, int length) throws FormatException {
    int first = ByteBuffer.wrap(start).getInt();
    if (first == 0x504b0304 || first == 0xd0cf11e0) {
      throw new FormatException(
          "it is a spreadsheet workbook or an archive, not text. Save it as CSV, or unpack it.");
    }
    Charset charset = StandardCharsets.UTF_8;
    if (first == 0xfffe0000 || (length >= 4 && (first & 0xffffff) == 0)) {
      charset = Charset.forName("UTF-32LE");
    } else if (length >= 4 && first >>> 16 == 0) {
      charset = Charset.forName("UTF-32BE");
    } else if (first >>> 16 == 0xfffe || (length >= 2 && start[1] == 0)) {
      charset = StandardCharsets.UTF_16LE;
    } else if (first >>> 16 == 0xfeff || (length >= 2 && start[0] == 0)) {
      charset = StandardCharsets.UTF_16BE;
    } else if (first >>> 8 != 0xefbbbf && !isUtf8(start, length)) {
      charset = Charset.forName("windows-1252");
    }
    String text = new String(start, 0, length, charset);
    if (text.chars().anyMatch(c -> c < '\b')) {
      throw new FormatException("it is not a text file. Check the path, or save it as text.");
    }
    return charset;
  }

  private static boolean isUtf8(byte[] start, int length) {
    return !StandardCharsets.UTF_8
        .newDecoder()
        .decode(
            ByteBuffer.wrap(start, 0, length), CharBuffer.allocate(length), length < start.length)
        .isError();
  }
}
