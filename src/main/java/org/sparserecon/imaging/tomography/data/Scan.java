package org.sparserecon.imaging.tomography.data;

import java.util.Arrays;
import java.util.Locale;
import org.sparserecon.BadInputException;
import org.sparserecon.array.Shape;
import org.sparserecon.array.VolumeSource;
import org.sparserecon.operator.ScanGeometry;

/** What is known of a scan and wanted from it. Null leaves a choice automatic. */
public final class Scan implements Cloneable {
  private static final int LARGEST_SIZE = 32_768;

  /** One angle a view. */
  public double[] degrees;

  /** The detector column of the axis, before binning. */
  public Double center;

  /** Columns to try as the axis: the result is then the middle slice, once for each. */
  public double[] centerSweep;

  /** Both are null for a parallel beam. */
  public Double sourceToAxis;

  public Double sourceToDetector;

  /** The width of a detector column, in the unit of the distances and of the result. */
  public Double detectorPixel;

  /** The side of a slice, after binning. */
  public Integer size;

  /** Whether a stack's planes are sinograms instead of projections. */
  public boolean sinogramStack;

  /** Whether the detector's columns run down the image instead of across it. */
  public boolean horizontalAxis;

  public Signal signal = Signal.AUTO;

  /** Exposures arranged like the views, or one exposure of the whole detector. */
  public VolumeSource flats;

  public VolumeSource darks;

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
    return Math.min(binning, lastRow(input) - firstRow() + 1);
  }

  public int firstRow() {
    return firstSlice == null ? 0 : firstSlice;
  }

  private int lastRow(Shape input) {
    return lastSlice == null ? arrangement(input).rows() - 1 : lastSlice;
  }

  public int slices(Shape input) {
    return (lastRow(input) - firstRow() + 1) / rowsPerSlice(input);
  }

  /** Narrows the range to the one slice that holds this detector row, or the nearest to it. */
  public void keepOneSlice(Shape input, int row) {
    int step = rowsPerSlice(input);
    int slice = Math.max(0, Math.min(slices(input) - 1, (row - firstRow()) / step));
    firstSlice = firstRow() + slice * step;
    lastSlice = firstSlice + step - 1;
  }

  public int middleRow(Shape input) {
    return (firstRow() + lastRow(input) + 1) / 2;
  }

  public Shape resultShape(Shape input) {
    int side = size == null ? arrangement(input).bins() / binning : size;
    return new Shape(side, side, centerSweep == null ? slices(input) : centerSweep.length);
  }

  /** The binned geometry of the result, with the axis at this unbinned column. */
  public ScanGeometry geometry(Shape input, double column) {
    int bins = arrangement(input).bins();
    ScanGeometry unbinned =
        sourceToAxis == null
            ? ScanGeometry.parallel(bins, bins, column, degrees)
            : ScanGeometry.fan(bins, bins, column, degrees, sourceToDetector / detectorPixel);
    return unbinned.binned(binning).withSize(resultShape(input).width);
  }

  /** Refuses what does not fit an input of this shape, without reading pixels. */
  public void check(Shape input) {
    Arrangement data = arrangement(input);
    checkAngles(data);
    int bins = data.bins();
    require(bins >= 4, "The detector has only %d columns. Check the options axis and stack.", bins);
    require(
        binning >= 1 && bins / binning >= 4,
        "binning is %d, but the detector has %d columns. Use 1 to %d.",
        binning,
        bins,
        bins / 4);
    require(
        firstRow() >= 0 && firstRow() <= lastRow(input) && lastRow(input) < data.rows(),
        "first_slice is %d and last_slice %d, but the scan has slices 0 to %d. Give a range within those.",
        firstRow(),
        lastRow(input),
        data.rows() - 1);
    require(
        size == null || (size >= 1 && size <= LARGEST_SIZE),
        "size is %d. It must be from 1 to %d.",
        size,
        LARGEST_SIZE);
    require(
        detectorPixel == null || (detectorPixel > 0 && Double.isFinite(detectorPixel)),
        "detector_pixel is %s. It must be above 0.",
        detectorPixel);
    for (double column :
        centerSweep != null ? centerSweep : new double[] {center == null ? 0 : center}) {
      require(
          column >= 0 && column <= bins - 1,
          "%s puts the axis at column %s, off the detector. Give a column from 0 to %d.",
          centerSweep == null ? "center" : "center_sweep",
          column,
          bins - 1);
    }
    require(
        signal == Signal.AUTO || signal == Signal.COUNTS || (flats == null && darks == null),
        "flats and darks correct raw counts, but values=%s. Leave them out, or set values=counts.",
        signal.name().toLowerCase(Locale.ROOT));
    require(
        darks == null || flats != null || signal == Signal.COUNTS,
        "There are darks but no flats. Give flats too, or set values=counts to estimate the open beam.");
    if (sourceToAxis != null) {
      checkFan(input);
    }
  }

  private void checkAngles(Arrangement data) {
    String mend =
        degrees.length == data.rows() && data.rows() > 1
            ? "If a row of the image is a view, set stack=sinograms; if a plane is, stack=projections."
            : degrees.length == data.bins() && data.rows() == 1
                ? "If a view runs the other way in the image, change the option axis."
                : "Give one angle for each view.";
    require(
        degrees.length == data.views(),
        "There are %d angles but %d views. %s",
        degrees.length,
        data.views(),
        mend);
    require(
        Arrays.stream(degrees).allMatch(Double::isFinite),
        "An angle is not a finite number. Give every angle in degrees.");
    require(
        Arrays.stream(degrees).anyMatch(angle -> angle != degrees[0]),
        "Every view has the angle %s. A slice needs views from at least two angles.",
        degrees[0]);
  }

  private void checkFan(Shape input) {
    require(
        sourceToAxis > 0 && sourceToDetector >= sourceToAxis && Double.isFinite(sourceToDetector),
        "source_to_axis is %s and source_to_detector %s. Measure both from the source: the detector lies beyond the axis.",
        sourceToAxis,
        sourceToDetector);
    ScanGeometry geometry = geometry(input, 0);
    require(
        geometry.size / 2.0 <= Shadow.NEAREST_SOURCE * geometry.sourceDistance,
        "The source would be only %.3g pixels from the axis of a slice %d wide. Give source_to_axis, source_to_detector and detector_pixel in one unit, or a smaller size.",
        geometry.sourceDistance,
        geometry.size);
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation's library is not a dependency.
  private static void require(boolean holds, String format, Object... values) {
    if (!holds) {
      throw new BadInputException(String.format(Locale.ROOT, format, values));
    }
  }
}
