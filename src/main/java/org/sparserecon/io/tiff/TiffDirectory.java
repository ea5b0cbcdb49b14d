package org.sparserecon.io.tiff;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.sparserecon.io.BinaryFile;
import org.sparserecon.io.FormatException;

/** The fields of one page of a TIFF or BigTIFF. Values are read from the open file on demand. */
final class TiffDirectory {
  /** Bytes for a value of each of TIFF's field types. */
  private static final int[] TYPE_BYTES = {0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4, 0, 0, 8, 8, 8};

  private static final int RATIONAL = 5;

  private final BinaryFile file;
  private final int pointerBytes;
  private final int entryBytes;
  private final ByteBuffer entries;
  final long offset;

  private TiffDirectory(BinaryFile file, int pointerBytes, long offset) throws IOException {
    this.file = file;
    this.pointerBytes = pointerBytes;
    this.entryBytes = 4 + 2 * pointerBytes;
    this.offset = offset;
    int countBytes = pointerBytes == 8 ? 8 : 2;
    long count = unsigned(file.read(offset, countBytes), 0, countBytes);
    if (count < 1 || count > 4096) {
      throw FormatException.damaged("a page has " + count + " fields");
    }
    entries = file.read(offset + countBytes, count * entryBytes + pointerBytes);
  }

  /** Reads the first directory, and sets the file's byte order. */
  static TiffDirectory first(BinaryFile file) throws IOException {
    file.setOrder(file.read(0, 1).get() == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    int pointerBytes = file.read(2, 2).getShort() == 43 ? 8 : 4;
    long offset = unsigned(file.read(pointerBytes, pointerBytes), 0, pointerBytes);
    if (offset == 0) {
      throw FormatException.damaged("it has no pages");
    }
    return new TiffDirectory(file, pointerBytes, offset);
  }

  /** Another directory of the same file. */
  TiffDirectory at(long place) throws IOException {
    return new TiffDirectory(file, pointerBytes, place);
  }

  /** The following directory, or null. */
  TiffDirectory next() throws IOException {
    long next = unsigned(entries, entries.limit() - pointerBytes, pointerBytes);
    return next == 0 ? null : new TiffDirectory(file, pointerBytes, next);
  }

  boolean has(int tag) {
    return find(tag) >= 0;
  }

  /** The bytes of a field; none if it is absent. */
  byte[] bytes(int tag) throws IOException {
    int at = find(tag);
    if (at < 0) {
      return new byte[0];
    }
    long count = unsigned(entries, at + 4, pointerBytes);
    file.require(0, (double) count);
    long length = count * TYPE_BYTES[type(at)];
    int value = at + 4 + pointerBytes;
    if (length > pointerBytes) {
      return file.bytes(unsigned(entries, value, pointerBytes), length);
    }
    byte[] inline = new byte[(int) length];
    for (int i = 0; i < inline.length; i++) {
      inline[i] = entries.get(value + i);
    }
    return inline;
  }

  /** Bytes of this file, for reading numbers in its order. */
  ByteBuffer wrap(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(file.order());
  }

  long[] numbers(int tag) throws IOException {
    ByteBuffer bytes = wrap(bytes(tag));
    int size = has(tag) ? TYPE_BYTES[type(find(tag))] : 1;
    long[] numbers = new long[BinaryFile.arrayLength(8.0 * bytes.limit() / size) / 8];
    Arrays.setAll(numbers, i -> unsigned(bytes, i * size, size));
    return numbers;
  }

  long number(int tag, long otherwise) throws IOException {
    long[] numbers = numbers(tag);
    return numbers.length == 0 ? otherwise : numbers[0];
  }

  /** A fraction; NaN if there is none. */
  double fraction(int tag) throws IOException {
    ByteBuffer bytes = wrap(bytes(tag));
    if (bytes.limit() < 8 || type(find(tag)) != RATIONAL) {
      return Double.NaN;
    }
    return (double) unsigned(bytes, 0, 4) / (double) unsigned(bytes, 4, 4);
  }

  /** Text in UTF-8 or, if it is not that, in Latin-1; empty if there is none. */
  String text(int tag) throws IOException {
    byte[] bytes = bytes(tag);
    String text = new String(bytes, StandardCharsets.UTF_8);
    text = text.indexOf(0xfffd) < 0 ? text : new String(bytes, StandardCharsets.ISO_8859_1);
    int end = text.indexOf(0);
    return end < 0 ? text : text.substring(0, end);
  }

  private int find(int tag) {
    for (int at = 0; at + entryBytes <= entries.limit(); at += entryBytes) {
      if (entries.getChar(at) == tag && type(at) < TYPE_BYTES.length && TYPE_BYTES[type(at)] > 0) {
        return at;
      }
    }
    return -1;
  }

  private int type(int entry) {
    return entries.getChar(entry + 2);
  }

  private static long unsigned(ByteBuffer buffer, int at, int bytes) {
    switch (bytes) {
      case 1:
        return buffer.get(at) & 0xff;
      case 2:
        return buffer.getChar(at);
      case 4:
        return buffer.getInt(at) & 0xffffffffL;
      default:
        return buffer.getLong(at);
    }
  }
}
