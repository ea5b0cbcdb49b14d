package org.sparserecon.imaging.tomography;

import java.io.Serializable;
import org.sparserecon.inverse.Findings;

/** What was estimated and chosen for a scan, as the report shows it. Null does not apply. */
final class ScanEstimates implements Serializable {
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

  /** A prior fills in the keys that it has a figure for. */
  Findings findings(Findings ofPrior) {
    return new Findings()
        .number("center", center)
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
