package org.sparserecon.imaging.tomography;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sparserecon.Monitor;
import org.sparserecon.array.Shape;
import org.sparserecon.array.VolumeSource;
import org.sparserecon.imaging.tomography.correction.OpenBeam;
import org.sparserecon.imaging.tomography.correction.Preparation;
import org.sparserecon.imaging.tomography.data.Motion;
import org.sparserecon.imaging.tomography.data.Scan;
import org.sparserecon.imaging.tomography.data.ScanWarning;
import org.sparserecon.imaging.tomography.data.Shadow;
import org.sparserecon.imaging.tomography.data.Signal;
import org.sparserecon.imaging.tomography.data.Sinograms;
import org.sparserecon.imaging.tomography.survey.Axis;
import org.sparserecon.imaging.tomography.survey.Diagnosis;
import org.sparserecon.operator.ScanGeometry;

/**
 * Finds what a scan does not state: the open beam, the axis and the motion; and looks for faults.
 */
final class ScanSurvey {
  /** A tilt or a change of the central row that moves no ray by so many pixels is left alone. */
  private static final double NEGLIGIBLE = 0.25;

  /** Reads the scan with all that was found. */
  Preparation preparation;

  Probes probes;
  Shadow shadow;

  /** The result's geometry, with each row a scan of its own. */
  ScanGeometry wanted;

  final ScanEstimates estimates = new ScanEstimates();

  private final Scan scan;
  private final VolumeSource input;
  private final Shape shape;
  private final Monitor monitor;
  private OpenBeam beam;
  private boolean axisIsSure = true;

  /** The scan's angles are negated if their direction was unknown and wrong. */
  ScanSurvey(Scan scan, VolumeSource input, Preparation raw, Monitor monitor) {
    this.scan = scan;
    this.input = input;
    this.monitor = monitor;
    shape = input.shape();
    preparation = raw;
    double middle = (scan.arrangement(shape).bins() - 1) / 2.0;
    setAxis(
        scan.center != null ? scan.center : scan.motion != null ? scan.motion.center() : middle);
  }

  private void setAxis(double column) {
    estimates.center = column;
    wanted = scan.geometry(shape, column);
  }

  /** The binned row that a cone meets at right angles; NaN for other beams. */
  double centralRow() {
    return scan.isCone(shape)
        ? (scan.pivotRow(shape) - preparation.origin + 0.5) / scan.binning - 0.5
        : Double.NaN;
  }

  private void probe() {
    probes = new Probes(preparation, input, wanted, centralRow(), monitor);
    estimates.fullWeight = probes.fullWeight;
  }

  /** Reads the probes, and finds the open beam and the sample's shadow. */
  void look() {
    monitor.stage("Examining the scan");
    if (scan.motion != null || scan.axisTilt != 0) {
      move(scan.motion != null ? scan.motion : steady());
    }
    probe();
    if (scan.signal == Signal.AUTO
        && scan.flats == null
        && scan.whiteLevel == null
        && probes.isDarkOnBright()) {
      ScanWarning.MISFIT.raise(
          monitor,
          "The sample is darker than its surroundings, as in raw counts, but was read as line integrals, with no logarithm. If they are counts, give flats or set values=counts.");
    }
    beam = OpenBeam.takenFrom(probes.all);
    preparation = preparation.withBeam(beam);
    if (scan.hardening != null) {
      probe();
    }
    shadow = new Shadow(probes.all);
  }

  private Motion steady() {
    return Motion.steady(scan.degrees.length, estimates.center, scan.axisTilt);
  }

  private void move(Motion motion) {
    estimates.motion = motion;
    preparation = preparation.withPoses(motion.poses(motion.center(), scan.pivotRow(shape), 1));
  }

  /** Settles the geometry. An alignment may take so much heap. */
  void locate(long memory) {
    boolean known = scan.center != null || scan.motion != null;
    if (!known) {
      findAxis();
    }
    if (scan.removeRings) {
      // Only with an axis can broad stripes be told from real rings.
      preparation = preparation.withAxis(estimates.center);
      probe();
      shadow = new Shadow(probes.all);
      if (!known) {
        findAxis();
      }
    }
    if (scan.directionUnknown) {
      settleDirection(known);
    }
    settleTilt(known, memory);
    if (scan.centerRowMayBeMirrored && scan.isCone(shape)) {
      settleCentralRow(memory);
    }
    if (scan.align) {
      align(memory);
    } else if (!known) {
      tellAxis();
    }
    preparation = preparation.withAxis(estimates.center);
    if (!scan.align && axisIsSure) {
      beam = beam.withDriftFrom(probes.all.with(wanted));
      preparation = preparation.withBeam(beam);
    }
    beam.tell(monitor);
    estimates.centerRow = scan.isCone(shape) ? scan.pivotRow(shape) : null;
    estimates.openBeam = beam.range();
    estimates.noise = probes.best(wanted).noise();
  }

  private void settleDirection(boolean axisIsKnown) {
    if (diagnosis().turnsTheOtherWay(probes.best(wanted), 1)) {
      scan.degrees = Arrays.stream(scan.degrees).map(angle -> -angle).toArray();
      estimates.reversed = true;
      setAxis(estimates.center);
      monitor.note("The views fit better turning the other way, so the angles were negated.");
      if (!axisIsKnown) {
        findAxis();
      }
    }
  }

