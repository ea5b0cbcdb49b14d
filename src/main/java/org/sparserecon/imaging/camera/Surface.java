package org.sparserecon.imaging.camera;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.sparserecon.array.Shape;
import org.sparserecon.array.Volume;
import org.sparserecon.imaging.psf.Kernels;

/** A polynomial across the field, in coordinates from −1 to 1. */
final class Surface {
  private final int degree;
  private final double[] coefficients;

  private Surface(int degree, double[] coefficients) {
    this.degree = degree;
    this.coefficients = coefficients;
  }

  static Surface level(double value) {
    return new Surface(0, new double[] {value});
  }

  /** The least-squares fit to points (x, y, value). */
  static Surface through(List<double[]> points, int degree) {
    int count = terms(0, 0, degree).length;
    double[][] normal = new double[count][count];
    double[] right = new double[count];
    for (double[] point : points) {
      double[] terms = terms(point[0], point[1], degree);
      for (int j = 0; j < count; j++) {
        right[j] += terms[j] * point[2];
        for (int i = 0; i < count; i++) {
          normal[j][i] += terms[j] * terms[i];
        }
      }
    }
    RealMatrix matrix = new Array2DRowRealMatrix(normal, false);
    return new Surface(
        degree,
        new SingularValueDecomposition(matrix)
            .getSolver()
            .solve(new ArrayRealVector(right))
            .toArray());
  }

  private static double[] terms(double x, double y, int degree) {
    double[] terms = new double[(degree + 1) * (degree + 2) / 2];
    int count = 0;
    double power = 1;
    for (int j = 0; j <= degree; j++, power *= y) {
      for (int i = 0; i + j <= degree; i++, count++) {
        terms[count] = i == 0 ? power : terms[count - 1] * x;
      }
    }
    return terms;
  }

  boolean isLevel() {
    return degree == 0;
  }

  Surface raised(double by) {
    double[] moved = coefficients.clone();
    moved[0] += by;
    return new Surface(degree, moved);
  }

  double at(double x, double y) {
    double sum = 0;
    int count = 0;
    double ofY = 1;
    for (int j = 0; j <= degree; j++, ofY *= y) {
      double term = ofY;
      for (int i = 0; i + j <= degree; i++, term *= x) {
        sum += coefficients[count++] * term;
      }
    }
    return sum;
  }

  double lowest() {
    return IntStream.range(0, 121)
        .mapToDouble(i -> at(i % 11 / 5.0 - 1, (i - i % 11) / 55.0 - 1))
        .min()
        .orElse(0);
  }

  /** Its values under one plane of a patch. */
  Volume under(Patch patch) {
    Shape size = patch.pixels.shape();
    return Kernels.generate(
        new Shape(size.width, size.height, 1),
        (x, y, z) -> at(patch.inField(0, x), patch.inField(1, y)));
  }
}
