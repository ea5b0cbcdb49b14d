package org.sparserecon.io.table;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sparserecon.io.FormatException;

/**
 * The rows of a table of numbers in text. The first lines decide the separator and where the data
 * start, so that a large file is read only once.
 */
final class TextTable {
  private static final int SAMPLE_LINES = 200;
  private static final int SAMPLE_CHARACTERS = 1 << 18;
  private static final Pattern IGNORED =
      Pattern.compile("(?s)[\\s\\h,;|\"]*+|\\s*+(#(?![A-Z/0]+[!?]|N/A)|%|//).*|\"?sep=.\"?\\s*");
  private static final Pattern ONE_COMMA =
      Pattern.compile("[-+\\u2212]?\\d+(,\\d+)?([eE][-+]?\\d+)?°?");
  private static final Pattern BRACKETS = Pattern.compile("^\\s*+\\[++|(?<!\\])\\]++,?\\s*+$");

  /** One line that is neither empty nor a comment. */
  static final class Row {
    final int line;
    private final String text;

    /** Without empty cells at the end. */
    List<String> cells = Collections.emptyList();

    Row(int line, String text) {
      this.line = line;
      this.text = text;
    }

    /** The cell in a column, from 0; empty beyond the end of the row. */
    String cell(int column) {
      return column < cells.size() ? cells.get(column) : "";
    }
  }

  private final Lines lines;
  private final Deque<Row> sample = new ArrayDeque<>();
  private Separator separator;
  private List<String> header = Collections.emptyList();
  private int firstColumn;

  /** {@code list} says that one value a line is expected, so that "4,5" is a single number. */
  TextTable(Lines lines, boolean list) throws IOException {
    this.lines = lines;
    long characters = 0;
    for (Row row;
        sample.size() < SAMPLE_LINES
            && (characters < SAMPLE_CHARACTERS || sample.size() < 4)
            && (row = read()) != null; ) {
      sample.add(row);
      characters += row.text.length();
    }
    List<Row> rows = new ArrayList<>(sample);
    // Titles lie at the top, so the lower half shows what the data look like.
    List<Row> lower = rows.subList(rows.size() / 2, rows.size());
    separator = Separator.detect(lower.stream().map(row -> row.text).collect(Collectors.toList()));
    skipTitles(lower);
    if (separator == Separator.COMMA && commasAreDecimal(list)) {
      separator = Separator.SPACES;
      sample.forEach(this::split);
    }
    if (sample.isEmpty()) {
      throw new FormatException("it holds no numbers. Check the path.");
    }
    while (sample.stream().allMatch(row -> row.cell(firstColumn).isEmpty())) {
      firstColumn++;
    }
    dropRowNames();
  }

  /** The last line above the data, divided like them; empty if there is none. */
  List<String> header() {
    return header;
  }

  /** Whether a mark divides the cells, so that they can be empty. */
  boolean isDelimited() {
    return separator != Separator.SPACES;
  }

  /** The first column, from 0, that is neither empty nor the rows' names. */
  int firstColumn() {
    return firstColumn;
  }

  /** The next row of data, or null. */
  Row next() throws IOException {
    Row row = sample.isEmpty() ? read() : sample.remove();
    return row != null && row.cells.isEmpty() ? split(row) : row;
  }

  private Row read() throws IOException {
    for (String line; (line = lines.next()) != null; ) {
      // Lists printed from Python or MATLAB come in brackets.
      String text =
          line.indexOf('[') < 0 && line.indexOf(']') < 0
              ? line
              : BRACKETS.matcher(line).replaceAll("");
      if (!IGNORED.matcher(text).matches()) {
        return new Row(lines.number(), text);
      }
    }
    return null;
  }

  private Row split(Row row) {
    List<String> cells = separator.split(row.text);
    while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
      cells.remove(cells.size() - 1);
    }
    row.cells = cells;
    return row;
  }

  /** A top line with the data's width and about as many numbers is a faulty row, not a title. */
  private void skipTitles(List<Row> lower) {
    sample.forEach(this::split);
    sample.removeIf(row -> row.cells.isEmpty());
    Row typical = lower.isEmpty() ? null : lower.get(0);
    while (!sample.isEmpty()) {
      Row row = sample.peek();
      long numbers = row.cells.stream().filter(Numerals::resemblesNumber).count();
      boolean allNumbers = row.cells.stream().allMatch(c -> c.isEmpty() || Numerals.isNumber(c));
      boolean likeData =
          numbers > 0
              && row.cells.size() == typical.cells.size()
              && 2 * numbers >= typical.cells.stream().filter(Numerals::resemblesNumber).count();
      if (allNumbers || likeData) {
        return;
      }
      header = sample.remove().cells;
    }
  }

  /** Whether lines such as "4,5" are one number each, not two whole numbers. */
  private boolean commasAreDecimal(boolean list) throws FormatException {
    boolean namesTwoColumns =
        header.size() == 2 && !header.get(1).matches("(?i)\\(?(in )?(deg|rad|°).*");
    if (namesTwoColumns
        || sample.size() < 2
        || !sample.stream()
            .allMatch(row -> ONE_COMMA.matcher(Separator.trim(row.text)).matches())) {
      return false;
    }
    if (sample.stream().anyMatch(row -> row.cell(1).matches("0\\d.*"))) {
      return true;
    }
    List<String> firsts = sample.stream().map(row -> row.cell(0)).collect(Collectors.toList());
    boolean numbered = counts(firsts, 0) || counts(firsts, 1);
    if (list
        && numbered
        && sample.size() > 2
        && sample.stream().map(row -> row.cell(1)).distinct().count() == sample.size()) {
      throw new FormatException(
          "lines such as \""
              + sample.getLast().text.trim()
              + "\" are ambiguous: each could be one number with a decimal comma, or a row number"
              + " and a value. Use a decimal point, or add a line that names both columns.");
    }
    return list;
  }

  /** pandas and R write the rows' names first, under an empty heading. */
  private void dropRowNames() {
    List<String> top = sample.getFirst().cells;
    if (header.isEmpty()
        && sample.size() > 1
        && top.get(0).isEmpty()
        && counts(top.subList(1, top.size()), 0)) {
      header = sample.remove().cells;
    }
    if (firstColumn == 0
        && header.size() > 1
        && header.get(0).isEmpty()
        && header.size() == sample.getFirst().cells.size()) {
      firstColumn = 1;
    }
  }

  /** Whether the cells are the whole numbers from {@code first} up. */
  static boolean counts(List<String> cells, int first) {
    return IntStream.range(0, cells.size())
        .allMatch(i -> cells.get(i).equals(Integer.toString(first + i)));
  }
}
