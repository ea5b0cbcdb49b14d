package org.sparserecon.imaging.psf;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.sparserecon.array.Shape;
import org.sparserecon.array.Volume;

/** Tells a measured PSF from the hot pixels, other beads and patches of noise that lie apart. */
final class Lobes {
  private Lobes() {}

  /** Keeps the connected positive regions with at least a share of the largest one's light. */
  static Volume brightest(Volume signal, double share) {
    Shape shape = signal.shape();
    int[][] labels = new int[shape.rows()][shape.width];
    List<Double> light = new ArrayList<>();
    light.add(0.0);
    for (int r = 0; r < shape.rows(); r++) {
      for (int x = 0; x < shape.width; x++) {
        if (signal.row(r)[x] > 0 && labels[r][x] == 0) {
          light.add(
              flood(
                  signal, labels, light.size(), new int[] {x, r % shape.height, r / shape.height}));
        }
      }
    }
    double least = share * light.stream().mapToDouble(sum -> sum).max().orElse(0);
    return Kernels.generate(
        shape,
        (x, y, z) -> light.get(labels[z * shape.height + y][x]) >= least ? signal.get(x, y, z) : 0);
  }

  /** Labels the region of a voxel, and gives its light. */
  private static double flood(Volume signal, int[][] labels, int label, int[] start) {
    int height = signal.shape().height;
    Deque<int[]> front = new ArrayDeque<>();
    front.add(start);
    double light = 0;
    while (!front.isEmpty()) {
      int[] voxel = front.remove();
      for (int step = 0; step < 27; step++) {
        int x = voxel[0] + step % 3 - 1;
        int y = voxel[1] + step / 3 % 3 - 1;
        int z = voxel[2] + step / 9 - 1;
        if (Kernels.valueOrZero(signal, x, y, z) > 0 && labels[z * height + y][x] == 0) {
          labels[z * height + y][x] = label;
          light += signal.get(x, y, z);
          front.add(new int[] {x, y, z});
        }
      }
    }
    return light;
  }
}
