package org.sparserecon.io.zarr;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.sparserecon.io.BinaryFile;
import org.sparserecon.io.FormatException;
import org.sparserecon.io.chunk.Codec;

/** Zarr 3's shards: files of many chunks, with an index of where each lies. */
final class Shards {
  private static final int ENTRY_BYTES = 16;

  /** The chunks of a shard along each axis. */
  private final int[] counts;

  private final boolean indexComesFirst;
  private final List<Codec> indexCodecs = new ArrayList<>();
  private final int indexBytes;
  private ByteOrder order = ByteOrder.LITTLE_ENDIAN;

  /** Neighbouring chunks share an index, so the last few are kept. */
  private final Map<Path, byte[]> recent = new LinkedHashMap<>();

  Shards(int[] shard, Json configuration) throws FormatException {
    int[] chunk = configuration.get("chunk_shape").integers();
    counts = new int[shard.length];
    double entries = 1;
    for (int axis = 0; axis < shard.length; axis++) {
      if (chunk.length != shard.length
          || chunk[axis] < 1
          || shard[axis] < 1
          || shard[axis] % chunk[axis] != 0) {
        throw FormatException.damaged("its chunks do not divide its shards");
      }
      counts[axis] = shard[axis] / chunk[axis];
      entries *= counts[axis];
    }
    indexBytes = BinaryFile.arrayLength(ENTRY_BYTES * entries);
    indexComesFirst = configuration.get("index_location").text().equals("start");
    for (Json codec : configuration.get("index_codecs").items()) {
      if (codec.name().equals("bytes")) {
        order = ZarrArray.endian(codec);
      } else if (codec.name().equals("crc32c")) {
        indexCodecs.add(ZarrCodecs.of("crc32c", codec));
      } else {
        throw ZarrCodecs.unknown(codec.name());
      }
    }
  }

  /** The place of a chunk's shard in the grid of shards. */
  int[] shardOf(int[] place) {
    return IntStream.range(0, place.length).map(axis -> place[axis] / counts[axis]).toArray();
  }

  /** The encoded chunk from its shard; null if it was never written. */
  byte[] read(Path shard, BinaryFile file, int[] place) throws IOException {
    int entry = 0;
    for (int axis = 0; axis < place.length; axis++) {
      entry = entry * counts[axis] + place[axis] % counts[axis];
    }
    ByteBuffer index = ByteBuffer.wrap(index(shard, file)).order(order);
    long offset = index.getLong(ENTRY_BYTES * entry);
    long length = index.getLong(ENTRY_BYTES * entry + 8);
    return offset == -1 && length == -1 ? null : file.bytes(offset, length);
  }

  private synchronized byte[] index(Path shard, BinaryFile file) throws IOException {
    if (!recent.containsKey(shard)) {
      if ((long) recent.size() * (indexBytes + 256) > 1 << 22) {
        recent.clear();
      }
      int stored = indexBytes + 4 * indexCodecs.size();
      recent.put(
          shard,
          Codec.decodeAll(
              indexCodecs,
              file.bytes(indexComesFirst ? 0 : file.size() - stored, stored),
              indexBytes));
    }
    return recent.get(shard);
  }
}
