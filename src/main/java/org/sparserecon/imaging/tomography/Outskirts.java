package org.sparserecon.imaging.tomography;

import java.io.Serializable;
import org.sparserecon.Monitor;
import org.sparserecon.array.Volume;
import org.sparserecon.imaging.tomography.data.Sinograms;
import org.sparserecon.imaging.tomography.slices.BackProjection;
import org.sparserecon.imaging.tomography.slices.CoarseSlices;
import org.sparserecon.imaging.tomography.slices.ScanModel;
import org.sparserecon.operator.Cone;
import org.sparserecon.operator.ScanGeometry;

/**
 * The part of a sample that lies far beyond the detector's field. A fit that has no room for it
 * puts its mass on the field's rim. So it is reconstructed coarsely on a much wider grid, and what
 * lies outside the fine grid is taken out of the data.
 */
final class Outskirts implements Serializable {
  static final Outskirts NONE = new Outskirts(0);

  private static final long serialVersionUID = 1L;

  /** Many more would let the prior thin the sample out over the whole wide grid. */
  private static final int ITERATIONS = 28;

  private static final int LEAST_BINNING = 4;
  private static final int MOST_BINS = 128;

  /** The side of the wide grid; 0 if the sample is whole. */
  private final int size;

  Outskirts(int size) {
    this.size = size;
  }

  private static int binning(ScanGeometry grid) {
    return Math.max(Math.min(LEAST_BINNING, grid.bins / 16 + 1), grid.bins / MOST_BINS);
  }

  /** The heap that {@link #start} takes, with the data. */
  long bytes(ScanGeometry grid, int slices) {
    long plain = BackProjection.bytes(grid, slices);
    if (size == 0) {
      return plain;
    }
    ScanModel model = new ScanModel(grid, slices);
    ScanGeometry wide = wide(grid);
    int step = step(grid, slices);
    long coarse = CoarseSlices.bytes(wide, model.data().depth, binning(grid));
    long projecting = wide.sliceShape(step).bytes() + wide.projectorBytes(step) + coarse / 8;
    return 3 * model.data().bytes()
        + model.unknowns().bytes()
        + Math.max(plain, Math.max(coarse, projecting));
  }

  private ScanGeometry wide(ScanGeometry grid) {
    return grid.withSize(grid.size + Math.max(0, size - grid.size) / 2 * 2);
  }

  /** So many wide slices take no more room than the slab's own. */
  private int step(ScanGeometry grid, int slices) {
    return (int) Math.max(1, slices * Math.pow((double) grid.size / wide(grid).size, 2));
  }

  /** Takes the outskirts out of the data, and gives the slices from which a fit should start. */
  Volume start(Sinograms data, Monitor monitor) {
    if (size == 0) {
      return BackProjection.of(data, monitor);
    }
    Volume x = subtract(data, monitor);
    Volume rest = data.values.zeros();
    data.geometry.projector(data.depth(), monitor).apply(x, rest);
    rest.setSum(1, data.values, -1, rest);
    rest.setMapped(rest, data.weights, (value, weight) -> weight > 0 ? value : 0);
    x.add(1, BackProjection.of(new Sinograms(data.geometry, rest, data.weights), monitor));
    return x;
  }

  /** Takes the outskirts out of the data, and gives the coarse slices within the data's grid. */
  Volume subtract(Sinograms data, Monitor monitor) {
    if (size == 0) {
      return null;
    }
    ScanGeometry grid = data.geometry;
    ScanGeometry wide = wide(grid);
    CoarseSlices coarse = new CoarseSlices(data.with(wide), binning(grid), ITERATIONS, monitor);
    Volume x = new Volume(grid.sliceShape(data.depth()));
    int left = (wide.size - grid.size) / 2;
    int top = (wide.thickness() - grid.thickness()) / 2;
    int step = step(grid, data.depth());
    for (int first = 0; first < data.depth(); first += step) {
      int count = Math.min(step, data.depth() - first);
      Volume outer = new Volume(wide.sliceShape(count));
      for (int z = 0; z < count; z++) {
        Volume slice = coarse.slice(first + z, wide);
        Volume inner = x.planes(first + z, 1);
        slice.read(left, top, 0, inner);
        Volume corners = inner.copy();
        grid.clearOutsideDisc(inner);
        corners.add(-1, inner);
        slice.write(left, top, 0, corners);
        outer.write(0, 0, z, slice);
      }
      Cone cone = grid.cone();
      ScanGeometry part =
          cone == null
              ? wide
              : wide.withCone(cone.part(0, data.slices(), first - cone.before, count));
      Volume target = cone == null ? data.values.planes(first, count) : data.values;
      Volume projected = target.zeros();
      part.projector(count, monitor).apply(outer, projected);
      target.add(-1, projected);
    }
    return x;
  }
}
