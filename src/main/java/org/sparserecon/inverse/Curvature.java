package org.sparserecon.inverse;

import java.util.function.Supplier;
import org.sparserecon.array.Volume;

/** A diagonal bound on KᵀWK. With the prior's stiffness it gives each pixel its step. */
public interface Curvature {
  /** Follows new weights. It is given Kx, which it may overwrite. */
  default void renew(Supplier<Volume> fitted) {}

  /** Whether the steps change with x, and so must be renewed within a round. */
  boolean followsIterate();

  /** Turns one row of the prior's stiffness into the steps for that row of x. */
  void toSteps(int row, float[] x, float[] stiffness);
}
