package org.sparserecon.inverse;

import java.io.Serializable;
import org.sparserecon.solver.Algorithm;

/** What the user chose of the method, with the prior resolved. Null leaves a choice automatic. */
public final class Choices implements Cloneable, Serializable {
  private static final long serialVersionUID = 1L;

  public Regulariser prior;
  public Algorithm solver = Algorithm.AUTO;
  public boolean nonnegative = true;

  /** Whether the specimen holds points of light. */
  public Boolean points;

  /** Multiplies the prior's automatic weight. */
  public double strength = 1;

  /** The prior's weight, or the radius of its ball, in the user's units. */
  public Double lambda;

  public Double rho;
  public Integer iterations;
  public Double tolerance;

  /** The longest side of a piece; 0 cuts only what does not fit in memory. */
  public int tileSize;

  /** The bytes of heap that one piece may take. */
  public long memory = Long.MAX_VALUE;

  public Choices(Regulariser prior) {
    this.prior = prior;
  }

  /** The prior's weight, given the automatic one; null if there is a radius instead. */
  public Double weight(double automatic) {
    if (rho != null || lambda != null) {
      return lambda;
    }
    return automatic * strength;
  }

  public int iterationsOr(int automatic) {
    return iterations == null ? automatic : iterations;
  }

  public double toleranceOr(double automatic) {
    return tolerance == null ? automatic : tolerance;
  }

  @Override
  public Choices clone() {
    try {
      return (Choices) super.clone();
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }
}
