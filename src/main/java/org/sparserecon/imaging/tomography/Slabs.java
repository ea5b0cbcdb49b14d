package org.sparserecon.imaging.tomography;

import java.io.Serializable;
import java.util.Locale;
import org.sparserecon.BadInputException;
import org.sparserecon.imaging.tomography.correction.Preparation;
import org.sparserecon.imaging.tomography.slices.BackProjection;
import org.sparserecon.imaging.tomography.slices.ScanModel;
import org.sparserecon.imaging.tomography.slices.SliceMethod;
import org.sparserecon.inverse.Choices;
import org.sparserecon.operator.ScanGeometry;

/** Cuts a stack of slices into slabs that fit in memory. Each is solved with a halo and cropped. */
final class Slabs implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Also the grid of three orthogonal wavelet levels, which thick slabs keep to. */
  private static final int HALO = 8;

  final int slices;
  final int thickness;
  private final boolean coupled;

  private Slabs(int slices, int thickness, boolean coupled) {
    this.slices = slices;
    this.thickness = Math.min(slices, thickness);
    this.coupled = coupled;
  }

  /** The slabs that the choices ask for, or else the thickest that fit. */
  static Slabs fitting(Preparation input, ScanGeometry grid, Choices choices, SliceMethod method) {
    int asked = choices.tileSize;
    Slabs slabs = new Slabs(input.slices, asked > 0 ? asked : input.slices, method.couplesSlices());
    while (true) {
      int solved = slabs.mostSolved();
      long needed =
          input.bytes(solved)
              + Math.max(
                  BackProjection.bytes(grid, solved), method.bytes(new ScanModel(grid, solved)));
      if (needed <= choices.memory) {
        return slabs;
      } else if (asked > 0 || slabs.thickness == 1) {
        throw refusal(grid, solved, needed, choices.memory);
      }
      int thinner = slabs.thickness - 1;
      slabs =
          new Slabs(input.slices, thinner > HALO ? thinner / HALO * HALO : thinner, slabs.coupled);
    }
  }

  private static BadInputException refusal(
      ScanGeometry grid, int slices, long needed, long memory) {
    return new BadInputException(
        String.format(
            Locale.ROOT,
            "%s of %d x %d pixels from %d views needs %d MB of memory, but %d MB are available. Give Java more memory (-Xmx, or Edit > Options > Memory in ImageJ), or use %s.",
            slices == 1 ? "One slice" : "A slab of " + slices + " slices",
            grid.size,
            grid.size,
            grid.views(),
            (needed >> 20) + 1,
            memory >> 20,
            slices == 1 ? "binning" : "a smaller tile_size"));
  }

  int count() {
    return (slices - 1) / thickness + 1;
  }

  /** Slabs of one slice stand alone. */
  private int halo() {
    return coupled && thickness > 1 ? Math.min(HALO, thickness) : 0;
  }

  int mostSolved() {
    return Math.min(slices, thickness + 2 * halo());
  }

  /** The first slice that a slab writes. */
  int start(int slab) {
    return Math.min(slices, slab * thickness);
  }

  int solvedStart(int slab) {
    return Math.max(0, start(slab) - halo());
  }

  int solvedEnd(int slab) {
    return Math.min(slices, start(slab + 1) + halo());
  }
}
