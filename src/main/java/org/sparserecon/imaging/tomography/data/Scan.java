package org.sparserecon.imaging.tomography.data;

import org.sparserecon.array.Shape;
import org.sparserecon.array.VolumeSource;
import org.sparserecon.operator.ScanGeometry;

/** What is known of a scan and wanted from it. Null leaves a choice automatic. */
public final class Scan implements Cloneable {
  /** One angle a view. */
  public double[] degrees;

  /** The detector column of the axis, before binning. */
  public Double center;

  /** Columns to try as the axis: the result is then the middle slice, once for each. */
  public double[] centerSweep;

  /** Both are null for a parallel beam. */
  public Double sourceToAxis;

  public Double sourceToDetector;

  /** Whether all rows come from one source, instead of each being a fan of its own. */
  public boolean cone;

  /** The detector row that a cone meets at right angles, before binning. */
  public Double centerRow;

  /** The degrees by which the axis is known to lean in the detector's plane. */
  public double axisTilt;

  /** Whether the angles may have the wrong sign, so that the data must decide. */
  public boolean directionUnknown;

  /** Whether the central row may be counted from the other end. */
  public boolean centerRowMayBeMirrored;

  /** A tilt that the axis may have to either side, or not at all. */
  public double unsignedTilt;

  /** Whether to find each view's pose. */
  public boolean align;

  /** The poses, if they are known. */
  public Motion motion;

  /** The width of a detector column, in the unit of the distances and of the result. */
  public Double detectorPixel;

  /** The side of a slice, after binning. */
  public Integer size;

  /** The rows of a slice, after binning, if it is not square. */
  public Integer thickness;

  /** Whether a stack's planes are sinograms instead of projections. */
  public boolean sinogramStack;

  /** Whether the detector's columns run down the image instead of across it. */
  public boolean horizontalAxis;

  public Signal signal = Signal.AUTO;

  /** Exposures arranged like the views, or one exposure of the whole detector. */
  public VolumeSource flats;

  /** Flats from after the scan. */
  public VolumeSource flatsAfter;

  /** For each exposure of the flats, how many views came before it. */
  public int[] viewsBeforeFlats;

  public VolumeSource darks;

  /** The counts of the open beam, where there are no flats. */
  public Double whiteLevel;

  /** The factors of p, p² and so on, whose sum replaces a line integral p. */
  public double[] hardening;

  /** Counted from 0, before binning; the last is included. */
  public Integer firstSlice;

  public Integer lastSlice;
  public int binning = 1;
  public boolean maskSpikes = true;
  public boolean removeRings;

  /** Whether to use filtered back-projection instead of sparse recovery. */
  public boolean filtered;

  @Override
  public Scan clone() {
    try {
      return (Scan) super.clone();
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }

  public Arrangement arrangement(Shape input) {
    return new Arrangement(input, sinogramStack || input.depth == 1, horizontalAxis);
  }

  /** The width of a slice pixel; 1 where no length is known. */
  public double pixel() {
    double column = detectorPixel == null ? 1 : detectorPixel;
    return binning * column * (sourceToAxis == null ? 1 : sourceToAxis / sourceToDetector);
  }

  /** Detector rows that make one slice. A single sinogram is binned only along the detector. */
  public int rowsPerSlice(Shape input) {
    int range = lastRow(input) - firstRow() + 1;
    return Math.min(binning, mixesRows(input) ? arrangement(input).rows() : range);
  }

  public int firstRow() {
    return firstSlice == null ? 0 : firstSlice;
  }

  int lastRow(Shape input) {
    return lastSlice == null ? arrangement(input).rows() - 1 : lastSlice;
  }

  public int slices(Shape input) {
    return Math.max(1, (lastRow(input) - firstRow() + 1) / rowsPerSlice(input));
  }

  /** Narrows the range to the one slice that holds this detector row, or the nearest to it. */
  public void keepOneSlice(Shape input, int row) {
    int step = rowsPerSlice(input);
    int slice = Math.max(0, Math.min(slices(input) - 1, (row - firstRow()) / step));
    firstSlice = firstRow() + slice * step;
    lastSlice = Math.min(firstSlice + step, arrangement(input).rows()) - 1;
  }

  public int middleRow(Shape input) {
    return (firstRow() + lastRow(input) + 1) / 2;
  }

  public Shape resultShape(Shape input) {
    int side = size == null ? arrangement(input).bins() / binning : size;
    return new Shape(
        side,
        thickness == null ? side : thickness,
        centerSweep == null ? slices(input) : centerSweep.length);
  }

  /** The binned geometry of the result, with the axis at this unbinned column. */
  public ScanGeometry geometry(Shape input, double column) {
    int bins = arrangement(input).bins();
    ScanGeometry unbinned =
        sourceToAxis == null
            ? ScanGeometry.parallel(bins, bins, column, degrees)
            : ScanGeometry.fan(bins, bins, column, degrees, sourceToDetector / detectorPixel);
    return unbinned
        .binned(binning)
        .withSize(resultShape(input).width)
        .withThickness(thickness == null ? 0 : thickness);
  }

  /** Whether there are rows enough for a cone. One row of it is a fan. */
  public boolean isCone(Shape input) {
    return cone && arrangement(input).rows() >= 2 * binning;
  }

  /**
   * The row, before binning, that a cone meets at right angles and about which views are rolled.
   */
  public double pivotRow(Shape input) {
    return centerRow == null ? (arrangement(input).rows() - 1) / 2.0 : centerRow;
  }

  /** Whether a slice draws on other detector rows than its own. */
  public boolean mixesRows(Shape input) {
    return isCone(input) || align || motion != null || axisTilt != 0 || unsignedTilt != 0;
  }

  /** Refuses what does not fit an input of this shape, without reading pixels. */
  public void check(Shape input) {
    new ScanChecks(this, input).all();
  }
}
