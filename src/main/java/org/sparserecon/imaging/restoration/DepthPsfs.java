package org.sparserecon.imaging.restoration;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import org.sparserecon.array.Volume;

/**
 * The PSFs of a few evenly spaced planes, from a stack's first to its last. Those between are
 * mixed.
 */
public final class DepthPsfs implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int USUAL_COUNT = 4;
  private static final int LEAST_SPACING = 6;

  final Volume[] psfs;

  /** In planes. */
  final double spacing;

  private DepthPsfs(Volume[] psfs, double spacing) {
    this.psfs = psfs;
    this.spacing = spacing;
  }

  /** {@code atPlane} gives the PSF so many planes from the stack's middle. */
  public static DepthPsfs of(int planes, Volume middle, DoubleFunction<Volume> atPlane) {
    // Each PSF is applied over two spacings and its own depth, so this keeps the cost to four.
    int affordable = Math.max(USUAL_COUNT, 2 * (planes - 1) / middle.shape().depth + 1);
    int count = Math.max(2, Math.min(affordable, (planes - 1) / LEAST_SPACING + 1));
    double spacing = (planes - 1.0) / (count - 1);
    Volume[] psfs = new Volume[count];
    Arrays.setAll(psfs, i -> atPlane.apply(i * spacing - (planes - 1) / 2.0));
    return new DepthPsfs(psfs, spacing);
  }

  DepthPsfs mapped(UnaryOperator<Volume> change) {
    return new DepthPsfs(Arrays.stream(psfs).map(change).toArray(Volume[]::new), spacing);
  }

  /** A PSF's share in a plane. Beyond the stack, the outermost PSF has all. */
  double share(int index, int plane) {
    double place = Math.max(0, Math.min(psfs.length - 1, plane / spacing));
    return Math.max(0, 1 - Math.abs(place - index));
  }
}
