package org.sparserecon.inverse;

import java.util.function.IntPredicate;
import org.sparserecon.Monitor;
import org.sparserecon.array.Volume;
import org.sparserecon.solver.Driver;
import org.sparserecon.solver.Outcome;
import org.sparserecon.solver.Solver;
import org.sparserecon.solver.StopReason;
import org.sparserecon.solver.Stopping;

/** One convex problem among those that lead to a result, and when its solver stops. Immutable. */
public final class Round {
  /** The iterations over which {@link #settling} measures the change. */
  private static final int WINDOW = 20;

  final int iterations;
  final boolean adapts;
  final double scale;
  private final double tolerance;
  private final boolean settles;

  private Round(int iterations, double tolerance, boolean settles, boolean adapts, double scale) {
    this.scale = scale;
    this.iterations = iterations;
    this.tolerance = tolerance;
    this.settles = settles;
    this.adapts = adapts;
  }

  /** Ends at the cap, or at the solver's own tolerance unless that is 0. */
  public static Round of(int iterations, double tolerance) {
    return new Round(iterations, tolerance, false, true, Double.POSITIVE_INFINITY);
  }

  /**
   * Ends at the cap, or when the mean change an iteration, over the norm of x, falls to the
   * tolerance. Single steps would not tell: FISTA's first ones are short however far it has to go.
   */
  public static Round settling(int iterations, double tolerance) {
    return new Round(iterations, tolerance, tolerance > 0, true, Double.POSITIVE_INFINITY);
  }

  /** The same round with the prior's weights left as they were. */
  public Round withoutAdapting() {
    return new Round(iterations, tolerance, settles, false, scale);
  }

  /** The same round, in which the noise may {@link Noise#discountBeyond} this scale. */
  public Round atScale(double pixels) {
    return new Round(iterations, tolerance, settles, adapts, pixels);
  }

  /** Runs a solver to the round's end. */
  Outcome run(Solver<Volume> solver, Monitor monitor) {
    Volume x = solver.x();
    Volume before = settles ? x.copy() : null;
    double[] change = {Double.NaN};
    IntPredicate ends =
        iteration -> {
          if (!settles || iteration % WINDOW != 0) {
            return false;
          }
          before.add(-1, x);
          change[0] = before.norm() / (WINDOW * Math.max(x.norm(), Double.MIN_NORMAL));
          before.set(x);
          return change[0] <= tolerance;
        };
    Stopping stopping = new Stopping(iterations, settles ? 0 : tolerance).orWhen(ends);
    Outcome run = Driver.run(solver, stopping, monitor);
    if (!settles) {
      return run;
    }
    StopReason reason = run.reason == StopReason.STOPPED_EARLY ? StopReason.CONVERGED : run.reason;
    return new Outcome(run.iterations, reason, change[0], Double.NaN);
  }
}
