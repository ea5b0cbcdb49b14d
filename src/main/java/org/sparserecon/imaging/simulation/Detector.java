package org.sparserecon.imaging.simulation;

import java.util.SplittableRandom;
import java.util.function.ToDoubleBiFunction;
import org.apache.commons.math3.special.Gamma;
import org.sparserecon.Monitor;
import org.sparserecon.array.Shape;
import org.sparserecon.array.Volume;
import org.sparserecon.imaging.psf.Kernels;

/**
 * Adds Poisson and Gaussian noise, keeping the data's units. Each pixel has its own random stream,
 * so its noise depends neither on the threads nor on the rounding of any other pixel.
 */
public final class Detector {
  /** The optical depth given to a scan's largest line integral: 14% of the beam gets through. */
  public static final double DENSEST_RAY = 2;

  private static final double ROUNDING = 1e-6;

  private final double photons;
  private final double sigma;
  private final long stream;

  /** With 0 photons there is no Poisson noise. Each exposure of a seed has other noise. */
  public Detector(double photons, double sigma, long seed, int exposure) {
    this.photons = photons;
    this.sigma = sigma;
    stream = new SplittableRandom(new SplittableRandom(seed).nextLong() + exposure).nextLong();
  }

  /** A noisy image, in which the value {@code peak} stands for the detector's photon count. */
  public Volume photograph(Volume image, double peak, Monitor monitor) {
    // A phantom's peak is its photon count but for rounding, and its counts should stay whole.
    double gain = (float) peak == (float) photons ? 1 : peak / photons;
    // The blur's rounding leaves dark pixels a little below zero, where no camera would.
    double dark = -ROUNDING * peak;
    return noisy(
        image,
        (value, random) ->
            value > 0 ? gain * poisson(value / gain, random) : value > dark ? 0 : value,
        monitor);
  }

  /** Noisy line integrals, from the photons that get through. A dark ray counts half of one. */
  public Volume transmit(Volume integrals, Monitor monitor) {
    double densest = integrals.normMax();
    double scale = densest > 0 ? DENSEST_RAY / densest : 1;
    return noisy(
        integrals,
        (value, random) ->
            Math.log(photons / Math.max(0.5, poisson(photons * Math.exp(-scale * value), random)))
                / scale,
        monitor);
  }

  private Volume noisy(
      Volume clean, ToDoubleBiFunction<Float, SplittableRandom> counted, Monitor monitor) {
    Shape shape = clean.shape();
    return Kernels.generate(
        shape,
        (x, y, z) -> {
          if (x == 0) {
            monitor.checkCancelled();
          }
          SplittableRandom random =
              new SplittableRandom(stream + ((long) z * shape.height + y) * shape.width + x);
          double read = sigma > 0 ? sigma * gaussian(random) : 0;
          float value = clean.get(x, y, z);
          return read + (photons > 0 ? counted.applyAsDouble(value, random) : value);
        });
  }

  private static double gaussian(SplittableRandom random) {
    return Math.sqrt(-2 * Math.log(1 - random.nextDouble()))
        * Math.cos(2 * Math.PI * random.nextDouble());
  }

  /** By inversion for small means, and by Hörmann's transformed rejection (PTRS) for the rest. */
  private static double poisson(double mean, SplittableRandom random) {
    if (mean < 10) {
      double term = Math.exp(-mean);
      int count = 0;
      for (double left = random.nextDouble() - term; left > 0 && term > 0; left -= term) {
        term *= mean / ++count;
      }
      return count;
    }
    double b = 0.931 + 2.53 * Math.sqrt(mean);
    double a = -0.059 + 0.02483 * b;
    while (true) {
      double u = random.nextDouble() - 0.5;
      double v = random.nextDouble();
      double edge = 0.5 - Math.abs(u);
      double count = Math.floor((2 * a / edge + b) * u + mean + 0.43);
      if (edge >= 0.07 && v <= 0.9277 - 3.6224 / (b - 2)) {
        return count;
      }
      double hat = v * (1.1239 + 1.1328 / (b - 3.4)) / (a / (edge * edge) + b);
      if (count >= 0
          && Math.log(hat) <= count * Math.log(mean) - mean - Gamma.logGamma(count + 1)) {
        return count;
      }
    }
  }
}
