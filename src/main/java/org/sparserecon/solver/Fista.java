package org.sparserecon.solver;

import java.util.function.IntConsumer;
import org.sparserecon.array.Parallel;
import org.sparserecon.array.Vector;

/**
 * Fast iterative soft-thresholding (Beck and Teboulle 2009), and ISTA as its case without momentum.
 * With a fixed step an iteration is one gradient and one pass over memory.
 *
 * @param <V> the kind of vector
 */
public final class Fista<V extends Vector<V>> extends Solver<V> {
  private static final int MAX_TRIALS = 40;

  /** A backtracked step may grow back by this factor an iteration. */
  private static final double RECOVERY = 1.05;

  private final FistaSettings<V> settings;
  private final boolean backtracks;
  private final double lookahead;

  /** Where the gradient is taken. */
  private final V y;

  private final V g;
  private V d;
  private double step;
  private boolean stepIsGuess;

  /** The paper's t⁽¹⁾, since the first step has no earlier iterate to extrapolate from. */
  private double t = (1 + Math.sqrt(5)) / 2;

  /** The momentum that is in y. */
  private double momentum;

  /** Starts at x, made feasible. */
  public Fista(Objective<V> objective, Penalty<V> penalty, V x, FistaSettings<V> settings) {
    super(objective, penalty, x);
    this.settings = settings;
    y = x.copy();
    g = x.zeros();
    step = settings.step;
    if (Double.isNaN(step) && settings.scale == null && !settings.backtrack) {
      step = 1 / objective.lipschitz();
    }
    stepIsGuess = !Double.isFinite(step);
    backtracks = settings.backtrack || stepIsGuess;
    step = stepIsGuess ? 1 : step;
    lookahead = backtracks ? 1 : settings.lookahead;
    rescale();
  }

  @Override
  public void resume() {
    rescale();
  }

  private void rescale() {
    if (settings.scaling != null) {
      settings.scaling.update(x, settings.scale);
    }
  }

  @Override
  public boolean step() {
    double length = lookahead < 1 ? step * lengthening() : step;
    double next = (1 + Math.sqrt(1 + 4 * t * t)) / 2;
    momentum = settings.momentum ? (t - 1) / next : 0;
    t = next;
    double[] sums;
    if (!backtracks) {
      IntConsumer descend = objective.startGradient(y, g).andThen(p -> descend(length, p));
      sums = penalty.prox(g, length, settings.scale, 2, descend, this::move);
    } else if (search()) {
      sums =
          Passes.sums(
              x,
              2,
              (out, p) -> {
                g.part(p).setSum(1, y.part(p), 1, d.part(p));
                penalty.clamp(g.part(p));
                move(out, p);
                // An objective of unknown curvature may not be defined beyond the bound.
                penalty.clamp(y.part(p));
              });
    } else {
      sums = new double[2];
    }
    boolean stayed = moved == 0 && sums[0] == 0;
    moved = Math.sqrt(sums[0]);
    if (sums[1] > 0) {
      y.set(x);
      t = 1;
      momentum = 0;
    }
    rescale();
    return !stayed;
  }

  /** The longest stable step with this momentum, over that of FISTA at full momentum. */
  private double lengthening() {
    return 1.5 * (1 + momentum) / (1 + 2 * lookahead * momentum);
  }

  /** Takes y the rest of the momentum's way, and writes the step from there into g. */
  private void descend(double length, int p) {
    if (lookahead < 1) {
      y.part(p).setSum(1 / lookahead, y.part(p), 1 - 1 / lookahead, x.part(p));
    }
    Penalty.descend(y, g, length, settings.scale, g, p);
  }

  /** Takes the new iterate from g, extrapolates y, and sums the move and the test for a restart. */
  private void move(double[] out, int p) {
    V next = g.part(p);
    V change = x.part(p);
    V ahead = y.part(p);
    change.setSum(1, next, -1, change);
    out[0] = change.quickDot(change);
    if (settings.restart && settings.momentum) {
      ahead.add(-1, next);
      if (settings.scale != null) {
        ahead.setQuotient(ahead, settings.scale.part(p));
      }
      out[1] = ahead.quickDot(change);
    }
    ahead.setSum(1, next, lookahead * momentum, change);
    change.set(next);
  }

  /** Finds a step under whose quadratic model f stays, and leaves the move from y in d. */
  private boolean search() {
    objective.evaluate(y, g);
    for (int trial = 0; trial < MAX_TRIALS; trial++) {
      Direction direction = penalty.direction(y, g, step, settings.scale, scratch());
      if (direction.lengthSquared == 0) {
        return true;
      }
      objective.aim(y, d);
      double curvature = objective.curvature(direction.slope);
      double longest = scaledLength(direction) / (2 * Math.max(curvature, 0));
      if (!(step <= longest)) {
        step = longest > 0.1 * step ? 0.8 * longest : 0.1 * step;
        stepIsGuess = false;
      } else if (stepIsGuess && longest > 4 * step && trial < MAX_TRIALS / 2) {
        step = Math.min(longest / 2, 1e3 * step);
      } else {
        step = curvature > 0 ? Math.min(RECOVERY * step, longest) : step;
        stepIsGuess = false;
        return true;
      }
    }
    y.set(x);
    t = 1;
    return false;
  }

  /** Σ d² / scale. */
  private double scaledLength(Direction direction) {
    V scale = settings.scale;
    return scale == null ? direction.lengthSquared : d.sumMapped(scale, (a, s) -> a * a / s);
  }

  @Override
  double smoothValue() {
    return objective.value(x, g);
  }

  @Override
  V gradient() {
    Parallel.forEach(g.parts(), objective.startGradient(x, g));
    return g;
  }

  @Override
  int checkInterval() {
    return 10;
  }

  @Override
  V scratch() {
    if (d == null) {
      d = x.zeros();
    }
    return d;
  }
}
