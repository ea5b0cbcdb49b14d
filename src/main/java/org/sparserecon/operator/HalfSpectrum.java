package org.sparserecon.operator;

import static org.sparserecon.array.Shape.ceilDiv;

import java.util.Arrays;
import org.sparserecon.array.Parallel;
import org.sparserecon.array.Rows;
import org.sparserecon.array.Scratch;
import org.sparserecon.array.Shape;
import org.sparserecon.array.Volume;

/**
 * A real volume transformed along its slowest axis (z, or y for an image), of which only the
 * non-negative frequencies are kept. Two strips of the cross-section travel through one complex
 * FFT, as its real and imaginary parts. Values are twice the usual ones.
 */
final class HalfSpectrum {
  /** Long enough to hide a loop's scalar start and end, short enough to stay in the cache. */
  private static final int LANES = 512;

  /** Rows by plane and y. Users may swap rows within a plane, also between the two tables. */
  final float[][][] re;

  final float[][][] im;

  /** Both tables as they lie in memory. Main memory is far quicker when read in that order. */
  private final float[][][][] inOrder;

  private final Shape grid;
  private final boolean stack;
  private final int length;
  private final int section;
  private final int lanes;
  private final RowFft fft;
  private final Scratch<float[][][]> strips;

  HalfSpectrum(Shape grid) {
    this.grid = grid;
    stack = grid.depth > 1;
    length = stack ? grid.depth : grid.height;
    section = stack ? Math.multiplyExact(grid.width, grid.height) : grid.width;
    if (stack) {
      lanes = grid.width * Math.min((grid.height + 1) / 2, Math.max(1, LANES / grid.width));
    } else {
      int count = section < 192 ? 2 : 4 * ceilDiv(section, 2 * LANES);
      lanes = ceilDiv(section, count);
    }
    int kept = length / 2 + 1;
    inOrder = new float[2][stack ? kept : 1][stack ? grid.height : kept][grid.width];
    re = new float[inOrder[0].length][][];
    im = new float[re.length][][];
    putInOrder();
    fft = new RowFft(length);
    strips = new Scratch<>(() -> new float[2][length][lanes]);
  }

  private void putInOrder() {
    Arrays.setAll(re, plane -> inOrder[0][plane].clone());
    Arrays.setAll(im, plane -> inOrder[1][plane].clone());
  }

  /** Transforms a volume that is padded with zeros up to the grid. */
  void load(Volume x) {
    putInOrder();
    Parallel.forEach(ceilDiv(section, 2 * lanes), pair -> loadStrips(x, 2 * pair * lanes));
  }

  /** Transforms back, unscaled, and keeps the corner of the grid that {@code out} covers. */
  void store(Volume out) {
    int needed = stack ? out.shape().height * grid.width : out.shape().width;
    Parallel.forEach(ceilDiv(needed, 2 * lanes), pair -> storeStrips(out, 2 * pair * lanes));
  }

  private void loadStrips(Volume x, int first) {
    int second = first + lanes;
    float[][] a = strips.get()[0];
    float[][] b = strips.get()[1];
    for (int j = 0; j < length; j++) {
      gather(x, j, first, a[j]);
      gather(x, j, second, b[j]);
    }
    fft.forward(a, b);
    for (int k = 0; 2 * k <= length; k++) {
      int mirror = (length - k) % length;
      if (k == mirror) {
        Rows.scale(a[k], 2, a[k]);
        Rows.scale(b[k], 2, b[k]);
      } else {
        RowFft.sumAndDifference(a[mirror], a[k]);
        RowFft.sumAndDifference(b[k], b[mirror]);
      }
      copy(re, k, first, a[mirror], true);
      copy(re, k, second, b[k], true);
      if (k == mirror) {
        Arrays.fill(a[k], 0);
        Arrays.fill(b[k], 0);
      }
      copy(im, k, first, b[mirror], true);
      copy(im, k, second, a[k], true);
    }
  }

  private void storeStrips(Volume out, int first) {
    int second = first + lanes;
    float[][] a = strips.get()[0];
    float[][] b = strips.get()[1];
    for (int k = 0; 2 * k <= length; k++) {
      int mirror = (length - k) % length;
      copy(re, k, first, a[mirror], false);
      copy(re, k, second, b[k], false);
      if (k != mirror) {
        copy(im, k, first, b[mirror], false);
        copy(im, k, second, a[k], false);
        RowFft.sumAndDifference(a[mirror], a[k]);
        RowFft.sumAndDifference(b[k], b[mirror]);
      }
    }
    fft.inverse(a, b);
    for (int j = 0; j < (stack ? out.shape().depth : out.shape().height); j++) {
      scatter(a[j], j, first, out);
      scatter(b[j], j, second, out);
    }
  }

  /** Copies a strip of frequency k into or out of a table. Lanes past the grid read as zero. */
  private void copy(float[][][] table, int k, int start, float[] strip, boolean intoTable) {
    int run = Math.min(lanes, grid.width);
    int x = stack ? 0 : start;
    for (int lane = 0; lane < lanes; lane += run) {
      int count = Math.max(0, Math.min(run, section - start - lane));
      if (count > 0) {
        float[] row = stack ? table[k][(start + lane) / grid.width] : table[0][k];
        if (intoTable) {
          System.arraycopy(strip, lane, row, x, count);
        } else {
          System.arraycopy(row, x, strip, lane, count);
        }
      }
      if (!intoTable) {
        Arrays.fill(strip, lane + count, lane + run, 0);
      }
    }
  }

  private void gather(Volume from, int j, int start, float[] strip) {
    int run = Math.min(lanes, grid.width);
    int x = stack ? 0 : start;
    for (int lane = 0; lane < lanes; lane += run) {
      float[] row = rowAt(from, j, start + lane);
      int count = row == null ? 0 : Math.min(run, row.length - x);
      if (count > 0) {
        System.arraycopy(row, x, strip, lane, count);
      }
      Arrays.fill(strip, lane + count, lane + run, 0);
    }
  }

  private void scatter(float[] strip, int j, int start, Volume to) {
    int run = Math.min(lanes, grid.width);
    int x = stack ? 0 : start;
    for (int lane = 0; lane < lanes; lane += run) {
      float[] row = rowAt(to, j, start + lane);
      if (row != null) {
        System.arraycopy(strip, lane, row, x, Math.min(run, row.length - x));
      }
    }
  }

  /** The row that holds a place in cross-section j, or null if the volume does not reach it. */
  private float[] rowAt(Volume volume, int j, int place) {
    Shape shape = volume.shape();
    int y = stack ? place / grid.width : j;
    int z = stack ? j : 0;
    boolean inside = y < shape.height && z < shape.depth && (stack || place < shape.width);
    return inside ? volume.row(y, z) : null;
  }
}
