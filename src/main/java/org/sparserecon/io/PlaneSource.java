package org.sparserecon.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.sparserecon.array.Shape;
import org.sparserecon.array.Volume;
import org.sparserecon.array.VolumeSource;

/** One channel of one frame. */
public final class PlaneSource implements VolumeSource {
  private final Planes planes;
  private final Path origin;
  private final ImageLayout layout;
  private final int channel;
  private final int frame;

  /** {@code origin} names the file in messages. */
  public PlaneSource(Planes planes, Path origin, ImageLayout layout, int channel, int frame) {
    if (channel < 0 || channel >= layout.channels || frame < 0 || frame >= layout.frames) {
      throw new IllegalArgumentException("No channel " + channel + " in frame " + frame);
    }
    this.planes = planes;
    this.origin = origin;
    this.layout = layout;
    this.channel = channel;
    this.frame = frame;
  }

  @Override
  public Shape shape() {
    return layout.shape();
  }

  @Override
  public void read(int x, int y, int z, Volume block) {
    requireInside(layout, x, y, z, block.shape());
    int[] slices = new int[block.shape().depth];
    Arrays.setAll(slices, k -> layout.plane(channel, z + k, frame));
    try {
      planes.read(slices, x, y, block);
    } catch (IOException e) {
      throw FormatException.refusal(origin, e);
    }
  }

  /** A block that sticks out would silently wrap into the next row or plane. */
  public static void requireInside(ImageLayout layout, int x, int y, int z, Shape size) {
    if (Math.min(x, Math.min(y, z)) < 0
        || x + size.width > layout.width
        || y + size.height > layout.height
        || z + size.depth > layout.slices) {
      throw new IllegalArgumentException(
          size + " at " + x + ", " + y + ", " + z + " is not inside " + layout.shape());
    }
  }
}
