package org.sparserecon.command;

import org.sparserecon.Monitor;
import org.sparserecon.array.Shape;
import org.sparserecon.array.Volume;
import org.sparserecon.imaging.psf.ComputedPsf;
import org.sparserecon.imaging.psf.Optics;
import org.sparserecon.imaging.psf.PsfModel;
import org.sparserecon.imaging.psf.PsfPreparation;
import org.sparserecon.imaging.psf.Sampling;
import org.sparserecon.io.StatedOptics;

/** One channel's optics: what the user gave, else what the file states, else what is usual. */
final class ChannelOptics implements Cloneable {
  /** Common dyes are excited at about these multiples of their emission wavelength. */
  private static final double USUAL_EXCITATION = 0.94;

  private static final double USUAL_TWO_PHOTON_EXCITATION = 1.8;

  /** Null where neither the user nor the file says. */
  PsfModel model;

  Double aperture;
  Double immersion;
  Double emission;
  Double excitation;
  Double pinhole;
  Double sampleIndex;

  /** In micrometres. */
  Double sheetThickness;

  double depth;

  /** The model for a file's modality; null if it names none, or one that no model describes. */
  static PsfModel modelOf(StatedOptics.Channel stated) {
    if (stated.modality == null) {
      return stated.pinholeAiry != null || stated.pinholeMicrons != null ? PsfModel.CONFOCAL : null;
    }
    switch (stated.modality) {
      case WIDEFIELD:
        return PsfModel.GIBSON_LANNI;
      case CONFOCAL:
      case SPINNING_DISK:
        return PsfModel.CONFOCAL;
      case TWO_PHOTON:
        return PsfModel.TWO_PHOTON;
      case LIGHT_SHEET:
        return PsfModel.LIGHT_SHEET;
      case OTHER:
        return null;
    }
    throw new AssertionError(stated.modality);
  }

  boolean hasWavelength() {
    return emission != null || (model == PsfModel.TWO_PHOTON && excitation != null);
  }

  /** The wavelength that sets the PSF's width. */
  double wavelength() {
    return model == PsfModel.TWO_PHOTON ? exciting() : emission;
  }

  double immersionIndex() {
    return immersion != null ? immersion : aperture < 1 ? 1 : aperture < 1.28 ? 1.333 : 1.515;
  }

  private double exciting() {
    if (excitation != null && (model == PsfModel.CONFOCAL || model == PsfModel.TWO_PHOTON)) {
      return excitation;
    }
    return emission
        * (model == PsfModel.TWO_PHOTON
            ? USUAL_TWO_PHOTON_EXCITATION
            : model == PsfModel.CONFOCAL ? USUAL_EXCITATION : 1);
  }

  Optics optics() {
    return model.hasAberration() && sampleIndex != null
        ? new Optics(aperture, immersionIndex(), sampleIndex, 1000 * depth)
        : new Optics(aperture, immersionIndex());
  }

  ComputedPsf computed() {
    return new ComputedPsf(
        model,
        optics(),
        emission != null ? emission : excitation,
        exciting(),
        pinhole != null ? pinhole : 1,
        sheetThickness != null ? 1000 * sheetThickness : Double.POSITIVE_INFINITY);
  }

  /** The PSF at its natural size, cut to what matters for an image. */
  Volume render(Sampling sampling, Shape image, Monitor monitor) {
    ComputedPsf psf = computed();
    return PsfPreparation.fitted(
        psf.render(sampling, psf.naturalSize(sampling, image.depth > 1), monitor),
        image,
        Monitor.SILENT);
  }

  ChannelOptics atDepth(double micrometres) {
    ChannelOptics copy = clone();
    copy.depth = micrometres;
    return copy;
  }

  @Override
  public ChannelOptics clone() {
    try {
      return (ChannelOptics) super.clone();
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }
}
