package org.sparserecon.io.chunk;

import java.io.IOException;

/** Where the chunks of an array are stored. A chunk is named by its place in their grid. */
public interface Chunks {
  /**
   * A range of a chunk's decoded bytes; null if the chunk was never written. Unless the chunks are
   * {@link #isRaw raw}, the range is always the whole.
   */
  byte[] read(int[] place, long from, int length) throws IOException;

  /** Whether they are stored as they are, so that a part costs only its own bytes. */
  default boolean isRaw() {
    return false;
  }
}
