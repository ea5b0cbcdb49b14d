package org.sparserecon.imaging.restoration;

import java.io.Serializable;
import org.sparserecon.BadInputException;
import org.sparserecon.Monitor;
import org.sparserecon.array.Parallel;
import org.sparserecon.array.Volume;
import org.sparserecon.array.VolumeSink;
import org.sparserecon.array.VolumeSource;
import org.sparserecon.imaging.restoration.Tiling.Tile;
import org.sparserecon.inverse.Choices;
import org.sparserecon.inverse.Findings;
import org.sparserecon.inverse.InverseProblem;
import org.sparserecon.inverse.Model;
import org.sparserecon.inverse.Noise;
import org.sparserecon.inverse.Schedule;
import org.sparserecon.inverse.Smoothing;
import org.sparserecon.inverse.noise.CameraNoise;
import org.sparserecon.solver.Outcome;

/** Takes one tile from its pixels, through the engine, to its result. */
final class TileRestorer implements Serializable {
  private static final long serialVersionUID = 1L;

  private final Task task;
  private final Blur blur;
  private final CameraEstimates estimates;
  private final boolean backgroundIsGiven;
  private final Choices choices;

  TileRestorer(
      Task task, Blur blur, CameraEstimates estimates, boolean backgroundIsGiven, Choices choices) {
    this.task = task;
    this.blur = blur;
    this.estimates = estimates;
    this.backgroundIsGiven = backgroundIsGiven;
    this.choices = choices;
  }

  /** The problem, x, and the prior's work. What is needed afterwards fits in the prior's room. */
  static long bytes(Model model, Choices choices) {
    return InverseProblem.bytes(model)
        + model.unknowns().bytes()
        + choices.prior.bytes(model, choices);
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
    if (adaptive && Defects.remove(data, blur, estimates.model()) > 0) {
      monitor.note("Hot or dead pixels, far sharper than the PSF allows, are left out of the fit.");
    }
    Volume measured = markMissing(data);
    // The solvers see values near 1, whatever the image's units.
    double unit = Math.scalb(1.0, Math.getExponent(estimates.typicalNoise));
    double origin = adaptive ? background(data) : 0;
    data.setAffine(1 / unit, data, -origin / unit);
    Gaps.fill(data);
    Noise noise = new CameraNoise(estimates.model().rescaled(origin, unit), measured);
    InverseProblem problem = new InverseProblem(tile.model(), data, noise, monitor);
    Volume result = problem.operator.newInput();
    Gaps.mirror(data, result);
    Schedule schedule = adaptive ? adaptiveStart(result) : lassoSchedule(unit);
    Outcome outcome = choices.prior.restore(problem, choices, schedule, result, monitor);
    Volume fitted = problem.operator.newOutput();
    problem.operator.apply(result, fitted);
    if (adaptive && choices.nonnegative) {
      matchLight(problem, result, fitted);
    }
    double residual = residual(problem, fitted, origin / unit);
    result.setAffine(unit, result, origin);
    if (!Double.isFinite(result.sum())) {
      throw new BadInputException(
          "The restoration overflowed 32-bit numbers. Replace any huge values that mark missing pixels by NaN, and check noise, gain, background and lambda if they are given.");
    }
    if (task == Task.INPAINT) {
      result = tile.read(input);
      result.setMapped(result, fitted, (y, guess) -> isMeasured(y) ? y : guess * unit + origin);
    }
    tile.write(result, sink);
    return outcome.withResidual(residual);
  }

  /** Turns the mirrored data into the first pilot. */
  private Schedule adaptiveStart(Volume x) {
    Recipe recipe = Recipe.of(task, blur, x.shape().depth > 1);
    new Smoothing(recipe.startBlur).apply(x, x.zeros());
    if (choices.nonnegative) {
      x.clampBelow(0);
    }
    return recipe.schedule(choices);
  }

  private Schedule lassoSchedule(double unit) {
    if (choices.rho == null) {
      return new Schedule(lassoWeight() / unit);
    }
    Schedule schedule = new Schedule(null);
    schedule.radius = choices.rho / unit;
    return schedule;
  }

  /** The prior takes a little light and the bound adds a little, so the total is set right. */
  private static void matchLight(InverseProblem problem, Volume x, Volume fitted) {
    Volume weights = problem.noise.weights();
    double ratio =
        problem.data.sumMapped(weights, (y, w) -> w > 0 ? y : 0)
            / fitted.sumMapped(weights, (value, w) -> w > 0 ? value : 0);
    if (ratio > 0) {
      double factor = Math.max(0.8, Math.min(ratio, 1.25));
      x.scale(factor);
      fitted.scale(factor);
    }
  }

  /** ‖Kx − y‖ / ‖y‖ over the pixels that were fitted, with the origin added back to y. */
  private static double residual(InverseProblem problem, Volume fitted, double origin) {
    Volume weights = problem.noise.weights();
    double size =
        problem.data.sumMapped(weights, (y, w) -> w > 0 ? (y + origin) * (y + origin) : 0);
    Volume misfit = fitted.zeros();
    misfit.setSum(1, fitted, -1, problem.data);
    return size > 0 ? Math.sqrt(misfit.sumMapped(weights, (d, w) -> w > 0 ? d * d : 0) / size) : 0;
  }

  private boolean isMeasured(double value) {
    return Double.isFinite(value) && (estimates.saturation == null || value < estimates.saturation);
  }

  /** Returns 1 where a pixel can be fitted and 0 elsewhere, and turns infinities into NaN. */
  private Volume markMissing(Volume data) {
    Volume measured = data.zeros();
    data.forEachRow(
        r -> {
          float[] row = data.row(r);
          float[] marks = measured.row(r);
          for (int x = 0; x < row.length; x++) {
            marks[x] = isMeasured(row[x]) ? 1 : 0;
            row[x] = Float.isFinite(row[x]) ? row[x] : Float.NaN;
          }
        });
    return measured;
  }

  /** The estimate comes from a sample, and this tile may be darker than any of that. */
  private double background(Volume data) {
    if (backgroundIsGiven) {
      return estimates.background;
    }
    double ceiling = DarkLevel.ceiling(data, estimates.noise * estimates.noise);
    return Math.min(estimates.background, ceiling);
  }
}
