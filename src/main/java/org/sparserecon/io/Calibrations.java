package org.sparserecon.io;

import ij.measure.Calibration;
import java.util.Locale;
import org.sparserecon.imaging.psf.Sampling;

/** Converts between ImageJ's calibration, whose unit is free text, and nanometres. */
public final class Calibrations {
  private Calibrations() {}

  public static Sampling sampling(Calibration c) {
    return new Sampling(
        nanometres(c.pixelWidth, c.getXUnit()),
        nanometres(c.pixelHeight, c.getYUnit()),
        nanometres(c.pixelDepth, c.getZUnit()));
  }

  /** A calibration in micrometres; none if the pixel size is unknown. */
  public static Calibration of(Sampling sampling) {
    Calibration calibration = new Calibration();
    if (!Double.isNaN(sampling.x)) {
      calibration.setUnit("micron");
      calibration.pixelWidth = sampling.x / 1000;
      calibration.pixelHeight = sampling.y / 1000;
      calibration.pixelDepth = Double.isNaN(sampling.z) ? 1 : sampling.z / 1000;
    }
    return calibration;
  }

  /** Inches count as unknown: they come from a printing resolution, not from a microscope. */
  private static double nanometres(double length, String unit) {
    String name = unit.trim().toLowerCase(Locale.ROOT).replaceFirst("met(er|re)s?$", "m");
    double size = length > 0 ? length : Double.NaN;
    if (name.matches("[uµμ]m|microm|microns?")) {
      return size * 1e3;
    } else if (name.matches("nm|nanom")) {
      return size;
    } else if (name.matches("å|angstroms?")) {
      return size / 10;
    } else if (name.matches("mm|millim")) {
      return size * 1e6;
    } else if (name.matches("cm|centim")) {
      return size * 1e7;
    }
    return name.equals("m") ? size * 1e9 : Double.NaN;
  }
}
