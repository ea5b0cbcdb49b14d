package org.sparserecon.imaging.tomography.correction;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;
import org.sparserecon.BadInputException;
import org.sparserecon.Monitor;
import org.sparserecon.array.Parallel;
import org.sparserecon.array.Rows;
import org.sparserecon.array.Shape;
import org.sparserecon.array.Volume;
import org.sparserecon.array.VolumeSource;
import org.sparserecon.imaging.tomography.data.Arrangement;
import org.sparserecon.imaging.tomography.data.Trend;

/** The means of flats or darks, in groups that were taken at different times of the scan. */
final class Exposures implements Serializable {
  private static final long serialVersionUID = 1L;

  private static final long READ_BYTES = 4 << 20;

  /** Flats are from before and after if they change once, by this many times any other change. */
  private static final double STEP = 2;

  /** For each group, its time in views; and its mean in each detector row in use. */
  private final ArrayList<Double> times = new ArrayList<>();

  final ArrayList<float[][]> means = new ArrayList<>();

  private final Arrangement data;
  private final int firstRow;
  private final int rows;

  Exposures(Arrangement data, int firstRow, int rows) {
    this.data = data;
    this.firstRow = firstRow;
    this.rows = rows;
  }

  private Arrangement layout(String name, VolumeSource exposures) {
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
    return layout;
  }

  /** Adds exposures that all came after so many views. */
  void add(String name, VolumeSource exposures, int viewsBefore, Monitor monitor) {
    int[] all = new int[layout(name, exposures).views()];
    Arrays.fill(all, viewsBefore);
    add(name, exposures, all, monitor);
  }

  /** Adds exposures in the order of their taking, with the views that came before each. */
  void add(String name, VolumeSource exposures, int[] viewsBefore, Monitor monitor) {
    Arrangement layout = layout(name, exposures);
    int[] starts =
        IntStream.rangeClosed(0, viewsBefore.length)
            .filter(e -> e == 0 || e == viewsBefore.length || viewsBefore[e] != viewsBefore[e - 1])
            .toArray();
    float[][][] groups = new float[starts.length - 1][rows][];
    int step = (int) Math.max(1, READ_BYTES / (4L * layout.bins() * layout.views()));
    for (int first = 0; first < rows; first += step) {
      int start = first;
      Volume block =
          layout.read(exposures, firstRow + first, Math.min(step, rows - first), monitor);
      Parallel.forEach(
          block.shape().depth,
          z -> {
            for (int g = 0; g < groups.length; g++) {
              groups[g][start + z] = typical(block.planes(z, 1), starts[g], starts[g + 1]);
            }
          });
    }
    for (int g = 0; g < groups.length; g++) {
      times.add(viewsBefore[starts[g]] - 0.5);
      means.add(groups[g]);
    }
  }

  /** Adds flats of unknown times. One clear step among them is taken to be where the scan was. */
  void addUndated(VolumeSource flats, Monitor monitor) {
    Arrangement layout = layout("flats", flats);
    int[] viewsBefore = new int[layout.views()];
    int step = viewsBefore.length < 4 ? 0 : step(layout.read(flats, data.rows() / 2, 1, monitor));
    if (step > 0) {
      Arrays.fill(viewsBefore, step, viewsBefore.length, data.views());
      monitor.note(
          "The flats change after the first "
              + step
              + ", so the rest were taken to be from after the scan, and each view got a blend of the two.");
    }
    add("flats", flats, viewsBefore, monitor);
  }

  /** The first exposure after the step, or 0. Running means keep the noise from hiding it. */
  private static int step(Volume row) {
    double[] changes = new double[row.shape().height];
    int largest = 0;
    for (int e = 1; e < changes.length; e++) {
      float[] change = row.row(e).clone();
      Rows.add(change, -1, row.row(e - 1));
      float[] smooth = Trend.runningMean(change, 1);
      changes[e] = Math.sqrt(Rows.dot(smooth, smooth));
      largest = changes[e] > changes[largest] ? e : largest;
    }
    double most = changes[largest];
    changes[largest] = 0;
    boolean inside = largest >= 2 && largest <= changes.length - 2;
    return inside && Arrays.stream(changes).allMatch(other -> STEP * other < most) ? largest : 0;
  }

  /** The mean without the lowest and highest exposures, so that a stray hit makes no ring. */
  private static float[] typical(Volume exposures, int first, int end) {
    float[] means = new float[exposures.shape().width];
    float[] values = new float[end - first];
    for (int bin = 0; bin < means.length; bin++) {
      int count = 0;
      for (int e = first; e < end; e++) {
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

  /** A detector row as it was at a view, between the groups round it; null if there are none. */
  float[] at(int row, int view) {
    int next = 0;
    while (next < times.size() && times.get(next) < view) {
      next++;
    }
    if (next == 0 || next == times.size()) {
      return means.isEmpty() ? null : means.get(Math.max(0, next - 1))[row - firstRow];
    }
    float share = (float) ((view - times.get(next - 1)) / (times.get(next) - times.get(next - 1)));
    float[] blend = new float[data.bins()];
    Rows.sum(
        blend,
        1 - share,
        means.get(next - 1)[row - firstRow],
        share,
        means.get(next)[row - firstRow]);
    return blend;
  }

  long bytes() {
    return means.size() * new Shape(data.bins(), rows, 1).bytes();
  }
}
