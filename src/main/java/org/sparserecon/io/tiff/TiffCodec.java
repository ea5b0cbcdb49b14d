package org.sparserecon.io.tiff;

import ij.io.FileInfo;
import ij.io.ImageReader;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.sparserecon.io.BinaryFile;
import org.sparserecon.io.FormatException;
import org.sparserecon.io.chunk.Compression;

/** The compressions of a TIFF's strips and tiles. */
enum TiffCodec {
  NONE(1),
  PACKBITS(64),
  LZW(4096),
  DEFLATE(1040),
  ZSTD(1 << 16),

  /** JPEG and the fax codes, which only a library decodes, a page at a time. */
  PICTURE(1 << 20);

  private static final int LZW_CLEAR = 256;
  private static final int LZW_END = 257;
  private static final int LZW_CODES = 4096;

  /** The most that the method can expand a byte; a header that claims more is wrong. */
  final int greatestRatio;

  TiffCodec(int greatestRatio) {
    this.greatestRatio = greatestRatio;
  }

  static TiffCodec of(long code) throws FormatException {
    switch ((int) code) {
      case 0:
      case 1:
        return NONE;
      case 2:
      case 3:
      case 4:
      case 6:
      case 7:
        return PICTURE;
      case 5:
        return LZW;
      case 8:
      case 32946:
        return DEFLATE;
      case 32773:
        return PACKBITS;
      case 33003:
      case 33005:
      case 34712:
        throw FormatException.unsupported("it is compressed with JPEG 2000");
      case 34925:
        throw FormatException.unsupported("it is compressed with LZMA");
      case 34926:
      case 50000:
        return ZSTD;
      default:
        throw FormatException.unsupported("it uses TIFF compression " + code);
    }
  }

  /**
   * At least the first {@code length} bytes of a strip or tile, which has at most {@code whole}.
   */
  byte[] expand(byte[] packed, int length, long whole) throws FormatException {
    byte[] bytes;
    try {
      if (this == PACKBITS) {
        bytes = new ImageReader(new FileInfo()).packBitsUncompress(packed, length);
      } else if (this == ZSTD) {
        bytes = Compression.ZSTD.decode(packed, BinaryFile.arrayLength((double) whole));
      } else {
        bytes = this == LZW ? lzw(packed, length) : inflate(packed, length);
      }
    } catch (DataFormatException | IndexOutOfBoundsException e) {
      bytes = new byte[0];
    }
    if (bytes.length < length) {
      throw FormatException.damaged("its pixels cannot be decompressed");
    }
    return bytes;
  }

  /**
   * Every string of the table has already been written, so an entry is a place in the output.
   * ImageJ's decoder puts no bound on its output.
   */
  private static byte[] lzw(byte[] packed, int length) throws DataFormatException {
    byte[] out = new byte[length];
    int[] starts = new int[LZW_CODES + 1];
    int entries = LZW_END;
    int buffer = 0;
    int buffered = 0;
    for (int read = 0, written = 0; written < length; ) {
      int width = Math.min(12, 32 - Integer.numberOfLeadingZeros(entries + 1));
      for (; buffered < width; buffered += 8) {
        buffer = (buffer << 8) | (packed[read++] & 0xff);
      }
      buffered -= width;
      int code = (buffer >> buffered) & ((1 << width) - 1);
      if (code == LZW_CLEAR) {
        entries = LZW_END;
        continue;
      }
      if (code == LZW_END || code > entries) {
        throw new DataFormatException();
      }
      if (entries < LZW_CODES) {
        starts[++entries] = written;
      }
      if (code < LZW_CLEAR) {
        out[written++] = (byte) code;
      } else {
        for (int from = starts[code]; from <= starts[code + 1] && written < length; from++) {
          out[written++] = out[from];
        }
      }
    }
    return out;
  }

  private static byte[] inflate(byte[] packed, int length) throws DataFormatException {
    Inflater inflater = new Inflater();
    try {
      inflater.setInput(packed);
      // The spare byte lets the inflater reach, and test, the checksum.
      byte[] bytes = new byte[length + 1];
      return inflater.inflate(bytes) < length ? new byte[0] : bytes;
    } finally {
      inflater.end();
    }
  }
}
