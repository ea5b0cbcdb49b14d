package org.sparserecon.imaging.tomography.correction;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.sparserecon.array.Rows;
import org.sparserecon.imaging.tomography.data.OppositeRays;
import org.sparserecon.imaging.tomography.data.Sinograms;
import org.sparserecon.imaging.tomography.data.Trend;
import org.sparserecon.imaging.tomography.data.Turn;
import org.sparserecon.operator.ScanGeometry;

/** What the means of views tell of the beam where there is no air. */
final class ViewMeans {
  /** Views further apart than this many radians differ too much for flicker to be told. */
  private static final double DENSE = Math.toRadians(3.5);

  /** Changes under this share of the peak may be the sample's own. */
  private static final double LEAST = 0.004;

  /** A section explains at least this share of the variance of the views' means. */
  private static final double EXPLAINED = 0.9;

  private static final int MOST_LEAN_DEGREES = 25;

  private ViewMeans() {}

  /** Over columns from first up to end, tapered so that a grain that enters makes no step. */
  private static double[] means(Sinograms probes, int first, int end) {
    float[] taper = new float[probes.geometry.bins];
    for (int bin = first; bin < end; bin++) {
      taper[bin] = (float) Math.sin(Math.PI * (bin - first + 0.5) / (end - first));
    }
    double total = Rows.total(taper) * probes.slices();
    double[] means = new double[probes.geometry.views()];
    for (int r = 0; r < probes.values.shape().rows(); r++) {
      means[r % means.length] += Rows.dot(taper, probes.values.row(r)) / total;
    }
    return means;
  }

  /** Each view's level if the sample is a section that fills the field; else null. */
  static double[] ofSection(Sinograms probes) {
    ScanGeometry scan = probes.geometry;
    Turn turn = new Turn(scan, 2 * Math.PI);
    if (turn.span() > Math.toRadians(165) || scan.views() < 7 || scan.bins < 16) {
      return null;
    }
    double middle = turn.angles[(turn.wedge() + 1) % scan.views()] + turn.span() / 2;
    double[] means = means(probes, 0, scan.bins);
    double facing = middle;
    for (int lean = -MOST_LEAN_DEGREES; lean <= MOST_LEAN_DEGREES; lean++) {
      double angle = middle + Math.toRadians(lean);
      if (turn.span() / 2 + Math.abs(angle - middle) < Math.toRadians(87)
          && secants(scan, angle, means).getRSquare() > secants(scan, facing, means).getRSquare()) {
        facing = angle;
      }
    }
    SimpleRegression all = secants(scan, facing, means);
    for (int first : new int[] {0, scan.bins - scan.bins / 8}) {
      double end = secants(scan, facing, means(probes, first, first + scan.bins / 8)).getSlope();
      if (!(all.getRSquare() > EXPLAINED && all.getSlope() > 0 && end > 0.5 * all.getSlope())) {
        return null;
      }
    }
    boolean offset =
        Math.abs(all.getIntercept()) > 3 * all.getInterceptStdErr() + 0.1 * all.getSlope();
    double[] rest = new double[means.length];
    for (int view = 0; view < rest.length; view++) {
      rest[view] = means[view] - all.predict(1 / Math.cos(scan.radians(view) - facing));
    }
    double[] levels = flicker(probes, rest);
    return Arrays.stream(levels).map(level -> level + (offset ? all.getIntercept() : 0)).toArray();
  }

  private static SimpleRegression secants(ScanGeometry scan, double facing, double[] means) {
    SimpleRegression line = new SimpleRegression();
    for (int view = 0; view < means.length; view++) {
      line.addData(1 / Math.cos(scan.radians(view) - facing), means[view]);
    }
    return line;
  }

  /** How far each view stands from its neighbours in angle; 0 unless that is more than chance. */
  static double[] flicker(Sinograms probes) {
    return flicker(probes, means(probes, 0, probes.geometry.bins));
  }

  private static double[] flicker(Sinograms probes, double[] means) {
    Turn turn = new Turn(probes.geometry, 2 * Math.PI);
    int[] order = turn.fromWedge();
    double[] trend = Trend.of(Arrays.stream(order).mapToDouble(view -> means[view]).toArray(), 2);
    double[] levels = new double[means.length];
    for (int i = 0; i < order.length; i++) {
      levels[order[i]] = means[order[i]] - trend[i];
    }
    double spread = Math.sqrt(Arrays.stream(levels).map(x -> x * x).sum() / levels.length);
    double chance = 3 * probes.noise() / Math.sqrt(probes.geometry.bins * probes.slices());
    boolean real = turn.span() / order.length < DENSE && spread > chance + LEAST * probes.peak();
    return real ? levels : new double[levels.length];
  }

  /** A steady change through the scan, from rays that were measured early and again late. */
  static double[] drift(Sinograms probes) {
    ScanGeometry scan = probes.geometry;
    OppositeRays opposite = new OppositeRays(scan);
    double change = 0;
    double time = 0;
    for (int view = 0; view < scan.views(); view++) {
      for (int bin = 0; bin < scan.bins; bin += scan.bins / 256 + 1) {
        int other = opposite.view(view, bin - scan.center);
        long mirrored = Math.round(2 * scan.center - bin);
        for (int z = 0;
            other >= 0 && mirrored >= 0 && mirrored < scan.bins && z < probes.slices();
            z++) {
          change +=
              (other - view)
                  * (probes.values.get((int) mirrored, other, z) - probes.values.get(bin, view, z));
          time += Math.pow(other - view, 2);
        }
      }
    }
    double rate =
        Math.abs(change) * scan.views() > 4 * LEAST * probes.peak() * time ? change / time : 0;
    return IntStream.range(0, scan.views()).mapToDouble(view -> rate * view).toArray();
  }
}
