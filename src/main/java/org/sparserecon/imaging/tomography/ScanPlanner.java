package org.sparserecon.imaging.tomography;

import java.util.Comparator;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.sparserecon.BadInputException;
import org.sparserecon.Monitor;
import org.sparserecon.array.Parallel;
import org.sparserecon.array.Volume;
import org.sparserecon.array.VolumeSource;
import org.sparserecon.imaging.tomography.correction.Preparation;
import org.sparserecon.imaging.tomography.data.Scan;
import org.sparserecon.imaging.tomography.data.Shadow;
import org.sparserecon.imaging.tomography.data.Signal;
import org.sparserecon.imaging.tomography.data.Sinograms;
import org.sparserecon.imaging.tomography.data.Turn;
import org.sparserecon.imaging.tomography.slices.SliceMethod;
import org.sparserecon.imaging.tomography.survey.Axis;
import org.sparserecon.imaging.tomography.survey.Strength;
import org.sparserecon.inverse.Choices;
import org.sparserecon.inverse.Plan;
import org.sparserecon.inverse.SmoothRegulariser;
import org.sparserecon.operator.ScanGeometry;

/** Makes the automatic choices for a scan on a few of its slices, once for all of them. */
public final class ScanPlanner {
  private static final int PROBES = 5;
  private static final int SAMPLE_SLICES = 3;

  /** The orthogonal prior's automatic lambda, in units of {@link Strength#noiseUnit}. */
  private static final double LASSO_PENALTY = 2;

  /** With less of a turn, moving the axis does little but move the slice. */
  private static final double SPAN_FOR_AXIS = Math.toRadians(135);

  private final Scan scan;
  private final VolumeSource input;
  private final Choices choices;
  private final Monitor monitor;
  private final Preparation preparation;
  private final ScanEstimates estimates = new ScanEstimates();

  private ScanPlanner(Scan scan, VolumeSource input, Choices choices, Monitor monitor) {
    this.scan = scan;
    this.input = input;
    this.choices = choices.clone();
    this.monitor = monitor;
    preparation = new Preparation(scan, input, monitor);
  }

  /** Plans the reconstruction of a scan, and of other frames like it. */
  public static Plan plan(Scan scan, VolumeSource input, Choices choices, Monitor monitor) {

    scan.check(input.shape());
    if (scan.centerSweep == null) {
      return slices(scan, input, choices, monitor);
    }
    Scan one = scan.clone();
    one.keepOneSlice(input.shape(), scan.middleRow(input.shape()));
    one.centerSweep = null;
    one.center = scan.centerSweep[scan.centerSweep.length / 2];
    return new CenterSweep(slices(one, input, choices, monitor), scan.centerSweep, scan.binning);
  }

  private static ScanPlan slices(Scan scan, VolumeSource input, Choices choices, Monitor monitor) {
    return Parallel.cancellable(
        monitor, () -> new ScanPlanner(scan, input, choices, monitor).plan());
  }

  private ScanPlan plan() {
    double middle = (scan.arrangement(input.shape()).bins() - 1) / 2.0;
    ScanGeometry wanted = scan.geometry(input.shape(), scan.center == null ? middle : scan.center);
    // What cannot fit is refused before anything slow.
    Slabs.fitting(preparation, wanted, choices, method());

    monitor.stage("Examining the scan");
    Sinograms probes = probes(wanted);
    int richest = richest(probes);
    noteTransmission(probes.slice(richest));
    noteNegatives(probes);
    Shadow shadow = new Shadow(probes);
    Slabs.fitting(preparation, shadow.grid(wanted), choices, method());
    estimates.center = scan.center == null ? findAxis(probes.slice(richest), shadow) : scan.center;
    ScanGeometry grid = shadow.grid(scan.geometry(input.shape(), estimates.center));
    estimates.solvedSize = grid.size;
    if (shadow.isCutOff()) {
      monitor.note(
          "The views do not fall to zero at their ends, so the sample was taken to be wider than the detector. Values may be offset by what lies outside it.");
    }

    Slabs slabs = Slabs.fitting(preparation, grid, choices, method());
    if (slabs.count() > 1 && choices.rho != null) {
      throw new BadInputException(
          "rho bounds the whole stack, which is done in "
              + slabs.count()
              + " slabs. Give lambda instead, or fewer slices.");
    }
    estimates.noise = probes.slice(richest).noise();
    if (!scan.filtered) {
      // Trials need not cover the air round the sample.
      ScanGeometry snug = shadow.snug(grid);
      choosePrior(
          sample(snug.size < grid.size ? snug : grid, probed(richest, probes.slices()), slabs));
    }
    monitor.progress(1);
    return new ScanPlan(preparation, grid, wanted.size, scan.pixel(), slabs, method(), estimates);
  }

