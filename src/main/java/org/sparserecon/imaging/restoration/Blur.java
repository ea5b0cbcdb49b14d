package org.sparserecon.imaging.restoration;

import java.io.Serializable;
import org.sparserecon.array.Shape;
import org.sparserecon.array.Volume;
import org.sparserecon.inverse.Model;
import org.sparserecon.operator.Convolution;

/** The forward model of a restoration, and how far it reaches. */
public final class Blur implements Serializable {
  /** For denoising and inpainting. */
  public static final Blur NONE = new Blur(null, false);

  private static final long serialVersionUID = 1L;

  /** The PSF's core ends where it stays below this share of its peak. */
  private static final double CORE = 0.01;

  /** Keeps the prior from joining opposite borders across the margin. */
  private static final int LEAST_MARGIN = 6;

  /** Null if there is no blur. */
  private final Volume psf;

  private final int[] coreRadius = new int[3];

  /** Whether the image's opposite sides continue each other. */
  final boolean periodic;

  /** The PSF has sum 1 and its origin at size / 2. */
  public static Blur of(Volume psf, boolean periodic) {
    return new Blur(psf, periodic);
  }

  private Blur(Volume psf, boolean periodic) {
    this.periodic = periodic;
    this.psf = psf;
    if (psf == null) {
      return;
    }
    Shape size = psf.shape();
    double threshold = CORE * psf.normMax();
    for (int r = 0; r < size.rows(); r++) {
      for (int x = 0; x < size.width; x++) {
        int[] place = {x, r % size.height, r / size.height};
        for (int axis = 0; axis < 3 && psf.row(r)[x] >= threshold; axis++) {
          int distance = Math.abs(place[axis] - size.size(axis) / 2);
          coreRadius[axis] = Math.max(coreRadius[axis], distance);
        }
      }
    }
  }

  boolean exists() {
    return psf != null;
  }

  boolean isPlanar() {
    return psf != null && psf.shape().depth == 1;
  }

  /** The factor by which the blur scales white noise. */
  double noiseGain() {
    return psf == null ? 1 : psf.norm();
  }

  /**
   * The most that a bright pixel of the PSF is of its four neighbours' sum; infinite with no blur.
   */
  double sharpness() {
    if (psf == null) {
      return Double.POSITIVE_INFINITY;
    }
    Shape size = psf.shape();
    double threshold = psf.normMax() / 2;
    double sharpest = 0;
    for (int z = 0; z < size.depth; z++) {
      for (int y = 0; y < size.height; y++) {
        for (int x = 0; x < size.width; x++) {
          if (psf.get(x, y, z) >= threshold) {
            double around = at(x - 1, y, z) + at(x + 1, y, z) + at(x, y - 1, z) + at(x, y + 1, z);
            sharpest = Math.max(sharpest, psf.get(x, y, z) / around);
          }
        }
      }
    }
    return sharpest;
  }

  private double at(int x, int y, int z) {
    return x < 0 || y < 0 || x >= psf.shape().width || y >= psf.shape().height
        ? 0
        : psf.get(x, y, z);
  }

  /** How far the PSF extends from its origin. */
  int reach(int axis) {
    return psf == null ? 0 : psf.shape().size(axis) / 2;
  }

  /**
   * The room beyond an open border. The two borders of an axis share it: each has its own for the
   * PSF's core, and no tail reaches from one side of the image to the other.
   */
  int margin(int axis) {
    // The prior carries a border's influence well past the core. In a stack, room is dear.
    int forPrior = isPlanar() ? 12 : 4;
    int own = axis < 2 ? 2 * coreRadius[axis] + forPrior : coreRadius[axis] + 1;
    return Math.max(LEAST_MARGIN, Math.max(reach(axis), 2 * own));
  }

  /** How far inside a tile its border is still felt. */
  int halo(int axis) {
    return 2 * coreRadius[axis] + 8;
  }

  /** The open grid for a length, a multiple of a power of two. */
  int gridSize(int axis, int length, int multiple) {
    if (length == 1 && reach(axis) == 0) {
      return 1;
    }
    int least = length + margin(axis);
    return psf == null
        ? Shape.ceilDiv(least, multiple) * multiple
        : Convolution.fastSize(least, multiple);
  }

  Model model(Shape grid, Shape image) {
    return new BlurModel(psf, grid, image);
  }
}
