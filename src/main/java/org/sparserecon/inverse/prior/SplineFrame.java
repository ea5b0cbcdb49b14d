package org.sparserecon.inverse.prior;

import org.sparserecon.array.Rows;
import org.sparserecon.array.Volume;

/**
 * One row of the first- and second-order bands of the undecimated linear-spline wavelet frame: the
 * gradient and the Hessian by central differences, on a periodic grid. Unlike the bands of an
 * orthogonal wavelet they can be steered to any direction.
 */
final class SplineFrame {
  final float[][] gradient;

  /** Symmetric: (a, b) and (b, a) are one row. */
  final float[][][] hessian;

  private final int dimensions;
  private final float[] ahead;
  private final float[] behind;
  private final float[] line;
  private final float[] zeros;

  SplineFrame(int dimensions, int width) {
    this.dimensions = dimensions;
    gradient = new float[dimensions][width];
    hessian = new float[dimensions][dimensions][];
    for (int a = 0; a < dimensions; a++) {
      for (int b = 0; b <= a; b++) {
        hessian[a][b] = new float[width];
        hessian[b][a] = hessian[a][b];
      }
    }
    ahead = new float[width];
    behind = new float[width];
    line = new float[width];
    zeros = new float[width];
  }

  /** Computes the bands at a row. */
  void analyse(Volume x, int row) {
    float[] centre = x.row(row);
    shift(centre);
    differences(behind, centre, ahead, gradient[0], hessian[0][0]);
    for (int a = 1; a < dimensions; a++) {
      differences(step(x, row, a, -1), centre, step(x, row, a, 1), gradient[a], hessian[a][a]);
      shift(gradient[a]);
      Rows.sum(hessian[0][a], 0.5f, ahead, -0.5f, behind);
    }
    if (dimensions == 3) {
      twist(
          hessian[1][2],
          x.neighbour(row, 1, 1),
          x.neighbour(row, -1, -1),
          x.neighbour(row, 1, -1),
          x.neighbour(row, -1, 1));
    }
  }

  /**
   * Adds the adjoint of {@link #analyse} to the rows around one; a mixed band counts once. The
   * bands are used up.
   */
  void addAdjoint(Volume out, int row) {
    float[] centre = out.row(row);
    outwards(gradient[0], hessian[0][0], line);
    Rows.rotate(behind, gradient[0], -1);
    Rows.rotate(ahead, line, 1);
    addToCentre(
        centre,
        ahead,
        behind,
        hessian[0][0],
        hessian[1][1],
        dimensions == 3 ? hessian[2][2] : zeros);
    for (int a = 1; a < dimensions; a++) {
      shift(hessian[0][a]);
      Rows.addSum(gradient[a], 0.5f, behind, -0.5f, ahead);
      addOutwards(step(out, row, a, -1), step(out, row, a, 1), gradient[a], hessian[a][a]);
    }
    for (int dy = -1; dimensions == 3 && dy <= 1; dy += 2) {
      addOpposed(out.neighbour(row, dy, dy), out.neighbour(row, dy, -dy), hessian[1][2]);
    }
  }

  /** Turns the first difference into what the next pixel gets, beside what the last one gets. */
  private static void outwards(float[] first, float[] second, float[] before) {
    for (int i = 0; i < first.length; i++) {
      float half = 0.5f * first[i];
      float s = second[i];
      first[i] = s + half;
      before[i] = s - half;
    }
  }

  private static void addOutwards(float[] before, float[] after, float[] first, float[] second) {
    for (int i = 0; i < first.length; i++) {
      float half = 0.5f * first[i];
      float s = second[i];
      after[i] += s + half;
      before[i] += s - half;
    }
  }

  private static void addToCentre(
      float[] out, float[] a, float[] b, float[] xx, float[] yy, float[] zz) {
    for (int i = 0; i < out.length; i++) {
      out[i] += a[i] + b[i] - 2 * (xx[i] + yy[i] + zz[i]);
    }
  }

  private static void addOpposed(float[] plus, float[] minus, float[] mixed) {
    for (int i = 0; i < mixed.length; i++) {
      float quarter = 0.25f * mixed[i];
      plus[i] += quarter;
      minus[i] -= quarter;
    }
  }

  /** The inner product of two or three rows with as many, pixel by pixel. */
  static void inner(float[] out, float[][] a, float[][] b) {
    if (a.length == 2) {
      twoProducts(out, a[0], b[0], a[1], b[1]);
    } else {
      threeProducts(out, a[0], b[0], a[1], b[1], a[2], b[2]);
    }
  }

  private static void twoProducts(float[] out, float[] a, float[] b, float[] c, float[] d) {
    for (int i = 0; i < out.length; i++) {
      out[i] = a[i] * b[i] + c[i] * d[i];
    }
  }

  static void threeProducts(
      float[] out, float[] a, float[] b, float[] c, float[] d, float[] e, float[] f) {
    for (int i = 0; i < out.length; i++) {
      out[i] = a[i] * b[i] + c[i] * d[i] + e[i] * f[i];
    }
  }

  private void shift(float[] row) {
    Rows.rotate(ahead, row, 1);
    Rows.rotate(behind, row, -1);
  }

  private static float[] step(Volume volume, int row, int axis, int by) {
    return volume.neighbour(row, axis == 1 ? by : 0, axis == 2 ? by : 0);
  }

  private static void differences(
      float[] before, float[] centre, float[] after, float[] first, float[] second) {
    for (int i = 0; i < centre.length; i++) {
      float b = before[i];
      float c = centre[i];
      float a = after[i];
      first[i] = 0.5f * (a - b);
      second[i] = (a - c) + (b - c);
    }
  }

  private static void twist(float[] out, float[] a, float[] b, float[] c, float[] d) {
    for (int i = 0; i < out.length; i++) {
      out[i] = 0.25f * ((a[i] - c[i]) + (b[i] - d[i]));
    }
  }
}
