package org.sparserecon.imaging.tomography.slices;

import org.sparserecon.Monitor;
import org.sparserecon.array.Rows;
import org.sparserecon.array.Shape;
import org.sparserecon.array.Volume;
import org.sparserecon.imaging.tomography.data.Sinograms;
import org.sparserecon.imaging.tomography.data.Turn;
import org.sparserecon.inverse.InverseProblem;
import org.sparserecon.operator.LinearOperator;
import org.sparserecon.operator.ScanGeometry;

/** Filtered back-projection for any list of angles. */
public final class BackProjection {
  /** A full turn counts as offset when the detector reaches this much further on one side. */
  private static final double OFFSET = 1.25;

  private BackProjection() {}

  /** Attenuation per pixel on the geometry's disc. */
  public static Volume of(Sinograms data, Monitor monitor) {
    ScanGeometry narrow = data.geometry;
    double radius = narrow.size / 2.0 + 1;
    int left = (int) Math.max(0, Math.ceil(-narrow.column(-radius)));
    int right = (int) Math.max(0, Math.ceil(narrow.column(radius) - narrow.bins + 1));
    ScanGeometry wide = narrow.widened(left, right);
    Volume views = new Volume(wide.sinogramShape(data.slices()));
    float[] redundancy = redundancy(narrow, left, wide.bins);
    views.forEachRow(
        r -> {
          extend(data.values.row(r), left, views.row(r));
          Rows.product(views.row(r), views.row(r), redundancy);
        });
    if (!wide.isFan()) {
      return parallel(wide, views, monitor);
    }
    Rebinning rebinning = new Rebinning(wide);
    return parallel(rebinning.parallel, rebinning.apply(views, monitor), monitor);
  }

  /** The heap that {@link #of} takes, with the sinograms and the slices. */
  public static long bytes(ScanGeometry grid, int slices) {
    int wide = (int) Math.max(grid.bins, 2 * grid.reach()) + grid.size;
    int views = grid.views() + (grid.isFan() ? Rebinning.views(grid) : 0);
    return InverseProblem.bytes(new ScanModel(grid, slices))
        + new Shape(wide, views, slices).bytes()
        + grid.sliceShape(slices).bytes();
  }

  private static Volume parallel(ScanGeometry geometry, Volume views, Monitor monitor) {
    double[] shares = new Turn(geometry, Math.PI).shares();
    RampFilter ramp = new RampFilter(geometry.bins);
    views.forEachRow(
        r -> {
          monitor.checkCancelled();
          ramp.apply(views.row(r), shares[r % shares.length]);
        });
    LinearOperator<Volume> projector = geometry.projector(views.shape().depth, monitor);
    Volume slices = projector.newInput();
    projector.adjoint(views, slices);
    return slices;
  }

  /** Continues a view as a round sample's would run, since a sudden end makes a bright rim. */
  private static void extend(float[] view, int left, float[] wide) {
    System.arraycopy(view, 0, wide, left, view.length);
    for (int i = 0; i < left; i++) {
      wide[i] = view[0] * (float) Math.sqrt((double) i / left);
    }
    int right = wide.length - left - view.length;
    for (int i = 0; i < right; i++) {
      wide[wide.length - 1 - i] = view[view.length - 1] * (float) Math.sqrt((double) i / right);
    }
  }

  /** In a full turn on an offset detector, the outer rays are measured once and count double. */
  private static float[] redundancy(ScanGeometry geometry, int left, int bins) {
    double before = geometry.center + 0.5;
    double after = geometry.bins - before;
    boolean offset =
        Math.max(before, after) > OFFSET * Math.min(before, after)
            && new Turn(geometry, 2 * Math.PI).wedge() < 0;
    float[] weights = new float[bins];
    for (int bin = 0; bin < bins; bin++) {
      double outwards = (bin - left - geometry.center) / (after > before ? before : -after);
      double ramp = Math.sin(Math.PI / 2 * Math.max(-1, Math.min(1, outwards)));
      weights[bin] = offset ? (float) (1 + ramp) : 1;
    }
    return weights;
  }
}
