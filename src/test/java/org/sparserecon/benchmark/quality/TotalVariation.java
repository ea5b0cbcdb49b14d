package org.sparserecon.benchmark.quality;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.sparserecon.array.Rows;
import org.sparserecon.array.Volume;
import org.sparserecon.operator.LinearOperator;

/**
 * Minimises ½‖Kx − y‖² + λ TV(x) over x ≥ 0, with isotropic total variation, by the diagonally
 * preconditioned primal-dual method of Pock and Chambolle (2011). K has no large negative entries.
 */
final class TotalVariation {
  private static final int ITERATIONS = 400;
  private static final int MOST_STEPS = 10;

  private final LinearOperator<Volume> operator;
  private final Volume data;
  private final Volume dataSteps;
  private final Volume steps;
  private final Volume x;
  private final Volume dataDual;
  private final Volume[] duals;

  /** Scales the differences so that they weigh about as much as K's columns. */
  private final float link;

  TotalVariation(LinearOperator<Volume> operator, Volume data) {
    this.operator = operator;
    this.data = data;
    x = operator.newInput();
    duals = new Volume[x.shape().depth > 1 ? 3 : 2];
    Arrays.setAll(duals, axis -> x.zeros());
    dataSteps = data.zeros();
    dataDual = data.zeros();
    steps = x.zeros();
    steps.fill(1);
    operator.apply(steps, dataSteps);
    dataSteps.setMapped(dataSteps, dataSteps, (sum, same) -> 1 / Math.max(sum, 1));
    dataDual.fill(1);
    operator.adjoint(dataDual, steps);
    dataDual.fill(0);
    link = (float) (steps.normMax() / 4);
    steps.setMapped(steps, steps, (sum, same) -> 1 / (sum + 2 * duals.length * link));
  }

  /** The best score over weights a factor 2 apart, searched from this one. */
  double best(double firstWeight, ToDoubleFunction<Volume> score) {
    solve(firstWeight);
    double best = score.applyAsDouble(solve(firstWeight));
    for (double factor : new double[] {2, 0.5}) {
      int step = 1;
      for (; step <= MOST_STEPS; step++) {
        double next = score.applyAsDouble(solve(firstWeight * Math.pow(factor, step)));
        if (next <= best) {
          break;
        }
        best = next;
      }
      if (step > 1) {
        break;
      }
    }
    return best;
  }

  /** Goes on from the last solution, which it overwrites. */
  Volume solve(double weight) {
    Volume ahead = x.copy();
    Volume residual = data.zeros();
    Volume push = x.zeros();
    for (int k = 0; k < ITERATIONS; k++) {
      operator.apply(ahead, residual);
      residual.add(-1, data);
      dataDual.forEachRow(r -> relax(dataDual.row(r), dataSteps.row(r), residual.row(r)));
      operator.adjoint(dataDual, push);
      x.forEachRow(r -> ascend(ahead, r, (float) weight / link));
      x.forEachRow(r -> descend(push.row(r), r, ahead.row(r)));
    }
    return x;
  }

  private static void relax(float[] dual, float[] step, float[] residual) {
    for (int i = 0; i < dual.length; i++) {
      dual[i] = (dual[i] + step[i] * residual[i]) / (1 + step[i]);
    }
  }

  /** The last difference along each axis is zero. */
  private void ascend(Volume ahead, int r, float radius) {
    float[] row = ahead.row(r);
    float[] next = row.clone();
    System.arraycopy(row, 1, next, 0, row.length - 1);
    int height = x.shape().height;
    float[][] neighbours = {
      next,
      r % height < height - 1 ? ahead.row(r + 1) : row,
      r + height < x.shape().rows() ? ahead.row(r + height) : row
    };
    float[] excess = new float[row.length];
    for (int axis = 0; axis < duals.length; axis++) {
      Rows.addSum(duals[axis].row(r), 0.5f, neighbours[axis], -0.5f, row);
      Rows.addProduct(excess, duals[axis].row(r), duals[axis].row(r));
    }
    for (int i = 0; i < excess.length; i++) {
      excess[i] = Math.max(1, (float) Math.sqrt(excess[i]) / radius);
    }
    for (Volume dual : duals) {
      Rows.quotient(dual.row(r), dual.row(r), excess);
    }
  }

  private void descend(float[] push, int r, float[] ahead) {
    for (int axis = 0; axis < duals.length; axis++) {
      float[] before = duals[axis].neighbour(r, axis == 1 ? -1 : 0, axis == 2 ? -1 : 0);
      Rows.rotate(ahead, before, axis == 0 ? -1 : 0);
      Rows.addSum(push, link, ahead, -link, duals[axis].row(r));
    }
    float[] row = x.row(r);
    Rows.product(push, push, steps.row(r));
    Rows.scale(ahead, -1, row);
    Rows.add(row, -1, push);
    Rows.clampBelow(row, 0);
    Rows.add(ahead, 2, row);
  }
}
