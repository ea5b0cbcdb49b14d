package org.sparserecon.imaging.restoration;

import org.sparserecon.Monitor;
import org.sparserecon.array.Volume;
import org.sparserecon.inverse.Choices;
import org.sparserecon.inverse.InverseProblem;
import org.sparserecon.inverse.Schedule;
import org.sparserecon.inverse.Smoothing;
import org.sparserecon.solver.Outcome;

/** One exposure, taken through the engine. Everything here is in the exposure's units. */
final class TileFit {
  final InverseProblem problem;

  /** The result on the model's whole grid. */
  final Volume x;

  /** The result blurred again. */
  final Volume fitted;

  final Outcome outcome;

  /** The exposure's gaps must have been filled after its noise was taken. */
  TileFit(
      InverseProblem problem, Recipe recipe, Choices choices, Schedule schedule, Monitor monitor) {
    this.problem = problem;
    x = problem.operator.newInput();
    Gaps.mirror(problem.data, x);
    boolean adaptive = choices.prior.adapts();
    if (adaptive) {
      new Smoothing(recipe.startBlur).apply(x, x.zeros());
    }
    if (adaptive && choices.nonnegative) {
      x.clampBelow(0);
    }
    outcome = choices.prior.restore(problem, choices, schedule, x, monitor);
    fitted = problem.operator.newOutput();
    problem.operator.apply(x, fitted);
    if (adaptive && choices.nonnegative) {
      matchLight();
    }
  }

  /** The prior takes a little light and the bound adds a little, so the total is set right. */
  private void matchLight() {
    double ratio = measuredSum(problem.data) / measuredSum(fitted);
    if (ratio > 0) {
      double factor = Math.max(0.8, Math.min(ratio, 1.25));
      x.scale(factor);
      fitted.scale(factor);
    }
  }

  private double measuredSum(Volume values) {
    return values.sumMapped(problem.noise.weights(), (value, weight) -> weight > 0 ? value : 0);
  }
}
