package org.sparserecon.command;

import ij.ImagePlus;
import org.sparserecon.BadInputException;
import org.sparserecon.Monitor;
import org.sparserecon.array.Shape;
import org.sparserecon.array.Volume;
import org.sparserecon.imaging.psf.Sampling;
import org.sparserecon.io.Calibrations;
import org.sparserecon.io.ImageLayout;
import org.sparserecon.io.Images;

/** An image of a PSF or of beads, whose planes may have been saved as channels or as frames. */
final class PsfImage {
  /** More channels than this, in one plane and unlike the image's, are a mislabelled stack. */
  private static final int USUAL_CHANNELS = 4;

  /** Preparing a PSF holds about this many copies of it. */
  private static final int COPIES = 10;

  private final ImagePlus image;
  private final int stored;
  private final boolean channelsAreDepth;
  private final boolean framesAreDepth;
  private final boolean greyFromColour;

  /** Takes the option's key, and the number of channels it is for; 0 for as many as it has. */
  PsfImage(String key, ImagePlus image, int wanted) {
    this.image = image;
    stored = Images.channels(image);
    boolean flat = image.getNSlices() == 1;
    framesAreDepth = flat && image.getNFrames() > 1;
    channelsAreDepth = flat && !framesAreDepth && stored > USUAL_CHANNELS && stored != wanted;
    greyFromColour = image.getBitDepth() == 24 && stored != wanted;
    if (!flat && image.getNFrames() > 1) {
      throw new BadInputException(
          key + " has " + image.getNFrames() + " frames, but a PSF has one. Keep one of them.");
    } else if (wanted > 0 && channels() != 1 && channels() != wanted) {
      throw new BadInputException(
          key
              + " has "
              + stored
              + " channels, where a PSF with "
              + (wanted == 1 ? "one" : "one or " + wanted)
              + " is needed. If they are planes, say so in Image > Properties.");
    } else if (COPIES * shape().bytes() > Runtime.getRuntime().maxMemory()) {
      throw new BadInputException(
          key
              + " has "
              + shape()
              + " pixels, too many for a PSF in this much memory. Crop it, and check that it is not the image.");
    }
  }

  int channels() {
    return channelsAreDepth || greyFromColour ? 1 : stored;
  }

  Shape shape() {
    int depth = channelsAreDepth ? stored : image.getNSlices() * image.getNFrames();
    return new Shape(image.getWidth(), image.getHeight(), depth);
  }

  Sampling sampling() {
    return Calibrations.sampling(image.getCalibration());
  }

  /** Whether the distance between planes is ImageJ's 1, which may never have been set. */
  boolean hasDefaultZStep() {
    return ImageLayout.of(image).hasAssumedZStep();
  }

  Volume read(int channel, Monitor monitor) {
    if (!greyFromColour) {
      return planes(channels() == 1 ? 0 : channel, monitor);
    }
    Volume sum = new Volume(shape());
    for (int colour = 0; colour < stored; colour++) {
      sum.setSum(1, sum, 1, planes(colour, monitor));
    }
    return sum;
  }

  private Volume planes(int channel, Monitor monitor) {
    if (!channelsAreDepth && !framesAreDepth) {
      return Images.source(image, channel, 0).readAll();
    }
    Volume stack = new Volume(shape());
    int depth = stack.shape().depth;
    monitor.note(
        "The PSF's "
            + depth
            + (framesAreDepth ? " frames" : " channels")
            + " were taken as planes along z.");
    for (int z = 0; z < depth; z++) {
      Images.source(image, framesAreDepth ? channel : z, framesAreDepth ? z : 0)
          .read(0, 0, 0, stack.planes(z, 1));
    }
    return stack;
  }
}
