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
  final double strengthShare;
  final boolean adapts;
  final double scale;
  private final double tolerance;
  private final boolean settles;

  private Round(
      int iterations,
      double tolerance,
      boolean settles,
      double strengthShare,
      boolean adapts,
      double scale) {
    this.scale = scale;
    this.iterations = iterations;
    this.tolerance = tolerance;
    this.settles = settles;
    this.strengthShare = strengthShare;
    this.adapts = adapts;
  }

  /** Ends at the cap, or at the solver's own tolerance unless that is 0. */
  public static Round of(int iterations, double tolerance) {
    return new Round(iterations, tolerance, false, 1, true, Double.POSITIVE_INFINITY);
  }

  /**
   * Ends at the cap, or when the mean change an iteration, over the norm of x, falls to the
   * tolerance. Single steps would not tell: FISTA's first ones are short however far it has to go.
   */
  public static Round settling(int iterations, double tolerance) {
    return new Round(iterations, tolerance, tolerance > 0, 1, true, Double.POSITIVE_INFINITY);
  }

  /** The same round with the prior's weights left as they were, and a share of its strength. */
  public Round withoutAdapting(double share) {
    return new Round(iterations, tolerance, settles, share, false, scale);
  }

  /** The same round, in which the noise may {@link Noise#discountBeyond} this scale. */
  public Round atScale(double pixels) {
    return new Round(iterations, tolerance, settles, strengthShare, adapts, pixels);
  }

  /** Runs a solver to the round's end. {@code between} runs after each iteration. */
  Outcome run(Solver<Volume> solver, Runnable between, Monitor monitor) {
    Volume x = solver.x();
    Volume before = settles ? x.copy() : null;
    double[] change = {Double.NaN};
    IntPredicate ends =
        iteration -> {
          between.run();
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
