package org.sparserecon.inverse.prior;

import static org.sparserecon.inverse.prior.SplineFrame.inner;

import java.util.Arrays;
import org.sparserecon.Monitor;
import org.sparserecon.array.Parallel;
import org.sparserecon.array.Rows;
import org.sparserecon.array.Scratch;
import org.sparserecon.array.Shape;
import org.sparserecon.array.Volume;
import org.sparserecon.inverse.SmoothTerm;
import org.sparserecon.inverse.VarianceLine;

/**
 * The sum over pixels of √(1 + gᵀAg + μ tr(HAH)): a smoothed group ℓ1 norm of the gradient g and
 * Hessian H in the pilot's metric A.
 */
final class SteeredTerm implements SmoothTerm {
  /** μ: the Hessian's weight against the gradient's. */
  private static final float MU = 0.65f;

  /** The Hessian's norm over tr(A) is 16μ, on a checkerboard. */
  private static final double STIFFNESS = LEAST_STIFFNESS * 16 * MU;

  /** In a stack's margin, rows further than this from the image go unpenalised, to save time. */
  private static final int NEAR = 3;

  private final Shape image;
  private final Shape shape;
  private final StructureMetric metric;
  private final int dimensions;
  private final Scratch<Workspace> workspaces = new Scratch<>(Workspace::new);
  private float strength;

  SteeredTerm(Shape shape, Shape image, VarianceLine grain, boolean curbsSpikes) {
    this.image = image;
    this.shape = shape;
    metric = new StructureMetric(shape, grain, curbsSpikes);
    dimensions = metric.dimensions;
  }

  @Override
  public void adapt(Volume pilot, Volume spare, Monitor monitor) {
    Pilots.CALMING.into(pilot, spare);
    metric.update(spare);
  }

  @Override
  public void setStrength(double wanted) {
    strength = (float) wanted;
  }

  @Override
  public void stiffness(int row, float[] out) {
    Rows.scale(out, (float) (STIFFNESS * strength), metric.trace(row));
  }

  /** A row adds to its neighbours, so slabs run in turns such that no two adjacent ones meet. */
  @Override
  public double addGradient(Volume x, Volume gradient, boolean valued) {
    int layers = dimensions == 3 ? shape.depth : shape.height;
    int layerRows = shape.rows() / layers;
    int slabs = Math.max(1, layers / (dimensions == 3 ? 8 : 64) * 2);
    double sum = 0;
    for (int turn = 0; turn < Math.min(2, slabs); turn++) {
      int parity = turn;
      sum +=
          Parallel.sum(
              (slabs + 1) / 2,
              k -> {
                int slab = 2 * k + parity;
                int from = (int) ((long) slab * layers / slabs) * layerRows;
                int to = (int) ((slab + 1L) * layers / slabs) * layerRows;
                return workspaces.get().addRows(x, from, to, gradient);
              });
    }
    return strength * sum;
  }

  private boolean isNear(int index, int axis) {
    return index < image.size(axis) + NEAR || index >= shape.size(axis) - NEAR;
  }

  private final class Workspace {
    private static final int FLOAT_TERMS = 8;

    private final SplineFrame bands = new SplineFrame(dimensions, shape.width);
    private final SplineFrame slopes = new SplineFrame(dimensions, shape.width);
    private final float[][][] entries = new float[dimensions][dimensions][];
    private final float[] norm = new float[shape.width];
    private final float[] term = new float[shape.width];
    private final float[] values = new float[shape.width];

    double addRows(Volume x, int from, int to, Volume gradient) {
      double sum = 0;
      for (int first = from; first < to; first += FLOAT_TERMS) {
        Arrays.fill(values, 0);
        for (int row = first; row < Math.min(to, first + FLOAT_TERMS); row++) {
          if (dimensions == 2 || (isNear(row % shape.height, 1) && isNear(row / shape.height, 2))) {
            bands.analyse(x, row);
            steer(row);
            normalise();
            slopes.addAdjoint(gradient, row);
          }
        }
        sum += Rows.total(values);
      }
      return sum;
    }

    /** Sets the slopes to Ag and AH + HA, the latter halved on the diagonal. */
    private void steer(int row) {
      metric.read(row, entries);
      for (int a = 0; a < dimensions; a++) {
        inner(slopes.gradient[a], entries[a], bands.gradient);
        for (int b = 0; b <= a; b++) {
          inner(slopes.hessian[a][b], entries[a], bands.hessian[b]);
          if (b < a) {
            inner(term, entries[b], bands.hessian[a]);
            Rows.add(slopes.hessian[a][b], 1, term);
          }
        }
      }
    }

    /** Divides the slopes by the norm, and adds the norm to the values. */
    private void normalise() {
      inner(norm, slopes.hessian[0], bands.hessian[0]);
      Rows.addProduct(norm, slopes.hessian[1][1], bands.hessian[1][1]);
      if (dimensions == 3) {
        Rows.addProduct(norm, slopes.hessian[1][2], bands.hessian[1][2]);
        Rows.addProduct(norm, slopes.hessian[2][2], bands.hessian[2][2]);
      }
      inner(term, slopes.gradient, bands.gradient);
      root(norm, term);
      factor(values, norm, strength);
      Rows.scale(term, MU, norm);
      for (int a = 0; a < dimensions; a++) {
        Rows.product(slopes.gradient[a], slopes.gradient[a], norm);
        for (int b = 0; b <= a; b++) {
          Rows.product(slopes.hessian[a][b], slopes.hessian[a][b], term);
        }
      }
    }
  }

  private static void root(float[] second, float[] first) {
    for (int i = 0; i < second.length; i++) {
      second[i] = (float) Math.sqrt(Math.abs(MU * second[i] + first[i]) + 1);
    }
  }

  private static void factor(float[] values, float[] norm, float strength) {
    for (int i = 0; i < norm.length; i++) {
      float n = norm[i];
      values[i] += n - 1;
      norm[i] = strength / n;
    }
  }
}
