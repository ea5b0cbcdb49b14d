package org.sparserecon.inverse;

import java.util.HashMap;
import java.util.Map;
import java.util.function.IntToDoubleFunction;

/** Finds a local minimum of a costly function with few calls. */
public final class Descent {
  private Descent() {}

  /** Walks downhill over the integers within bounds, and ends on the vertex of a parabola. */
  public static double from(int start, int lowest, int highest, IntToDoubleFunction function) {
    Map<Integer, Double> known = new HashMap<>();
    IntToDoubleFunction f = i -> known.computeIfAbsent(i, function::applyAsDouble);
    int best = start;
    for (int direction : new int[] {1, -1}) {
      while (best + direction >= lowest
          && best + direction <= highest
          && f.applyAsDouble(best + direction) < f.applyAsDouble(best)) {
        best += direction;
      }
    }
    if (best <= lowest || best >= highest) {
      return best;
    }
    double below = f.applyAsDouble(best - 1) - f.applyAsDouble(best);
    double above = f.applyAsDouble(best + 1) - f.applyAsDouble(best);
    return best + vertex(below, above);
  }

  /** Where a parabola is least that is so much higher one step below and one above; else 0. */
  public static double vertex(double below, double above) {
    return below >= 0 && above >= 0 && below + above > 0
        ? (below - above) / (2 * (below + above))
        : 0;
  }
}
