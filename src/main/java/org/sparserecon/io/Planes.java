package org.sparserecon.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.sparserecon.array.Parallel;
import org.sparserecon.array.Volume;

/** The planes of an image, read a region at a time. Safe across threads. */
public interface Planes {
  /**
   * Fills the single plane {@code region} from (x, y). Planes count from 0 in ImageJ's order:
   * channels fastest, then slices, then frames.
   */
  void read(int plane, int x, int y, Volume region) throws IOException;

  /**
   * Fills each plane of {@code block} from (x, y) of the listed one. They are slices of one volume.
   */
  default void read(int[] planes, int x, int y, Volume block) throws IOException {
    inParallel(planes.length, k -> read(planes[k], x, y, block.planes(k, 1)));
  }

  /** One step of reading. */
  interface Step {
    void run(int index) throws IOException;
  }

  static void inParallel(int count, Step step) throws IOException {
    try {
      Parallel.forEach(
          count,
          index -> {
            try {
              step.run(index);
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          });
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }
}
