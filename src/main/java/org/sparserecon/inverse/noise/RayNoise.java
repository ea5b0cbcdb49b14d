package org.sparserecon.inverse.noise;

import java.util.function.DoubleSupplier;
import org.sparserecon.array.Volume;
import org.sparserecon.inverse.Noise;
import org.sparserecon.inverse.VarianceLine;

/** Fixed weights from 0 to 1, in proportion to the counts behind each line integral. */
public final class RayNoise implements Noise {
  private final Volume weights;
  private final DoubleSupplier deviation;

  /** The standard deviation is that of a ray of weight 1. Few priors ask for it. */
  public RayNoise(Volume weights, DoubleSupplier deviation) {
    this.weights = weights;
    this.deviation = deviation;
  }

  @Override
  public VarianceLine variance() {
    return new VarianceLine(0, Math.max(Math.pow(deviation.getAsDouble(), 2), 1e-30), 0);
  }

  @Override
  public Volume weights() {
    return weights;
  }

  @Override
  public double largestWeight() {
    return 1;
  }
}
