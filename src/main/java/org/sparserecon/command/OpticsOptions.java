package org.sparserecon.command;

import ij.ImagePlus;
import java.util.Locale;
import org.scijava.plugin.Parameter;
import org.sparserecon.BadInputException;
import org.sparserecon.Monitor;
import org.sparserecon.Warning;
import org.sparserecon.command.option.Advanced;
import org.sparserecon.command.option.AppliesIf;
import org.sparserecon.command.option.NeededBy;
import org.sparserecon.command.option.PerImage;
import org.sparserecon.command.option.Positive;
import org.sparserecon.command.option.Way;
import org.sparserecon.imaging.psf.PsfModel;
import org.sparserecon.imaging.psf.Sampling;
import org.sparserecon.io.Calibrations;
import org.sparserecon.io.ImageLayout;
import org.sparserecon.io.StatedOptics;
import org.sparserecon.io.formats.ImageFiles;

/** The options that describe a microscope. */
final class OpticsOptions {
  static final String SECTION = "Optics";

  /** In lower case, the stable code of a warning. */
  private enum OpticsWarning {
    ASSUMED_WIDEFIELD
  }

  @Parameter(
      label = "Numerical aperture",
      description =
          "The objective's numerical aperture, for psf_model; by default the one that the file states.",
      required = false)
  @Positive
  @NeededBy("psf_model")
  @Way(Way.OPTICS)
  private Double na;

  @Parameter(
      label = "Emission wavelength (nm)",
      description =
          "The emission wavelength in nm, for psf_model: one, or one for each channel, such as 461,520. By default it is the one that the file states.",
      required = false)
  @Positive
  @NeededBy("psf_model")
  @Way(Way.OPTICS)
  private double[] wavelength;

  @Parameter(
      label = "Pixel size (nm)",
      description =
          "The width of a pixel in the sample, in nm; from the image's calibration by default.",
      required = false)
  @Positive
  @PerImage
  private Double pixelSize;

  @Parameter(
      label = "Z step (nm)",
      description = "The distance between planes, in nm; from the image's calibration by default.",
      required = false)
  @Positive
  @PerImage
  private Double zStep;

  @Parameter(
      label = "Immersion index",
      description =
          "The immersion medium's refractive index. By default it is the file's, or else 1 (air) for an aperture below 1, 1.333 (water) below 1.28, and otherwise 1.515 (oil).",
      required = false)
  @Advanced(SECTION)
  @Way(Way.OPTICS)
  private Double immersionIndex;

  @Parameter(
      label = "Sample index",
      description =
          "The sample's refractive index, for every model but gaussian and born_wolf; that of the immersion by default.",
      required = false)
  @Advanced(SECTION)
  @Way(Way.OPTICS)
  @AppliesIf(
      key = "psf_model",
      is = {"gibson_lanni", "confocal", "light_sheet", "two_photon"})
  private Double sampleIndex;

  @Parameter(
      label = "Depth (µm)",
      description =
          "How far the structure lies beyond the coverslip, in micrometres, with sample_index. Make it negative if the stack runs towards the coverslip.")
  @Advanced(SECTION)
  @PerImage
  @Way(Way.OPTICS)
  @AppliesIf(
      key = "psf_model",
      is = {"gibson_lanni", "confocal", "light_sheet", "two_photon"})
  private double depth;

  @Parameter(
      label = "Excitation wavelength (nm)",
      description =
          "The excitation wavelength in nm, for confocal and two_photon: one, or one for each channel. By default it is the file's, or else 94% of the emission's, and 180% for two_photon.",
      required = false)
  @Positive
  @Advanced(SECTION)
  @Way(Way.OPTICS)
  @AppliesIf(
      key = "psf_model",
      is = {"confocal", "two_photon"})
  private double[] excitation;

  @Parameter(
      label = "Pinhole (Airy units)",
      description =
          "The pinhole's diameter in Airy units, for confocal. By default it is the file's, or else 1.",
      max = "20",
      required = false)
  @Positive
  @Advanced(SECTION)
  @Way(Way.OPTICS)
  @AppliesIf(
      key = "psf_model",
      is = {"confocal"})
  private Double pinhole;

  @Parameter(
      label = "Sheet thickness (µm)",
      description =
          "The light sheet's full thickness at half its brightness, in micrometres, for light_sheet.",
      max = "1000",
      required = false)
  @Positive
  @Advanced(SECTION)
  @Way(Way.OPTICS)
  @AppliesIf(
      key = "psf_model",
      is = {"light_sheet"})
  private Double sheetThickness;

  private StatedOptics stated = StatedOptics.NONE;

  /** Lets what this image's file states stand in for the options that are left out. */
  void readFrom(ImagePlus image) {
    stated = image == null ? StatedOptics.NONE : ImageFiles.optics(image);
  }

  /**
   * Whether the file says enough to be the source of the PSF, with any options that complete it.
   */
  boolean isStated() {
    StatedOptics.Channel first = stated.channel(0);
    return first.aperture != null || (na != null && first.modality != null);
  }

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

