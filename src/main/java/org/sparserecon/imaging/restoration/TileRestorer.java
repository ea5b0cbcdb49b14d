package org.sparserecon.imaging.restoration;

import java.io.Serializable;
import org.sparserecon.BadInputException;
import org.sparserecon.Monitor;
import org.sparserecon.Warning;
import org.sparserecon.array.Parallel;
import org.sparserecon.array.Volume;
import org.sparserecon.array.VolumeSink;
import org.sparserecon.array.VolumeSource;
import org.sparserecon.imaging.camera.CameraEstimates;
import org.sparserecon.imaging.camera.Exposure;
import org.sparserecon.imaging.restoration.Tiling.Tile;
import org.sparserecon.inverse.Choices;
import org.sparserecon.inverse.Findings;
import org.sparserecon.inverse.InverseProblem;
import org.sparserecon.inverse.Model;
import org.sparserecon.inverse.Noise;
import org.sparserecon.inverse.Schedule;
import org.sparserecon.solver.Outcome;
import org.sparserecon.solver.StopReason;

/** Takes one tile from its pixels, through the engine, to its result. */
final class TileRestorer implements Serializable {
  private static final long serialVersionUID = 1L;

  private static final String WRONG_BLUR =
      "The result, blurred again, differs from the image by more than its noise, so it may show rings or false structure. The PSF may be too wide or aberrated: check it and the calibration, or try refine_psf. Check any noise, gain or background that you gave. The option residual shows where it differs.";
  private static final String WRONG_NOISE =
      "The result differs from the image by more than its noise, so real detail may be lost. Check any noise, gain or background that you gave. The option residual shows where it differs.";

  private final Task task;
  private final Blur blur;
  private final CameraEstimates estimates;

  private final Choices choices;

  TileRestorer(Task task, Blur blur, CameraEstimates estimates, Choices choices) {
    this.task = task;
    this.blur = blur;
    this.estimates = estimates;
    this.choices = choices;
  }

  /** The problem, x, and the prior's work. What is needed afterwards fits in the prior's room. */
  static long bytes(Model model, Choices choices) {
    return InverseProblem.bytes(model)
        + model.unknowns().bytes()
        + choices.prior.bytes(model, choices);
  }

  TileRestorer stronger(double factor) {
    Choices other = choices.clone();
    other.strength *= factor;
    return new TileRestorer(task, blur, estimates, other);
  }

  Findings findings() {
    return estimates.findings().number("lambda", choices.prior.adapts() ? null : lassoWeight());
  }

  /** The automatic one is one and a half times the noise in a coefficient of Kᵀy. */
  private Double lassoWeight() {
    return choices.weight(1.5 * estimates.typicalNoise * blur.noiseGain());
  }

  Outcome restore(Tile tile, VolumeSource input, VolumeSink sink, Monitor monitor) {
    return Parallel.cancellable(monitor, () -> run(tile, input, sink, monitor));
  }

  private Outcome run(Tile tile, VolumeSource input, VolumeSink sink, Monitor monitor) {
    Volume data = tile.read(input);
    boolean adaptive = choices.prior.adapts();
    if (task != Task.INPAINT && !Double.isFinite(data.sum())) {
      monitor.note("Pixels that are NaN or infinite count as missing and are filled in.");
    }
    if (Exposure.isBlank(data) && Float.isFinite(data.get(0, 0, 0))) {
      tile.write(data, sink);
      return new Outcome(0, StopReason.DIRECT, Double.NaN, 0);
    }
    Exposure exposure = new Exposure(tile.patch(data), input, estimates, adaptive, monitor);
    Noise noise = exposure.noise(exposure.measured(), monitor);
    Gaps.fill(data);
    InverseProblem problem = new InverseProblem(tile.model(), data, noise, monitor);
    Recipe recipe = Recipe.of(task, blur, tile.grid.depth > 1);
    Schedule schedule = adaptive ? recipe.schedule(choices) : lassoSchedule(exposure.unit);
    TileFit fit = new TileFit(problem, recipe, choices, schedule, monitor);
    if (task != Task.INPAINT
        && recipe.shouldFit(choices)
        && new Misfit(fit, blur.misfitScale()).isExcessive()) {
      monitor.warning(
          Warning.of(RestorationWarning.MISFIT, blur.exists() ? WRONG_BLUR : WRONG_NOISE));
    }
    Volume fitted = fit.fitted;
    Volume result = fit.x;
    blur.soften(result);
    exposure.toGreyLevels(data);
    exposure.toGreyLevels(fitted);
    exposure.toGreyLevels(result);
    if (!Double.isFinite(result.sum())) {
      throw new BadInputException(
          "The restoration overflowed 32-bit numbers. Replace any huge values that mark missing pixels by NaN, and check noise, gain, background and lambda if they are given.");
    }
    double residual = residual(problem, fitted);
    if (task == Task.INPAINT) {
      Volume original = tile.read(input);
      original.setMapped(original, fitted, (y, guess) -> Double.isFinite(y) ? y : guess);
      result = original;
    }
    exposure.putFillsBack(() -> tile.read(input), result);
    tile.write(result, sink);
    return fit.outcome.withResidual(residual);
  }

  private Schedule lassoSchedule(double unit) {
    if (choices.rho == null) {
      return new Schedule(lassoWeight() / unit);
    }
    Schedule schedule = new Schedule(null);
    schedule.radius = choices.rho / unit;
    return schedule;
  }

  /** ‖Kx − y‖ / ‖y‖ over the pixels that were fitted. */
  private static double residual(InverseProblem problem, Volume fitted) {
    Volume data = problem.data;
    double[] squares = new double[2];
    for (int r = 0; r < data.shape().rows(); r++) {
      addSquares(data.row(r), fitted.row(r), problem.noise.weights().row(r), squares);
    }
    return squares[1] > 0 ? Math.sqrt(squares[0] / squares[1]) : 0;
  }

  private static void addSquares(float[] data, float[] fitted, float[] weights, double[] sums) {
    for (int x = 0; x < data.length; x++) {
      if (weights[x] > 0) {
        sums[0] += Math.pow(fitted[x] - data[x], 2);
        sums[1] += Math.pow(data[x], 2);
      }
    }
  }
}
