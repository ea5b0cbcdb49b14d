package org.sparserecon.imaging.camera;

import java.io.Serializable;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.sparserecon.Monitor;
import org.sparserecon.Warning;
import org.sparserecon.array.Volume;
import org.sparserecon.array.VolumeSource;
import org.sparserecon.imaging.psf.PsfPreparation;
import org.sparserecon.inverse.Findings;
import org.sparserecon.inverse.VarianceLine;

/** What is known of one channel, given or estimated, in the image's units. */
public final class CameraEstimates implements Serializable {
  private static final long serialVersionUID = 1L;

  /** So many frames vote on the kind of floor, which then holds for all, so that none flickers. */
  private static final int PROBED_FRAMES = 5;

  /** Noise that is shared more widely than interpolation leaves it may be light. */
  private static final double MOST_USUAL_SHARING = 3.8;

  private static final double MOST_FALL = 5;

  /** In lower case, the stable code of a warning. */
  private enum CameraWarning {
    CLIPPED_BACKGROUND
  }

  /** The lowest of the frames and of the field. */
  public final double background;

  /** The standard deviation at the mean level. */
  public final double typicalNoise;

  /** Whether detail that the PSF could not have passed was measured as shared noise. */
  public final boolean tookLightForNoise;

  /** Whether the dim parts were cut off at one value. */
  private final boolean clippedBelow;

  final Faults faults;
  final boolean backgroundIsGiven;

  /** The standard deviation at the background level, of white noise that is as strong. */
  final double noise;

  final double gain;

  /** Null for white noise; see {@link NoiseSpectrum#sharing}. */
  private final double[] sharing;

  private final double[] softening;
  private final NoiseSurvey inPlane;
  private final int floorDegree;

  /** The floor of the frame that was last asked for, since its tiles come one after another. */
  private transient VolumeSource lastFrame;

  private transient Surface lastFloor;

  /**
   * Surveys a channel. The PSF may be null. Unless this {@code mends}, the data are taken as they
   * are: only NaN and saturated pixels are left out, and the noise is white.
   */
  public CameraEstimates(
      List<VolumeSource> frames, Volume psf, GivenCamera given, boolean mends, Monitor monitor) {
    Sample sample = Sample.ofPlanes(frames, monitor);
    faults = new Faults(frames, sample, psf, given.saturation, mends, monitor);
    Levels levels = new Levels(sample.volumes());
    clippedBelow = mends && psf != null && Clipping.cutsDimParts(sample.volumes(), levels);
    NoiseSpectrum spectrum = null;
    if (mends && given.noise == null && given.gain == null) {
      boolean volumetric =
          frames.get(0).shape().depth > 1 && (psf == null || psf.shape().depth > 1);
      spectrum =
          new NoiseSpectrum(
              volumetric ? cleaned(NoiseSpectrum.thickSample(frames, monitor)) : sample,
              psf,
              levels);
    }
    softening = spectrum == null ? new double[3] : spectrum.softening;
    sharing = spectrum != null && StatUtils.max(spectrum.sharing) > 1 ? spectrum.sharing : null;
    double across = sharing == null ? 1 : sharing[2];
    boolean coloured = spectrum != null && spectrum.inPlane != null;
    inPlane = coloured ? spectrum.inPlane : NoiseSurvey.ofPixels(sample, levels);
    // True noise is about the same under half the PSF's width, while light is then seen as light.
    tookLightForNoise =
        coloured
            && psf != null
            && Math.min(spectrum.sharing[0], spectrum.sharing[1]) > MOST_USUAL_SHARING
            && spectrum.meanVariance
                > MOST_FALL
                    * new NoiseSpectrum(sample, PsfPreparation.narrowed(psf, 0.5), levels)
                        .meanVariance;
    backgroundIsGiven = given.background != null;
    List<DarkLevel> probes =
        backgroundIsGiven ? Collections.emptyList() : probes(frames, sample, monitor);
    int[] degrees = probes.stream().mapToInt(DarkLevel::degree).sorted().toArray();
    floorDegree = backgroundIsGiven ? DarkLevel.NO_FLOOR : degrees[degrees.length / 2];
    background =
        backgroundIsGiven
            ? given.background
            : probes.stream()
                .mapToDouble(
                    probe ->
                        floorDegree == DarkLevel.NO_FLOOR
                            ? probe.belowAll(levels)
                            : probe.floor(floorDegree, Double.POSITIVE_INFINITY).lowest())
                .min()
                .orElse(0);
    gain = given.gain != null ? given.gain : given.noise != null ? 0 : across * inPlane.gain;
    noise =
        given.noise == null ? Math.sqrt(across * leastVariance()) : givenNoise(given.noise, levels);
    typicalNoise = Math.sqrt(variance().variance(levels.mean));
    if (frames.size() == 1 && floorDegree != DarkLevel.NO_FLOOR) {
      lastFrame = frames.get(0);
      lastFloor = probes.get(0).floor(floorDegree, background);
    }
  }

