package org.sparserecon.operator;

import java.io.Serializable;
import java.util.Arrays;
import org.sparserecon.array.Volume;

/**
 * Where each view's image lies on the detector: turned about a pivot and then shifted, in pixels. A
 * positive roll turns the direction of rising columns towards that of rising rows. Immutable.
 */
public final class Poses implements Serializable {
  private static final long serialVersionUID = 1L;

  private final double pivotColumn;
  private final double pivotRow;
  private final double[] columns;
  private final double[] rows;
  private final double[] rolls;

  /** One shift along each axis and one roll, in radians, for each view. */
  public Poses(
      double pivotColumn, double pivotRow, double[] columns, double[] rows, double[] rolls) {
    if (rows.length != columns.length || rolls.length != columns.length) {
      throw new IllegalArgumentException("Each view needs two shifts and a roll.");
    }
    this.pivotColumn = pivotColumn;
    this.pivotRow = pivotRow;
    this.columns = columns.clone();
    this.rows = rows.clone();
    this.rolls = rolls.clone();
  }

  int views() {
    return columns.length;
  }

  /** The same motion for a part of the detector that starts at this column and row. */
  public Poses from(int column, int row) {
    return new Poses(pivotColumn - column, pivotRow - row, columns, rows, rolls);
  }

  Poses scaled(double factor) {
    return new Poses(
        (pivotColumn + 0.5) * factor - 0.5,
        (pivotRow + 0.5) * factor - 0.5,
        Arrays.stream(columns).map(shift -> shift * factor).toArray(),
        Arrays.stream(rows).map(shift -> shift * factor).toArray(),
        rolls);
  }

  Poses ofViews(int[] views) {
    return new Poses(
        pivotColumn, pivotRow, pick(columns, views), pick(rows, views), pick(rolls, views));
  }

  private static double[] pick(double[] values, int[] indices) {
    return Arrays.stream(indices).mapToDouble(i -> values[i]).toArray();
  }

  /** The most rows by which a pixel moves between these rows, with the interpolation's reach. */
  public int rowReach(int bins, int firstRow, int endRow) {
    double across = Math.max(Math.abs(pivotColumn), Math.abs(bins - pivotColumn));
    double along = Math.max(Math.abs(firstRow - pivotRow), Math.abs(endRow - pivotRow));
    double most = 0;
    for (int view = 0; view < views(); view++) {
      double sin = Math.abs(Math.sin(rolls[view]));
      double turned =
          (across + Math.abs(columns[view])) * sin + along * (1 - Math.cos(rolls[view]));
      most = Math.max(most, Math.abs(rows[view]) + turned);
    }
    return (int) Math.ceil(most) + MovingDetector.TAPS / 2;
  }

  /**
   * Resamples measured sinograms, which start at row 0, as a detector at rest would have seen them
   * from {@code firstRow} on. Pixels that were off the detector repeat its border, with weight 0.
   */
  public void bringToRest(
      Volume values, Volume weights, int firstRow, Volume restValues, Volume restWeights) {
    MovingDetector.resample(values, restValues, view -> map(view, firstRow, true));
    MovingDetector.resampleWeights(weights, restWeights, view -> map(view, firstRow, true));
  }

  /** The opposite: what the moving detector sees, from {@code firstRow} on. */
  void move(Volume atRest, int firstRow, Volume moved) {
    MovingDetector.resample(atRest, moved, view -> map(view, firstRow, false));
  }

  /** Where pixels come from: {column, row, cos, sin} for the first pixel and the steps from it. */
  double[] map(int view, int firstRow, boolean toRest) {
    double cos = Math.cos(rolls[view]);
    double sin = Math.sin(toRest ? rolls[view] : -rolls[view]);
    double u = -pivotColumn - (toRest ? 0 : columns[view]);
    double v = firstRow - pivotRow - (toRest ? 0 : rows[view]);
    return new double[] {
      pivotColumn + u * cos - v * sin + (toRest ? columns[view] : 0),
      pivotRow + u * sin + v * cos + (toRest ? rows[view] : 0),
      cos,
      sin
    };
  }
}
