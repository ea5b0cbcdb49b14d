package org.sparserecon.imaging.tomography;

import org.sparserecon.Monitor;
import org.sparserecon.array.Shape;
import org.sparserecon.array.VolumeSink;
import org.sparserecon.array.VolumeSource;
import org.sparserecon.inverse.Findings;
import org.sparserecon.inverse.Plan;
import org.sparserecon.solver.Outcome;

/** One slice, reconstructed once for each candidate of the rotation axis. */
final class CenterSweep implements Plan {
  private static final long serialVersionUID = 1L;

  private final ScanPlan slice;
  private final double[] columns;
  private final int binning;

  CenterSweep(ScanPlan slice, double[] columns, int binning) {
    this.slice = slice;
    this.columns = columns.clone();
    this.binning = binning;
  }

  @Override
  public Shape resultShape() {
    return new Shape(slice.resultShape().width, slice.resultShape().height, columns.length);
  }

  @Override
  public int pieces() {
    return columns.length;
  }

  @Override
  public int tileSize() {
    return 0;
  }

  @Override
  public Findings estimates() {
    return slice.estimates();
  }

  @Override
  public Plan stronger(double factor) {
    return new CenterSweep(slice.stronger(factor), columns, binning);
  }

  @Override
  public Outcome restore(int piece, VolumeSource input, VolumeSink result, Monitor monitor) {
    return slice
        .withCenter((columns[piece] + 0.5) / binning - 0.5)
        .restore(0, input, (x, y, z, block) -> result.write(x, y, piece, block), monitor);
  }

  @Override
  public void residual(
      VolumeSource input, VolumeSource result, VolumeSink residual, Monitor monitor) {
    throw new UnsupportedOperationException("A sweep has no one residual");
  }
}
