package org.sparserecon.imaging.restoration;

import java.io.Serializable;
import org.sparserecon.inverse.Findings;
import org.sparserecon.inverse.VarianceLine;

/** What is known of one channel, given or estimated, in the image's units. Reports show it. */
final class CameraEstimates implements Serializable {
  private static final long serialVersionUID = 1L;

  final double background;

  /** The standard deviation at the background level. */
  final double noise;

  final double gain;

  /** The standard deviation at the mean level. */
  final double typicalNoise;

  /** Null if no pixel is taken as clipped. */
  final Double saturation;

  CameraEstimates(Sample sample, GivenCamera camera) {
    NoiseSurvey line = NoiseSurvey.fit(sample);
    background = camera.background == null ? DarkLevel.estimate(sample, line) : camera.background;
    gain = camera.gain != null ? camera.gain : camera.noise != null ? 0 : line.gain;
    double least = camera.noise == null ? line.variance(background) : Math.pow(camera.noise, 2);
    if (camera.noise == null && line.gain > 0) {
      // Far below the darkest pixels the line is a guess; this keeps it true where they are.
      least = Math.max(line.least - line.gain * (line.darkest - background), line.least / 16);
    }
    // Exact data would get infinite weights.
    noise =
        Math.sqrt(
            Math.max(
                least,
                camera.noise == null
                    ? 0
                    : 1e-6 * Math.max(line.least, sample.deviation * sample.deviation)));
    typicalNoise = Math.sqrt(model().variance(sample.mean));
    saturation = Double.isInfinite(sample.saturation) ? null : sample.saturation;
  }

  Findings findings() {
    return new Findings()
        .number("background", background)
        .number("noise", noise)
        .number("gain", gain)
        .number("typical_noise", typicalNoise)
        .number("saturation", saturation);
  }

  VarianceLine model() {
    return new VarianceLine(background, noise * noise, gain);
  }
}
