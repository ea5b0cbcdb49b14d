package org.sparserecon.imaging.camera;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.sparserecon.array.Parallel;
import org.sparserecon.array.Rows;
import org.sparserecon.array.Shape;
import org.sparserecon.array.Volume;
import org.sparserecon.inverse.VarianceLine;

/**
 * Finds hot and dead pixels, clusters, lines and tracks: whatever is sharper along x or along y
 * than the PSF and the noise allow. Thick ones are peeled from their edges.
 */
final class Defects implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final double DEVIATIONS = 5.5;

  /** The median of so many pixels to each side ignores a defect of that thickness. */
  private static final int REACH = 4;

  private static final int PEELS = 3;
  private static final int SHORTEST_LINE = 48;

  /** What continues a defect stands out by so many deviations, and by this share of the defect. */
  private static final double FOLLOWING = 2.2;

  private static final double LEAST_CONTINUED = 0.1;

  private final Sharpness sharpness;

  /** The noise of a kink along each axis, measured as such since it may be correlated. */
  private final VarianceLine[] noise = new VarianceLine[2];

  Defects(Sharpness sharpness, Sample sample, Levels levels) {
    this.sharpness = sharpness;
    for (int axis = 0; axis < 2; axis++) {
      if (Double.isFinite(sharpness.share(axis))) {
        NoiseSurvey survey = NoiseSurvey.ofKinks(sample, levels, axis);
        // One photon on a dark ground is no defect, however large its step.
        noise[axis] =
            new VarianceLine(
                survey.darkest,
                survey.least,
                Math.max(
                    survey.gain,
                    survey.least < levels.quantum * levels.quantum ? levels.quantum : 0));
      }
    }
  }

  /** Turns them into NaN, and returns whether there were any. */
  boolean remove(Volume pixels) {
    return Parallel.sum(pixels.shape().depth, z -> removeIn(pixels.planes(z, 1))) > 0;
  }

  private int removeIn(Volume plane) {
    List<Defect> all = new ArrayList<>();
    for (int peel = 0; peel < PEELS; peel++) {
      List<Defect> found = new ArrayList<>();
      for (int axis = 0; axis < 2; axis++) {
        if (noise[axis] != null && plane.shape().size(axis) > 2 * REACH) {
          search(plane, axis, found);
        }
      }
      if (found.isEmpty()) {
        break;
      }
      follow(plane, found);
      all.addAll(found);
    }
    all.forEach(defect -> plane.set(defect.x, defect.y, 0, Float.NaN));
    if (all.size() >= SHORTEST_LINE / 4) {
      dropLines(plane, all);
    }
    return all.size();
  }

  /** A row or a column that is faulty for a third of its length is so where that does not show. */
  private static void dropLines(Volume plane, List<Defect> defects) {
    Shape size = plane.shape();
    int[][] counts = {new int[size.width], new int[size.height]};
    defects.forEach(defect -> counts[defect.axis][defect.axis == 0 ? defect.x : defect.y]++);
    for (int y = 0; y < size.height; y++) {
      for (int x = 0; x < size.width; x++) {
        if (3 * counts[0][x] > Math.max(size.height, SHORTEST_LINE)
            || 3 * counts[1][y] > Math.max(size.width, SHORTEST_LINE)) {
          plane.row(y)[x] = Float.NaN;
        }
      }
    }
  }

  /** Replaces the defects by their stand-ins, and adds the fainter ones that touch them. */
  private void follow(Volume plane, List<Defect> found) {
    int width = plane.shape().width;
    BitSet taken = new BitSet();
    for (Defect defect : found) {
      plane.set(defect.x, defect.y, 0, defect.standIn);
      taken.set(defect.y * width + defect.x);
    }
    for (int i = 0; i < found.size(); i++) {
      Defect known = found.get(i);
      for (int k = 0; k < 9; k++) {
        int x = known.x + k % 3 - 1;
        int y = known.y + k / 3 - 1;
        boolean free =
            x >= 0 && y >= 0 && x < width && y < plane.shape().height && !taken.get(y * width + x);
        Defect next = free ? continuing(plane, x, y, known) : null;
        if (next != null) {
          taken.set(y * width + x);
          plane.set(x, y, 0, next.standIn);
          found.add(next);
        }
      }
    }
  }

  /** Beside a known defect, a pixel need only stand out in the same way, and as sharply. */
  private Defect continuing(Volume plane, int x, int y, Defect known) {
    float[] near = line(plane, x, y, known.axis);
    float value = near[REACH];
    float kink = kink(near);
    Arrays.sort(near);
    float height = value - near[REACH];
    double least = FOLLOWING * Math.sqrt(noise[known.axis].variance(near[REACH]));
    return Math.abs(height) > least
            && Math.abs(kink) > least
            && kink / height > 1.4 * sharpness.share(known.axis)
            && height / known.height > LEAST_CONTINUED
        ? new Defect(x, y, known.axis, near[REACH], known.height)
        : null;
  }

  private static float kink(float[] near) {
    return Sharpness.kink(
        near[REACH - 2], near[REACH - 1], near[REACH], near[REACH + 1], near[REACH + 2]);
  }

  /** The pixels round one along an axis, mirrored at the borders. */
  private static float[] line(Volume plane, int x, int y, int axis) {
    float[] near = new float[2 * REACH + 1];
    int size = plane.shape().size(axis);
    int centre = axis == 0 ? x : y;
    for (int k = -REACH; k <= REACH; k++) {
      int place = Math.abs(centre + k) < size ? Math.abs(centre + k) : 2 * size - 2 - centre - k;
      near[k + REACH] = axis == 0 ? plane.get(place, y, 0) : plane.get(x, place, 0);
    }
    return near;
  }

  private void search(Volume plane, int axis, List<Defect> found) {
    int width = plane.shape().width;
    float least = (float) (DEVIATIONS * Math.sqrt(noise[axis].leastVariance));
    float[][] lines = new float[5][width];
    float[] kinks = new float[width];
    for (int y = 0; y < plane.shape().height; y++) {
      for (int k = -2; k <= 2; k++) {
        if (axis == 0) {
          Rows.rotate(lines[k + 2], plane.row(y), k);
        } else {
          lines[k + 2] = plane.neighbour(y, k, 0);
        }
      }
      Rows.sum(kinks, -4f / 6, lines[1], -4f / 6, lines[3]);
      Rows.addSum(kinks, 1f / 6, lines[0], 1f / 6, lines[4]);
      Rows.add(kinks, 1, lines[2]);
      float[] row = lines[2];
      for (int x = 0; x < width; x++) {
        // The noise is at least that of the darker of the pixel and its prediction.
        if (Math.abs(kinks[x]) > least
            && kinks[x] * kinks[x]
                > DEVIATIONS * DEVIATIONS * noise[axis].variance(row[x] - Math.abs(kinks[x]))) {
          examine(plane, x, y, axis, found);
        }
      }
    }
  }

  private void examine(Volume plane, int x, int y, int axis, List<Defect> found) {
    float[] near = line(plane, x, y, axis);
    int size = plane.shape().size(axis);
    int centre = axis == 0 ? x : y;
    float value = near[REACH];
    float kink = kink(near);
    // Mirroring bends a slope into a kink, and filtered noise too.
    double doubt = centre < 2 || centre >= size - 2 ? 3 : 1;
    Arrays.sort(near);
    float median = near[REACH];
    double allowed =
        doubt * DEVIATIONS * Math.sqrt(noise[axis].variance((value + median) / 2))
            + Math.max(sharpness.share(axis), doubt > 1 ? 0.7 : 0) * (near[2 * REACH] - near[0]);
    // A defect's neighbours have kinks too, but they stay near the median.
    if (Math.abs(kink) > allowed && (value - median) / kink > 0.7) {
      found.add(new Defect(x, y, axis, median, value - median));
    }
  }

  private static final class Defect {
    final int x;
    final int y;
    final int axis;
    final float standIn;

    /** That of the defect from which this one was reached. */
    final float height;

    Defect(int x, int y, int axis, float standIn, float height) {
      this.axis = axis;
      this.height = height;
      this.x = x;
      this.y = y;
      this.standIn = standIn;
    }
  }
}
