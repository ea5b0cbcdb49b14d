package org.sparserecon.inverse.prior;

import java.util.Arrays;
import org.sparserecon.Monitor;
import org.sparserecon.array.Volume;
import org.sparserecon.inverse.SmoothTerm;
import org.sparserecon.inverse.Smoothing;

/**
 * A smooth term on the first of two {@link Layers}, and a weighted ℓ1 norm on the second. A point
 * must stand well above the noise to appear, and then pays almost nothing, so it keeps its light.
 */
final class PointTerm implements SmoothTerm {
  /** The standard deviations by which a new point must stand out. */
  private static final float SIGNIFICANCE = 4.5f;

  /** How fast the price falls with the light nearby. */
  private static final float RELIEF = 10;

  /** A price that is even across a spot leaves it between pixels, where it belongs. */
  private static final Smoothing NEARBY = new Smoothing(1.3);

  private final SmoothTerm smooth;
  private final PointNoise noise;
  private final Volume prices;

  PointTerm(SmoothTerm smooth, PointNoise noise) {
    this.smooth = smooth;
    this.noise = noise;
    prices = noise.newVolume();
  }

  @Override
  public void adapt(Volume pilot, Volume spare, Monitor monitor) {
    Volume light = Layers.layer(spare, 1);
    smooth.adapt(Layers.layer(pilot, 0), light, monitor);
    light.set(Layers.layer(pilot, 1));
    NEARBY.apply(light, prices);
    noise.ofGradient(prices);
    prices.forEachRow(r -> discount(prices.row(r), light.row(r)));
  }

  /** Light times the gradient's noise is that light's significance. */
  private static void discount(float[] noise, float[] light) {
    for (int i = 0; i < noise.length; i++) {
      noise[i] = SIGNIFICANCE * noise[i] / (1 + RELIEF * light[i] * noise[i]);
    }
  }

  @Override
  public void setStrength(double strength) {
    smooth.setStrength(strength);
  }

  @Override
  public double addGradient(Volume x, Volume gradient, boolean valued) {
    Layers.layer(gradient, 1).add(1, prices);
    return smooth.addGradient(Layers.layer(x, 0), Layers.layer(gradient, 0), valued)
        + (valued ? prices.dot(Layers.layer(x, 1)) : 0);
  }

  @Override
  public void stiffness(int row, float[] out) {
    if (row < prices.shape().rows()) {
      smooth.stiffness(row, out);
    } else {
      Arrays.fill(out, 0);
    }
  }
}