  /** Finds to which side a stated tilt goes, and whether the scanner has corrected it already. */
  private void settleTilt(boolean axisIsKnown, long memory) {
    double stated = scan.unsignedTilt;
    if (Math.toRadians(stated) * scan.arrangement(shape).rows() / 2 < NEGLIGIBLE) {
      return;
    }
    monitor.stage("Finding the tilt of the axis");
    WholeScan whole = whole(memory);
    // No trial is at 0, whose views alone would not be smoothed by being interpolated.
    double[] costs =
        IntStream.of(-2, -1, 1, 2)
            .mapToObj(times -> Motion.steady(scan.degrees.length, estimates.center, times * stated))
            .mapToDouble(motion -> whole.cost(scan.pivotRow(shape), motion, monitor))
            .toArray();
    double seen = costs[1] - costs[2];
    // A parabola through them has its vertex beyond half the stated tilt.
    if (3 * Math.abs(seen) > costs[0] + costs[3] - costs[1] - costs[2]) {
      scan.axisTilt = Math.copySign(stated, seen);
      monitor.note(
          String.format(
              Locale.ROOT,
              "The axis leans by %.3f degrees: the file gives the size, and the views the side.",
              scan.axisTilt));
      move(steady());
      probe();
      if (!axisIsKnown) {
        findAxis();
      }
    }
  }

  private void settleCentralRow(long memory) {
    double mirrored = scan.arrangement(shape).rows() - 1 - scan.pivotRow(shape);
    if (Math.abs(mirrored - scan.pivotRow(shape)) * Shadow.nearness(wanted) < NEGLIGIBLE) {
      return;
    }
    monitor.stage("Finding the central row");
    WholeScan whole = whole(memory);
    Motion stated = scan.motion != null ? scan.motion : steady();
    double lean = Math.tan(Math.toRadians(scan.axisTilt)) * (mirrored - scan.pivotRow(shape));
    Motion other =
        scan.motion != null
            ? stated
            : Motion.steady(stated.views(), estimates.center - lean, scan.axisTilt);
    if (whole.cost(mirrored, other, monitor) < whole.cost(scan.pivotRow(shape), stated, monitor)) {
      scan.centerRow = mirrored;
      monitor.note(
          String.format(
              Locale.ROOT,
              "The views fit better with the file's central row counted from the other end, as row %.1f.",
              mirrored));
      if (estimates.motion != null) {
        move(other);
        setAxis(other.center());
      }
      probe();
    }
  }

  private void findAxis() {
    monitor.stage("Finding the rotation axis");
    Axis axis = Axis.of(probes.best(wanted), shadow, monitor.part(0, scan.align ? 0.1 : 0.8));
    axisIsSure = axis.isSure();
    // Rounded as it is shown, so that typing it in gives the same slices.
    setAxis(Math.round(100 * ((axis.column() + 0.5) * scan.binning - 0.5)) / 100.0);
    if (scan.axisTilt != 0) {
      move(steady());
    }
  }

  private void tellAxis() {
    if (axisIsSure) {
      monitor.note(
          String.format(
              Locale.ROOT, "The rotation axis was found at column %.2f.", estimates.center));
    } else {
      ScanWarning.UNSURE_AXIS.raise(
          monitor,
          "The views do not tell where the rotation axis is, so column %.1f was taken, %s. Give center, or compare places with center_sweep.",
          estimates.center,
          Math.abs(2 * wanted.center + 1 - wanted.bins) < 0.1
              ? "the detector's middle"
              : "a rough guess");
    }
  }

  private void align(long memory) {
    monitor.stage("Aligning the views");
    Motion motion = whole(memory).align(steady(), monitor.part(0.1, 0.95));
    move(motion);
    setAxis(motion.center());
    probe();
    shadow = new Shadow(probes.all);
    monitor.note(
        String.format(
            Locale.ROOT,
            "The views were aligned. They moved by %.2f pixels (root mean square) about column %.2f, and the axis leans by %.2f degrees.",
            motion.spread(),
            motion.center(),
            motion.tilts[0]));
  }

  private WholeScan whole(long memory) {
    return new WholeScan(
        scan, input, preparation, shadow.snug(wanted, Shadow.MIDDLING), memory, monitor);
  }

  private Diagnosis diagnosis() {
    return new Diagnosis(shadow, scan.binning, monitor);
  }

  /** Warns of the first fault that is found. */
  void diagnose() {
    monitor.stage("Checking the fit");
    Diagnosis diagnosis = diagnosis();
    Sinograms best = probes.best(wanted);
    boolean posed = scan.align || scan.motion != null;
    Sinograms first = probes.outer(false, wanted);
    Sinograms last = probes.outer(true, wanted);
    // Only near its central row is a cone a fan.
    boolean flat = !scan.isCone(shape);
    boolean central =
        flat || Math.abs(probes.bestRow() - centralRow()) * Shadow.nearness(wanted) < 2;
    boolean several = !posed && probes.areSeveral();
    List<BooleanSupplier> faults =
        Arrays.asList(
            () -> !scan.directionUnknown && diagnosis.direction(best),
            () -> several && diagnosis.tilt(first, last),
            () -> !posed && scan.center != null && diagnosis.axis(best),
            () -> central && diagnosis.angles(best),
            () -> central && diagnosis.views(best, posed),
            () -> central && diagnosis.mass(best, posed),
            () -> flat && several && (diagnosis.mass(first, false) || diagnosis.mass(last, false)),
            () -> Stream.of(best, first, last).anyMatch(probe -> diagnosis.drift(probe, posed)));
    for (BooleanSupplier fault : faults) {
      if (fault.getAsBoolean()) {
        return;
      }
    }
  }
}
