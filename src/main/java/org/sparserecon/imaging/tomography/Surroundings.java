package org.sparserecon.imaging.tomography;

import java.util.function.IntFunction;
import org.sparserecon.Monitor;
import org.sparserecon.array.Volume;
import org.sparserecon.imaging.tomography.data.Sinograms;
import org.sparserecon.imaging.tomography.slices.CoarseSlices;
import org.sparserecon.imaging.tomography.slices.ScanModel;
import org.sparserecon.operator.LinearOperator;

/**
 * What a cone's rays cross outside a slab. Steep rays cross more slices than fit in memory, so all
 * of those are reconstructed coarsely, and their share is taken out of the slab's data.
 */
final class Surroundings {
  private static final int ITERATIONS = 11;

  private Surroundings() {}

  /** The least binning at which the crossed slices are no more work than the slab's own. */
  private static int binning(Slab slab) {
    int factor = 2;
    while (slab.crossed().slices > slab.slices * factor * factor * factor / 2) {
      factor *= 2;
    }
    return factor;
  }

  static long bytes(Slab slab) {
    ScanModel own = slab.model();
    long fitting = CoarseSlices.bytes(slab.crossed().geometry(), slab.rows, binning(slab));
    long projecting = 2 * own.unknowns().bytes() + own.operatorBytes() + own.data().bytes();
    return 2 * own.data().bytes() + Math.max(fitting, projecting);
  }

  static void subtract(Slab slab, Sinograms data, Monitor monitor) {
    Slab crossed = slab.crossed();
    CoarseSlices coarse =
        new CoarseSlices(data.with(crossed.geometry()), binning(slab), ITERATIONS, monitor);
    IntFunction<Volume> slice = number -> coarse.slice(number - crossed.firstSlice, data.geometry);
    subtract(
        slab.with(crossed.firstSlice, slab.firstSlice), slab.slices, slice, data.values, monitor);
    subtract(
        slab.with(slab.firstSlice + slab.slices, crossed.firstSlice + crossed.slices),
        slab.slices,
        slice,
        data.values,
        monitor);
  }

  /** Subtracts the projections of a slab's slices, which are asked for so many at a time. */
  static void subtract(
      Slab slab, int step, IntFunction<Volume> slice, Volume from, Monitor monitor) {
    int end = slab.firstSlice + slab.slices;
    for (int first = slab.firstSlice; first < end; first += step) {
      Slab part = slab.with(first, Math.min(end, first + step));
      LinearOperator<Volume> projector = part.model().operator(monitor);
      Volume x = projector.newInput();
      for (int z = 0; z < part.slices; z++) {
        x.write(0, 0, z, slice.apply(first + z));
      }
      Volume projected = projector.newOutput();
      projector.apply(x, projected);
      from.add(-1, projected);
    }
  }
}