  /** A null model is the file's. */
  void check(PsfModel model, ImageLayout image) {
    requireOneAChannel("wavelength", wavelength, image.channels);
    requireOneAChannel("excitation", excitation, image.channels);
    for (int channel = 0; channel < image.channels; channel++) {
      requireComplete(ofChannel(model, channel), channel);
    }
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
      ofChannel(model, channel).computed().check(sampling);
    }
  }

  private void requireComplete(ChannelOptics optics, int channel) {
    String file =
        stated.isEmpty() ? "" : " The file does not state it for channel " + (channel + 1) + ".";
    if (optics.model == null) {
      throw new BadInputException(
          "The file names a kind of microscope that no model describes. Give psf (an image), psf_sigma or psf_model.");
    } else if (optics.aperture == null || !optics.hasWavelength()) {
      throw new BadInputException(
          "psf_model needs na and wavelength: the objective's aperture, and the emission's wavelength in nm."
              + file
              + " Give "
              + (optics.aperture != null
                  ? "wavelength."
                  : optics.hasWavelength() ? "na." : "both."));
    } else if (optics.model == PsfModel.LIGHT_SHEET && sheetThickness == null) {
      throw new BadInputException(
          "A light sheet's PSF needs sheet_thickness. Give it in micrometres, such as 3.");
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

  /**
   * A channel's optics, with a note of the numbers that they rest on. A null model is the file's.
   */
  ChannelOptics announce(PsfModel model, ImageLayout image, int channel, Monitor monitor) {
    Sampling sampling = sampling(image);
    ChannelOptics optics = ofChannel(model, channel);
    if (stated.isEmpty()) {
      immersionIndex = optics.immersionIndex();
    }
    if (zStep == null) {
      Calibrations.warnIfZStepIsAssumed(image, monitor);
    }
    monitor.note(
        String.format(
            Locale.ROOT,
            "The PSF is computed for %.0f nm, NA %s, immersion index %s and pixels of %.4g nm%s.",
            optics.wavelength(),
            optics.aperture,
            optics.immersionIndex(),
            sampling.x,
            image.slices > 1
                ? String.format(Locale.ROOT, ", with planes %.0f nm apart", sampling.z)
                : ""));
    if (model == null || na == null || wavelength == null) {
      tellOfFile(model == null, optics, stated.channel(channel), monitor);
    }
    if (wavelength != null && wavelength.length < image.channels) {
      monitor.note("One wavelength serves every channel. Give one for each, such as 461,520.");
    }
    if (!optics.model.hasAberration() && (sampleIndex != null || depth != 0)) {
      monitor.note("This psf_model ignores sample_index and depth; gibson_lanni uses them.");
    }
    return optics;
  }

  /** Tells of a mismatch that is only half described, and so has no effect. */
  void noteHalfMismatch(ChannelOptics optics, Monitor monitor) {
    if (optics.model.hasAberration() && (sampleIndex == null) != (depth == 0)) {
      monitor.note(
          "An index mismatch changes the PSF only if both sample_index and depth are given.");
    }
  }

  private void tellOfFile(
      boolean choseModel, ChannelOptics optics, StatedOptics.Channel file, Monitor monitor) {
    if (stated.isEmpty()) {
      return;
    }
    monitor.note(
        "Optics that were not given come from the "
            + stated.source
            + ". The model is "
            + optics.model.name().toLowerCase(Locale.ROOT)
            + ".");
    if (choseModel && ChannelOptics.modelOf(file) == null) {
      monitor.warning(
          Warning.of(
              OpticsWarning.ASSUMED_WIDEFIELD,
              "The file does not say what kind of microscope made it, so the PSF is a widefield one. Give psf_model, even if gibson_lanni is right."));
    }
    if (optics.model == PsfModel.CONFOCAL && optics.pinhole == null) {
      monitor.note(
          "The file does not give the pinhole in Airy units, so it is taken as 1. Give pinhole if it was not.");
    }
  }

  ChannelOptics ofChannel(PsfModel model, int channel) {
    StatedOptics.Channel file = stated.channel(channel);
    ChannelOptics optics = new ChannelOptics();
    optics.model = model != null ? model : ChannelOptics.modelOf(file);
    if (optics.model == null && file.modality == null) {
      optics.model = PsfModel.GIBSON_LANNI;
    }
    optics.aperture = na != null ? na : file.aperture;
    // Another aperture than the file's may be another objective's.
    boolean sameLens = file.immersionIndex != null && (na == null || na < file.immersionIndex);
    optics.immersion = immersionIndex != null || !sameLens ? immersionIndex : file.immersionIndex;
    optics.emission =
        wavelength == null ? file.emission : Double.valueOf(ofChannel(wavelength, channel));
    optics.excitation =
        excitation == null ? file.excitation : Double.valueOf(ofChannel(excitation, channel));
    optics.pinhole = pinhole != null ? pinhole : file.pinholeAiry;
    optics.sampleIndex = sampleIndex;
    optics.sheetThickness = sheetThickness;
    optics.depth = depth;
    return optics;
  }

  private static double ofChannel(double[] values, int channel) {
    return values[values.length == 1 ? 0 : channel];
  }
}
