package org.sparserecon.command;

import org.sparserecon.array.Volume;
import org.sparserecon.imaging.psf.GaussianPsf;
import org.sparserecon.inverse.Findings;

/** The PSF of one channel, with the parameters that it was made from. */
final class ChannelPsf {
  /** Non-negative, of sum 1, with its origin at size / 2. */
  final Volume pixels;

  /** Null unless it is a model's. */
  final ChannelOptics optics;

  /** Across and along the axis, in pixels; null unless it is a Gaussian. */
  final double[] sigmas;

  private ChannelPsf(Volume pixels, ChannelOptics optics, double[] sigmas) {
    this.pixels = pixels;
    this.optics = optics;
    this.sigmas = sigmas;
  }

  static ChannelPsf measured(Volume pixels) {
    return new ChannelPsf(pixels, null, null);
  }

  static ChannelPsf gaussian(double sigma, double sigmaZ) {
    return new ChannelPsf(GaussianPsf.of(sigma, sigmaZ), null, new double[] {sigma, sigmaZ});
  }

  static ChannelPsf computed(ChannelOptics optics, Volume pixels) {
    return new ChannelPsf(pixels, optics, null);
  }

  /** The options that give this PSF again; null for an image. */
  Findings findings() {
    if (sigmas != null) {
      return new Findings().number("psf_sigma", sigmas[0]).number("psf_sigma_z", sigmas[1]);
    }
    return optics == null
        ? null
        : new Findings()
            .choice("psf_model", optics.model)
            .number("na", optics.aperture)
            .number("wavelength", optics.emission)
            .number("immersion_index", optics.immersionIndex())
            .number("excitation", optics.excitation)
            .number("pinhole", optics.pinhole)
            .number("sample_index", optics.sampleIndex)
            .number("depth", optics.depth);
  }
}
