package org.sparserecon.io.table;

import java.io.File;
import java.util.Arrays;
import org.sparserecon.BadInputException;
import org.sparserecon.array.DoubleVector;
import org.sparserecon.operator.DenseMatrix;
import org.sparserecon.operator.Matrix;
import org.sparserecon.operator.SparseMatrix;

/** A matrix K and data y that fit it, read from their files. */
public final class LinearSystem {
  /** Solvers form sixth powers of the entries' size, which must stay within double precision. */
  private static final double LARGEST = 1e35;

  public final Matrix matrix;
  public final DoubleVector data;

  public LinearSystem(File matrixFile, File dataFile) {
    data = new DoubleVector(NumberFiles.vector(dataFile.toPath()));
    StoredMatrix stored = NumberFiles.matrix(matrixFile.toPath());
    if (stored.rows != data.size()) {
      throw new BadInputException(
          "The matrix "
              + matrixFile
              + " has "
              + stored.rows
              + " rows and "
              + stored.columns
              + " columns, but the data "
              + dataFile
              + " has "
              + data.size()
              + " values. "
              + (stored.columns == data.size()
                  ? "Transpose the matrix, so that it has one row for each value."
                  : "Give one value for each row."));
    }
    checkRange(dataFile, data.values());
    checkRange(matrixFile, stored.isSparse() ? new double[][] {stored.values()} : stored.dense());
    matrix = stored.isSparse() ? sparse(stored) : DenseMatrix.ofRows(stored.dense());
  }

  private static void checkRange(File file, double[]... rows) {
    double largest =
        Arrays.stream(rows).mapToDouble(row -> new DoubleVector(row).normMax()).max().orElse(0);
    if (largest > LARGEST || (largest > 0 && largest < 1 / LARGEST)) {
      throw new BadInputException(
          "The largest magnitude in "
              + file
              + " is "
              + largest
              + ". Use other units, so that it lies between 1e-35 and 1e35.");
    }
  }

  private static Matrix sparse(StoredMatrix stored) {
    int[] starts = stored.rowStarts();
    int[] rowOf = new int[stored.values().length];
    for (int row = 0; row < stored.rows; row++) {
      Arrays.fill(rowOf, starts[row], starts[row + 1], row);
    }
    return SparseMatrix.ofEntries(
        stored.rows, stored.columns, rowOf, stored.columnIndices(), stored.values());
  }
}
