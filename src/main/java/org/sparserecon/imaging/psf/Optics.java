package org.sparserecon.imaging.psf;

import org.sparserecon.BadInputException;

/** An objective and what it looks into. Lengths are in nanometres. */
public final class Optics {
  final double aperture;
  final double immersionIndex;
  final double sampleIndex;
  final double depth;

  /** An objective over a sample of its immersion medium's index. */
  public Optics(double aperture, double immersionIndex) {
    this(aperture, immersionIndex, immersionIndex, 0);
  }

  /**
   * An objective over a point at a depth beyond the coverslip. Later planes are focused deeper; a
   * negative depth stands for a stack that runs the other way.
   */
  public Optics(double aperture, double immersionIndex, double sampleIndex, double depth) {
    requireIndex("immersion_index", immersionIndex);
    requireIndex("sample_index", sampleIndex);
    if (!(aperture > 0 && aperture < immersionIndex)) {
      throw new BadInputException(
          "The numerical aperture (na) must lie between 0 and the immersion index, "
              + immersionIndex
              + ", but is "
              + aperture
              + ". Check na and immersion_index (air 1, water 1.333, oil 1.515).");
    }
    this.aperture = aperture;
    this.immersionIndex = immersionIndex;
    this.sampleIndex = sampleIndex;
    this.depth = depth;
  }

  private static void requireIndex(String name, double index) {
    if (!(index >= 1 && index <= 4)) {
      throw new BadInputException(
          name
              + " is "
              + index
              + ", which is no refractive index. Air has 1, water 1.333 and oil 1.515.");
    }
  }

  /**
   * The depth that makes one wave of spherical aberration, from peak to valley after refocusing.
   */
  public double depthOfOneWave(double wavelength) {
    double edge = Math.min(1, 0.999 * sampleIndex / aperture);
    double refocus = sag(sampleIndex, edge, false) / sag(immersionIndex, edge, false);
    double most = 0;
    for (int i = 1; i < 20; i++) {
      double rho = edge * i / 20;
      most =
          Math.max(
              most,
              Math.abs(refocus * sag(immersionIndex, rho, false) - sag(sampleIndex, rho, false)));
    }
    return wavelength / most;
  }

  /** The radius of the Airy pattern's first dark ring. */
  double airyRadius(double wavelength) {
    return 0.61 * wavelength / aperture;
  }

  /** The full width at half maximum across the axis, without aberration. */
  double lateralWidth(double wavelength) {
    return 0.5145 * wavelength / aperture;
  }

  /** The full width at half maximum along the axis, without aberration. */
  double axialWidth(double wavelength, boolean paraxial) {
    return 0.886 * wavelength / sag(immersionIndex, 1, paraxial);
  }

  /** The optical path, for each unit of length in a medium, that a ray gains on the axial ray. */
  double sag(double index, double pupilRadius, boolean paraxial) {
    double sine = aperture * pupilRadius;
    return paraxial
        ? sine * sine / (2 * index)
        : index - Math.sqrt(Math.max(0, index * index - sine * sine));
  }
}
