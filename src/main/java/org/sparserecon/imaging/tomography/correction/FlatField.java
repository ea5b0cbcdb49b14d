package org.sparserecon.imaging.tomography.correction;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Locale;
import org.sparserecon.BadInputException;
import org.sparserecon.Monitor;
import org.sparserecon.array.Parallel;
import org.sparserecon.array.Rows;
import org.sparserecon.array.Shape;
import org.sparserecon.array.Volume;
import org.sparserecon.array.VolumeSource;
import org.sparserecon.imaging.tomography.data.Arrangement;
import org.sparserecon.imaging.tomography.data.Quantiles;
import org.sparserecon.imaging.tomography.data.Scan;
import org.sparserecon.imaging.tomography.data.Signal;

/** Turns counts or transmissions into line integrals. */
final class FlatField implements Serializable {
  private static final long serialVersionUID = 1L;

  /** A pixel that sees less than this share of its row's open beam is dead. */
  private static final float DEAD = 0.02f;

  private static final long READ_BYTES = 4 << 20;

  private final int firstRow;

  /** One row for each detector row in use; null where there are no such exposures. */
  private final float[][] dark;

  private final float[][] open;

  /** The open beam where there are no flats. */
  private final float level;

  FlatField(Scan scan, VolumeSource input, Monitor monitor) {
    Arrangement data = scan.arrangement(input.shape());
    firstRow = scan.firstRow();
    int rows = scan.slices(input.shape()) * scan.rowsPerSlice(input.shape());
    dark = mean("darks", scan.darks, data, rows, monitor);
    open = mean("flats", scan.flats, data, rows, monitor);
    if (open != null) {
      subtractDarks();
    }
    boolean estimated = open == null && scan.signal == Signal.COUNTS;
    level = estimated ? brightest(data, input, scan.middleRow(input.shape()), monitor) : 1;
  }

  private float[][] mean(
      String name, VolumeSource exposures, Arrangement data, int rows, Monitor monitor) {
    if (exposures == null) {
      return null;
    }
    Arrangement layout = data.ofExposures(exposures.shape());
    if (layout == null) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "The %s are %s, but the scan's detector has %d columns and %d rows. Give %s of the same detector area.",
              name,
              exposures.shape(),
              data.bins(),
              data.rows(),
              name));
    }
    float[][] means = new float[rows][];
    int step = (int) Math.max(1, READ_BYTES / (4L * layout.bins() * layout.views()));
    for (int first = 0; first < rows; first += step) {
      int start = first;
      Volume block =
          layout.read(exposures, firstRow + first, Math.min(step, rows - first), monitor);
      Parallel.forEach(block.shape().depth, z -> means[start + z] = typical(block.planes(z, 1)));
    }
    return means;
  }

  /** The mean without the lowest and highest exposures, so that a stray hit makes no ring. */
  private static float[] typical(Volume exposures) {
    float[] means = new float[exposures.shape().width];
    float[] values = new float[exposures.shape().height];
    for (int bin = 0; bin < means.length; bin++) {
      int count = 0;
      for (int e = 0; e < values.length; e++) {
        values[count] = exposures.row(e)[bin];
        count += Float.isFinite(values[count]) ? 1 : 0;
      }
      Arrays.sort(values, 0, count);
      int trimmed = (count + 7) / 10;
      double sum = 0;
      for (int e = trimmed; e < count - trimmed; e++) {
        sum += values[e];
      }
      means[bin] = (float) (sum / (count - 2 * trimmed));
    }
    return means;
  }

  private void subtractDarks() {
    int lit = 0;
    for (int r = 0; r < open.length; r++) {
      float[] row = open[r];
      if (dark != null) {
        Rows.add(row, -1, dark[r]);
      }
      double usual = Quantiles.of(new Shape(row.length, 1, 1), 0.5, (y, bin) -> row[bin]);
      lit += usual > 0 ? 1 : 0;
      for (int bin = 0; bin < row.length; bin++) {
        row[bin] = usual > 0 && row[bin] > DEAD * usual ? row[bin] : Float.NaN;
      }
    }
    if (lit == 0) {
      throw new BadInputException(
          "The flats are no brighter than the darks. Check that they are not swapped or empty.");
    }
  }

  private float brightest(Arrangement data, VolumeSource input, int middle, Monitor monitor) {
    int row = dark == null ? middle : Math.min(middle, firstRow + dark.length - 1);
    Volume counts = data.read(input, row, 1, monitor);
    Quantiles.Term signal = (view, bin) -> counts.row(view)[bin] - darkAt(row, bin);
    double top = Quantiles.of(counts.shape(), 0.99, signal);
    double beam =
        Quantiles.of(
            counts.shape(),
            0.5,
            (v, b) -> signal.at(v, b) >= 0.9 * top ? signal.at(v, b) : Double.NaN);
    if (!(beam > 0)) {
      throw new BadInputException(
          "values=counts, but the input has no positive counts. Set values=line_integrals.");
    }
    monitor.note(
        String.format(
            Locale.ROOT, "Without flats, the open beam was taken to be %.5g counts.", beam));
    return (float) beam;
  }

  private float darkAt(int row, int bin) {
    return dark == null ? 0 : dark[row - firstRow][bin];
  }

  /** Converts one view of a detector row in place. Its weights are the counts, or 0 if unusable. */
  void correct(int row, float[] values, float[] weights) {
    for (int bin = 0; bin < values.length; bin++) {
      float counts = values[bin] - darkAt(row, bin);
      values[bin] = (float) -Math.log(counts / (open == null ? level : open[row - firstRow][bin]));
      weights[bin] = Float.isFinite(values[bin]) ? counts : 0;
    }
  }

  long bytes() {
    return bytes(dark) + bytes(open);
  }

  private static long bytes(float[][] rows) {
    return rows == null ? 0 : new Shape(rows[0].length, rows.length, 1).bytes();
  }
}
