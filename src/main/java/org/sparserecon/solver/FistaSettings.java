package org.sparserecon.solver;

import org.sparserecon.array.Vector;

/**
 * The parameters of {@link Fista}.
 *
 * @param <V> the kind of vector
 */
public final class FistaSettings<V extends Vector<V>> {
  /**
   * The step on the gradient, or the first one when backtracking. NaN stands for one over the
   * objective's Lipschitz constant, or for backtracking if it has none or there is a scale.
   */
  public double step = Double.NaN;

  /** Whether to search for each step, which costs one more operator call and one more vector. */
  public boolean backtrack;

  /** Whether to drop the momentum when it points uphill (O'Donoghue and Candès 2015). */
  public boolean restart = true;

  /** Without momentum the method is ISTA. */
  public boolean momentum = true;

  /**
   * The share of the momentum's move at which the gradient is taken, above 0 and up to FISTA's 1
   * (Johnstone and Moulin 2017). A small share damps less, and so bears steps up to three times the
   * given one. Backtracking ignores it.
   */
  public double lookahead = 1;

  /** Positive factors on the gradient, or null. */
  public V scale;

  /** What renews those factors at the start and after each iteration; with null they are fixed. */
  public Scaling<V> scaling;
}
