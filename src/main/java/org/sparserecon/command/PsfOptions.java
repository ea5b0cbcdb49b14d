package org.sparserecon.command;

import ij.ImagePlus;
import org.sparserecon.Monitor;
import org.sparserecon.array.Volume;
import org.sparserecon.command.option.Advanced;
import org.sparserecon.command.option.OptionGroup;
import org.sparserecon.imaging.psf.PsfPreparation;
import org.sparserecon.imaging.psf.Sampling;
import org.sparserecon.io.ImageLayout;

/** The PSF options of a command that blurs or deblurs an image. */
final class PsfOptions {
  @OptionGroup
  @Advanced(OpticsOptions.SECTION)
  private final OpticsOptions optics = new OpticsOptions();

  @OptionGroup private final PsfChoice choice = new PsfChoice(optics);

  boolean isGiven() {
    return !choice.chosen().isEmpty() || optics.describesObjective();
  }

  /** The image's sampling, with pixel_size and z_step in place of its calibration. */
  Sampling sampling(ImageLayout image) {
    return optics.sampling(image);
  }

  /** Refuses, without reading pixels, a PSF that is missing, ambiguous or unfit for the input. */
  void check(ImagePlus input) {
    optics.readFrom(input);
    check(ImageLayout.of(input));
  }

  void check(ImageLayout image) {
    choice.check(image);
  }

  PsfChoice choice() {
    return choice;
  }

  /** The PSF of a channel, counted from 0, for an input that has been checked. */
  ChannelPsf forChannel(ImagePlus input, int channel, boolean refined, Monitor monitor) {
    if (choice.isImage(input)) {
      monitor.note("The PSF is the input itself, so the result can only be a point.");
    }
    return make(ImageLayout.of(input), channel, refined, monitor);
  }

  /** Non-negative, of sum 1, with its origin at size / 2. */
  Volume forChannel(ImageLayout image, int channel, Monitor monitor) {
    return make(image, channel, false, monitor).pixels;
  }

  private ChannelPsf make(ImageLayout image, int channel, boolean refined, Monitor monitor) {
    ChannelPsf psf = choice.make(image, channel, natural -> natural, refined, monitor);
    if (psf.pixels.shape().depth == 1 && image.slices > 1) {
      monitor.note("The PSF is 2D, so it works plane by plane.");
    }
    return psf.optics == null
        ? psf
        : ChannelPsf.computed(
            psf.optics, PsfPreparation.fitted(psf.pixels, image.shape(), Monitor.SILENT));
  }
}
