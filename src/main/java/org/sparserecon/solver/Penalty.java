package org.sparserecon.solver;

import java.util.function.IntConsumer;
import java.util.function.ObjIntConsumer;
import org.sparserecon.array.Parallel;
import org.sparserecon.array.Vector;

/**
 * The non-smooth term g: an ℓ1 penalty or an ℓ1 ball, a lower bound, or both. Null weights are
 * ones, and a zero weight leaves its entry free. Every proximal map here is a soft threshold
 * followed by the bound. A ball remembers its last threshold, so one solver uses it at a time.
 *
 * @param <V> the kind of vector
 */
public final class Penalty<V extends Vector<V>> {
  private static final double NO_BOUND = Double.NEGATIVE_INFINITY;
  private static final double NO_BALL = Double.POSITIVE_INFINITY;

  /** How many times ρ the entries that survive a threshold may add up to before it. */
  private static final double FAR = 32;

  private static final int MAX_ROUNDS = 4;

  final double lambda;
  final double rho;
  final double lower;
  final V weights;

  /**
   * The threshold for a unit step: 2λ, or the ball's Lagrange multiplier at the last projection.
   */
  private double multiplier;

  /** The norm, before thresholding, of the entries that survived the last trial threshold. */
  private double survivingNorm;

  private Penalty(double lambda, double rho, double lower, V weights) {
    if (!(lambda >= 0 && rho >= 0)) {
      throw new IllegalArgumentException("lambda " + lambda + " or rho " + rho + " is below zero");
    }
    this.lambda = lambda;
    this.rho = rho;
    this.lower = lower;
    this.weights = weights;
    multiplier = 2 * lambda;
  }

  public static <V extends Vector<V>> Penalty<V> none() {
    return lowerBound(NO_BOUND);
  }

  /** x ≥ bound. */
  public static <V extends Vector<V>> Penalty<V> lowerBound(double bound) {
    return new Penalty<V>(0, NO_BALL, bound, null);
  }

  /** 2λ Σ wᵢ|xᵢ|. */
  public static <V extends Vector<V>> Penalty<V> l1(double lambda, V weights) {
    return new Penalty<>(lambda, NO_BALL, NO_BOUND, weights);
  }

  /** Σ wᵢ|xᵢ| ≤ ρ. */
  public static <V extends Vector<V>> Penalty<V> ball(double rho, V weights) {
    return new Penalty<>(0, rho, NO_BOUND, weights);
  }

  /** This penalty or ball with x ≥ 0 as well. */
  public Penalty<V> nonNegative() {
    return new Penalty<>(lambda, rho, 0, weights);
  }

  boolean isBall() {
    return rho < NO_BALL;
  }

  boolean isBounded() {
    return lower > NO_BOUND;
  }

  /** g(x) for a feasible x. */
  double value(V x) {
    return lambda == 0 ? 0 : 2 * lambda * x.norm1(weights);
  }

  /** Moves x to the nearest feasible point. */
  void makeFeasible(V x) {
    if (isBall() || isBounded()) {
      prox(x, isBall() ? 1 : 0, null, 0, p -> {}, (out, p) -> {});
    }
  }

  /** Raises the entries of a vector, or of a part of one, to the bound. */
  void clamp(V x) {
    if (isBounded()) {
      x.clampBelow(lower);
    }
  }

  /**
   * Has {@code before} fill each part of z, applies the proximal map of step·g in the metric of
   * {@code scale}, and returns the {@code count} sums that {@code after} takes. That is one pass
   * over memory, except for a ball.
   */
  double[] prox(
      V z, double step, V scale, int count, IntConsumer before, ObjIntConsumer<double[]> after) {
    if (isBall()) {
      Parallel.forEach(z.parts(), before.andThen(p -> clamp(z.part(p))));
    }
    double threshold = threshold(step, scale, z, null);
    return Passes.sums(
        z,
        count,
        (out, p) -> {
          if (!isBall()) {
            before.accept(p);
          }
          if (threshold > 0) {
            z.part(p).shrink(threshold, Passes.part(weights, p), Passes.part(scale, p));
          }
          clamp(z.part(p));
          after.accept(out, p);
        });
  }

