package org.sparserecon.imaging.tomography;

import java.io.Serializable;
import java.util.Locale;
import java.util.stream.IntStream;
import org.sparserecon.BadInputException;
import org.sparserecon.array.Shape;
import org.sparserecon.imaging.tomography.correction.Preparation;
import org.sparserecon.imaging.tomography.data.Shadow;
import org.sparserecon.imaging.tomography.slices.SliceMethod;
import org.sparserecon.inverse.Choices;
import org.sparserecon.operator.Cone;
import org.sparserecon.operator.ScanGeometry;

/** Cuts a stack of slices into slabs that fit in memory. Each is solved with a halo and cropped. */
final class Slabs implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Also the grid of three orthogonal wavelet levels, which thick slabs keep to. */
  private static final int HALO = 8;

  /** A cone's slab solves for at most so many more slices on each side, or a quarter of its own. */
  private static final int CONE_HALO = 16;

  final int slices;
  final int thickness;

  /** The geometry of all slices, with the cone if there is one. */
  private final ScanGeometry whole;

  private final int firstRow;
  private final int endRow;
  private final boolean coupled;

  private Slabs(Preparation input, ScanGeometry whole, int thickness, boolean coupled) {
    slices = input.slices;
    firstRow = input.firstRow;
    endRow = input.endRow;
    this.whole = whole;
    this.thickness = Math.min(slices, thickness);
    this.coupled = coupled;
  }

  /**
   * The slabs that the choices ask for, or else the thickest that fit. The central row is NaN
   * unless the beam is a cone.
   */
  static Slabs fitting(
      Preparation input,
      ScanGeometry grid,
      double centralRow,
      Choices choices,
      SliceMethod method,
      Outskirts outskirts) {
    int rows = input.endRow - input.firstRow;
    ScanGeometry whole =
        Double.isNaN(centralRow)
            ? grid
            : grid.withCone(
                Cone.of(rows, centralRow - input.firstRow)
                    .part(-input.firstRow, 1, -input.firstRow, 1));
    int asked = choices.tileSize;
    Slabs slabs = new Slabs(input, whole, asked > 0 ? asked : input.slices, method.couplesSlices());
    while (true) {
      long needed = slabs.bytes(input, method, outskirts);
      if (needed <= choices.memory) {
        return slabs;
      } else if (asked > 0 || slabs.thickness == 1) {
        throw refusal(grid, slabs.mostSolved(), needed, choices.memory);
      }
      int thinner = slabs.thickness - 1;
      slabs =
          new Slabs(input, whole, thinner > HALO ? thinner / HALO * HALO : thinner, slabs.coupled);
    }
  }

  /** The heap that the largest slab takes. */
  private long bytes(Preparation input, SliceMethod method, Outskirts outskirts) {
    long most = 0;
    for (int piece = 0; piece < count(); piece++) {
      if (whole.cone() != null || piece < 2) {
        Slab slab = slab(piece);
        long solving =
            Math.max(outskirts.bytes(slab.geometry(), slab.slices), method.bytes(slab.model()));
        solving = coupled && slab.leaks() ? Math.max(solving, Surroundings.bytes(slab)) : solving;
        most =
            Math.max(most, Math.max(input.bytes(slab.rows), input.keptBytes(slab.rows) + solving));
      }
    }
    return most;
  }

  private static BadInputException refusal(
      ScanGeometry grid, int slices, long needed, long memory) {
    return new BadInputException(
        String.format(
            Locale.ROOT,
            "%s of %d x %d pixels from %d views needs %d MB of memory, but %d MB are available. Give Java more memory (-Xmx, or Edit > Options > Memory in ImageJ), or use %s.",
            slices == 1 ? "One slice" : "A slab of " + slices + " slices",
            grid.size,
            grid.thickness(),
            grid.views(),
            (needed >> 20) + 1,
            memory >> 20,
            slices == 1 ? "binning" : "a smaller tile_size"));
  }

  int count() {
    return Shape.ceilDiv(slices, thickness);
  }

  /** Slabs of one slice stand alone. */
  private int halo() {
    return coupled && thickness > 1 ? Math.min(HALO, thickness) : 0;
  }

  int mostSolved() {
    return IntStream.range(0, count()).map(piece -> slab(piece).slices).max().orElse(1);
  }

  /** The same slabs with the axis at another column. */
  Slabs withCenter(Preparation input, double column) {
    return new Slabs(input, whole.withCenter(column), thickness, coupled);
  }

  /** The first slice that a slab writes. */
  int start(int piece) {
    return Math.min(slices, piece * thickness);
  }

  /** The slices that a piece writes, and the rows that are level with them. */
  Slab core(int piece) {
    int[] range = {start(piece), start(piece + 1)};
    return new Slab(whole, range, range);
  }

  Slab slab(int piece) {
    int first = start(piece);
    int end = start(piece + 1);
    if (whole.cone() == null) {
      int[] range = {Math.max(0, first - halo()), Math.min(slices, end + halo())};
      return new Slab(whole, range, range);
    }
    // Rays cross the slices of a cone, which ties each to its neighbours more than the prior does.
    int margin = coupled ? HALO / 2 : 0;
    int[] rows = whole.cone().rowsOf(first - margin, end + margin, Shadow.nearness(whole));
    rows[0] = Math.max(firstRow, Math.min(endRow - 1, rows[0]));
    rows[1] = Math.max(rows[0] + 1, Math.min(endRow, rows[1]));
    Slab own = new Slab(whole, new int[] {first, end}, rows);
    Slab crossed = own.crossed();
    int halo = coupled ? Math.max(CONE_HALO, thickness / 4) : 0;
    return own.with(
        Math.max(crossed.firstSlice, first - halo),
        Math.min(crossed.firstSlice + crossed.slices, end + halo));
  }
}
