package org.sparserecon.imaging.psf;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.sparserecon.BadInputException;
import org.sparserecon.array.Shape;
import org.sparserecon.array.Volume;

/** Gaussian PSFs of sum 1 that reach four standard deviations. */
public final class GaussianPsf {
  private static final double REACH = 4;

  private GaussianPsf() {}

  /** A Gaussian sampled at pixel centres. Sigmas are in pixels; a sigmaZ of 0 gives one plane. */
  public static Volume of(double sigma, double sigmaZ) {
    if (!(sigma > 0 && sigmaZ >= 0)) {
      throw new BadInputException(
          "A Gaussian PSF needs psf_sigma above 0 and psf_sigma_z of 0 or more, not "
              + sigma
              + " and "
              + sigmaZ
              + ".");
    }
    Shape shape =
        Kernels.affordable(
            side(sigma), side(sigma), side(sigmaZ), "Give psf_sigma and psf_sigma_z in pixels.");
    double[] lateral = samples(sigma);
    double[] axial = samples(sigmaZ);
    return Kernels.generate(shape, (x, y, z) -> lateral[x] * lateral[y] * axial[z]);
  }

  /** The standard deviations of a PSF along x and along z, in pixels. */
  public static double[] sigmasOf(Volume psf) {
    double[] sigmas = new double[2];
    for (int i = 0; i < 2; i++) {
      double[] sums = Kernels.sums(psf, 2 * i);
      int origin = sums.length / 2;
      sigmas[i] =
          Math.sqrt(
              IntStream.range(0, sums.length)
                  .mapToDouble(k -> sums[k] * (k - origin) * (k - origin))
                  .sum());
    }
    return sigmas;
  }

  /** One axis of the Gaussian, with sum 1. */
  static double[] samples(double sigma) {
    double[] taps = new double[(int) side(sigma)];
    int reach = taps.length / 2;
    Arrays.setAll(
        taps, i -> i == reach ? 1 : StrictMath.exp(-0.5 * Math.pow((i - reach) / sigma, 2)));
    double sum = Arrays.stream(taps).sum();
    return Arrays.stream(taps).map(tap -> tap / sum).toArray();
  }

  private static double side(double sigma) {
    return 2 * Math.ceil(REACH * sigma) + 1;
  }
}
