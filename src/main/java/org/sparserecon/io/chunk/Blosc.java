package org.sparserecon.io.chunk;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.zip.Deflater;
import org.sparserecon.array.Shape;
import org.sparserecon.io.FormatException;

/**
 * Blosc 1: a chunk in blocks, each shuffled and then compressed whole or one byte plane at a time.
 */
public final class Blosc implements Codec {
  private static final int HEADER_BYTES = 16;
  private static final int VERSION = 2;
  private static final int BYTE_SHUFFLE = 1;
  private static final int STORED = 2;
  private static final int BIT_SHUFFLE = 4;
  private static final int UNSPLIT = 16;
  private static final int WRITTEN_BLOCK_BYTES = 1 << 18;

  /** By the number in the flags' top three bits. */
  private static final List<Compression> COMPRESSORS =
      Arrays.asList(
          Compression.BLOSCLZ,
          Compression.LZ4,
          Compression.SNAPPY,
          Compression.ZLIB,
          Compression.ZSTD);

  @Override
  public byte[] decode(byte[] encoded, int most) throws FormatException {
    ByteBuffer in = ByteBuffer.wrap(encoded).order(ByteOrder.LITTLE_ENDIAN);
    int flags = in.get(2) & 0xff;
    int size = in.get(3) & 0xff;
    int length = in.getInt(4);
    int blockBytes = in.getInt(8);
    if (in.get(0) > VERSION || flags >> 5 >= COMPRESSORS.size()) {
      throw new FormatException(
          "its chunks are in Blosc 2, which is not supported. Save it with Blosc 1, zstd or gzip.");
    } else if (length < 0
        || length > most
        || size == 0
        || blockBytes < 1
        || in.getInt(12) > encoded.length) {
      throw Compression.broken();
    }
    byte[] out = new byte[length];
    if ((flags & STORED) != 0) {
      System.arraycopy(encoded, HEADER_BYTES, out, 0, length);
      return out;
    }
    for (int block = 0; (long) block * blockBytes < length; block++) {
      int at = block * blockBytes;
      int bytes = Math.min(blockBytes, length - at);
      boolean split =
          (flags & UNSPLIT) == 0 && bytes == blockBytes && size <= 16 && bytes / size >= 128;
      int parts = split ? size : 1;
      int from = in.getInt(HEADER_BYTES + 4 * block);
      for (int part = 0; part < parts; part++) {
        int packed = in.getInt(from);
        if (packed == bytes / parts) {
          System.arraycopy(encoded, from + 4, out, at + part * packed, packed);
        } else {
          COMPRESSORS
              .get(flags >> 5)
              .expandFully(
                  encoded, from + 4, packed, out, at + part * (bytes / parts), bytes / parts);
        }
        from += 4 + packed;
      }
      if ((flags & BYTE_SHUFFLE) != 0 && size > 1) {
        Shuffles.unshuffleBytes(out, at, bytes, size);
      } else if ((flags & BIT_SHUFFLE) != 0 && bytes / size % 8 == 0) {
        Shuffles.unshuffleBits(out, at, bytes / size, size);
      }
    }
    return out;
  }

  /**
   * Shuffles numbers of this size by bytes, and compresses them with zlib, which every Java has.
   */
  public static byte[] encode(byte[] data, int size) {
    int blockBytes = Math.min(WRITTEN_BLOCK_BYTES, data.length);
    int blocks = Shape.ceilDiv(data.length, blockBytes);
    byte[] bytes = new byte[HEADER_BYTES + 8 * blocks + data.length];
    ByteBuffer out = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    int flags = (COMPRESSORS.indexOf(Compression.ZLIB) << 5) | UNSPLIT | BYTE_SHUFFLE;
    out.put((byte) VERSION)
        .put((byte) 1)
        .put((byte) flags)
        .put((byte) size)
        .putInt(data.length)
        .putInt(blockBytes);
    int end = HEADER_BYTES + 4 * blocks;
    Deflater deflater = new Deflater(Deflater.BEST_SPEED);
    for (int block = 0; block < blocks; block++) {
      byte[] shuffled =
          Shuffles.shuffleBytes(
              data,
              block * blockBytes,
              Math.min(blockBytes, data.length - block * blockBytes),
              size);
      deflater.reset();
      deflater.setInput(shuffled);
      deflater.finish();
      int packed = deflater.deflate(bytes, end + 4, shuffled.length - 1);
      if (!deflater.finished()) {
        // A block of its own length is read as it stands.
        packed = shuffled.length;
        System.arraycopy(shuffled, 0, bytes, end + 4, packed);
      }
      out.putInt(HEADER_BYTES + 4 * block, end).putInt(end, packed);
      end += 4 + packed;
    }
    deflater.end();
    if (end > HEADER_BYTES + data.length) {
      // Readers take no frame that is longer than its header and its data.
      out.put(2, (byte) (flags | STORED));
      System.arraycopy(data, 0, bytes, HEADER_BYTES, data.length);
      end = HEADER_BYTES + data.length;
    }
    out.putInt(12, end);
    return Arrays.copyOf(bytes, end);
  }
}
