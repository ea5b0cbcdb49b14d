package org.sparserecon.imaging.restoration;

import java.io.Serializable;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.stat.StatUtils;
import org.sparserecon.array.Shape;
import org.sparserecon.array.Volume;
import org.sparserecon.imaging.psf.PsfPreparation;
import org.sparserecon.inverse.Findings;
import org.sparserecon.inverse.Model;
import org.sparserecon.inverse.Regulariser;
import org.sparserecon.inverse.Smoothing;
import org.sparserecon.operator.Convolution;

/** The forward model of a restoration, and how far it reaches. */
public final class Blur implements Serializable {
  /** For denoising and inpainting. */
  public static final Blur NONE = new Blur(null, null, false);

  private static final long serialVersionUID = 1L;

  /** The PSF's core ends where it stays below this share of its peak. */
  private static final double CORE = 0.01;

  /** Keeps the prior from joining opposite borders across the margin. */
  private static final int LEAST_MARGIN = 6;

  /** Null if there is no blur. */
  private final Volume psf;

  /** Null if the PSF is the same in every plane. */
  private final DepthPsfs depths;

  private final int[] coreRadius = new int[3];

  /** Set only on a fresh copy; null if nothing is to be softened. */
  private double[] softening;

  private Findings description;

  /** Whether the image's opposite sides continue each other. */
  final boolean periodic;

  /** The PSF has sum 1 and its origin at size / 2. */
  public static Blur of(Volume psf, boolean periodic) {
    return new Blur(psf, null, periodic);
  }

  /**
   * With a PSF that changes along z, and open borders. The middle plane's stands for all in the
   * estimates.
   */
  public static Blur varying(Volume middle, DepthPsfs depths) {
    return new Blur(middle, depths, false);
  }

  private Blur(Volume psf, DepthPsfs depths, boolean periodic) {
    this.depths = depths;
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

  /** The same blur, with the parameters that the report shows for it. */
  public Blur describedBy(Findings parameters) {
    Blur copy = new Blur(psf, depths, periodic);
    copy.description = parameters;
    return copy;
  }

  /** Null if there is none. */
  Findings description() {
    return description;
  }

  boolean exists() {
    return psf != null;
  }

  boolean variesWithDepth() {
    return depths != null;
  }

  boolean isPlanar() {
    return psf != null && psf.shape().depth == 1;
  }

  /** The factor by which the blur scales white noise. */
  double noiseGain() {
    return psf == null ? 1 : psf.norm();
  }

  /** Null if there is no blur. */
  Volume psf() {
    return psf;
  }

  /**
   * The blur of an image that was filtered or enlarged. The same filter acted on the specimen, so
   * it is solved for as it was before, and {@link #soften} then puts the filter back.
   */
  Blur softened(double[] sigmas) {
    if (psf == null || StatUtils.sum(sigmas) == 0) {
      return this;
    }
    UnaryOperator<Volume> soften =
        one -> {
          Volume wider =
              PsfPreparation.resized(
                  one,
                  Shape.of(axis -> one.shape().size(axis) + 2 * (int) Math.ceil(sigmas[axis])));
          new Smoothing(sigmas[0], sigmas[1], sigmas[2]).withinZeros().apply(wider, wider.zeros());
          wider.scale(1 / wider.sum());
          return wider;
        };
    Blur blur =
        new Blur(soften.apply(psf), depths == null ? null : depths.mapped(soften), periodic);
    blur.softening = sigmas.clone();
    return blur;
  }

  /** Applies the filter of {@link #softened} to a solution on its periodic grid. */
  void soften(Volume x) {
    if (softening != null) {
      new Smoothing(softening[0], softening[1], softening[2]).apply(x, x.zeros());
    }
  }

  /** The sigma, in pixels, of the scale at which a wrong PSF shows in the residual. */
  double misfitScale() {
    return isPlanar()
        ? Math.max(1, Math.min(4, Math.min(coreRadius[0], coreRadius[1]) / 3.0))
        : 1.2;
  }

  /** How far the PSF extends from its origin. */
  int reach(int axis) {
    return psf == null ? 0 : psf.shape().size(axis) / 2;
  }

  /**
   * The room beyond an open border. The two borders of an axis share it: each has its own for the
   * PSF's core, and no tail reaches from one side of the image to the other.
   */
  private int margin(int axis, Regulariser prior) {
    // The prior carries a border's influence well past the core. In a stack, room is dear.
    // The lasso's margin is part of a stated problem, and must not change between releases.
    int forPrior = !isPlanar() ? 4 : prior.adapts() ? 28 : 12;
    int own = axis < 2 ? 2 * coreRadius[axis] + forPrior : coreRadius[axis] + 1;
    return Math.max(LEAST_MARGIN, Math.max(reach(axis), 2 * own));
  }

  /** How far inside a tile its border is still felt. */
  int halo(int axis) {
    return 2 * coreRadius[axis] + 8;
  }

  /** The open grid for a length, a multiple of the prior's alignment. */
  int gridSize(int axis, int length, Regulariser prior) {
    if (length == 1 && reach(axis) == 0) {
      return 1;
    }
    int least = length + margin(axis, prior);
    int multiple = prior.alignment();
    return psf == null
        ? Shape.ceilDiv(least, multiple) * multiple
        : Convolution.fastSize(least, multiple);
  }

  Model model(Shape grid, Shape image, int firstPlane) {
    return new BlurModel(psf, depths, grid, image, firstPlane);
  }
}
