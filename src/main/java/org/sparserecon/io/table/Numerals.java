package org.sparserecon.io.table;

import java.text.Normalizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sparserecon.io.FormatException;

/**
 * Reads the numbers of one file, with a decimal point or comma. "1,234" and "1.234" could each be a
 * thousand or so; they are read as decimals, and {@link #confirm} says whether the rest of the file
 * bears that out.
 */
final class Numerals {
  private static final Pattern GROUPED =
      Pattern.compile(
          "([-+]?[1-9]\\d{0,2}([ ',.])\\d{3}(?:\\2\\d{3}){0,6})(?:(?!\\2)([.,])(\\d*))?");
  private static final Pattern NOT_FINITE =
      Pattern.compile("(?i)[-+]?(nan|na|n/a|inf|infinity|∞)|#.*[!?A]");
  private static final Pattern START = Pattern.compile("[-+]?[.,]?\\d");

  private boolean pointIsDecimal;
  private boolean commaIsDecimal;
  private String doubtfulPoint;
  private String doubtfulComma;

  static boolean isNumber(String cell) {
    String text = tidy(cell);
    return isPlain(text) || (text.indexOf(' ') < 0 && GROUPED.matcher(text).matches());
  }

  /** Whether the cell was meant as a number, even if it is a faulty one. */
  static boolean resemblesNumber(String cell) {
    String text = tidy(cell);
    return START.matcher(text).lookingAt() || NOT_FINITE.matcher(text).matches();
  }

  /** Lines and columns count from 1. */
  double parse(String cell, int line, int column) throws FormatException {
    String text = tidy(cell);
    if (isPlain(text)) {
      noteMark(text, line, column);
    } else {
      Matcher grouped = GROUPED.matcher(text);
      if (!grouped.matches()) {
        throw notANumber(cell, line, column);
      }
      pointIsDecimal |= ".".equals(grouped.group(3)) || grouped.group(2).equals(",");
      commaIsDecimal |= ",".equals(grouped.group(3)) || grouped.group(2).equals(".");
      String whole = grouped.group(1).replace(grouped.group(2), "");
      text = grouped.group(4) == null ? whole : whole + "." + grouped.group(4);
    }
    double value = Double.parseDouble(text.replace(',', '.').replace('D', 'e').replace('d', 'e'));
    if (Double.isInfinite(value)) {
      throw new FormatException(place(cell, line, column) + ", which is too large. Correct it.");
    }
    return value;
  }

  /** Call after the last number, unless the values cannot reach a thousand. */
  void confirm() throws FormatException {
    String doubt = commaIsDecimal ? doubtfulPoint : null;
    if (doubtfulComma != null && (pointIsDecimal || !commaIsDecimal)) {
      doubt = doubtfulComma;
    }
    if (doubt != null) {
      throw new FormatException(
          doubt
              + ", which is ambiguous: its mark could separate decimals or thousands. Save the"
              + " numbers with a decimal point and no thousands separator.");
    }
  }

  private void noteMark(String text, int line, int column) {
    int mark = Math.max(text.indexOf('.'), text.indexOf(','));
    if (mark < 0) {
      return;
    }
    boolean comma = text.charAt(mark) == ',';
    if (text.length() != mark + 4 || !GROUPED.matcher(text).matches()) {
      commaIsDecimal |= comma;
      pointIsDecimal |= !comma;
    } else if (comma && doubtfulComma == null) {
      doubtfulComma = place(text, line, column);
    } else if (!comma && doubtfulPoint == null) {
      doubtfulPoint = place(text, line, column);
    }
  }

  /** Digits with at most one decimal mark, and an optional sign and exponent (Fortran's is D). */
  private static boolean isPlain(String text) {
    int start = afterSign(text, 0);
    int at = afterDigits(text, start);
    int digits = at - start;
    if (at < text.length() && (text.charAt(at) == '.' || text.charAt(at) == ',')) {
      int end = afterDigits(text, at + 1);
      digits += end - at - 1;
      at = end;
    }
    if (digits > 0 && at < text.length() && "eEdD".indexOf(text.charAt(at)) >= 0) {
      int exponent = afterSign(text, at + 1);
      return exponent < text.length() && afterDigits(text, exponent) == text.length();
    }
    return digits > 0 && at == text.length();
  }

  private static int afterSign(String text, int at) {
    return at < text.length() && (text.charAt(at) == '-' || text.charAt(at) == '+') ? at + 1 : at;
  }

  private static int afterDigits(String text, int from) {
    int at = from;
    while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
      at++;
    }
    return at;
  }

  /** Undoes typography, and the ways in which spreadsheets mark a number as text. */
  private static String tidy(String cell) {
    String text = cell;
    for (int i = 0; i < cell.length(); i++) {
      if (cell.charAt(i) > 0x7f) {
        text = cell.replaceAll("[°º]$", "").replaceAll("[\\u00a0\\u202f\\u2009\\u2019]", "'");
        text =
            Normalizer.normalize(text.replaceAll("[\\u2212\\u2013]", "-"), Normalizer.Form.NFKC)
                .trim();
        break;
      }
    }
    if (text.length() > 3 && text.startsWith("=\"") && text.endsWith("\"")) {
      return text.substring(2, text.length() - 1);
    }
    return text.startsWith("'") ? text.substring(1) : text;
  }

  private static FormatException notANumber(String cell, int line, int column) {
    if (cell.isEmpty()) {
      return new FormatException("line " + line + ", column " + column + " is empty. Fill it in.");
    }
    String kind = NOT_FINITE.matcher(cell).matches() ? "finite number" : "number";
    return new FormatException(
        place(cell, line, column) + ", which is not a " + kind + ". Correct or remove it.");
  }

  private static String place(String cell, int line, int column) {
    String shown = cell.length() > 40 ? cell.substring(0, 40) + "..." : cell;
    return "line "
        + line
        + ", column "
        + column
        + " holds \""
        + shown.replaceAll("\\p{Cntrl}", " ")
        + "\"";
  }
}
