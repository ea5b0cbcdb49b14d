package org.sparserecon.imaging.tomography;

import java.io.Serializable;
import org.sparserecon.imaging.tomography.data.Motion;
import org.sparserecon.inverse.Findings;

/** What was estimated and chosen for a scan, as the report shows it. Null does not apply. */
final class ScanEstimates implements Cloneable, Serializable {
  private static final long serialVersionUID = 1L;

  /** The detector column of the rotation axis, before binning. */
  double center;

  /** The standard deviation of a line integral of full weight. */
  double noise;

  /** The counts from which a ray has its full weight; 1 where counts are not known. */
  double fullWeight;

  /** The side of the slice that is solved for: more than the result's if the sample is wider. */
  int solvedSize;

  /** The weight of the prior, for values per unit length. */
  Double lambda;

  /** The least and the greatest level that was subtracted from a view. */
  double[] openBeam;

  /** The row that a cone meets at right angles, before binning. */
  Double centerRow;

  /** Null for a scan at rest. */
  Motion motion;

  /** Whether the angles were negated. */
  boolean reversed;

  ScanEstimates stronger(double factor) {
    try {
      ScanEstimates copy = (ScanEstimates) clone();
      copy.lambda = lambda == null ? null : (Double) (lambda * factor);
      return copy;
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }

  /** A prior fills in the keys that it has a figure for. */
  Findings findings(Findings ofPrior) {
    return new Findings()
        .number("center", center)
        .number("center_row", centerRow)
        .number("axis_tilt", motion == null ? null : motion.tilts[0])
        .number("motion", motion == null ? null : motion.spread())
        .flag("reversed", reversed)
        .numbers("open_beam", openBeam)
        .number("noise", noise)
        .number("full_weight", fullWeight)
        .number("solved_size", solvedSize)
        .choice("wavelet", null)
        .number("levels", null)
        .number("lambda", lambda)
        .number("faintest_edge", null)
        .and(ofPrior);
  }
}
