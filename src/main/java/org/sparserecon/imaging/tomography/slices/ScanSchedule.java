package org.sparserecon.imaging.tomography.slices;

import org.sparserecon.inverse.Choices;
import org.sparserecon.inverse.Round;
import org.sparserecon.inverse.Schedule;

/** The rounds of a reconstruction: a pilot that favours no direction, then fits that follow it. */
public final class ScanSchedule {
  public static final int ROUND_ITERATIONS = 70;

  private static final int PILOT_ITERATIONS = 200;
  private static final int FINAL_ITERATIONS = 600;
  private static final double TOLERANCE = 4e-5;

  /** For the rounds that only supply edges to the next. */
  private static final double ROUGH_TOLERANCE = 3e-4;

  /** Tighter than for a blur, since the lowest frequencies rule the gradient of a scan. */
  private static final double LASSO_TOLERANCE = 2e-5;

  /** The pilot's penalty counts in all directions, so it takes less of it. */
  private static final double PILOT_SHARE = 0.7;

  private ScanSchedule() {}

  /** The unknowns are per pixel, while lambda and rho are for values per unit length. */
  public static Schedule whole(Choices choices, Double lambda, double pixel) {
    int cap = choices.iterationsOr(FINAL_ITERATIONS);
    Schedule schedule =
        new Schedule(
            lambda == null ? null : lambda / pixel,
            pilot(cap),
            Round.settling(Math.min(cap, ROUND_ITERATIONS), ROUGH_TOLERANCE),
            Round.settling(cap, choices.toleranceOr(TOLERANCE)));
    schedule.radius = choices.rho == null ? null : choices.rho * pixel;
    schedule.tolerance = LASSO_TOLERANCE;
    return schedule;
  }

  public static Schedule pilotOnly(double lambda) {
    return new Schedule(lambda, pilot(PILOT_ITERATIONS));
  }

  /** A fixed number of iterations with the prior as it stands, so that trials can be compared. */
  public static Schedule trial(double lambda, int iterations) {
    return new Schedule(lambda, Round.of(iterations, 0).withoutAdapting(1));
  }

  private static Round pilot(int cap) {
    return Round.settling(Math.min(cap, PILOT_ITERATIONS), ROUGH_TOLERANCE)
        .withoutAdapting(PILOT_SHARE);
  }
}
