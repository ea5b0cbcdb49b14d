package org.sparserecon.solver;

import org.sparserecon.array.Vector;

/**
 * Iterates towards the minimiser of f + g, in place in the caller's vector. {@link Driver} decides
 * when to stop, or a caller may take the steps itself.
 *
 * @param <V> the kind of vector
 */
public abstract class Solver<V extends Vector<V>> {
  final Objective<V> objective;
  final Penalty<V> penalty;
  final V x;

  /** The length of the last step. */
  double moved;

  Solver(Objective<V> objective, Penalty<V> penalty, V x) {
    this.objective = objective;
    this.penalty = penalty;
    this.x = x;
    penalty.makeFeasible(x);
  }

  /** The present iterate: the vector that the solver was given. */
  public final V x() {
    return x;
  }

  /** Takes one iteration. False means that it found no better point at this precision. */
  public abstract boolean step();

  /** Carries on, with its momentum and steplengths, after the objective or scaling has changed. */
  public void resume() {}

  /** f(x) + g(x). */
  public final double value() {
    return smoothValue() + penalty.value(x);
  }

  /** f(x). */
  abstract double smoothValue();

  /** ∇f(x), valid until the next call of any method. */
  abstract V gradient();

  /** Iterations between tests of optimality, such that the tests cost a small share. */
  abstract int checkInterval();

  /** A vector whose contents the solver does not need between steps; not the gradient. */
  abstract V scratch();
}
