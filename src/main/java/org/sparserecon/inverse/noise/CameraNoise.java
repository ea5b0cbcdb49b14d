package org.sparserecon.inverse.noise;

import org.sparserecon.array.Volume;
import org.sparserecon.inverse.Noise;
import org.sparserecon.inverse.VarianceLine;

/**
 * Each weight is the inverse variance at the last fit. Renewing them gives the minimiser of the
 * shifted Poisson likelihood, with no logarithm to compute.
 */
public final class CameraNoise implements Noise {
  private final VarianceLine variance;
  private final Volume weights;

  /** {@code measured} is 1 or 0 at each pixel, and becomes the weights. */
  public CameraNoise(VarianceLine variance, Volume measured) {
    this.variance = variance;
    weights = measured;
  }

  @Override
  public VarianceLine variance() {
    return variance;
  }

  @Override
  public Volume weights() {
    return weights;
  }

  @Override
  public double largestWeight() {
    return 1 / variance.leastVariance;
  }

  @Override
  public void renew(Volume fitted) {
    weights.forEachRow(
        r -> {
          float[] level = fitted.row(r);
          float[] weight = weights.row(r);
          for (int i = 0; i < weight.length; i++) {
            weight[i] = weight[i] == 0 ? 0 : 1 / (float) variance.variance(level[i]);
          }
        });
  }
}
