package org.sparserecon.imaging.psf;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import org.sparserecon.array.Volume;
import org.sparserecon.inverse.Findings;

/** A PSF's size and its full widths at half maximum through the origin, along x, y and z. */
public final class PsfSummary {
  private final int[] size;

  /** Null for a PSF that has no peak at its origin, such as a ring. */
  private final double[] fwhm;

  private final String fwhmUnit;

  public PsfSummary(Volume psf, Sampling sampling) {
    size = new int[psf.shape().depth > 1 ? 3 : 2];
    Arrays.setAll(size, psf.shape()::size);
    int[] origin = Kernels.origin(psf.shape());
    Bead peak = new Bead(psf, origin[0], origin[1], origin[2]);
    boolean calibrated =
        !Double.isNaN(sampling.x + sampling.y + (size.length > 2 ? sampling.z : 0));
    double[] widths = new double[size.length];
    Arrays.setAll(widths, axis -> peak.width[axis] * (calibrated ? sampling.along(axis) : 1));
    fwhm = peak.whole && peak.height > Kernels.max(psf) / 2 ? widths : null;
    fwhmUnit = calibrated ? "nm" : "pixels";
  }

  /** The summary under the keys of a report. */
  public Findings findings() {
    return new Findings().integers("size", size).numbers("fwhm", fwhm).text("fwhm_unit", fwhmUnit);
  }

  @Override
  public String toString() {
    String text =
        "The PSF has "
            + Arrays.stream(size).mapToObj(Integer::toString).collect(Collectors.joining(" x "))
            + " pixels";
    if (fwhm == null) {
      return text + ".";
    }
    String widths =
        Arrays.stream(fwhm)
            .mapToObj(width -> String.format(Locale.ROOT, width < 100 ? "%.1f" : "%.0f", width))
            .collect(Collectors.joining(" x "));
    return text + " and is " + widths + " " + fwhmUnit + " wide at half maximum.";
  }
}
