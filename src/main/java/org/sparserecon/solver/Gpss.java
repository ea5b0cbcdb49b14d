package org.sparserecon.solver;

import java.util.Arrays;
import org.sparserecon.array.Vector;

/**
 * Gradient projection with steplength selection: Algorithms 1 and 2 of Loris, Bertero, De Mol,
 * Zanella and Zanni (2009). With a penalty it thresholds instead of projecting, and with a scaling
 * it follows Bonettini, Zanella and Zanni (2009), with steplengths taken in the scaling's metric.
 *
 * @param <V> the kind of vector
 */
public final class Gpss<V extends Vector<V>> extends LineSolver<V> {
  private final GpssSettings settings;
  private final Scaling<V> scaling;
  private final V scale;

  private final double[] shortSteps;
  private RecentValues recent;
  private V previous;
  private double alpha;
  private double tau;
  private int steps;

  /** The share of d that the next direction carries on. */
  private double carried;

  /** Starts at x, made feasible. The scaling may be null. */
  public Gpss(
      Objective<V> objective, Penalty<V> penalty, V x, GpssSettings settings, Scaling<V> scaling) {
    super(objective, penalty, x);
    this.settings = settings;
    this.scaling = scaling;
    previous = x.zeros();
    scale = scaling == null ? null : x.zeros();
    if (scaling != null) {
      scaling.update(x, scale);
    }
    recent = new RecentValues(settings.memory);
    shortSteps = new double[settings.alphaMemory + 1];
    Arrays.fill(shortSteps, Double.POSITIVE_INFINITY);
    tau = settings.tau;
    alpha = settings.clip(Double.isNaN(settings.firstStep) ? firstStep() : settings.firstStep);
  }

  private double firstStep() {
    penalty.prox(d, 1, scale, 0, p -> Penalty.descend(x, gradient, 1, scale, d, p), (out, p) -> {});
    return 1 / d.normMax();
  }

  /** The steplength α of the next iteration, with which a similar problem can start. */
  public double steplength() {
    return alpha;
  }

  @Override
  public void resume() {
    super.resume();
    recent = new RecentValues(settings.memory);
    if (scaling != null) {
      scaling.update(x, scale);
    }
  }

  @Override
  public boolean step() {
    Direction direction =
        carried > 0 ? penalty.direction(x, gradient, alpha, scale, d, this::aimWithInertia) : null;
    if (direction == null || !(direction.descent() < 0)) {
      direction = penalty.direction(x, gradient, alpha, scale, d);
    }
    if (!(direction.descent() < 0)) {
      // A short step can be lost in rounding where a longer one is not.
      alpha = settings.clip(100 * alpha);
      direction = penalty.direction(x, gradient, alpha, scale, d);
    }
    double t = direction.descent() < 0 ? search(direction) : 0;
    if (t == 0) {
      carried = 0;
      return false;
    }
    V spare = previous;
    previous = gradient;
    gradient = spare;
    advance(t, direction.lengthSquared);
    selectSteplength(t, Passes.sums(x, 3, this::secantProducts));
    if (scaling != null) {
      scaling.update(x, scale);
    }
    double momentum = steps / (steps + settings.lag);
    carried = t * momentum;
    alpha = settings.clip((1 + momentum) * alpha);
    return true;
  }

  private void aimWithInertia(int p) {
    Penalty.descend(x, gradient, alpha, scale, previous, p);
    d.part(p).setSum(1, previous.part(p), carried, d.part(p));
  }

  /** The last direction is kept for the next. */
  @Override
  V scratch() {
    return previous;
  }

  /** Steps 4 and 5: the accepted share of d, or 0 if there is none. */
  private double search(Direction direction) {
    objective.aim(x, d);
    double t = 1;
    for (int trial = 0; trial < MAX_TRIALS; trial++) {
      double change = objective.change(t) + t * direction.penaltyChange;
      if (change <= recent.slack() + settings.beta * t * direction.descent()) {
        recent.moved(change);
        return t;
      }
      t *= settings.theta;
    }
    return 0;
  }

  /** With z the change of gradient and D the scale: ⟨d, d/D⟩, ⟨d, z⟩ and ⟨z, Dz⟩. */
  private void secantProducts(double[] out, int p) {
    V s = d.part(p);
    V z = previous.part(p);
    z.setSum(1, gradient.part(p), -1, z);
    if (settings.ignoreHeld) {
      z.restrictToSupport(s);
    }
    out[1] = s.quickDot(z);
    penalty.clamp(x.part(p));
    if (scale == null) {
      out[0] = s.quickDot(s);
      out[2] = z.quickDot(z);
      return;
    }
    z.setProduct(z, z);
    out[2] = z.quickDot(scale.part(p));
    z.setQuotient(s, scale.part(p));
    out[0] = z.quickDot(s);
  }

  /** Algorithm 2, for the step s = td. */
  private void selectSteplength(double t, double[] products) {
    int slot = steps++ % shortSteps.length;
    if (!(products[1] > 0)) {
      shortSteps[slot] = Double.POSITIVE_INFINITY;
      alpha = settings.clip(alpha * settings.growthWhenFlat);
      return;
    }
    double bb1 = settings.clip(t * products[0] / products[1]);
    double bb2 = settings.clip(t * products[1] / products[2]);
    shortSteps[slot] = bb2;
    if (bb2 / bb1 <= tau) {
      alpha = bb2;
      for (double earlier : shortSteps) {
        alpha = Math.min(alpha, earlier);
      }
      tau *= 0.9;
    } else {
      alpha = bb1;
      tau *= 1.1;
    }
  }
}
