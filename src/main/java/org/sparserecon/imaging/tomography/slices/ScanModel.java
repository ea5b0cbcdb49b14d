package org.sparserecon.imaging.tomography.slices;

import org.sparserecon.Monitor;
import org.sparserecon.array.Shape;
import org.sparserecon.array.Volume;
import org.sparserecon.imaging.tomography.data.Sinograms;
import org.sparserecon.inverse.Curvature;
import org.sparserecon.inverse.EvenCurvature;
import org.sparserecon.inverse.InverseProblem;
import org.sparserecon.inverse.Model;
import org.sparserecon.inverse.Noise;
import org.sparserecon.inverse.VarianceLine;
import org.sparserecon.inverse.noise.RayNoise;
import org.sparserecon.inverse.noise.StripedNoise;
import org.sparserecon.operator.LinearOperator;
import org.sparserecon.operator.ScanGeometry;

/** A slab's sinograms as the line integrals of its slices' discs. */
public final class ScanModel implements Model {
  private final ScanGeometry geometry;
  private final int slices;

  public ScanModel(ScanGeometry geometry, int slices) {
    this.geometry = geometry;
    this.slices = slices;
  }

  /** What the engine solves. The monitor serves only to cancel. */
  static InverseProblem problem(Sinograms data, Monitor monitor) {
    ScanModel model = new ScanModel(data.geometry, data.depth());
    ScanGeometry scan = data.geometry;
    Noise noise =
        new RayNoise(data.weights, data::noise, scan.size, scale -> ScanCurvature.of(scan, scale));
    noise = data.stripes == null ? noise : new StripedNoise(noise, data.values, data.stripes);
    return new InverseProblem(model, data.values, noise, monitor);
  }

  @Override
  public Shape unknowns() {
    return geometry.sliceShape(slices);
  }

  @Override
  public Shape data() {
    return geometry.sinogramShape(slices);
  }

  @Override
  public LinearOperator<Volume> operator(Monitor monitor) {
    return geometry.projector(slices, monitor);
  }

  @Override
  public long operatorBytes() {
    return geometry.projectorBytes(slices);
  }

  @Override
  public Curvature curvature(InverseProblem problem, boolean nonnegative) {
    return new EvenCurvature(problem);
  }

  @Override
  public long curvatureBytes() {
    return RayNoise.bytes(data());
  }

  /** About that of filtered back-projection. */
  @Override
  public VarianceLine grain(VarianceLine ofData) {
    return new VarianceLine(0, ofData.leastVariance / geometry.views(), 0);
  }

  @Override
  public void confine(Volume x) {
    geometry.clearOutsideDisc(x);
  }
}
