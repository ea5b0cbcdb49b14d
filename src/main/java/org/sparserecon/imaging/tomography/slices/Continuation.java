package org.sparserecon.imaging.tomography.slices;

import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.sparserecon.array.Parallel;
import org.sparserecon.array.Rows;
import org.sparserecon.imaging.tomography.data.Sinograms;

/** Continues the views of a sinogram as a round sample's would run: a sudden end makes a rim. */
final class Continuation {
  /** How many columns the sample goes on to the left and to the right. */
  private final double left;

  private final double right;

  Continuation(Sinograms sinogram) {
    int views = sinogram.geometry.views();
    float[] mean = new float[sinogram.geometry.bins];
    for (int view = 0; view < views; view++) {
      Rows.add(mean, 1f / views, sinogram.values.row(view));
    }
    left = beyond(mean, 0, 1, sinogram.geometry.center);
    right = beyond(mean, mean.length - 1, -1, sinogram.geometry.center);
  }

  /** A disc's squared line integral falls with the square of the distance from the axis. */
  private static double beyond(float[] mean, int end, int inwards, double axis) {
    SimpleRegression line = new SimpleRegression();
    for (int i = 0; i < Math.min(mean.length, Math.max(3, mean.length / 6)); i++) {
      int bin = end + inwards * i;
      line.addData(Math.pow(bin - axis, 2), Math.pow(mean[bin], 2));
    }
    double radius = Math.sqrt(-line.getIntercept() / line.getSlope());
    return line.getSlope() < 0 && radius > 0
        ? Math.max(2, radius - Math.abs(end - axis))
        : Double.POSITIVE_INFINITY;
  }

  /** Puts a view into a wider row of zeros, from this column on. */
  void apply(float[] view, int start, float[] wide) {
    System.arraycopy(view, 0, wide, start, view.length);
    int end = start + view.length;
    double before = Math.min(left, start);
    for (int i = 1; i < before; i++) {
      wide[start - i] = view[0] * (float) Math.sqrt(1 - i / before);
    }
    double after = Math.min(right, wide.length - end);
    for (int i = 1; i < after; i++) {
      wide[end - 1 + i] = view[view.length - 1] * (float) Math.sqrt(1 - i / after);
    }
  }

  /** One for each sinogram. */
  static Continuation[] of(Sinograms data) {
    Continuation[] all = new Continuation[data.slices()];
    Parallel.forEach(all.length, z -> all[z] = new Continuation(data.slice(z)));
    return all;
  }
}
