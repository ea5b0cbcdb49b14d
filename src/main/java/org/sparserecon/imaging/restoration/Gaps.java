package org.sparserecon.imaging.restoration;

import org.sparserecon.array.Shape;
import org.sparserecon.array.Volume;
import org.sparserecon.inverse.Smoothing;

/** First guesses for what was not measured: missing pixels, and the margin around the image. */
final class Gaps {
  private Gaps() {}

  /** Fills the grid with the image, mirrored across its borders and wrapping round. */
  static void mirror(Volume image, Volume grid) {
    Shape from = image.shape();
    Shape to = grid.shape();
    grid.forEachRow(
        r -> {
          float[] out = grid.row(r);
          float[] row =
              image.row(
                  source(r % to.height, from.height, to.height),
                  source(r / to.height, from.depth, to.depth));
          System.arraycopy(row, 0, out, 0, from.width);
          for (int x = from.width; x < to.width; x++) {
            out[x] = row[source(x, from.width, to.width)];
          }
        });
  }

  private static int source(int index, int size, int grid) {
    if (index < size) {
      return index;
    }
    return index < size + (grid - size) / 2
        ? Math.max(0, 2 * size - 1 - index)
        : Math.min(size - 1, grid - 1 - index);
  }

  /** Replaces NaNs by the mean of the smallest block around them that has data, or by zero. */
  static void fill(Volume image) {
    Shape shape = image.shape();
    if (!Double.isNaN(image.sum())) {
      return;
    }
    if (shape.voxels() == 1) {
      image.fill(0);
      return;
    }
    Volume coarse = new Volume(Shape.of(axis -> (shape.size(axis) + 1) / 2));
    Volume counts = coarse.zeros();
    for (int r = 0; r < shape.rows(); r++) {
      float[] sum = coarse.row(r % shape.height / 2, r / shape.height / 2);
      float[] count = counts.row(r % shape.height / 2, r / shape.height / 2);
      for (int x = 0; x < shape.width; x++) {
        if (!Float.isNaN(image.row(r)[x])) {
          sum[x / 2] += image.row(r)[x];
          count[x / 2]++;
        }
      }
    }
    coarse.setQuotient(coarse, counts);
    fill(coarse);
    new Smoothing(0.6).apply(coarse, counts);
    image.forEachRow(
        r -> {
          float[] row = image.row(r);
          float[] guess = coarse.row(r % shape.height / 2, r / shape.height / 2);
          for (int x = 0; x < row.length; x++) {
            row[x] = Float.isNaN(row[x]) ? guess[x / 2] : row[x];
          }
        });
  }
}
