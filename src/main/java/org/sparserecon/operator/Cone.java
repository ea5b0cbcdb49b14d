package org.sparserecon.operator;

import java.io.Serializable;

/**
 * How the detector rows of a cone beam lie to its slices. A point at height z above the source's
 * orbit falls on row {@code centerRow} + m z, with the fan's m. Immutable.
 */
public final class Cone implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The row that the beam meets at right angles. */
  public final double centerRow;

  /** How many slices come before the one that is level with row 0. It may be negative. */
  public final int before;

  /** How many slices there are beyond the number of rows. */
  private final int extra;

  /** The whole detector's furthest row from the central one, so that parts are traced alike. */
  final double reach;

  private Cone(double centerRow, int before, int extra, double reach) {
    this.centerRow = centerRow;
    this.before = before;
    this.extra = extra;
    this.reach = reach;
  }

  /** A detector of so many rows, with a slice level with each. */
  public static Cone of(int rows, double centerRow) {
    return new Cone(centerRow, 0, 0, Math.max(centerRow + 0.5, rows - 0.5 - centerRow));
  }

  /** Some rows and some slices, both counted like the rows of this. */
  public Cone part(int firstRow, int rows, int firstSlice, int slices) {
    return new Cone(centerRow - firstRow, firstRow - firstSlice, slices - rows, reach);
  }

  int rows(int slices) {
    return slices - extra;
  }

  public int slices(int rows) {
    return rows + extra;
  }

  /** The coarse slices cover at least what the fine ones do. */
  Cone binned(int factor) {
    int coarseBefore = -Math.floorDiv(-before, factor);
    int coarseAfter = -Math.floorDiv(before - extra, factor);
    return new Cone(
        (centerRow + 0.5) / factor - 0.5, coarseBefore, coarseBefore + coarseAfter, reach / factor);
  }

  /**
   * The rows, from the first up to the second, on which these slices fall. All count like the rows
   * of this, and the nearness is the slices' radius over the distance to the source.
   */
  public int[] rowsOf(int firstSlice, int endSlice, double nearness) {
    return scaled(firstSlice, endSlice, 1 / (1 + nearness), 1 / (1 - nearness));
  }

  /** The slices that the rays to these rows cross. */
  public int[] slicesOf(int firstRow, int endRow, double nearness) {
    return scaled(firstRow, endRow, 1 - nearness, 1 + nearness);
  }

  private int[] scaled(int first, int end, double least, double most) {
    double origin = centerRow + 0.5;
    double low = Math.min(least * (first - origin), most * (first - origin));
    double high = Math.max(least * (end - origin), most * (end - origin));
    return new int[] {(int) Math.floor(origin + low), (int) Math.ceil(origin + high)};
  }
}
