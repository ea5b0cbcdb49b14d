package org.sparserecon.imaging.tomography;

import org.sparserecon.BadInputException;
import org.sparserecon.Monitor;
import org.sparserecon.array.Parallel;
import org.sparserecon.array.VolumeSource;
import org.sparserecon.imaging.tomography.correction.Preparation;
import org.sparserecon.imaging.tomography.data.Motion;
import org.sparserecon.imaging.tomography.data.Scan;
import org.sparserecon.imaging.tomography.data.Shadow;
import org.sparserecon.imaging.tomography.data.Sinograms;
import org.sparserecon.imaging.tomography.slices.SliceMethod;
import org.sparserecon.imaging.tomography.slices.TrialFit;
import org.sparserecon.imaging.tomography.survey.Strength;
import org.sparserecon.inverse.Choices;
import org.sparserecon.inverse.Plan;
import org.sparserecon.inverse.SmoothRegulariser;
import org.sparserecon.operator.ScanGeometry;

/** Makes the automatic choices for a scan on a few of its slices, once for all of them. */
public final class ScanPlanner {
  private static final int SAMPLE_SLICES = 3;

  /** The orthogonal prior's automatic lambda, in units of {@link TrialFit#noiseUnit}. */
  private static final double LASSO_PENALTY = 2;

  private final Scan scan;
  private final VolumeSource input;
  private final Choices choices;
  private final Monitor monitor;
  private final ScanSurvey survey;

  private ScanPlanner(Scan scan, VolumeSource input, Choices choices, Monitor monitor) {
    this.scan = scan.clone();
    this.input = input;
    this.choices = choices.clone();
    this.monitor = monitor;
    survey =
        new ScanSurvey(
            this.scan, input, new Preparation(scan, input, monitor), monitor.part(0, 0.6));
  }

  /** Plans the reconstruction of a scan, and of other frames like it. */
  public static Plan plan(Scan scan, VolumeSource input, Choices choices, Monitor monitor) {
    scan.check(input.shape());
    if (scan.centerSweep == null) {
      return slices(scan, input, choices, true, monitor);
    }
    Scan one = scan.clone();
    one.keepOneSlice(input.shape(), scan.middleRow(input.shape()));
    one.centerSweep = null;
    one.center = scan.centerSweep[scan.centerSweep.length / 2];
    return new CenterSweep(
        slices(one, input, choices, false, monitor), scan.centerSweep, scan.binning);
  }

  /** The detector column of a plan's axis, before binning; null for another kind of plan. */
  public static Double centerOf(Plan plan) {
    return plan instanceof ScanPlan ? Double.valueOf(((ScanPlan) plan).center()) : null;
  }

  /** Where a plan has the axis in each view; null for a scan at rest or another kind of plan. */
  public static Motion motionOf(Plan plan) {
    return plan instanceof ScanPlan ? ((ScanPlan) plan).motion() : null;
  }

  private static ScanPlan slices(
      Scan scan, VolumeSource input, Choices choices, boolean diagnosed, Monitor monitor) {
    return Parallel.cancellable(
        monitor, () -> new ScanPlanner(scan, input, choices, monitor).plan(diagnosed));
  }

  private ScanPlan plan(boolean diagnosed) {
    // What cannot fit is refused before anything slow.
    slabs(survey.wanted, Outskirts.NONE);
    survey.look();
    slabs(survey.shadow.grid(survey.wanted), Outskirts.NONE);
    survey.locate(choices.memory);
    noteLimits();
    if (diagnosed) {
      survey.diagnose();
    }
    // A back-projection has nothing but its grid to continue the views over.
    ScanGeometry grid =
        survey.shadow.grid(survey.wanted, scan.filtered ? Shadow.MIDDLING : Shadow.NEAR);
    int far = survey.shadow.grid(survey.wanted, Shadow.FAR).size;
    Outskirts outskirts =
        survey.shadow.isCutOff() && !scan.filtered ? new Outskirts(far) : Outskirts.NONE;
    survey.estimates.solvedSize = grid.size;
    Slabs slabs = slabs(grid, outskirts);
    if (slabs.count() > 1 && choices.rho != null) {
      throw new BadInputException(
          "rho bounds the whole stack, which is done in "
              + slabs.count()
              + " slabs. Give lambda instead, or fewer slices.");
    }
    if (!scan.filtered) {
      // Trials need not cover the air round the sample.
      ScanGeometry snug = survey.shadow.snug(grid, Shadow.NEAR);
      choosePrior(sample(snug.size < grid.size ? snug : grid, slabs), outskirts);
    }
    monitor.progress(1);
    return new ScanPlan(
        survey.preparation,
        outskirts,
        grid,
        survey.wanted.size,
        scan.pixel(),
        slabs,
        method(),
        survey.estimates);
  }

  private Slabs slabs(ScanGeometry grid, Outskirts outskirts) {
    return Slabs.fitting(
        survey.preparation, grid, survey.centralRow(), choices, method(), outskirts);
  }

  private void noteLimits() {
    if (!scan.filtered && choices.nonnegative && survey.probes.all.hasNegatives()) {
      monitor.note(
          "Many line integrals are well below zero, which a non-negative result cannot fit. Subtract any offset, or set nonnegative=false.");
    }
    if (survey.shadow.isCutOff()) {
      monitor.note(
          "The views do not fall to zero at their ends, so the sample was taken to be wider than the detector. Values may be offset by what lies outside it.");
    }
  }

  private Sinograms sample(ScanGeometry grid, Slabs slabs) {
    Preparation preparation = survey.preparation;
    boolean cone = !Double.isNaN(survey.centralRow());
    int lowest = cone ? preparation.firstRow : 0;
    int end = cone ? preparation.endRow : preparation.slices;
    int count = Math.min(SAMPLE_SLICES, Math.min(end - lowest, slabs.mostSolved()));
    int first = Math.max(lowest, Math.min(end - count, survey.probes.bestRow() - count / 2));
    Sinograms sample = preparation.read(input, grid, first, count, monitor.trial(0, 0));
    sample.capWeights(survey.estimates.fullWeight);
    return sample;
  }

  private SliceMethod method() {
    return scan.filtered
        ? new SliceMethod.Filtered()
        : new SliceMethod.Sparse(choices, survey.estimates.lambda, scan.pixel());
  }

  private void choosePrior(Sinograms sample, Outskirts outskirts) {
    double automatic = LASSO_PENALTY * TrialFit.noiseUnit(sample);
    if (choices.prior instanceof SmoothRegulariser) {
      monitor.stage("Choosing the strength");
      outskirts.subtract(sample, monitor);
      // Resampling spreads noise too, but adds none.
      double spread = survey.estimates.motion == null ? sample.noiseSpread() : 1;
      Strength strength =
          Strength.choose(
              sample,
              spread,
              (SmoothRegulariser) choices.prior,
              choices.nonnegative,
              monitor.part(0.6, 1));
      choices.prior = strength.prior;
      automatic = strength.lambda;
    }
    survey.estimates.lambda = choices.weight(automatic * scan.pixel());
  }
}
