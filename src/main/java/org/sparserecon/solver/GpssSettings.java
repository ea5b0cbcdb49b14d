package org.sparserecon.solver;

/** The parameters of {@link Gpss}. A new object holds the paper's values. */
public final class GpssSettings {
  /** M: a step must improve on the worst of this many values; 1 is a monotone search. */
  public int memory = 1;

  /** θ: the factor that shortens a rejected step. */
  public double theta = 0.5;

  /** β: the share of the first-order decrease that a step must reach. */
  public double beta = 1e-4;

  public double alphaMin = 1e-10;
  public double alphaMax = 1e10;

  /** α₀; NaN stands for the paper's 1 / ‖P(x − ∇f)‖∞. */
  public double firstStep = Double.NaN;

  /** τ₁: the first threshold on the ratio of the two Barzilai-Borwein steps. */
  public double tau = 0.5;

  /** M_α: how many earlier short steps compete with the present one. */
  public int alphaMemory = 2;

  /** The factor on α where no curvature is seen. Infinity gives the paper's α_max. */
  double growthWhenFlat = Double.POSITIVE_INFINITY;

  /** Whether the steps ignore entries held at the bound or at zero. The paper's do not. */
  boolean ignoreHeld;

  /** The iterations after which half of a step is carried on. The paper carries on nothing. */
  double lag = Double.POSITIVE_INFINITY;

  /**
   * Settings for a scaling under which a unit step is safe with any momentum. Direction k + 1 then
   * carries on k / (k + lag) of the last step (Polyak 1964), which the published method does not.
   */
  public static GpssSettings inertial(double lag) {
    GpssSettings settings = practical(1);
    settings.lag = lag;
    // Longer steps gain a little at first, and then lose the momentum in a search.
    settings.alphaMax = 3;
    return settings;
  }

  /** Settings for images: a non-monotone search, and steps that single precision can bear. */
  public static GpssSettings practical(double firstStep) {
    GpssSettings settings = new GpssSettings();
    settings.memory = 10;
    settings.theta = 0.4;
    settings.firstStep = firstStep;
    settings.alphaMin = 1e-5 * firstStep;
    settings.alphaMax = 1e5 * firstStep;
    settings.growthWhenFlat = 10;
    settings.ignoreHeld = true;
    return settings;
  }

  double clip(double alpha) {
    return Math.max(alphaMin, Math.min(alpha, alphaMax));
  }
}
