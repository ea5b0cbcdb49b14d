package org.sparserecon.operator;

import java.util.Arrays;

/**
 * The rays to one detector column of a cone, seen from above. It lists the columns of voxels that
 * their strip covers in a run of lines, each with its share of the strip's width. The lines are the
 * slice's rows or its columns, whichever the strip crosses more steeply. One thread uses it.
 */
final class ConeRay {
  /** The list is filled up to a multiple of this with a spare column of weight 0. */
  static final int TAPS_A_PASS = 4;

  float[][] columns = new float[64][];
  float[] weights = new float[64];
  int taps;

  /** How far beyond the axis, along the beam, the middle of the listed lines lies. */
  double depth;

  private final ScanGeometry scan;
  private final float[] spare;
  private double left;
  private double leftSlope;
  private double right;
  private double rightSlope;
  private double firstDepth;
  private double depthSlope;

  ConeRay(ScanGeometry scan, int length) {
    this.scan = scan;
    spare = new float[length];
  }

  /** The part along y, or along x, of the vector from the source to this bin. */
  static double advance(ScanGeometry scan, double cos, double sin, int bin, boolean alongY) {
    double u = bin - scan.center;
    return alongY ? u * sin + scan.sourceDistance * cos : u * cos - scan.sourceDistance * sin;
  }

  /** Aims at a bin, unless the other family of lines is its own. */
  boolean aim(double cos, double sin, int bin, boolean rows) {
    double dy = advance(scan, cos, sin, bin, true);
    double dx = advance(scan, cos, sin, bin, false);
    if (rows != (Math.abs(dy) >= Math.abs(dx))) {
      return false;
    }
    // Lines count down from the top or from the left, and so do the cells within them.
    double sourceColumn = scan.size / 2.0 + scan.sourceDistance * sin;
    double sourceRow = scan.thickness() / 2.0 + scan.sourceDistance * cos;
    double cell = rows ? sourceColumn : sourceRow;
    double toFirstLine = 0.5 - (rows ? sourceRow : sourceColumn);
    double one = rows ? (cos / 2 - dx) / (dy - sin / 2) : (sin / 2 - dy) / (dx - cos / 2);
    double other = rows ? -(dx + cos / 2) / (dy + sin / 2) : -(dy + sin / 2) / (dx + cos / 2);
    double forwards = rows ? -dy : dx;
    leftSlope = (one < other) == (forwards > 0) ? one : other;
    rightSlope = (one < other) == (forwards > 0) ? other : one;
    left = cell + leftSlope * toFirstLine;
    right = cell + rightSlope * toFirstLine;
    depthSlope = scan.sourceDistance / forwards;
    firstDepth = depthSlope * toFirstLine - scan.sourceDistance;
    return true;
  }

  /** Lists the columns in lines from {@code first} up to {@code end}, and says if there are any. */
  boolean list(float[][][] lines, int[] starts, int first, int end) {
    taps = 0;
    int firstMet = -1;
    int lastMet = -1;
    for (int line = first; line < end; line++) {
      double low = left + leftSlope * line;
      double high = right + rightSlope * line;
      int stop = lines[line].length - starts[line];
      double from = low > starts[line] ? low : starts[line];
      double to = high < stop ? high : stop;
      if (from < to) {
        add(lines[line], from, to, 1 / (high - low));
        firstMet = firstMet < 0 ? line : firstMet;
        lastMet = line;
      }
    }
    depth = firstDepth + depthSlope * (firstMet + lastMet) / 2;
    while (taps % TAPS_A_PASS != 0) {
      columns[taps] = spare;
      weights[taps++] = 0;
    }
    return taps > 0;
  }

  private void add(float[][] line, double from, double to, double share) {
    if (taps + (to - from) + 2 * TAPS_A_PASS > weights.length) {
      weights = Arrays.copyOf(weights, 2 * weights.length + (int) (to - from));
      columns = Arrays.copyOf(columns, weights.length);
    }
    double start = from;
    for (int cell = (int) from; start < to; cell++) {
      double stop = cell + 1 < to ? cell + 1 : to;
      columns[taps] = line[cell];
      weights[taps++] = (float) (share * (stop - start));
      start = stop;
    }
  }
}
