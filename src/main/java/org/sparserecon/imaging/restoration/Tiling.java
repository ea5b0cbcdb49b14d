package org.sparserecon.imaging.restoration;

import static org.sparserecon.array.Shape.ceilDiv;

import java.io.Serializable;
import org.sparserecon.array.Shape;
import org.sparserecon.array.Volume;
import org.sparserecon.array.VolumeSink;
import org.sparserecon.array.VolumeSource;
import org.sparserecon.imaging.camera.Patch;
import org.sparserecon.inverse.Model;
import org.sparserecon.inverse.Regulariser;

/** Cuts an image into tiles. Each is restored with a halo around it, which is then dropped. */
final class Tiling implements Serializable {
  private static final long serialVersionUID = 1L;

  private final Shape image;
  private final Blur blur;
  private final boolean periodic;

  private final Regulariser prior;

  private final int[] step = new int[3];
  private final int[] halo = new int[3];
  private final int[] counts = new int[3];

  /** A side of 0 cuts nothing, except that a 2D PSF always has a stack cut into planes. */
  Tiling(Shape image, Blur blur, Regulariser prior, int side) {
    this.image = image;
    this.blur = blur;
    periodic = blur.periodic;
    this.prior = prior;
    for (int axis = 0; axis < 3; axis++) {
      int length = image.size(axis);
      step[axis] = length;
      if (axis == 2 && blur.isPlanar()) {
        step[axis] = 1;
      } else if (side > 0 && side < length) {
        step[axis] = Math.min(length, aligned(ceilDiv(length, ceilDiv(length, side))));
        halo[axis] = step[axis] < length ? aligned(blur.halo(axis) + prior.reach()) : 0;
      }
      counts[axis] = ceilDiv(length, step[axis]);
    }
  }

  /** Tiles start on such multiples, so that their wavelets line up. */
  private int aligned(int length) {
    return ceilDiv(length, prior.alignment()) * prior.alignment();
  }

  long count() {
    return (long) counts[0] * counts[1] * counts[2];
  }

  /** The size of a core, except at the far borders. */
  Shape step() {
    return Shape.of(axis -> step[axis]);
  }

  Tile tile(int index) {
    return new Tile(
        index % counts[0], index / counts[0] % counts[1], index / counts[0] / counts[1]);
  }

  /** No tile needs more memory than this one. */
  Tile largest() {
    return new Tile(longest(0), longest(1), longest(2));
  }

  /** Regions grow along an axis until their halo clears the near border, and never after. */
  private int longest(int axis) {
    int[] place = new int[3];
    place[axis] = Math.min(halo[axis] / step[axis], counts[axis] - 1);
    int before = place[axis];
    int length = new Tile(place).region.size(axis);
    place[axis] = Math.min(before + 1, counts[axis] - 1);
    return new Tile(place).region.size(axis) > length ? place[axis] : before;
  }

  /** A tile's core, and the region around it that is read. */
  final class Tile {
    final Shape region;
    final Shape grid;
    private final Shape core;
    private final int[] coreStart = new int[3];
    private final int[] start = new int[3];

    private Tile(int... place) {
      for (int axis = 0; axis < 3; axis++) {
        coreStart[axis] = place[axis] * step[axis];
        start[axis] = coreStart[axis] - halo[axis];
        start[axis] = periodic ? start[axis] : Math.max(start[axis], 0);
      }
      core = Shape.of(axis -> Math.min(step[axis], image.size(axis) - coreStart[axis]));
      region = Shape.of(axis -> end(axis) - start[axis]);
      grid =
          Shape.of(
              axis ->
                  periodic && counts[axis] == 1
                      ? region.size(axis)
                      : blur.gridSize(axis, region.size(axis), prior));
    }

    private int end(int axis) {
      int end = coreStart[axis] + core.size(axis) + halo[axis];
      return periodic ? end : Math.min(end, image.size(axis));
    }

    Model model() {
      return model(blur);
    }

    /** For another blur that reaches no further. */
    Model model(Blur other) {
      return other.model(grid, region, start[2]);
    }

    Patch patch(Volume pixels) {
      return new Patch(pixels, start[0], start[1], image);
    }

    /** The region's pixels; beyond a periodic border they come from the opposite side. */
    Volume read(VolumeSource source) {
      Volume pixels = new Volume(region);
      readFrom(0, new int[3], new int[3], source, pixels);
      return pixels;
    }

    private void readFrom(int axis, int[] at, int[] size, VolumeSource source, Volume pixels) {
      if (axis < 3) {
        for (at[axis] = 0; at[axis] < region.size(axis); at[axis] += size[axis]) {
          size[axis] = Math.min(region.size(axis) - at[axis], image.size(axis) - wrapped(axis, at));
          readFrom(axis + 1, at, size, source, pixels);
        }
        return;
      }
      Shape run = Shape.of(a -> size[a]);
      Volume block = run.equals(region) ? pixels : new Volume(run);
      source.read(wrapped(0, at), wrapped(1, at), wrapped(2, at), block);
      if (!run.equals(region)) {
        pixels.write(at[0], at[1], at[2], block);
      }
    }

    private int wrapped(int axis, int[] at) {
      return Math.floorMod(start[axis] + at[axis], image.size(axis));
    }

    /** Writes the core of a volume that starts where the region does. */
    void write(Volume pixels, VolumeSink sink) {
      Volume kept =
          pixels.crop(
              coreStart[0] - start[0], coreStart[1] - start[1], coreStart[2] - start[2], core);
      sink.write(coreStart[0], coreStart[1], coreStart[2], kept);
    }
  }
}
