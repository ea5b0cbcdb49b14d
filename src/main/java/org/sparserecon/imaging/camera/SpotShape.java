package org.sparserecon.imaging.camera;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.sparserecon.array.Shape;
import org.sparserecon.array.Volume;
import org.sparserecon.imaging.psf.Kernels;

/**
 * Fits a small window of pixels with the PSF's first and second differences on a tilted ground. The
 * fit gives a spot's own width, beyond that of the PSF.
 */
final class SpotShape {
  /** The window holds the PSF down to this share of its peak, and one more pixel. */
  private static final double CORE = 0.15;

  private static final int MOST_PLANES = 3;
  private static final int BEND_X = 3;
  private static final int BEND_Y = 4;
  private static final int TWIST = 5;

  /** The window's pixels, as x, y and z from its middle. */
  final List<int[]> offsets = new ArrayList<>();

  final int[] reach = new int[3];

  /** The PSF on the window, less its mean there and scaled to length 1. */
  final double[] matched;

  private final Volume psf;
  private final double matchedLength;
  private final RealMatrix terms;
  private final RealMatrix covariance;
  private final RealMatrix solution;

  SpotShape(Volume psf) {
    this.psf = psf;
    Shape size = psf.shape();
    double least = CORE * psf.normMax();
    int planes = Math.min(MOST_PLANES, size.depth / 2);
    for (int z = -planes; z <= planes; z++) {
      for (int y = -size.height / 2; y <= size.height / 2; y++) {
        for (int x = -size.width / 2; x <= size.width / 2; x++) {
          if (touchesCore(x, y, z, least)) {
            int[] offset = {x, y, z};
            offsets.add(offset);
            Arrays.setAll(reach, axis -> Math.max(reach[axis], Math.abs(offset[axis])));
          }
        }
      }
    }
    double[][] rows = offsets.stream().map(o -> terms(o[0], o[1], o[2])).toArray(double[][]::new);
    terms = new Array2DRowRealMatrix(rows.length > 0 ? rows : new double[1][TWIST + 1], false);
    covariance =
        new SingularValueDecomposition(terms.transpose().multiply(terms)).getSolver().getInverse();
    solution = covariance.multiply(terms.transpose());
    RealVector centred = terms.getColumnVector(0).mapSubtract(StatUtils.mean(terms.getColumn(0)));
    matchedLength = centred.getNorm();
    matched = centred.mapDivide(matchedLength).toArray();
  }

  /** Whether the window has pixels enough to judge a fit. */
  boolean isUsable() {
    return offsets.size() >= 2 * terms.getColumnDimension();
  }

  private boolean touchesCore(int x, int y, int z, double least) {
    return IntStream.range(0, 9).anyMatch(i -> at(x + i % 3 - 1, y + i / 3 - 1, z) > least);
  }

  private double at(int x, int y, int z) {
    Shape size = psf.shape();
    return Kernels.valueOrZero(psf, x + size.width / 2, y + size.height / 2, z + size.depth / 2);
  }

  private double[] terms(int x, int y, int z) {
    double here = at(x, y, z);
    double[] all = {
      here,
      (at(x - 1, y, z) - at(x + 1, y, z)) / 2,
      (at(x, y - 1, z) - at(x, y + 1, z)) / 2,
      (at(x - 1, y, z) + at(x + 1, y, z)) / 2 - here,
      (at(x, y - 1, z) + at(x, y + 1, z)) / 2 - here,
      (at(x - 1, y - 1, z) + at(x + 1, y + 1, z) - at(x - 1, y + 1, z) - at(x + 1, y - 1, z)) / 4,
      0.01,
      0.01 * x,
      0.01 * y,
      (at(x, y, z - 1) - at(x, y, z + 1)) / 2,
      (at(x, y, z - 1) + at(x, y, z + 1)) / 2 - here
    };
    return reach[2] > 0 ? all : Arrays.copyOf(all, all.length - 2);
  }

  /**
   * The spot's own variance along x or y, in pixels squared, and its standard error. Null if the
   * window holds no round spot alone.
   */
  double[] width(double[] window, double noiseVariance) {
    double[] fit = solution.operate(window);
    double light =
        new ArrayRealVector(window, false).dotProduct(new ArrayRealVector(matched, false))
            / matchedLength;
    double misfit =
        Math.pow(MathArrays.distance(window, terms.operate(fit)), 2) / (window.length - fit.length);
    double own = (covariance.getEntry(BEND_X, BEND_X) + covariance.getEntry(BEND_Y, BEND_Y)) / 4;
    double shared = covariance.getEntry(BEND_X, BEND_Y) / 2;
    double stretch = Math.hypot((fit[BEND_X] - fit[BEND_Y]) / 2, fit[TWIST]);
    boolean round = stretch < 2 * Math.sqrt(noiseVariance * (own - shared)) + 0.15 * light;
    // No PSF is known to better than about a hundredth of its peak.
    if (!round
        || !(misfit
            < 2 * noiseVariance
                + Math.pow(
                    0.01
                        * light
                        * psf.get(
                            psf.shape().width / 2, psf.shape().height / 2, psf.shape().depth / 2),
                    2))) {
      return null;
    }
    double shift = (fit[1] * fit[1] + fit[2] * fit[2]) / (2 * light * light);
    return new double[] {
      (fit[BEND_X] + fit[BEND_Y]) / (2 * light) - shift,
      Math.sqrt(noiseVariance * (own + shared)) / light
    };
  }
}
