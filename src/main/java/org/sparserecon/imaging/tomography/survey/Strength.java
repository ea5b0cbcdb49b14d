package org.sparserecon.imaging.tomography.survey;

import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.sparserecon.Monitor;
import org.sparserecon.array.Rows;
import org.sparserecon.array.Volume;
import org.sparserecon.imaging.tomography.data.Sinograms;
import org.sparserecon.imaging.tomography.data.Turn;
import org.sparserecon.imaging.tomography.slices.BackProjection;
import org.sparserecon.imaging.tomography.slices.RampFilter;
import org.sparserecon.imaging.tomography.slices.ScanModel;
import org.sparserecon.imaging.tomography.slices.ScanSchedule;
import org.sparserecon.inverse.Choices;
import org.sparserecon.inverse.Descent;
import org.sparserecon.inverse.InverseProblem;
import org.sparserecon.inverse.Regulariser;
import org.sparserecon.inverse.Rounds;
import org.sparserecon.inverse.SmoothRegulariser;

/**
 * Chooses the adaptive prior's penalty from the noise, and raises it where that predicts held-out
 * views better, as it does when the data have errors beyond their noise. It is never lowered:
 * neighbouring views share the error of sampling an edge, so fitting that would seem to pay.
 */
public final class Strength {
  /** No projector matches real rays more closely than about this share of the peak. */
  private static final double LEAST_NOISE = 1e-3;

  /** The best penalty of simulated scans lies within a factor 2 of this many noise units. */
  private static final double USUAL = 2.4;

  private static final int HELD_OUT = 8;

  private static final int MOST_STEPS = 5;

  public final double lambda;

  /** The prior, with its thresholds taken from the pilot. */
  public final Regulariser prior;

  private Strength(double lambda, Regulariser prior) {
    this.lambda = lambda;
    this.prior = prior;
  }

  /** The noise in one pixel of the gradient, which is the scale of any useful penalty. */
  public static double noiseUnit(Sinograms data) {
    double weight = data.inSample(0.5, data::weight);
    double noise = Math.max(data.noise(), LEAST_NOISE * data.peak() * Math.sqrt(weight));
    return noise * Math.sqrt(data.geometry.views() * weight);
  }

  public static Strength choose(
      Sinograms sample, SmoothRegulariser prior, Choices choices, Monitor monitor) {
    Turn turn = new Turn(sample.geometry, Math.PI);
    int[] order = turn.order;
    IntPredicate held = i -> i % HELD_OUT == HELD_OUT / 2;
    int[] unseen = IntStream.range(0, order.length).filter(held).map(i -> order[i]).toArray();
    int[] seen =
        IntStream.range(0, order.length).filter(held.negate()).map(i -> order[i]).toArray();
    Sinograms training = sample.views(seen);
    // In a missing wedge nothing opposes the prior's smearing, so a short turn takes less of it.
    double units = USUAL * turn.span() / Math.PI;
    double usual = units * noiseUnit(training);
    InverseProblem problem = ScanModel.problem(training, monitor);
    Volume x = BackProjection.of(training, monitor);
    Rounds fit = new Rounds(problem, prior.term(problem), choices, x);
    fit.run(ScanSchedule.pilotOnly(usual), monitor.trial(0, 0.25));
    Volume pilot = x.copy();
    double doublings = 0;
    if (unseen.length > 0 && usual > 0) {
      fit.adapt(monitor);
      Sinograms test = sample.views(unseen);
      int[] trials = {0};
      IntToDoubleFunction error =
          step -> {
            x.set(pilot);
            double done = 1 - 0.75 * Math.pow(0.7, trials[0]++);
            Monitor part = monitor.trial(done, 1 - 0.7 * (1 - done));
            fit.run(
                ScanSchedule.trial(usual * Math.pow(2, step), ScanSchedule.ROUND_ITERATIONS), part);
            return error(x, test, monitor);
          };
      double best = Descent.from(0, 0, MOST_STEPS, error);
      // The error is flat near its minimum, so beyond one doubling only half of the rise is taken.
      doublings = best > 0 ? 1 + best / 2 : 0;
    }
    return new Strength(
        units * noiseUnit(sample) * Math.pow(2, doublings), prior.calibrated(pilot));
  }

  /**
   * The error of predicted views, weighted by the ramp filter so that it stands for the error in
   * the slice. Unweighted, it would be ruled by the lowest frequencies.
   */
  private static double error(Volume x, Sinograms test, Monitor monitor) {
    Volume residual = test.values.zeros();
    test.geometry.projector(test.slices(), monitor).apply(x, residual);
    residual.add(-1, test.values);
    residual.setMapped(residual, test.weights, (r, w) -> r * Math.sqrt(w));
    RampFilter ramp = new RampFilter(test.geometry.bins);
    return residual.sumOverRows(
        r -> {
          float[] filtered = residual.row(r).clone();
          ramp.apply(filtered, 1);
          return Rows.dot(filtered, residual.row(r));
        });
  }
}
