package org.sparserecon.io.chunk;

import java.lang.ref.SoftReference;
import java.util.Arrays;
import java.util.LinkedHashMap;

/**
 * The chunks that were decoded last. The collector may take them, so they never cost a run its
 * memory.
 */
final class ChunkCache {
  private static final int MOST_CHUNKS = 1 << 16;

  private final LinkedHashMap<String, SoftReference<byte[]>> held =
      new LinkedHashMap<>(16, 0.75f, true);
  private final long capacity;

  ChunkCache(long chunkBytes) {
    capacity = Math.min(MOST_CHUNKS, 1 + Runtime.getRuntime().maxMemory() / 8 / chunkBytes);
  }

  /** Null if it is not held. */
  synchronized byte[] get(int[] place) {
    SoftReference<byte[]> chunk = held.get(Arrays.toString(place));
    return chunk == null ? null : chunk.get();
  }

  synchronized void put(int[] place, byte[] chunk) {
    held.put(Arrays.toString(place), new SoftReference<>(chunk));
    if (held.size() > capacity) {
      held.remove(held.keySet().iterator().next());
    }
  }
}
