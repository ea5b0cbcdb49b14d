package org.sparserecon.inverse;

import org.sparserecon.Monitor;
import org.sparserecon.array.Volume;
import org.sparserecon.solver.Algorithm;
import org.sparserecon.solver.Fista;
import org.sparserecon.solver.FistaSettings;
import org.sparserecon.solver.Gpss;
import org.sparserecon.solver.GpssSettings;
import org.sparserecon.solver.Method;
import org.sparserecon.solver.Objective;
import org.sparserecon.solver.Penalty;
import org.sparserecon.solver.Scaling;
import org.sparserecon.solver.Solver;

/** Makes every solver that works on volumes, and counts the vectors that each keeps. */
public final class Solvers {
  private Solvers() {}

  /** A solver for a lasso, or for one with a smooth addition. */
  public static Solver<Volume> plain(
      Algorithm algorithm,
      Objective<Volume> objective,
      Penalty<Volume> penalty,
      Volume x,
      Monitor monitor) {
    return new Method(algorithm).solver(objective, penalty, x, monitor);
  }

  /** The volumes of unknowns that a {@link #plain} solver keeps, beside x. */
  public static int plainVolumes(Algorithm algorithm) {
    if (algorithm == Algorithm.L1LS) {
      return 15;
    }
    return algorithm == Algorithm.GPSR ? 4 : 3;
  }

  /**
   * A solver whose steps are scaled pixel by pixel. FISTA, which is the automatic one, keeps them
   * in {@code steps} and needs no line search.
   */
  static Solver<Volume> scaled(
      Algorithm algorithm,
      Objective<Volume> objective,
      Penalty<Volume> bound,
      Volume x,
      Volume steps,
      Scaling<Volume> scaling,
      Schedule schedule) {
    if (searchesLines(algorithm)) {
      double lag = 2 + 10 * schedule.damping;
      return new Gpss<>(objective, bound, x, GpssSettings.inertial(lag), scaling);
    }
    FistaSettings<Volume> settings = new FistaSettings<>();
    settings.scale = steps;
    settings.scaling = scaling;
    settings.step = 1;
    settings.lookahead = schedule.damping;
    settings.restart = !schedule.local;
    return new Fista<>(objective, bound, x, settings);
  }

  /** The volumes of unknowns that a {@link #scaled} solver keeps, beside x and the steps. */
  static int scaledVolumes(Algorithm algorithm) {
    return searchesLines(algorithm) ? 4 : 2;
  }

  /** Whether the solver needs the objective's value, and not only its gradient. */
  static boolean searchesLines(Algorithm algorithm) {
    return algorithm != Algorithm.AUTO && algorithm != Algorithm.FISTA;
  }
}
