package org.sparserecon.io.table;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.sparserecon.io.FormatException;

/**
 * Reads matrices and vectors from delimited text, NumPy's .npy and Matrix Market, told apart by
 * content. Anything else, and any value that is not finite, is bad input, with its place.
 */
public final class NumberFiles {
  private NumberFiles() {}

  public static StoredMatrix matrix(Path path) {
    try {
      return read(path, false);
    } catch (IOException e) {
      throw FormatException.refusal(path, e);
    }
  }

  /** The values of a single column or row. */
  public static double[] vector(Path path) {
    try {
      return flatten(read(path, true));
    } catch (IOException e) {
      throw FormatException.refusal(path, e);
    }
  }

  static double[] flatten(StoredMatrix matrix) throws FormatException {
    if (matrix.rows > 1 && matrix.columns > 1) {
      throw new FormatException(
          "it has "
              + matrix.rows
              + " rows and "
              + matrix.columns
              + " columns, where one column is expected. Keep one value a line.");
    }
    StoredMatrix.requireRoom(2.0 * matrix.rows, matrix.columns);
    return Arrays.stream(matrix.dense()).flatMapToDouble(Arrays::stream).toArray();
  }

  private static StoredMatrix read(Path path, boolean list) throws IOException {
    if (Npy.isOne(path)) {
      return Npy.read(path);
    }
    try (Lines lines = new Lines(path)) {
      return MatrixMarket.isNext(lines)
          ? MatrixMarket.read(lines)
          : delimited(new TextTable(lines, list));
    }
  }

  private static StoredMatrix delimited(TextTable table) throws IOException {
    Numerals numerals = new Numerals();
    List<double[]> rows = new ArrayList<>();
    TextTable.Row first = table.next();
    int skipped = table.firstColumn();
    int columns = first.cells.size() - skipped;
    for (TextTable.Row row = first; row != null; row = table.next()) {
      double[] values = new double[Math.max(0, row.cells.size() - skipped)];
      for (int c = 0; c < values.length; c++) {
        values[c] = numerals.parse(row.cell(skipped + c), row.line, skipped + c + 1);
      }
      if (values.length != columns || columns < 1) {
        throw new FormatException(
            "line "
                + row.line
                + " has "
                + values.length
                + " values, but line "
                + first.line
                + " has "
                + columns
                + ". Give every row the same number of columns.");
      }
      rows.add(values);
      StoredMatrix.requireRoom(rows.size(), columns);
    }
    numerals.confirm();
    boolean fractions =
        rows.stream().flatMapToDouble(Arrays::stream).anyMatch(v -> v != Math.rint(v));
    if (table.header().isEmpty() && columns > 3 && fractions && TextTable.counts(first.cells, 0)) {
      throw new FormatException(
          "line "
              + first.line
              + " (0, 1, 2, ...) could be data or the column numbers that pandas"
              + " writes. Remove it or, if it is data, write its first value as 0.0.");
    }
    return new StoredMatrix(rows.toArray(new double[0][]));
  }
}
