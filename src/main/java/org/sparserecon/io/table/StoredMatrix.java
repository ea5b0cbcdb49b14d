package org.sparserecon.io.table;

import org.sparserecon.io.FormatException;

/** A matrix of finite numbers as its file held it: dense, or sparse by rows. Arrays are shared. */
public final class StoredMatrix {
  public final int rows;
  public final int columns;
  private final double[][] dense;
  private final int[] rowStarts;
  private final int[] columnIndices;
  private final double[] values;

  StoredMatrix(double[][] dense) {
    this.rows = dense.length;
    this.columns = dense[0].length;
    this.dense = dense;
    this.rowStarts = null;
    this.columnIndices = null;
    this.values = null;
  }

  StoredMatrix(int columns, int[] rowStarts, int[] columnIndices, double[] values) {
    this.rows = rowStarts.length - 1;
    this.columns = columns;
    this.dense = null;
    this.rowStarts = rowStarts;
    this.columnIndices = columnIndices;
    this.values = values;
  }

  public boolean isSparse() {
    return dense == null;
  }

  /** The rows; a sparse matrix is expanded. */
  public double[][] dense() {
    if (dense != null) {
      return dense;
    }
    double[][] expanded = new double[rows][columns];
    for (int row = 0; row < rows; row++) {
      for (int k = rowStarts[row]; k < rowStarts[row + 1]; k++) {
        expanded[row][columnIndices[k]] = values[k];
      }
    }
    return expanded;
  }

  /** If sparse: where each row's entries start, and last their number. */
  public int[] rowStarts() {
    return rowStarts;
  }

  /** If sparse: each entry's column, from 0, rising within a row and never repeated. */
  public int[] columnIndices() {
    return columnIndices;
  }

  /** If sparse: each entry's value. */
  public double[] values() {
    return values;
  }

  /** Refuses a dense matrix that would leave too little of the heap to work in. */
  static void requireRoom(double rows, double columns) throws FormatException {
    requireRoom(rows * (8 * columns + 24));
    if (Math.max(rows, columns) > Integer.MAX_VALUE - 16) {
      throw new FormatException("it has over two billion rows or columns. Use a smaller one.");
    }
  }

  static void requireRoom(double bytes) throws FormatException {
    if (bytes > 0.6 * (double) Runtime.getRuntime().maxMemory()) {
      throw new FormatException(
          "it needs at least "
              + (long) (bytes / 0.6 / (1 << 20) + 1)
              + " MB of memory. If the file is sound, give Java more (-Xmx).");
    }
  }
}
