package org.sparserecon.imaging.camera;

import java.io.Serializable;

/** What the user said of the detector, in the image's units. Whatever is null is estimated. */
public final class GivenCamera implements Serializable {
  private static final long serialVersionUID = 1L;

  final Double noise;
  final Double gain;
  public final Double background;
  final Double saturation;

  public GivenCamera(Double noise, Double gain, Double background, Double saturation) {
    this.noise = noise;
    this.gain = gain;
    this.background = background;
    this.saturation = saturation;
  }
}
