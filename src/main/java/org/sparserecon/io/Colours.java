package org.sparserecon.io;

import ij.CompositeImage;
import ij.IJ;
import ij.ImagePlus;
import ij.process.FloatProcessor;
import ij.process.LUT;
import java.io.Serializable;
import java.util.Arrays;

/** How the channels of an image are shown. */
public final class Colours implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The share of pixels that may be white, so that one bright spot does not darken the rest. */
  private static final double SATURATED = 0.002;

  public static final int LUT_BYTES = 768;
  public static final Colours DEFAULT = new Colours(IJ.COMPOSITE, new byte[0][], new double[0]);
  public static final Colours RGB =
      new Colours(
          IJ.COMPOSITE,
          new byte[][] {ramp(0xff0000), ramp(0x00ff00), ramp(0x0000ff)},
          new double[0]);

  /** One of IJ.COMPOSITE, COLOR and GRAYSCALE. */
  public final int mode;

  /** For each channel 256 reds, greens and blues; empty if unknown. */
  public final byte[][] luts;

  /** For each channel the values shown darkest and brightest; empty if automatic. */
  public final double[] ranges;

  public Colours(int mode, byte[][] luts, double[] ranges) {
    this.mode = mode;
    this.luts = luts;
    this.ranges = ranges;
  }

  public static Colours of(ImagePlus image) {
    if (image.getBitDepth() == 24) {
      return image.getNChannels() == 1 ? RGB.withRanges(0, 255, 0, 255, 0, 255) : DEFAULT;
    }
    if (!image.isComposite()) {
      LUT lut = image.getProcessor().getLut();
      boolean plain = lut == null || lut.getMapSize() != 256 || image.getNChannels() > 1;
      return plain ? DEFAULT : DEFAULT.withLuts(lut.getBytes());
    }
    LUT[] shown = image.getLuts();
    byte[][] luts = new byte[shown.length][];
    double[] ranges = new double[2 * shown.length];
    for (int c = 0; c < shown.length; c++) {
      luts[c] = shown[c].getBytes();
      ranges[2 * c] = image.getCalibration().getCValue(shown[c].min);
      ranges[2 * c + 1] = image.getCalibration().getCValue(shown[c].max);
    }
    Colours colours = new Colours(((CompositeImage) image).getMode(), DEFAULT.luts, ranges);
    return Arrays.asList(luts).contains(null) ? colours : colours.withLuts(luts);
  }

  /** The values to show darkest and brightest in a small picture of this plane. */
  public static double[] contrast(FloatProcessor plane) {
    float[] sorted = (float[]) plane.getPixelsCopy();
    Arrays.sort(sorted);
    int count = sorted.length;
    while (count > 1 && Float.isNaN(sorted[count - 1])) {
      count--;
    }
    int cut = (int) (SATURATED * count);
    return new double[] {sorted[cut], sorted[count - 1 - cut]};
  }

  /** The LUT from black to a colour. */
  public static byte[] ramp(int rgb) {
    byte[] lut = new byte[LUT_BYTES];
    for (int i = 0; i < LUT_BYTES; i++) {
      lut[i] = (byte) ((i % 256) * ((rgb >> (16 - 8 * (i / 256))) & 0xff) / 255);
    }
    return lut;
  }

  public Colours withLuts(byte[]... newLuts) {
    return new Colours(mode, newLuts, ranges);
  }

  public Colours withRanges(double... newRanges) {
    return new Colours(mode, luts, newRanges);
  }

  /** Drops whatever is not given for exactly this many channels. */
  public Colours forChannels(int channels) {
    return new Colours(
        mode,
        luts.length == channels ? luts : DEFAULT.luts,
        ranges.length == 2 * channels ? ranges : DEFAULT.ranges);
  }

  /** Colours an image that is not yet shown; several channels give a new, composite image. */
  public ImagePlus applyTo(ImagePlus image) {
    if (image.getNChannels() == 1) {
      if (luts.length == 1) {
        image.getProcessor().setColorModel(lut(0).getColorModel());
        image.getStack().setColorModel(image.getProcessor().getColorModel());
      }
      return image;
    }
    CompositeImage composite = new CompositeImage(image, mode);
    if (image.getProperties() != null) {
      image.getProperties().forEach((key, value) -> composite.setProperty((String) key, value));
    }
    LUT[] shown = composite.getLuts();
    for (int c = 0; c < shown.length; c++) {
      LUT lut = luts.length > 0 ? lut(c) : shown[c];
      lut.min = ranges.length > 0 ? ranges[2 * c] : shown[c].min;
      lut.max = ranges.length > 0 ? ranges[2 * c + 1] : shown[c].max;
      shown[c] = lut;
    }
    composite.setLuts(shown);
    return composite;
  }

  private LUT lut(int channel) {
    byte[] lut = luts[channel];
    return new LUT(
        Arrays.copyOfRange(lut, 0, 256),
        Arrays.copyOfRange(lut, 256, 512),
        Arrays.copyOfRange(lut, 512, 768));
  }
}