  private int probed(int probe, int count) {
    return (int) ((probe + 0.5) * preparation.slices / count);
  }

  /** Slices from all along the axis, with their weights capped at that of a bright ray. */
  private Sinograms probes(ScanGeometry geometry) {
    Volume values = new Volume(geometry.sinogramShape(Math.min(PROBES, preparation.slices)));
    Sinograms probes = new Sinograms(geometry, values, values.zeros());
    for (int probe = 0; probe < probes.slices(); probe++) {
      Sinograms one =
          preparation.read(input, geometry, probed(probe, probes.slices()), 1, monitor.trial(0, 0));
      probes.values.write(0, 0, probe, one.values);
      probes.weights.write(0, 0, probe, one.weights);
    }
    estimates.fullWeight = probes.inSample(0.75, probes::weight);
    if (estimates.fullWeight == 0) {
      throw new BadInputException(
          "The scan has no usable pixels: they are not numbers, or no brighter than the darks. Check the input, its darks and the option values.");
    }
    probes.capWeights(estimates.fullWeight);
    return probes;
  }

  /** The probe whose views vary most, and so show most of the sample. */
  private static int richest(Sinograms probes) {
    ToDoubleFunction<Integer> variation =
        probe -> {
          Volume values = probes.slice(probe).values;
          return values.dot(values) - values.sum() * values.mean();
        };
    return IntStream.range(0, probes.slices())
        .boxed()
        .max(Comparator.comparingDouble(variation))
        .orElse(0);
  }

  private void noteTransmission(Sinograms probe) {
    Volume values = probe.values;
    int last = probe.geometry.bins - 1;
    double ends =
        values.sumOverRows(r -> Math.min(values.row(r)[0], values.row(r)[last]))
            / probe.geometry.views();
    if (scan.signal == Signal.AUTO
        && scan.flats == null
        && values.mean() > 0
        && ends > 1.05 * values.mean()) {
      monitor.note(
          "The sample is darker than its surroundings, as in raw counts, but was read as line integrals. If they are counts, give flats or set values=counts.");
    }
  }

  private void noteNegatives(Sinograms probes) {
    if (!scan.filtered && choices.nonnegative && probes.hasNegatives()) {
      monitor.note(
          "Many line integrals are well below zero, which a non-negative result cannot fit. Subtract any offset, or set nonnegative=false.");
    }
  }

  private double findAxis(Sinograms probe, Shadow shadow) {
    monitor.stage("Finding the rotation axis");
    double binned = Axis.find(probe, shadow, monitor.part(0, 0.5));
    // Rounded as it is shown, so that typing it in gives the same slices.
    double column = Math.round(100 * ((binned + 0.5) * scan.binning - 0.5)) / 100.0;
    boolean sure = new Turn(probe.geometry, Math.PI).span() >= SPAN_FOR_AXIS;
    monitor.note(
        String.format(
            Locale.ROOT,
            "The rotation axis was found at column %.2f%s.",
            column,
            sure ? "" : ", but so short a turn fixes it poorly. Give center if you know it"));
    return column;
  }

  private Sinograms sample(ScanGeometry grid, int slice, Slabs slabs) {
    int count = Math.min(SAMPLE_SLICES, slabs.mostSolved());
    int first = Math.max(0, Math.min(preparation.slices - count, slice - count / 2));
    Sinograms sample = preparation.read(input, grid, first, count, monitor.trial(0, 0));
    sample.capWeights(estimates.fullWeight);
    return sample;
  }

  private SliceMethod method() {
    return scan.filtered
        ? new SliceMethod.Filtered()
        : new SliceMethod.Sparse(choices, estimates.lambda, scan.pixel());
  }

  private void choosePrior(Sinograms sample) {
    double automatic = LASSO_PENALTY * Strength.noiseUnit(sample);
    if (choices.prior instanceof SmoothRegulariser) {
      monitor.stage("Choosing the strength");
      Strength strength =
          Strength.choose(sample, (SmoothRegulariser) choices.prior, choices, monitor.part(0.5, 1));
      choices.prior = strength.prior;
      automatic = strength.lambda;
    }
    estimates.lambda = choices.weight(automatic * scan.pixel());
  }
}
