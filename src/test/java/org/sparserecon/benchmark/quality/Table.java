package org.sparserecon.benchmark.quality;

import java.io.PrintStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** A Markdown table that is printed row by row. The first cell of a row names its case. */
final class Table {
  private final PrintStream out;
  private final Predicate<String> filter;
  private final List<Object[]> rows = new ArrayList<>();
  private List<String> columns = List.of();

  Table(PrintStream out, Predicate<String> filter) {
    this.out = out;
    this.filter = filter;
  }

  void columns(String... names) {
    columns = List.of(names);
    print((Object[]) names);
    print(Collections.nCopies(names.length, "---").toArray());
  }

  /** Whether the case of this name was asked for. */
  boolean wants(String name) {
    return filter.test(name);
  }

  /** A Double is shown with two decimals, and a list, such as of warnings, with commas. */
  void row(Object... cells) {
    rows.add(cells);
    print(cells);
  }

  /** Ends the table with the means of these columns. */
  void means(String... names) {
    Object[] cells = new Object[columns.size()];
    Arrays.fill(cells, "");
    cells[0] = "**Mean**";
    for (String name : names) {
      int column = columns.indexOf(name);
      cells[column] =
          rows.stream().mapToDouble(row -> (Double) row[column]).average().orElse(Double.NaN);
    }
    print(cells);
  }

  private void print(Object... cells) {
    out.println(
        Arrays.stream(cells).map(Table::text).collect(Collectors.joining(" | ", "| ", " |")));
  }

  private static String text(Object cell) {
    if (cell instanceof Double number) {
      return String.format(Locale.ROOT, "%.2f", number).replace('-', '−');
    } else if (cell instanceof List<?> list) {
      return list.stream().map(Table::text).collect(Collectors.joining(", "));
    }
    return String.valueOf(cell);
  }
}
