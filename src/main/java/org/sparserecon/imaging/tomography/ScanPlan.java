package org.sparserecon.imaging.tomography;

import java.util.Arrays;
import org.sparserecon.BadInputException;
import org.sparserecon.Monitor;
import org.sparserecon.array.Parallel;
import org.sparserecon.array.Shape;
import org.sparserecon.array.Volume;
import org.sparserecon.array.VolumeSink;
import org.sparserecon.array.VolumeSource;
import org.sparserecon.imaging.tomography.correction.Preparation;
import org.sparserecon.imaging.tomography.data.Sinograms;
import org.sparserecon.imaging.tomography.slices.BackProjection;
import org.sparserecon.imaging.tomography.slices.SliceMethod;
import org.sparserecon.inverse.Findings;
import org.sparserecon.inverse.Plan;
import org.sparserecon.operator.ScanGeometry;
import org.sparserecon.solver.Outcome;

/** The reconstruction of a scan, a slab a piece. */
final class ScanPlan implements Plan {
  private static final long serialVersionUID = 1L;

  private final Preparation preparation;
  private final ScanGeometry grid;
  private final int size;
  private final double pixel;
  private final Slabs slabs;
  private final SliceMethod method;
  private final ScanEstimates estimates;

  /** The result is the middle of the grid. */
  ScanPlan(
      Preparation preparation,
      ScanGeometry grid,
      int size,
      double pixel,
      Slabs slabs,
      SliceMethod method,
      ScanEstimates estimates) {
    this.preparation = preparation;
    this.grid = grid;
    this.size = size;
    this.pixel = pixel;
    this.slabs = slabs;
    this.method = method;
    this.estimates = estimates;
  }

  /** The same choices with the axis at another binned column. */
  ScanPlan withCenter(double column) {
    return new ScanPlan(
        preparation, grid.withCenter(column), size, pixel, slabs, method, estimates);
  }

  @Override
  public Shape resultShape() {
    return new Shape(size, size, slabs.slices);
  }

  @Override
  public int pieces() {
    return slabs.count();
  }

  @Override
  public int tileSize() {
    return pieces() > 1 ? slabs.thickness : 0;
  }

  @Override
  public Findings estimates() {
    return estimates.findings(method.findings());
  }

  @Override
  public Outcome restore(int piece, VolumeSource input, VolumeSink result, Monitor monitor) {
    return Parallel.cancellable(monitor, () -> reconstruct(piece, input, result, monitor));
  }

  private Outcome reconstruct(int piece, VolumeSource input, VolumeSink result, Monitor monitor) {
    int first = slabs.solvedStart(piece);
    Sinograms data = preparation.read(input, grid, first, slabs.solvedEnd(piece) - first, monitor);
    data.capWeights(estimates.fullWeight);
    Volume x = BackProjection.of(data, monitor);
    Outcome outcome = method.improve(data, x, monitor);
    if (!Double.isFinite(x.sum())) {
      throw new BadInputException(
          "The reconstruction overflowed 32-bit numbers. Replace any huge values in the scan by NaN, and check lambda if it is given.");
    }
    Volume residual = residual(data, x, monitor);
    int start = slabs.start(piece);
    for (int slice = start; slice < slabs.start(piece + 1); slice++) {
      result.write(0, 0, slice, finished(x, slice - first));
    }
    monitor.progress(1);
    return outcome.withResidual(residual.norm() / Math.max(data.values.norm(), Double.MIN_NORMAL));
  }

  /** The middle of a solved slice, per unit length, without corners that the rays never circled. */
  private Volume finished(Volume x, int slice) {
    int border = (grid.size - size) / 2;
    Volume middle = x.crop(border, border, slice, new Shape(size, size, 1));
    middle.scale(1 / pixel);
    double radius = Math.max(size / 2.0, grid.reach()) + 0.5;
    middle.forEachRow(
        y -> {
          double rise = y - (size - 1) / 2.0;
          int start =
              (int)
                  Math.max(
                      0, Math.ceil((size - 1) / 2.0 - Math.sqrt(radius * radius - rise * rise)));
          Arrays.fill(middle.row(y), 0, start, 0);
          Arrays.fill(middle.row(y), size - start, size, 0);
        });
    return middle;
  }

  /** The data minus the projections of x; zero at masked rays. */
  private Volume residual(Sinograms data, Volume x, Monitor monitor) {
    Volume residual = data.values.zeros();
    grid.projector(data.slices(), monitor).apply(x, residual);
    residual.setSum(1, data.values, -1, residual);
    residual.setMapped(residual, data.weights, (r, weight) -> weight > 0 ? r : 0);
    return residual;
  }

  @Override
  public void residual(
      VolumeSource input, VolumeSource result, VolumeSink residual, Monitor monitor) {
    Parallel.runCancellable(monitor, () -> writeResidual(input, result, residual, monitor));
  }

  private void writeResidual(
      VolumeSource input, VolumeSource result, VolumeSink residual, Monitor monitor) {
    int border = (grid.size - size) / 2;
    for (int piece = 0; piece < pieces(); piece++) {
      int first = slabs.start(piece);
      Sinograms data =
          preparation.read(input, grid, first, slabs.start(piece + 1) - first, monitor.trial(0, 0));
      Volume x = new Volume(grid.sliceShape(data.slices()));
      Volume plane = new Volume(size, size, 1);
      for (int slice = 0; slice < data.slices(); slice++) {
        result.read(0, 0, first + slice, plane);
        x.write(border, border, slice, plane);
      }
      x.scale(pixel);
      preparation.write(residual(data, x, monitor), first, residual);
      monitor.progress((piece + 1.0) / pieces());
    }
  }
}
