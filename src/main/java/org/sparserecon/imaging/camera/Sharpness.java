package org.sparserecon.imaging.camera;

import java.io.Serializable;
import org.sparserecon.array.Shape;
import org.sparserecon.array.Volume;

/** How sharp light can be under a PSF, and so what in an image cannot be light. */
final class Sharpness implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Allows for a true PSF that is sharper than the given one. */
  private static final double ALLOWANCE = 2.5;

  private static final double LEAST_SHARE = 0.2;

  /** A PSF that allows more than this can form anything. */
  private static final double MOST_SHARE = 0.75;

  private final double[] shares = {Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY};

  /** Null is no blur. */
  Sharpness(Volume psf) {
    for (int axis = 0; psf != null && axis < 2; axis++) {
      double share = Math.max(LEAST_SHARE, ALLOWANCE * largestKink(psf, axis) / psf.normMax());
      shares[axis] = share < MOST_SHARE ? share : Double.POSITIVE_INFINITY;
    }
  }

  /** A pixel less what a cubic through its four neighbours predicts. Smooth light has little. */
  static float kink(float farBefore, float before, float pixel, float after, float farAfter) {
    return pixel - (4 * (before + after) - (farBefore + farAfter)) / 6;
  }

  /** The largest kink along x or y, as a share of the light nearby; infinite if any is possible. */
  double share(int axis) {
    return shares[axis];
  }

  private static double largestKink(Volume psf, int axis) {
    Shape size = psf.shape();
    float bright = (float) psf.normMax() / 4;
    double largest = 0;
    float[] line = new float[5];
    for (int r = 0; r < size.rows(); r++) {
      for (int x = 0; x < size.width; x++) {
        if (psf.row(r)[x] >= bright) {
          for (int k = -2; k <= 2; k++) {
            int place = (axis == 0 ? x : r % size.height) + k;
            boolean inside = place >= 0 && place < size.size(axis);
            line[k + 2] = !inside ? 0 : axis == 0 ? psf.row(r)[x + k] : psf.row(r + k)[x];
          }
          largest = Math.max(largest, Math.abs(kink(line[0], line[1], line[2], line[3], line[4])));
        }
      }
    }
    return largest;
  }
}
