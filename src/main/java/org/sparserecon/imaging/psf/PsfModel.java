package org.sparserecon.imaging.psf;

/** How a PSF is computed from a microscope's optics. */
public enum PsfModel {
  /** A Gaussian as wide as the widefield PSF's core, without its rings and haze. */
  GAUSSIAN,
  /** Widefield, with no aberration but paraxial defocus. */
  BORN_WOLF,
  /** Widefield at any aperture, at a depth in a sample whose index differs from the immersion's. */
  GIBSON_LANNI,
  /** The excitation PSF times the emission PSF seen through a pinhole, both after Gibson-Lanni. */
  CONFOCAL,
  /** The widefield PSF after Gibson-Lanni, lit by a sheet with a Gaussian profile along z. */
  LIGHT_SHEET,
  /** The square of the excitation PSF after Gibson-Lanni. */
  TWO_PHOTON;

  /** Whether it allows for a sample whose index differs from the immersion's. */
  public boolean hasAberration() {
    return this != GAUSSIAN && this != BORN_WOLF;
  }
}
