package org.sparserecon.operator;

/**
 * Carries a column of voxels to a column of detector rows, and back, for each depth along the beam.
 * Both sides are running sums, so reading one at the other's edges shares out each overlap exactly,
 * at any magnification, and both directions only gather.
 */
final class ConeHeights {
  /** Depths are rounded so that the furthest row moves in steps of this many pixels. */
  private static final double STEP = 0.25;

  private final double levelsPerDepth;
  private final int slices;
  private final int middle;
  private final float[] magnifications;
  private final Table toRows;
  private final Table toSlices;

  ConeHeights(ScanGeometry scan, int slices) {
    this.slices = slices;
    Cone cone = scan.cone();
    int rows = cone.rows(slices);
    levelsPerDepth = levelsPerDepth(scan);
    middle = levels(scan) / 2;
    magnifications = new float[levels(scan)];
    toRows = new Table(magnifications.length, rows + 1);
    toSlices = new Table(magnifications.length, slices + 1);
    double rowOrigin = cone.centerRow + 0.5;
    double sliceOrigin = rowOrigin + cone.before;
    for (int level = 0; level < magnifications.length; level++) {
      double scale = Math.max(0.01, 1 + (level - middle) / levelsPerDepth / scan.sourceDistance);
      magnifications[level] = (float) (1 / scale);
      toRows.fill(level, sliceOrigin - rowOrigin * scale, scale, slices);
      toSlices.fill(level, rowOrigin - sliceOrigin / scale, 1 / scale, rows);
    }
  }

  private static double levelsPerDepth(ScanGeometry scan) {
    return Math.max(1, scan.cone().reach) / STEP / scan.sourceDistance;
  }

  private static int levels(ScanGeometry scan) {
    double radius = Math.max(scan.size, scan.thickness()) / 2.0 + 1;
    return 2 * (int) Math.ceil(radius * levelsPerDepth(scan)) + 1;
  }

  static long bytes(ScanGeometry scan, int slices) {
    return levels(scan) * (8L * (slices + scan.cone().rows(slices)) + 112);
  }

  /** The level of a depth beyond the axis. */
  int level(double depth) {
    int level = (int) (depth * levelsPerDepth + (middle + 0.5));
    return Math.max(0, Math.min(2 * middle, level));
  }

  float magnification(int level) {
    return magnifications[level];
  }

  /** Adds the voxels' running sum, read at the rows' edges. */
  void addToRows(int level, float[] voxels, float[] rows) {
    int[] cells = toRows.cells[level];
    float[] fractions = toRows.fractions[level];
    int end = toRows.ends[level];
    for (int i = toRows.starts[level]; i < end; i++) {
      int cell = cells[i];
      float above = voxels[cell + 1];
      float below = voxels[cell];
      rows[i] += below + fractions[i] * (above - below);
    }
    // At one depth a slab's slices fall on only some of its rows. The later ones have the whole
    // sum.
    float whole = voxels[slices];
    for (int i = end; i < rows.length; i++) {
      rows[i] += whole;
    }
  }

  /** Reads the rows' running sum at the voxels' edges. */
  void toVoxels(int level, float[] rows, float[] voxels) {
    int[] cells = toSlices.cells[level];
    float[] fractions = toSlices.fractions[level];
    for (int i = 0; i < cells.length; i++) {
      int cell = cells[i];
      float above = rows[cell + 1];
      float below = rows[cell];
      voxels[i] = below + fractions[i] * (above - below);
    }
  }

  /** Where evenly spaced edges fall in a running sum. */
  private static final class Table {
    final int[][] cells;
    final float[][] fractions;

    /** The edges from the start up to the end lie within the sum. */
    final int[] starts;

    final int[] ends;

    Table(int levels, int edges) {
      starts = new int[levels];
      ends = new int[levels];
      cells = new int[levels][edges];
      fractions = new float[levels][edges];
    }

    void fill(int level, double first, double step, int last) {
      for (int edge = 0; edge < cells[level].length; edge++) {
        double position = Math.max(0, Math.min(last, first + edge * step));
        starts[level] += position == 0 ? 1 : 0;
        ends[level] += position < last ? 1 : 0;
        cells[level][edge] = Math.min(last - 1, (int) position);
        fractions[level][edge] = (float) (position - cells[level][edge]);
      }
    }
  }
}
