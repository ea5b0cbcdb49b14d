package org.sparserecon.operator;

import java.util.Arrays;

/**
 * Sums the lines of a disc, each shifted in proportion to its distance from the middle line, into
 * one profile for each slope; and the adjoint.
 *
 * <p>A line moves as a whole, so both directions are only copies and additions of long arrays.
 * Shifts are rounded to an eighth of a pixel, which lets all outputs share eight interpolated
 * versions of an input. Lines and profiles hold {@code lanes} slices interleaved.
 */
final class Shear {
  private static final int PHASE_BITS = 3;
  private static final int PHASES = 1 << PHASE_BITS;

  /** Inputs added in one pass; HotSpot 17 does not vectorise a longer loop body. */
  private static final int GROUP = 4;

  /** Empty cells at each end of a line: room for the shifts within a group. */
  static final int PAD = 2 * GROUP;

  /** The cells of a line and of a profile. */
  final int lineCells;

  final int profileCells;

  private final int[] starts;
  private final double[] slopes;

  /** A line's middle falls on a profile's when it is moved by this many cells. */
  private final int margin;

  /** Each line holds so many pixels, of which those from its start to as far from its end count. */
  Shear(int[] starts, int pixels, double[] slopes) {
    this.starts = starts;
    this.slopes = slopes;
    margin = margin(starts.length, pixels);
    lineCells = pixels + 2 * PAD;
    profileCells = lineCells + 2 * margin;
  }

  /** Room for a band of the disc that is sheared by 45 degrees. */
  static int margin(int lines, int pixels) {
    double diagonal = Math.min(lines + pixels, Math.sqrt(2) * Math.max(lines, pixels));
    return (int) Math.ceil((diagonal - pixels) / 2) + GROUP;
  }

  /** Overwrites the profiles from {@code first} up to {@code end}. */
  void project(float[][] lines, float[][] profiles, int first, int end, Scratch scratch) {
    clear(profiles, first, end);
    for (int group = 0; group < starts.length; group += GROUP) {
      int last = Math.min(starts.length, group + GROUP) - 1;
      int start = PAD + Math.min(starts[group], starts[last]) - 2;
      scratch.interpolate(lines, group);
      for (int view = first; view < end; view++) {
        for (int k = 0; k < GROUP; k++) {
          scratch.offsets[k] = -shift(Math.min(group + k, last), view);
        }
        int a = -scratch.offsets[0] >> PHASE_BITS;
        int b = -scratch.offsets[GROUP - 1] >> PHASE_BITS;
        scratch.addTo(
            profiles[view],
            Math.max(0, start + Math.min(a, b)),
            Math.min(profileCells, lineCells - start + Math.max(a, b)));
      }
    }
  }

  /** Overwrites the lines from {@code first} up to {@code end}, with zeros outside the disc. */
  void backProject(float[][] profiles, float[][] lines, int first, int end, Scratch scratch) {
    clear(lines, first, end);
    for (int group = 0; group < slopes.length; group += GROUP) {
      int last = Math.min(slopes.length, group + GROUP) - 1;
      scratch.interpolate(profiles, group);
      for (int line = first; line < end; line++) {
        for (int k = 0; k < GROUP; k++) {
          scratch.offsets[k] = shift(line, Math.min(group + k, last));
        }
        scratch.addTo(lines[line], PAD + starts[line], lineCells - PAD - starts[line]);
      }
    }
  }

  /** From a line's cells to a profile's, in eighths of a pixel. */
  private int shift(int line, int view) {
    double rise = (starts.length - 1) / 2.0 - line;
    return margin * PHASES + (int) Math.rint(rise * slopes[view] * PHASES);
  }

  private static void clear(float[][] arrays, int first, int end) {
    for (int i = first; i < end; i++) {
      Arrays.fill(arrays[i], 0);
    }
  }

  /** One thread's working arrays. */
  static final class Scratch {
    static final int ARRAYS = GROUP * (PHASES + 1);

    private final int lanes;
    private final float[][][] versions;
    private final float[][] shifted;
    private final int[] offsets = new int[GROUP];

    Scratch(int length, int lanes) {
      this.lanes = lanes;
      versions = new float[GROUP][PHASES][length];
      shifted = new float[GROUP][length];
    }

    /** Samples a group of inputs between their cells. Inputs past the last count as zeros. */
    private void interpolate(float[][] inputs, int group) {
      float[] next = shifted[0];
      int length = inputs[group].length;
      for (int k = 0; k < GROUP; k++) {
        if (group + k >= inputs.length) {
          clear(versions[k], 0, PHASES);
          continue;
        }
        float[] input = inputs[group + k];
        System.arraycopy(input, lanes, next, 0, length - lanes);
        Arrays.fill(next, length - lanes, length, 0);
        for (int phase = 0; phase < PHASES; phase++) {
          float fraction = (float) phase / PHASES;
          blend(versions[k][phase], 1 - fraction, input, fraction, next);
        }
      }
    }

    /** Adds to a range of cells each input of the group, read at its offset. */
    private void addTo(float[] out, int firstCell, int endCell) {
      int from = firstCell * lanes;
      int to = endCell * lanes;
      for (int k = 0; k < GROUP; k++) {
        float[] version = versions[k][offsets[k] & (PHASES - 1)];
        int source = from + (offsets[k] >> PHASE_BITS) * lanes;
        System.arraycopy(version, source, shifted[k], from, to - from);
      }
      add(out, shifted[0], shifted[1], shifted[2], shifted[3], from, to);
    }

    private static void blend(float[] out, float a, float[] x, float b, float[] y) {
      for (int i = 0; i < x.length; i++) {
        out[i] = a * x[i] + b * y[i];
      }
    }

    private static void add(
        float[] out, float[] a, float[] b, float[] c, float[] d, int from, int to) {
      for (int i = from; i < to; i++) {
        out[i] += (a[i] + b[i]) + (c[i] + d[i]);
      }
    }
  }
}
