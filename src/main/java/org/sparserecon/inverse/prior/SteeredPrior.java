package org.sparserecon.inverse.prior;

import org.sparserecon.array.Shape;
import org.sparserecon.inverse.Findings;
import org.sparserecon.inverse.InverseProblem;
import org.sparserecon.inverse.Model;
import org.sparserecon.inverse.Regulariser;
import org.sparserecon.inverse.SmoothRegulariser;
import org.sparserecon.inverse.SmoothTerm;

/** Few edges, fibres and spots, in the directions that a pilot has them: a {@link SteeredTerm}. */
public final class SteeredPrior implements SmoothRegulariser {
  private static final long serialVersionUID = 1L;

  private final boolean curbsSpikes;

  /** Spikes need curbing wherever there is noise that could grow into them. */
  public SteeredPrior(boolean curbsSpikes) {
    this.curbsSpikes = curbsSpikes;
  }

  @Override
  public SmoothTerm term(InverseProblem problem) {
    Model model = problem.model;
    return new SteeredTerm(
        model.unknowns(), model.seen(), model.grain(problem.noise.variance()), curbsSpikes);
  }

  @Override
  public Regulariser withPoints() {
    return new PointPrior(this);
  }

  @Override
  public long termBytes(Shape unknowns) {
    return StructureMetric.bytes(unknowns);
  }

  @Override
  public Findings findings() {
    return new Findings();
  }
}