  /**
   * The soft threshold that completes the proximal map. Far outside a ball, subtracting it would
   * cancel so many digits that the result might not be feasible, so z is first brought near.
   *
   * @param more further unknowns that share the ball with z, or null
   */
  double threshold(double step, V scale, V z, V more) {
    if (!isBall()) {
      return step * multiplier;
    }
    double threshold = ballThreshold(step * multiplier, scale, z, more);
    multiplier = threshold / step;
    for (int round = 0; round < MAX_ROUNDS && survivingNorm > FAR * rho; round++) {
      z.shrink(threshold, weights, scale);
      if (more != null) {
        more.shrink(threshold, weights, scale);
      }
      threshold = ballThreshold(0, scale, z, more);
    }
    // Rounding in the sums must not leave anything in a ball of no radius.
    return rho == 0 ? 2 * threshold : threshold;
  }

  /**
   * Michelot's method, which is Newton's on the norm after thresholding. That norm is convex in the
   * threshold, so any start falls short after one step, and the rest rise to the root.
   */
  private double ballThreshold(double start, V scale, V z, V more) {
    double threshold = newtonStep(start, scale, z, more);
    double next = newtonStep(threshold, scale, z, more);
    while (next > threshold * (1 + z.precision())) {
      threshold = next;
      next = newtonStep(threshold, scale, z, more);
    }
    return Math.max(threshold, next);
  }

  private double newtonStep(double threshold, V scale, V z, V more) {
    double[] sums =
        Passes.sums(
            z,
            2,
            (out, p) -> {
              V w = Passes.part(weights, p);
              z.part(p).addSurvivors(threshold, w, Passes.part(scale, p), out);
              if (more != null) {
                more.part(p).addSurvivors(threshold, w, Passes.part(scale, p), out);
              }
            });
    survivingNorm = sums[0];
    return sums[0] > rho ? (sums[0] - rho) / sums[1] : 0;
  }

  /** The change of g over a proximal step that changes the weighted ℓ1 norm by this much. */
  double change(double normChange, double precision) {
    // Along the ball's surface, rounding in the norm would swamp the slope; this term cancels it.
    boolean counts = !isBall() || Math.abs(normChange) <= 1024 * precision * rho;
    return counts ? multiplier * normChange : 0;
  }

  /** Writes d = prox(x − step·scale·gradient) − x. */
  Direction direction(V x, V gradient, double step, V scale, V d) {
    return direction(x, gradient, step, scale, d, p -> descend(x, gradient, step, scale, d, p));
  }

  /** The same for a point, in place of x − step·scale·gradient, that {@code aim} writes into d. */
  Direction direction(V x, V gradient, double step, V scale, V d, IntConsumer aim) {
    double[] sums =
        prox(
            d,
            step,
            scale,
            3,
            aim,
            (out, p) -> {
              V part = d.part(p);
              if (lambda > 0 || isBall()) {
                out[1] = part.norm1Above(x.part(p), Passes.part(weights, p));
              }
              part.add(-1, x.part(p));
              out[0] = part.quickDot(gradient.part(p));
              out[2] = part.quickDot(part);
            });
    return new Direction(sums[0], change(sums[1], x.precision()), sums[2]);
  }

  /** One part of out = x − step·scale·gradient; out may be the gradient. */
  static <V extends Vector<V>> void descend(V x, V gradient, double step, V scale, V out, int p) {
    V part = out.part(p);
    if (scale != null) {
      part.setProduct(gradient.part(p), scale.part(p));
    }
    part.setSum(1, x.part(p), -step, scale == null ? gradient.part(p) : part);
  }
}
