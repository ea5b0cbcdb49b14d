package org.sparserecon.inverse.prior;

import org.sparserecon.Monitor;
import org.sparserecon.array.Volume;
import org.sparserecon.inverse.Choices;
import org.sparserecon.inverse.Findings;
import org.sparserecon.inverse.InverseProblem;
import org.sparserecon.inverse.Model;
import org.sparserecon.inverse.Regulariser;
import org.sparserecon.inverse.Rounds;
import org.sparserecon.inverse.Schedule;
import org.sparserecon.inverse.SmoothRegulariser;
import org.sparserecon.inverse.SmoothTerm;
import org.sparserecon.solver.Outcome;

/** Points of light, such as beads, stars or single molecules, on whatever another prior allows. */
final class PointPrior implements Regulariser {
  private static final long serialVersionUID = 1L;

  /** How far a spot may reach at each lifting. By the second, crowded dots have come apart. */
  private static final int[] REACHES = {6, 9};

  /** The share of the rounds that make a pilot without points. */
  private static final double PILOT_SHARE = 0.4;

  private final SmoothRegulariser ground;

  PointPrior(SmoothRegulariser ground) {
    this.ground = ground;
  }

  @Override
  public boolean adapts() {
    return true;
  }

  @Override
  public Findings findings() {
    return ground.findings();
  }

  @Override
  public long bytes(Model model, Choices choices) {
    Model layers = new Layers(model, null);
    // The prices, and the spots while they are lifted.
    return Rounds.bytes(layers, choices)
        + layers.operatorBytes()
        + layers.unknowns().bytes()
        + 2 * model.unknowns().bytes()
        + ground.termBytes(model.unknowns());
  }

  /** The choices must keep x non-negative, since a point of negative light would be paid for it. */
  @Override
  public Outcome restore(
      InverseProblem problem, Choices choices, Schedule schedule, Volume x, Monitor monitor) {
    int count = schedule.rounds.size();
    int first = (int) (PILOT_SHARE * count);
    if (first == 0 || first + REACHES.length > count) {
      return ground.restore(problem, choices, schedule, x, monitor);
    }
    SmoothTerm smooth = ground.term(problem);
    Outcome outcome =
        new Rounds(problem, smooth, choices, x)
            .run(schedule.part(0, first), monitor.trial(0, PILOT_SHARE));
    int done = outcome.iterations;
    InverseProblem layered =
        new InverseProblem(
            new Layers(problem.model, problem), problem.data, problem.noise, monitor);
    Volume both = layered.operator.newInput();
    Layers.layer(both, 0).set(x);
    PointNoise noise = new PointNoise(problem);
    Rounds rounds = new Rounds(layered, new PointTerm(smooth, noise), choices, both);
    for (int i = 0; i < REACHES.length; i++) {
      noise.ofGradient(x);
      Spots.lift(Layers.layer(both, 0), Layers.layer(both, 1), x, REACHES[i]);
      int from = first + i;
      double start = (double) from / count;
      outcome =
          i < REACHES.length - 1
              ? rounds.run(schedule.part(from, from + 1), monitor.trial(start, start + 1.0 / count))
              : rounds.run(schedule.part(from, count), monitor.part(start, 1));
      done += outcome.iterations;
    }
    x.setSum(1, Layers.layer(both, 0), 1, Layers.layer(both, 1));
    return new Outcome(done, outcome.reason, outcome.optimality, Double.NaN);
  }
}
