package org.sparserecon.inverse;

import org.sparserecon.Monitor;
import org.sparserecon.array.Shape;
import org.sparserecon.array.Volume;
import org.sparserecon.operator.LinearOperator;

/**
 * How the data of one region arise from its unknowns. A model is only a description, so that its
 * memory can be counted before anything is allocated.
 */
public interface Model {
  /** The grid of the unknowns. */
  Shape unknowns();

  /** The corner of that grid that the data see directly. The rest is a margin. */
  default Shape seen() {
    return unknowns();
  }

  Shape data();

  /** A new K. The monitor can cancel a long application. */
  LinearOperator<Volume> operator(Monitor monitor);

  /** The heap that an operator takes. */
  long operatorBytes();

  /** A new bound on KᵀWK, which sets the solvers' steps. */
  Curvature curvature(InverseProblem problem, boolean nonnegative);

  /** The heap that such a bound takes. */
  long curvatureBytes();

  /** The noise of one pixel of the unknowns, when the data have this noise. */
  VarianceLine grain(VarianceLine ofData);

  /** Zeroes the entries that are no unknowns, such as the corners of a slice. */
  default void confine(Volume x) {}
}