  Sample cleaned(Sample sample) {
    return sample.cleaned(patch -> faults.remove(patch, Monitor.SILENT));
  }

  private List<DarkLevel> probes(List<VolumeSource> frames, Sample ofAll, Monitor monitor) {
    if (frames.size() == 1) {
      return Collections.singletonList(new DarkLevel(ofAll, inPlane));
    }
    int count = Math.min(PROBED_FRAMES, frames.size());
    return IntStream.range(0, count)
        .mapToObj(
            i ->
                darkLevel(
                    frames.get((int) ((long) i * (frames.size() - 1) / (count - 1))), monitor))
        .collect(Collectors.toList());
  }

  private DarkLevel darkLevel(VolumeSource frame, Monitor monitor) {
    return new DarkLevel(
        cleaned(Sample.ofPlanes(Collections.singletonList(frame), monitor)), inPlane);
  }

  /** Far below the darkest pixels the line is a guess; this keeps it true where they are. */
  private double leastVariance() {
    return Math.max(
        inPlane.least - inPlane.gain * (inPlane.darkest - background), inPlane.least / 16);
  }

  /** Exact data would get infinite weights. */
  private double givenNoise(double given, Levels levels) {
    return Math.max(given, 1e-3 * Math.max(Math.sqrt(inPlane.least), levels.deviation));
  }

  VarianceLine variance() {
    return new VarianceLine(background, noise * noise, gain);
  }

  /** Whether a plane's pixels share their noise. What mixed them has widened any points too. */
  public boolean wasResampled() {
    return sharing != null && Math.min(sharing[0], sharing[1]) > 1;
  }

  /** See {@link NoiseSpectrum#softening}. */
  public double[] softening() {
    return softening.clone();
  }

  synchronized Surface floorOf(VolumeSource frame, Monitor monitor) {
    if (floorDegree == DarkLevel.NO_FLOOR) {
      return Surface.level(background);
    }
    if (!frame.equals(lastFrame)) {
      lastFloor = darkLevel(frame, monitor).floor(floorDegree, background);
      lastFrame = frame;
    }
    return lastFloor;
  }

  /** Tells the user what was found in the whole channel. */
  public void tell(Monitor monitor) {
    if (clippedBelow) {
      monitor.warning(
          Warning.of(
              CameraWarning.CLIPPED_BACKGROUND,
              "The dim parts of the image were cut off at one value, by a threshold or by subtracting too much. Objects then look narrower than the PSF, and come out too thin or broken. Deconvolve the raw image, and subtract the background afterwards."));
    }
    if (Double.isFinite(faults.saturation)) {
      Faults.noteSaturation(faults.saturation, monitor);
    }
    if (faults.hasStripes()) {
      monitor.note("Fixed stripes, or lines that differ from their neighbours, were taken out.");
    }
    if (sharing != null) {
      monitor.note(
          "Neighbouring pixels share their noise, as after interpolation or filtering. The fit allows for that.");
    }
  }

  public Findings findings() {
    return new Findings()
        .number("background", background)
        .number("noise", noise)
        .number("gain", gain)
        .number("typical_noise", typicalNoise)
        .number("saturation", Double.isFinite(faults.saturation) ? faults.saturation : null)
        .numbers("noise_sharing", sharing)
        .number("background_degree", floorDegree == DarkLevel.NO_FLOOR ? null : floorDegree);
  }
}
