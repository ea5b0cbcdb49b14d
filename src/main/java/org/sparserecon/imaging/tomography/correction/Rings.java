package org.sparserecon.imaging.tomography.correction;

import org.sparserecon.array.Rows;
import org.sparserecon.array.Volume;
import org.sparserecon.imaging.tomography.data.Quantiles;

/** Removes the offsets of single detector columns, which a reconstruction shows as rings. */
public final class Rings {
  /** Stripes up to about this many columns wide are removed. */
  private static final int WIDEST = 8;

  private Rings() {}

  /**
   * The step from one column to the next that most views share is the detector's, but for its
   * trend. Medians take the trends, so the edge of a centred cylinder is kept.
   */
  public static void remove(Volume sinogram) {
    int views = sinogram.shape().height;
    float[] steps = new float[sinogram.shape().width];
    float[] column = new float[views];
    for (int bin = 1; bin < steps.length; bin++) {
      for (int view = 0; view < views; view++) {
        column[view] = sinogram.row(view)[bin] - sinogram.row(view)[bin - 1];
      }
      steps[bin] = Quantiles.of(column, views, 0.5);
    }
    float[] slopes = Quantiles.runningMedian(steps, WIDEST);
    float[] offsets = new float[steps.length];
    for (int bin = 1; bin < steps.length; bin++) {
      offsets[bin] = offsets[bin - 1] + steps[bin] - slopes[bin];
    }
    Rows.add(offsets, -1, Quantiles.runningMedian(offsets, WIDEST));
    for (int view = 0; view < views; view++) {
      Rows.add(sinogram.row(view), -1, offsets);
    }
  }
}
