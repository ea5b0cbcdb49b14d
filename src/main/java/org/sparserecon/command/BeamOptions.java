package org.sparserecon.command;

import ij.measure.Calibration;
import java.util.Locale;
import org.scijava.plugin.Parameter;
import org.sparserecon.BadInputException;
import org.sparserecon.command.option.Positive;
import org.sparserecon.imaging.tomography.data.Scan;

/** The options that give a scan's beam and its lengths. */
final class BeamOptions {
  /** The shape of the beam. */
  enum Geometry {
    PARALLEL,
    FAN
  }

  @Parameter(label = "Geometry", description = "Parallel rays, or a fan onto a flat detector.")
  private Geometry geometry = Geometry.PARALLEL;

  @Parameter(
      label = "Source to axis (length unit)",
      description = "For a fan: the distance from the source to the rotation axis.",
      required = false)
  @Positive
  private Double sourceToAxis;

  @Parameter(
      label = "Source to detector (length unit)",
      description = "For a fan: the distance from the source to the detector.",
      required = false)
  @Positive
  private Double sourceToDetector;

  @Parameter(
      label = "Detector pixel (length unit)",
      description =
          "The width of a detector pixel; by default the input's calibration. Values are attenuation per unit of this length.",
      required = false)
  @Positive
  private Double detectorPixel;

  @Parameter(
      label = "Length unit",
      description =
          "The name of the unit of detector_pixel, for the result's calibration; mm by default.",
      required = false)
  private String unit;

  /** Fills in the scan's lengths, for an input with this calibration. */
  void describe(Scan scan, Calibration input) {
    scan.detectorPixel = detectorPixel == null ? calibratedPixel(scan, input) : detectorPixel;
    scan.sourceToAxis = sourceToAxis;
    scan.sourceToDetector = sourceToDetector;
    if (geometry == Geometry.PARALLEL && (sourceToAxis != null || sourceToDetector != null)) {
      throw new BadInputException(
          "source_to_axis and source_to_detector describe a fan. Set geometry=fan, or leave them out.");
    } else if (geometry == Geometry.FAN
        && (sourceToAxis == null || sourceToDetector == null || scan.detectorPixel == null)) {
      throw new BadInputException(
          "geometry=fan needs source_to_axis, source_to_detector and detector_pixel. Give all three, in one unit.");
    } else if (unit != null && detectorPixel == null) {
      throw new BadInputException(
          "unit names the unit of detector_pixel. Give that too, or leave unit out.");
    }
  }

  /** Inches come from a printing resolution, not from a detector. */
  private static Double calibratedPixel(Scan scan, Calibration input) {
    String name = unitOf(scan, input).toLowerCase(Locale.ROOT);
    double width = scan.horizontalAxis ? input.pixelHeight : input.pixelWidth;
    return name.matches("|pixels?|px|inch(es)?") || !(width > 0) ? null : width;
  }

  private static String unitOf(Scan scan, Calibration input) {
    return (scan.horizontalAxis ? input.getYUnit() : input.getXUnit()).trim();
  }

  /** The calibration of the slices. Each row of a fan's detector is a fan of its own. */
  Calibration calibration(Scan scan, Calibration input) {
    Calibration result = new Calibration();
    result.frameInterval = input.frameInterval;
    result.setTimeUnit(input.getTimeUnit());
    if (scan.detectorPixel != null) {
      boolean calibrated = detectorPixel == null;
      double aspect = input.pixelHeight / input.pixelWidth;
      boolean squares =
          !calibrated || scan.sinogramStack || !input.getXUnit().equals(input.getYUnit());
      result.setUnit(calibrated ? unitOf(scan, input) : unit == null ? "mm" : unit);
      result.pixelWidth = scan.pixel();
      result.pixelHeight = scan.pixel();
      result.pixelDepth = scan.pixel() * (squares ? 1 : scan.horizontalAxis ? 1 / aspect : aspect);
    }
    return result;
  }
}
