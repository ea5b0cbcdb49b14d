package org.sparserecon.io.zarr;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.sparserecon.io.FormatException;
import org.sparserecon.io.chunk.Blosc;
import org.sparserecon.io.chunk.Codec;
import org.sparserecon.io.chunk.Compression;
import org.sparserecon.io.chunk.Shuffles;

/** Zarr's codecs from bytes to bytes, by their names in either version. */
final class ZarrCodecs {
  private static final int CASTAGNOLI = 0x82f63b78;
  private static final int[] CRC_TABLE =
      IntStream.range(0, 256).map(ZarrCodecs::remainder).toArray();

  private ZarrCodecs() {}

  static Codec of(String name, Json configuration) throws FormatException {
    switch (name.replaceFirst("^(numcodecs\\.|imagecodecs_)", "")) {
      case "blosc":
        return new Blosc();
      case "zlib":
        return Compression.ZLIB;
      case "gzip":
        return Compression.GZIP;
      case "zstd":
        return Compression.ZSTD;
      case "lz4":
        // The decoded length comes first.
        return (bytes, most) ->
            Compression.LZ4.decode(
                Arrays.copyOfRange(bytes, Math.min(4, bytes.length), bytes.length), most);
      case "shuffle":
        return Shuffles.ofBytes(Math.max(1, (int) configuration.get("elementsize").number()));
      case "crc32c":
        return (bytes, most) -> withoutChecksum(bytes);
      default:
        throw unknown(name);
    }
  }

  static FormatException unknown(String name) {
    return new FormatException(
        "it uses the Zarr codec or filter \""
            + name
            + "\" in a way that is not supported. Save it with Blosc, zstd or gzip alone.");
  }

  private static byte[] withoutChecksum(byte[] bytes) throws FormatException {
    int length = bytes.length - 4;
    int sum = -1;
    for (int i = 0; i < length; i++) {
      sum = CRC_TABLE[(sum ^ bytes[i]) & 0xff] ^ (sum >>> 8);
    }
    if (~sum != ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getInt(length)) {
      throw FormatException.damaged("a chunk or shard fails its checksum");
    }
    return Arrays.copyOf(bytes, length);
  }

  private static int remainder(int value) {
    int bits = value;
    for (int i = 0; i < 8; i++) {
      bits = (bits >>> 1) ^ ((bits & 1) == 0 ? 0 : CASTAGNOLI);
    }
    return bits;
  }
}
