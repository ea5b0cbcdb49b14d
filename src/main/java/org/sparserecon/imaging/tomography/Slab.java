package org.sparserecon.imaging.tomography;

import org.sparserecon.imaging.tomography.data.Shadow;
import org.sparserecon.imaging.tomography.slices.ScanModel;
import org.sparserecon.operator.ScanGeometry;

/** One piece of a stack: the slices that it solves for, and the detector rows that it reads. */
final class Slab {
  /** Both count from the result's first slice, and may lie outside the result. */
  final int firstSlice;

  final int slices;
  final int firstRow;
  final int rows;

  /** Of the whole: row 0 is level with slice 0. */
  private final ScanGeometry whole;

  /** Each range is a first and an end. */
  Slab(ScanGeometry whole, int[] sliceRange, int[] rowRange) {
    this.whole = whole;
    firstSlice = sliceRange[0];
    slices = sliceRange[1] - firstSlice;
    firstRow = rowRange[0];
    rows = rowRange[1] - firstRow;
  }

  ScanGeometry geometry() {
    return whole.cone() == null
        ? whole
        : whole.withCone(whole.cone().part(firstRow, rows, firstSlice, slices));
  }

  ScanModel model() {
    return new ScanModel(geometry(), slices);
  }

  /** The same rows, with other slices. */
  Slab with(int first, int end) {
    return new Slab(whole, new int[] {first, end}, new int[] {firstRow, firstRow + rows});
  }

  /** The same rows, with all the slices that their rays cross. */
  Slab crossed() {
    if (whole.cone() == null) {
      return this;
    }
    int[] range = whole.cone().slicesOf(firstRow, firstRow + rows, Shadow.nearness(whole));
    return with(Math.min(firstSlice, range[0]), Math.max(firstSlice + slices, range[1]));
  }

  /** Whether some rays cross slices that are not solved for. */
  boolean leaks() {
    return crossed().slices > slices;
  }
}
