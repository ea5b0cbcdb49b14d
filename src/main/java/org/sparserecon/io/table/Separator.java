package org.sparserecon.io.table;

import java.util.ArrayList;
import java.util.List;

/** What divides the cells of a line. Where two fit equally well, the earlier is meant. */
enum Separator {
  TAB('\t'),
  SEMICOLON(';'),
  BAR('|'),
  COMMA(','),
  SPACES(' ');

  final char mark;

  Separator(char mark) {
    this.mark = mark;
  }

  /** The separator that makes the most cells of these lines numbers; spaces if none divides any. */
  static Separator detect(List<String> lines) {
    Separator best = SPACES;
    double bestScore = 0;
    for (Separator candidate : values()) {
      double score = 0;
      boolean divides = false;
      for (String line : lines) {
        List<String> cells = candidate.split(line);
        long filled = cells.stream().filter(cell -> !cell.isEmpty()).count();
        long numbers = cells.stream().filter(Numerals::isNumber).count();
        score += (double) numbers / (double) Math.max(1, filled);
        divides |= numbers > 0 && cells.size() > 1;
      }
      if (divides && score > bestScore) {
        best = candidate;
        bestScore = score;
      }
    }
    return best;
  }

  /** The cells, trimmed and without their quotes. */
  List<String> split(String line) {
    List<String> cells = new ArrayList<>();
    int at = 0;
    while (at <= line.length()) {
      while (at < line.length()
          && isBlank(line.charAt(at))
          && (this == SPACES || line.charAt(at) != mark)) {
        at++;
      }
      int end = at;
      if (line.startsWith("\"", at)) {
        end = Math.max(at, closingQuote(line, at));
      }
      while (end < line.length() && !divides(line.charAt(end))) {
        end++;
      }
      String cell = trim(line.substring(at, end));
      if (cell.length() > 1 && cell.startsWith("\"") && cell.endsWith("\"")) {
        cell = trim(cell.substring(1, cell.length() - 1).replace("\"\"", "\""));
      }
      if (this != SPACES || end > at) {
        cells.add(cell);
      }
      at = end + 1;
    }
    return cells;
  }

  private boolean divides(char c) {
    return c == mark || (this == SPACES && c == '\t');
  }

  private static int closingQuote(String line, int opening) {
    int at = line.indexOf('"', opening + 1);
    while (at >= 0 && line.startsWith("\"\"", at)) {
      at = line.indexOf('"', at + 2);
    }
    return at;
  }

  static String trim(String text) {
    int from = 0;
    int to = text.length();
    while (from < to && isBlank(text.charAt(from))) {
      from++;
    }
    while (to > from && isBlank(text.charAt(to - 1))) {
      to--;
    }
    return text.substring(from, to);
  }

  private static boolean isBlank(char c) {
    return c <= ' ' || (c > 0x7f && Character.isSpaceChar(c));
  }
}
