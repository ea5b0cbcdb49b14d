package org.sparserecon.imaging.tomography.slices;

import java.io.Serializable;
import org.sparserecon.Monitor;
import org.sparserecon.array.Volume;
import org.sparserecon.imaging.tomography.data.Sinograms;
import org.sparserecon.inverse.Choices;
import org.sparserecon.inverse.Findings;
import org.sparserecon.inverse.InverseProblem;
import org.sparserecon.inverse.Schedule;
import org.sparserecon.solver.Outcome;
import org.sparserecon.solver.StopReason;

/** How a slab's slices are made from its sinograms. */
public interface SliceMethod extends Serializable {
  /** Whether a slice depends on its neighbours, so that slabs need a halo. */
  boolean couplesSlices();

  /** The heap that {@link #improve} takes, with the sinograms and the slices. */
  long bytes(ScanModel model);

  /** Takes the filtered back-projection in x to the result. */
  Outcome improve(Sinograms data, Volume x, Monitor monitor);

  Findings findings();

  /** The same with the prior's weight multiplied. */
  default SliceMethod stronger(double factor) {
    return this;
  }

  /** Filtered back-projection as it is. */
  final class Filtered implements SliceMethod {
    private static final long serialVersionUID = 1L;

    @Override
    public boolean couplesSlices() {
      return false;
    }

    /** One more sinogram holds the residual. */
    @Override
    public long bytes(ScanModel model) {
      return InverseProblem.bytes(model) + model.data().bytes() + model.unknowns().bytes();
    }

    @Override
    public Outcome improve(Sinograms data, Volume x, Monitor monitor) {
      return new Outcome(0, StopReason.DIRECT, Double.NaN, Double.NaN);
    }

    @Override
    public Findings findings() {
      return new Findings();
    }
  }

  /** Sparse recovery. */
  final class Sparse implements SliceMethod {
    private static final long serialVersionUID = 1L;

    private final Choices choices;
    private final Double lambda;
    private final double pixel;

    /** Lambda is for values per unit length, in which a pixel has the given width. */
    public Sparse(Choices choices, Double lambda, double pixel) {
      this.choices = choices;
      this.lambda = lambda;
      this.pixel = pixel;
    }

    @Override
    public boolean couplesSlices() {
      return true;
    }

    @Override
    public long bytes(ScanModel model) {
      return InverseProblem.bytes(model)
          + model.unknowns().bytes()
          + choices.prior.bytes(model, choices);
    }

    @Override
    public Outcome improve(Sinograms data, Volume x, Monitor monitor) {
      Schedule schedule = ScanSchedule.whole(data.geometry, choices, lambda, pixel);
      return choices.prior.restore(ScanModel.problem(data, monitor), choices, schedule, x, monitor);
    }

    @Override
    public SliceMethod stronger(double factor) {
      return lambda == null ? this : new Sparse(choices, lambda * factor, pixel);
    }

    @Override
    public Findings findings() {
      return choices.prior.findings();
    }
  }
}
