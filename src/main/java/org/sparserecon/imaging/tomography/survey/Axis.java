package org.sparserecon.imaging.tomography.survey;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.sparserecon.Monitor;
import org.sparserecon.array.Rows;
import org.sparserecon.imaging.tomography.data.Shadow;
import org.sparserecon.imaging.tomography.data.Sinograms;
import org.sparserecon.imaging.tomography.data.Turn;
import org.sparserecon.imaging.tomography.slices.BackProjection;
import org.sparserecon.imaging.tomography.slices.ScanModel;
import org.sparserecon.imaging.tomography.slices.ScanSchedule;
import org.sparserecon.inverse.Choices;
import org.sparserecon.inverse.Descent;
import org.sparserecon.inverse.InverseProblem;
import org.sparserecon.inverse.Rounds;
import org.sparserecon.inverse.prior.EdgePrior;
import org.sparserecon.operator.ScanGeometry;
import org.sparserecon.operator.Wavelet;

/**
 * Finds the rotation axis: the column about which a plain slice explains the views best. The search
 * starts from the views' centres of mass, or, if the sample is cut off, from a coarse sweep.
 */
public final class Axis {
  private static final int COARSEST_BINS = 64;
  private static final int FINEST_BINS = 1024;
  private static final int MOST_VIEWS = 120;
  private static final int ITERATIONS = 50;
  private static final double PENALTY = 2;
  private static final EdgePrior PRIOR = new EdgePrior(Wavelet.AUTO, null);

  /** The furthest walk at one resolution, in its columns. */
  private static final int MOST_STEPS = 8;

  private final Sinograms sinogram;
  private final Shadow shadow;
  private final Choices choices = new Choices(PRIOR);
  private final Monitor monitor;

  private Axis(Sinograms sinogram, Shadow shadow, Monitor monitor) {
    int[] order = new Turn(sinogram.geometry, 2 * Math.PI).order;
    int count = Math.min(order.length, MOST_VIEWS);
    this.sinogram =
        sinogram.views(
            IntStream.range(0, count).map(i -> order[i * order.length / count]).toArray());
    this.shadow = shadow;
    choices.nonnegative = !sinogram.hasNegatives();
    this.monitor = monitor;
  }

  /** The column of the axis in one sinogram, whatever its geometry says of it. */
  public static double find(Sinograms sinogram, Shadow shadow, Monitor monitor) {
    if (sinogram.peak() == 0) {
      return (sinogram.geometry.bins - 1) / 2.0;
    }

    return new Axis(sinogram, shadow, monitor).find();
  }

  private double find() {
    int bins = sinogram.geometry.bins;
    int coarsest = Integer.highestOneBit(Math.max(1, bins / COARSEST_BINS));
    int finest = Integer.highestOneBit(2 * ((bins - 1) / FINEST_BINS + 1) - 1);
    double center = shadow.isCutOff() ? Double.NaN : fromCentresOfMass();
    if (!(center >= 0 && center <= bins - 1)) {
      center = sweep(coarsest);
    }
    for (int factor = coarsest; factor >= finest; factor /= 2) {
      center = refine(center, factor);
      monitor.progress((double) finest / factor);
    }
    return Math.max(0, Math.min(bins - 1, center));
  }

  /** A whole sample's centre of mass runs on a sinusoid about the axis. */
  private double fromCentresOfMass() {
    ScanGeometry geometry = sinogram.geometry;
    RealMatrix terms = new Array2DRowRealMatrix(geometry.views(), 3);
    RealVector centres = new ArrayRealVector(geometry.views());
    double middle = (geometry.bins - 1) / 2.0;
    for (int view = 0; view < geometry.views(); view++) {
      float[] row = sinogram.values.row(view);
      double moment = 0;
      for (int bin = 0; bin < row.length; bin++) {
        moment += (bin - middle) * row[bin];
      }
      // Weighing each view by its mass lets an empty one drop out.
      double mass = Rows.total(row);
      double angle = geometry.radians(view);
      terms.setRow(view, new double[] {mass, mass * Math.cos(angle), mass * Math.sin(angle)});
      centres.setEntry(view, moment);
    }
    return middle + new SingularValueDecomposition(terms).getSolver().solve(centres).getEntry(0);
  }

  /** The best of coarse steps over the detector, without its outer tenths. */
  private double sweep(int factor) {
    int bins = sinogram.geometry.bins;
    double middle = (bins - 1) / 2.0;
    int reach = (int) (0.4 * bins / (2 * factor));
    double best = middle;
    double least = Double.POSITIVE_INFINITY;
    for (int step = -reach; step <= reach; step++) {
      double column = middle + 2 * factor * step;
      double cost = costs(column, factor).applyAsDouble(0);
      if (cost < least) {
        least = cost;
        best = column;
      }
    }
    return best;
  }

  private double refine(double center, int factor) {
    return center + factor * Descent.from(0, -MOST_STEPS, MOST_STEPS, costs(center, factor));
  }

  /** The objective of a binned fit, for an axis so many binned columns from this one. */
  private IntToDoubleFunction costs(double center, int factor) {
    ScanGeometry around = shadow.grid(sinogram.geometry.withCenter(center).withSize(2));
    ScanGeometry roomy = around.withSize(around.size + 6 * factor);
    Sinograms coarse = sinogram.with(roomy).binned(factor, 1);
    double lambda = PENALTY * Strength.noiseUnit(coarse);
    return step -> {
      Sinograms moved = coarse.with(coarse.geometry.withCenter(coarse.geometry.center + step));
      InverseProblem problem = ScanModel.problem(moved, monitor);
      Rounds fit =
          new Rounds(problem, PRIOR.term(problem), choices, BackProjection.of(moved, monitor));
      fit.run(ScanSchedule.trial(lambda, ITERATIONS), monitor.trial(0, 0));
      return fit.objective();
    };
  }
}
