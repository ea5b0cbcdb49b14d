package org.sparserecon.benchmark.quality;

import java.util.function.ToDoubleFunction;
import org.sparserecon.array.Volume;
import org.sparserecon.operator.Convolution;

/** Richardson-Lucy with open borders, told the offset and stopped where it scores best. */
final class RichardsonLucy {
  private static final int ITERATIONS = 500;

  /** The score has one peak, so the run ends this many dB past it. */
  private static final double PAST_THE_PEAK = 0.3;

  private RichardsonLucy() {}

  /** The PSF sums to 1. */
  static double best(Volume image, Volume psf, double offset, ToDoubleFunction<Volume> score) {
    Convolution blur = Convolution.open(psf, image.shape());
    Volume ratio = blur.newOutput();
    Volume coverage = blur.newInput();
    ratio.fill(1);
    blur.adjoint(ratio, coverage);
    coverage.clampBelow(1e-3);
    Volume x = blur.newInput();
    Volume factor = blur.newInput();
    x.fill(image.mean() - offset);
    double best = Double.NEGATIVE_INFINITY;
    for (int k = 0; k < ITERATIONS; k++) {
      blur.apply(x, ratio);
      ratio.setAffine(1, ratio, offset);
      ratio.setQuotient(image, ratio);
      blur.adjoint(ratio, factor);
      factor.setQuotient(factor, coverage);
      x.setProduct(x, factor);
      // Denormal numbers would be slow.
      x.clampBelow(1e-12);
      x.read(0, 0, 0, ratio);
      ratio.setAffine(1, ratio, offset);
      double now = score.applyAsDouble(ratio);
      if (now < best - PAST_THE_PEAK) {
        break;
      }
      best = Math.max(best, now);
    }
    return best;
  }
}
