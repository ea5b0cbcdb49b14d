package org.sparserecon.imaging.restoration;

import org.sparserecon.Monitor;
import org.sparserecon.array.Shape;
import org.sparserecon.array.Volume;
import org.sparserecon.inverse.Curvature;
import org.sparserecon.inverse.InverseProblem;
import org.sparserecon.inverse.Model;
import org.sparserecon.inverse.SignalCurvature;
import org.sparserecon.inverse.VarianceLine;
import org.sparserecon.operator.Convolution;
import org.sparserecon.operator.Crop;
import org.sparserecon.operator.LinearOperator;

/** A tile's data as the blurred corner of a periodic grid, whose rest is the unseen margin. */
final class BlurModel implements Model {
  /** Null if there is no blur. */
  private final Volume psf;

  private final Shape grid;
  private final Shape image;

  /** Null if the PSF is the same in every plane. */
  private final DepthPsfs depths;

  private final int firstPlane;

  BlurModel(Volume psf, DepthPsfs depths, Shape grid, Shape image, int firstPlane) {
    this.depths = depths;
    this.firstPlane = firstPlane;
    this.psf = psf;
    this.grid = grid;
    this.image = image;
  }

  @Override
  public Shape unknowns() {
    return grid;
  }

  @Override
  public Shape seen() {
    return image;
  }

  @Override
  public Shape data() {
    return image;
  }

  @Override
  public LinearOperator<Volume> operator(Monitor monitor) {
    if (depths != null) {
      return new VaryingConvolution(depths, grid, image, firstPlane);
    }
    return psf == null ? new Crop(grid, image) : new Convolution(psf, grid, image);
  }

  @Override
  public long operatorBytes() {
    if (depths != null) {
      return VaryingConvolution.bytes(depths, grid, image);
    }
    return psf == null ? 0 : Convolution.bytes(psf.shape(), grid, image);
  }

  @Override
  public Curvature curvature(InverseProblem problem, boolean nonnegative) {
    return new SignalCurvature(problem, nonnegative);
  }

  @Override
  public long curvatureBytes() {
    return SignalCurvature.bytes(this);
  }

  @Override
  public VarianceLine grain(VarianceLine ofData) {
    return ofData;
  }
}
