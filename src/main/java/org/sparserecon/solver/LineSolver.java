package org.sparserecon.solver;

import org.sparserecon.array.Vector;

/**
 * A solver that moves along lines, and so always has f and its gradient at the iterate.
 *
 * @param <V> the kind of vector
 */
public abstract class LineSolver<V extends Vector<V>> extends Solver<V> {
  /** Trials after which a search gives up: enough halvings to cross the range of the steps. */
  static final int MAX_TRIALS = 100;

  final V d;
  V gradient;
  private double smoothValue;

  LineSolver(Objective<V> objective, Penalty<V> penalty, V x) {
    super(objective, penalty, x);
    d = x.zeros();
    gradient = x.zeros();
    smoothValue = objective.evaluate(x, gradient);
  }

  @Override
  public void resume() {
    smoothValue = objective.evaluate(x, gradient);
  }

  /**
   * The share of d, at most 1, that minimises the objective's quadratic model, halved until the
   * objective falls; 0 if it never does.
   */
  final double modelStep(Direction direction, double curvature) {
    double t = curvature > 0 ? Math.min(1, -direction.descent() / (2 * curvature)) : 1;
    t = t > 0 ? t : 1;
    for (int trial = 0; trial < MAX_TRIALS; trial++, t /= 2) {
      if (objective.change(t) + t * direction.penaltyChange <= 1e-4 * t * direction.descent()) {
        return t;
      }
    }
    return 0;
  }

  /** The step that suits the curvature along a direction, or the last step if there is none. */
  static double spectralStep(double lengthSquared, double curvature, double last) {
    double step = lengthSquared / (2 * curvature);
    return step > 0 && Double.isFinite(step) ? step : last;
  }

  /** Moves by td, after the objective has been aimed along d. */
  final void advance(double t, double lengthSquared) {
    smoothValue = objective.advance(t, x, gradient);
    moved = t * Math.sqrt(lengthSquared);
  }

  @Override
  final double smoothValue() {
    return smoothValue;
  }

  @Override
  final V gradient() {
    return gradient;
  }

  @Override
  int checkInterval() {
    return 3;
  }

  @Override
  V scratch() {
    return d;
  }
}
