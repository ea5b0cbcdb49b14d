package org.sparserecon.imaging.tomography.correction;

import java.io.Serializable;
import org.sparserecon.Monitor;
import org.sparserecon.array.Parallel;
import org.sparserecon.array.Shape;
import org.sparserecon.array.Volume;
import org.sparserecon.array.VolumeSink;
import org.sparserecon.array.VolumeSource;
import org.sparserecon.imaging.tomography.data.Arrangement;
import org.sparserecon.imaging.tomography.data.Scan;
import org.sparserecon.imaging.tomography.data.Signal;
import org.sparserecon.imaging.tomography.data.Sinograms;
import org.sparserecon.operator.ScanGeometry;

/** Reads slices of a scan as corrected, masked and binned line integrals. */
public final class Preparation implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The slices in the chosen range, after binning. */
  public final int slices;

  private final Arrangement arrangement;
  private final ScanGeometry unbinned;
  private final FlatField flatField;
  private final int firstRow;
  private final int rowsPerSlice;
  private final int binning;
  private final boolean maskSpikes;
  private final boolean removeRings;

  public Preparation(Scan scan, VolumeSource input, Monitor monitor) {
    Shape shape = input.shape();
    arrangement = scan.arrangement(shape);
    unbinned = ScanGeometry.parallel(1, arrangement.bins(), 0, scan.degrees);
    boolean absorbed =
        scan.signal == Signal.AUTO ? scan.flats != null : scan.signal != Signal.LINE_INTEGRALS;
    flatField = absorbed ? new FlatField(scan, input, monitor) : null;
    slices = scan.slices(shape);
    firstRow = scan.firstRow();
    rowsPerSlice = scan.rowsPerSlice(shape);
    binning = scan.binning;
    maskSpikes = scan.maskSpikes;
    removeRings = scan.removeRings;
  }

  /** Reads slices, and tells the monitor how many of their pixels were masked. */
  public Sinograms read(
      VolumeSource input, ScanGeometry geometry, int first, int count, Monitor monitor) {
    int row = firstRow + first * rowsPerSlice;
    Volume values = arrangement.read(input, row, count * rowsPerSlice, monitor);
    Sinograms data = new Sinograms(unbinned, values, values.zeros());
    long masked =
        (long)
            Parallel.sum(
                data.slices(),
                z -> {
                  monitor.checkCancelled();
                  return clean(data.slice(z), row + z);
                });
    if (masked > 0) {
      String where =
          count == slices ? "" : " in slices " + row + " to " + (row + data.slices() - 1);
      monitor.note(
          masked
              + " of "
              + values.size()
              + " pixels"
              + where
              + " were dead, hot or not a number, and were masked.");
    }
    return data.binned(binning, rowsPerSlice).with(geometry);
  }

  private int clean(Sinograms sinogram, int row) {
    for (int view = 0; view < unbinned.views(); view++) {
      float[] values = sinogram.values.row(view);
      float[] weights = sinogram.weights.row(view);
      if (flatField != null) {
        flatField.correct(row, values, weights);
      } else {
        for (int bin = 0; bin < values.length; bin++) {
          weights[bin] = Float.isFinite(values[bin]) ? 1 : 0;
        }
      }
    }
    sinogram.fillMasked();
    if (maskSpikes) {
      Spikes.mask(sinogram);
      sinogram.fillMasked();
    }
    if (removeRings) {
      Rings.remove(sinogram.values);
    }
    return (int) sinogram.weights.sumMapped(sinogram.weights, (w, same) -> w == 0 ? 1 : 0);
  }

  /** Writes line integrals of some slices where the input has them, undoing the binning. */
  public void write(Volume sinograms, int first, VolumeSink sink) {
    int views = unbinned.views();
    Volume rows = new Volume(unbinned.bins, views, sinograms.shape().depth * rowsPerSlice);
    rows.forEachRow(
        r -> {
          float[] binned = sinograms.row(r % views, r / views / rowsPerSlice);
          for (int bin = 0; bin < binned.length * binning; bin++) {
            rows.row(r)[bin] = binned[bin / binning];
          }
        });
    arrangement.write(rows, firstRow + first * rowsPerSlice, sink);
  }

  /** The heap that reading so many slices takes. */
  public long bytes(int count) {
    long kept = flatField == null ? 0 : flatField.bytes();
    return kept + 2L * count * unbinned.sinogramShape(rowsPerSlice).bytes();
  }
}
