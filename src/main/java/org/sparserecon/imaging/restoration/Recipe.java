package org.sparserecon.imaging.restoration;

import org.sparserecon.inverse.Choices;
import org.sparserecon.inverse.Round;
import org.sparserecon.inverse.Schedule;

/**
 * The automatic strength and rounds for an image. {@code .ci/benchmark quality} has the cases on
 * which the constants are fitted.
 */
final class Recipe {
  /** The start is smooth, so there is little noise to calm. */
  private static final double DAMPING = 0.05;

  /** The sigma, in pixels, by which the data are smoothed to make the first pilot. */
  final double startBlur;

  private final double strength;

  /** The rounds before the last. */
  private final int pilots;

  private final int iterations;

  private Recipe(double strength, double startBlur, int pilots, int iterations) {
    this.strength = strength;
    this.startBlur = startBlur;
    this.pilots = pilots;
    this.iterations = iterations;
  }

  static Recipe of(Task task, Blur blur, boolean stack) {
    if (task == Task.INPAINT) {
      return new Recipe(0.01, 1, 7, 304);
    }
    if (task == Task.DENOISE) {
      return new Recipe(0.55, 1, 2, 24);
    }
    // The more of the spectrum a PSF passes, the more noise there is to hold down.
    double passed = Math.sqrt(blur.noiseGain());
    // With the right PSF at every depth, the haze can be cleared further.
    int inStack = blur.variesWithDepth() ? 70 : 50;
    return stack
        ? new Recipe(0.15 * passed, 0.5, 4, inStack)
        : new Recipe(0.235 * passed, 1.5, 4, 95);
  }

  /** Whether the result is meant as a restoration, and not as a solver's first steps. */
  boolean runsInEarnest(Choices choices) {
    return choices.prior.adapts() && choices.iterationsOr(iterations) >= iterations / 2;
  }

  /** Whether a result should match the data to within their noise: not if the user held it back. */
  boolean shouldFit(Choices choices) {
    return runsInEarnest(choices) && choices.strength < 2;
  }

  /** Every tile runs the same number of iterations, so that tiles agree with the whole. */
  Schedule schedule(Choices choices) {
    Schedule schedule = new Schedule(strength * choices.strength);
    schedule.local = true;
    schedule.damping = DAMPING;
    int left = choices.iterationsOr(iterations);
    int round = Math.min(left, iterations) / (pilots + 1);
    for (int pilot = 0; pilot < pilots && round > 0; pilot++, left -= round) {
      schedule.rounds.add(Round.of(round, 0));
    }
    schedule.rounds.add(Round.of(left, choices.toleranceOr(0)));
    return schedule;
  }
}
