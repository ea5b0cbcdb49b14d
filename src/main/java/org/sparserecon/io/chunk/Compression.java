package org.sparserecon.io.chunk;

import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.GZIPInputStream;
import java.util.zip.InflaterInputStream;
import org.sparserecon.io.FormatException;

/** The compressors, each on a bare stream or block. */
public enum Compression implements Codec {
  ZLIB,
  GZIP,
  ZSTD,
  LZ4,
  SNAPPY,
  BLOSCLZ;

  /** BloscLZ's longest distance that needs no further two bytes. */
  private static final int NEAR = 8191;

  @Override
  public byte[] decode(byte[] encoded, int most) throws FormatException {
    byte[] out = new byte[most];
    int length = expand(encoded, 0, encoded.length, out, 0, most);
    return length == most ? out : Arrays.copyOf(out, length);
  }

  /** Fills exactly {@code length} bytes of {@code out}. */
  public void expandFully(byte[] in, int from, int count, byte[] out, int at, int length)
      throws FormatException {
    if (from < 0
        || count < 0
        || count > in.length - from
        || expand(in, from, count, out, at, length) != length) {
      throw broken();
    }
  }

  private int expand(byte[] in, int from, int count, byte[] out, int at, int most)
      throws FormatException {
    InputStream packed = new ByteArrayInputStream(in, from, count);
    try {
      switch (this) {
        case ZLIB:
          return drain(new InflaterInputStream(packed), out, at, most);
        case GZIP:
          return drain(new GZIPInputStream(packed), out, at, most);
        case ZSTD:
          return new ZstdDecompressor().decompress(in, from, count, out, at, most);
        case LZ4:
          return new Lz4Decompressor().decompress(in, from, count, out, at, most);
        case SNAPPY:
          return new SnappyDecompressor().decompress(in, from, count, out, at, most);
        default:
          return bloscLz(ByteBuffer.wrap(in, from, count), out, at, most);
      }
    } catch (IOException | RuntimeException e) {
      throw broken();
    }
  }

  /** Reads on to the end, where the checksum is tested. */
  private static int drain(InputStream stream, byte[] out, int at, int most) throws IOException {
    try (InputStream in = stream) {
      int length = 0;
      for (int count; length < most && (count = in.read(out, at + length, most - length)) > 0; ) {
        length += count;
      }
      if (in.read() >= 0) {
        throw broken();
      }
      return length;
    }
  }

  /** A control byte starts either up to 32 literal bytes, or a copy of earlier output. */
  private static int bloscLz(ByteBuffer in, byte[] out, int start, int most)
      throws FormatException {
    int at = start;
    for (boolean first = true; in.hasRemaining(); first = false) {
      int control = in.get() & (first ? 31 : 255);
      int length = control < 32 ? control + 1 : (control >> 5) + 2;
      for (int more = control >> 5 == 7 ? 255 : 0; more == 255; length += more) {
        more = in.get() & 255;
      }
      if (length < 0 || length > start + most - at) {
        throw broken();
      }
      if (control < 32) {
        in.get(out, at, length);
      } else {
        int distance = ((control & 31) << 8) + (in.get() & 255);
        distance += 1 + (distance == NEAR ? in.getChar() : 0);
        if (distance > at - start) {
          throw broken();
        }
        for (int i = at; i < at + length; i++) {
          out[i] = out[i - distance];
        }
      }
      at += length;
    }
    return at - start;
  }

  public static FormatException broken() {
    return FormatException.damaged("a chunk of its pixels cannot be decoded");
  }
}
