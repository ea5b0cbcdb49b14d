package org.sparserecon.command;

import java.util.Locale;
import org.scijava.plugin.Parameter;
import org.sparserecon.BadInputException;
import org.sparserecon.Monitor;
import org.sparserecon.command.option.Advanced;
import org.sparserecon.command.option.NeededBy;
import org.sparserecon.command.option.Positive;
import org.sparserecon.imaging.psf.ComputedPsf;
import org.sparserecon.imaging.psf.Optics;
import org.sparserecon.imaging.psf.PsfModel;
import org.sparserecon.imaging.psf.Sampling;
import org.sparserecon.io.Calibrations;
import org.sparserecon.io.ImageLayout;

/** The options that describe a microscope. */
final class OpticsOptions {
  static final String SECTION = "Optics";

  /** Common dyes are excited at about this share of their emission wavelength. */
  private static final double USUAL_EXCITATION = 0.94;

  @Parameter(
      label = "Numerical aperture",
      description = "The objective's numerical aperture, for psf_model.",
      required = false)
  @Positive
  @NeededBy("psf_model")
  private Double na;

  @Parameter(
      label = "Emission wavelength (nm)",
      description =
          "The emission wavelength in nm, for psf_model: one, or one for each channel, such as 461,520.",
      required = false)
  @Positive
  @NeededBy("psf_model")
  private double[] wavelength;

  @Parameter(
      label = "Pixel size (nm)",
      description =
          "The width of a pixel in the sample, in nm; from the image's calibration by default.",
      required = false)
  @Positive
  private Double pixelSize;

  @Parameter(
      label = "Z step (nm)",
      description = "The distance between planes, in nm; from the image's calibration by default.",
      required = false)
  @Positive
  private Double zStep;

  @Parameter(
      label = "Immersion index",
      description =
          "The immersion medium's refractive index. By default it is 1 (air) for an aperture below 1, 1.333 (water) below 1.28, and otherwise 1.515 (oil).",
      required = false)
  @Advanced(SECTION)
  private Double immersionIndex;

  @Parameter(
      label = "Sample index",
      description =
          "The sample's refractive index, for gibson_lanni and confocal; that of the immersion by default.",
      required = false)
  @Advanced(SECTION)
  private Double sampleIndex;

  @Parameter(
      label = "Depth (µm)",
      description =
          "How far the structure lies beyond the coverslip, in micrometres, for gibson_lanni and confocal. Make it negative if the stack runs towards the coverslip.")
  @Advanced(SECTION)
  private double depth;

  @Parameter(
      label = "Excitation wavelength (nm)",
      description =
          "The excitation wavelength in nm, for confocal: one, or one for each channel. By default it is 94% of the emission's.",
      required = false)
  @Positive
  @Advanced(SECTION)
  private double[] excitation;

  @Parameter(
      label = "Pinhole (Airy units)",
      description = "The pinhole's diameter in Airy units, for confocal.",
      max = "20")
  @Positive
  @Advanced(SECTION)
  private double pinhole = 1;

  boolean describesObjective() {
    return na != null || wavelength != null;
  }

  boolean hasZStep() {
    return zStep != null;
  }

  int wavelengths() {
    return wavelength == null ? 1 : wavelength.length;
  }

  /** The image's sampling, with what the user gave in place of its calibration. */
  Sampling sampling(ImageLayout image) {
    Sampling calibrated = Calibrations.sampling(image);
    return new Sampling(
        pixelSize != null ? pixelSize : calibrated.x,
        pixelSize != null ? pixelSize : calibrated.y,
        zStep != null ? zStep : calibrated.z);
  }

  void check(PsfModel model, ImageLayout image) {
    if (na == null || wavelength == null) {
      throw new BadInputException(
          "psf_model needs the objective's na and the emission wavelength in nm. Give "
              + (na != null ? "wavelength." : wavelength != null ? "na." : "both."));
    }
    requireOneAChannel("wavelength", wavelength, image.channels);
    requireOneAChannel("excitation", excitation, image.channels);
    Sampling sampling = sampling(image);
    if (Double.isNaN(sampling.x + sampling.y)) {
      throw new BadInputException(
          "psf_model needs the pixel size, and no calibration gives it. Give pixel_size in nm, or calibrate the image.");
    } else if (image.slices > 1 && Double.isNaN(sampling.z)) {
      throw new BadInputException(
          "psf_model needs the step between planes, and no calibration gives it. Give z_step in nm.");
    } else if (image.slices > 1 && sampling.z < 5) {
      throw new BadInputException(
          "Planes cannot be " + (float) sampling.z + " nm apart. Give z_step in nm, such as 250.");
    }
    for (int channel = 0; channel < image.channels; channel++) {
      computed(model, channel).check(sampling);
    }
  }

  private static void requireOneAChannel(String key, double[] values, int channels) {
    if (values != null && values.length != 1 && values.length != channels) {
      throw new BadInputException(
          key
              + " has "
              + values.length
              + " values, but the image has "
              + channels
              + (channels == 1 ? " channel" : " channels")
              + ". Give one value, or one for each channel.");
    }
  }

  /** The model for a channel, with a note of the numbers that it rests on. */
  ComputedPsf model(PsfModel model, ImageLayout image, int channel, Monitor monitor) {
    Sampling sampling = sampling(image);
    immersionIndex = immersion();
    if (zStep == null) {
      Calibrations.warnIfZStepIsAssumed(image, monitor);
    }
    monitor.note(
        String.format(
            Locale.ROOT,
            "The PSF is computed for %.0f nm, NA %s, immersion index %s and pixels of %.4g nm%s.",
            ofChannel(wavelength, channel),
            na,
            immersionIndex,
            sampling.x,
            image.slices > 1
                ? String.format(Locale.ROOT, ", with planes %.0f nm apart", sampling.z)
                : ""));
    if (wavelength.length < image.channels) {
      monitor.note("One wavelength serves every channel. Give one for each, such as 461,520.");
    }
    if (!isAberrated(model) && (sampleIndex != null || depth != 0)) {
      monitor.note("This psf_model ignores sample_index and depth; gibson_lanni uses them.");
    } else if (isAberrated(model) && (sampleIndex == null) != (depth == 0)) {
      monitor.note(
          "An index mismatch changes the PSF only if both sample_index and depth are given.");
    }
    return computed(model, channel);
  }

  private ComputedPsf computed(PsfModel model, int channel) {
    Optics optics =
        isAberrated(model) && sampleIndex != null
            ? new Optics(na, immersion(), sampleIndex, 1000 * depth)
            : new Optics(na, immersion());
    double emitted = ofChannel(wavelength, channel);
    double exciting =
        excitation != null ? ofChannel(excitation, channel) : USUAL_EXCITATION * emitted;
    return new ComputedPsf(
        model, optics, emitted, model == PsfModel.CONFOCAL ? exciting : emitted, pinhole);
  }

  private double immersion() {
    return immersionIndex != null ? immersionIndex : na < 1 ? 1 : na < 1.28 ? 1.333 : 1.515;
  }

  private static boolean isAberrated(PsfModel model) {
    return model == PsfModel.GIBSON_LANNI || model == PsfModel.CONFOCAL;
  }

  private static double ofChannel(double[] values, int channel) {
    return values[values.length == 1 ? 0 : channel];
  }
}
