package org.sparserecon.imaging.camera;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.sparserecon.Monitor;
import org.sparserecon.array.Parallel;
import org.sparserecon.array.Shape;
import org.sparserecon.array.Volume;
import org.sparserecon.imaging.psf.Kernels;
import org.sparserecon.inverse.noise.CameraNoise;

/**
 * Leaves out the defects that only a fit shows: thick or faint ones, and those on steep structure.
 * Light leaves a smooth residual even under a wrong PSF, while their edges leave a step in it.
 */
final class Outliers implements CameraNoise.Screen {
  /** In standard deviations of a pixel: the least step, and the least residual of what goes. */
  private static final double LEAST_STEP = 7.5;

  private static final double LEAST_RESIDUAL = 2.5;

  /** A step must also exceed this share of the fit's own range nearby. */
  private static final double LEAST_SHARE = 0.25;

  private static final int REACH = 3;

  private final Volume data;
  private final Sharpness sharpness;
  private final Monitor monitor;
  private final double gain;
  private int calls;

  Outliers(Volume data, Sharpness sharpness, double gain, Monitor monitor) {
    this.gain = gain;
    this.data = data;
    this.sharpness = sharpness;
    this.monitor = monitor;
  }

  /** The first fit is only the smoothed data, whose residual says nothing. */
  @Override
  public void screen(Volume fitted, Volume weights) {
    if (calls++ > 0
        && Parallel.sum(
                data.shape().depth,
                z -> screen(data.planes(z, 1), fitted.planes(z, 1), weights.planes(z, 1)))
            > 0) {
      monitor.note(Faults.DEFECTS);
    }
  }

  private int screen(Volume plane, Volume fitted, Volume weights) {
    Shape size = plane.shape();
    List<int[]> edges = new ArrayList<>();
    for (int y = 0; y < size.height; y++) {
      float[] row = plane.row(y);
      float[] fit = fitted.row(y);
      float[] weight = weights.row(y);
      for (int x = 0; x < size.width; x++) {
        float residual = row[x] - fit[x];
        if (residual * residual * weight[x] > LEAST_STEP * LEAST_STEP / 4
            && isEdge(plane, fitted, weights, x, y)) {
          edges.add(new int[] {x, y});
        }
      }
    }
    for (int[] edge : edges) {
      for (int y = Math.max(0, edge[1] - REACH);
          y <= Math.min(size.height - 1, edge[1] + REACH);
          y++) {
        for (int x = Math.max(0, edge[0] - REACH);
            x <= Math.min(size.width - 1, edge[0] + REACH);
            x++) {
          double residual = plane.get(x, y, 0) - fitted.get(x, y, 0);
          boolean adjacent = Math.max(Math.abs(x - edge[0]), Math.abs(y - edge[1])) <= 1;
          if (adjacent
              || residual * residual * weights.get(x, y, 0) > LEAST_RESIDUAL * LEAST_RESIDUAL) {
            weights.set(x, y, 0, 0);
          }
        }
      }
    }
    return edges.size();
  }

  private boolean isEdge(Volume plane, Volume fitted, Volume weights, int x, int y) {
    for (int side = 0; side < 4; side++) {
      int dx = side < 2 ? 2 * side - 1 : 0;
      int dy = side < 2 ? 0 : 2 * side - 5;
      float weight =
          Math.min(weights.get(x, y, 0), Kernels.valueOrZero(weights, x + dx, y + dy, 0));
      if (weight > 0 && Double.isFinite(sharpness.share(side / 2))) {
        double[] line = new double[4];
        Arrays.setAll(line, k -> residual(plane, fitted, x + (k - 1) * dx, y + (k - 1) * dy));
        double whole = line[1] - line[2];
        // Light that is not yet fitted goes on falling beside its steepest step.
        double beside =
            Math.max(
                0,
                Math.max(
                    (line[0] - line[1]) * Math.signum(whole),
                    (line[2] - line[3]) * Math.signum(whole)));
        double step = Math.abs(whole) - beside;
        // The noise of a bright outlier is its own, which allows for the long tail of few photons.
        double own = Math.max(0, plane.get(x, y, 0) - fitted.get(x, y, 0)) * gain / 2;
        if (step
            > LEAST_STEP * Math.sqrt(1 / weight + own)
                + LEAST_SHARE * range(fitted, x, y, dx, dy)) {
          return true;
        }
      }
    }
    return false;
  }

  private static double residual(Volume plane, Volume fitted, int x, int y) {
    return Kernels.valueOrZero(plane, x, y, 0) - Kernels.valueOrZero(fitted, x, y, 0);
  }

  private static double range(Volume fitted, int x, int y, int dx, int dy) {
    Shape size = fitted.shape();
    DoubleSummaryStatistics near =
        IntStream.rangeClosed(-REACH, REACH)
            .mapToDouble(
                k ->
                    fitted.get(
                        Math.max(0, Math.min(size.width - 1, x + k * dx)),
                        Math.max(0, Math.min(size.height - 1, y + k * dy)),
                        0))
            .summaryStatistics();
    return near.getMax() - near.getMin();
  }
}
