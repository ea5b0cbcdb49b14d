package org.sparserecon.imaging.camera;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.sparserecon.Monitor;
import org.sparserecon.array.Parallel;
import org.sparserecon.array.Shape;
import org.sparserecon.array.Volume;
import org.sparserecon.array.VolumeSource;

/** Patches spread evenly over some frames, on which the estimates are made. */
final class Sample {
  private static final int MOST_PATCHES = 256;

  final List<Patch> patches = new ArrayList<>();

  private Sample() {}

  /** Pieces of single planes, a million pixels in all. */
  static Sample ofPlanes(List<VolumeSource> frames, Monitor monitor) {
    return of(frames, new Shape(256, 256, 1), 1 << 20, monitor);
  }

  /** Patches no larger than {@code largest}, at least one, with so many pixels in all. */
  static Sample of(List<VolumeSource> frames, Shape largest, long pixels, Monitor monitor) {
    Shape shape = frames.get(0).shape();
    Shape grid = Shape.of(axis -> Shape.ceilDiv(shape.size(axis), largest.size(axis)));
    Shape size = Shape.of(axis -> shape.size(axis) / grid.size(axis));
    long all = grid.voxels() * frames.size();
    long wanted = Math.min(all, Math.max(1, Math.min(MOST_PATCHES, pixels / size.voxels())));
    Sample sample = new Sample();
    for (long k = 0; k < wanted; k++) {
      monitor.checkCancelled();
      long index = spread(k, wanted, all);
      long layer = index / grid.width / grid.height;
      sample.patches.add(
          Patch.read(
              frames.get((int) (layer / grid.depth)),
              (int) (index % grid.width) * size.width,
              (int) (index / grid.width % grid.height) * size.height,
              (int) (layer % grid.depth) * size.depth,
              size));
    }
    return sample;
  }

  /**
   * The k-th of so many among all: one from each equal run, at an offset that favours no column.
   */
  static long spread(long k, long count, long all) {
    long first = k * all / count;
    return first + (long) (((k + 1) * all / count - first) * ((k * 0.618034 + 0.5) % 1));
  }

  List<Volume> volumes() {
    return patches.stream().map(patch -> patch.pixels).collect(Collectors.toList());
  }

  /** Whether any pixel is a measurement. */
  boolean isUsable() {
    return volumes().stream()
        .anyMatch(v -> v.sumMapped(v, (value, same) -> Double.isFinite(value) ? 1 : 0) > 0);
  }

  /** Lets the caller clean every patch, and drops those of one value if others show more. */
  Sample cleaned(Consumer<Patch> cleaning) {
    if (!patches.stream().allMatch(patch -> Fills.isConstant(patch.pixels))) {
      patches.removeIf(patch -> Fills.isConstant(patch.pixels));
    }
    Parallel.forEach(patches.size(), i -> cleaning.accept(patches.get(i)));
    return this;
  }
}
