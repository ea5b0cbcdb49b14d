package org.sparserecon.io;

import java.io.IOException;
import org.sparserecon.array.Volume;

/** The planes of an image, read a region at a time. Safe across threads. */
public interface Planes {
  /**
   * Fills the single plane {@code region} from (x, y). Planes count from 0 in ImageJ's order:
   * channels fastest, then slices, then frames.
   */
  void read(int plane, int x, int y, Volume region) throws IOException;
}
