package org.sparserecon.command.option;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.UnaryOperator;
import org.sparserecon.BadInputException;

/**
 * Reads and writes a macro's option string. ImageJ's own parser takes a key for the end of a longer
 * one and passes over mistakes. A value is a word, or stands in brackets, which may nest, or in
 * single quotes, which are doubled inside it. A bare key is true.
 */
public final class MacroOptions {
  private final String text;
  private final UnaryOperator<String> variables;
  private int at;

  private MacroOptions(String text, UnaryOperator<String> variables) {
    this.text = text;
    this.variables = variables;
  }

  /**
   * The values by key, in order.
   *
   * @param variables gives the value for {@code &name}, or null if there is no such variable
   */
  public static Map<String, String> parse(String text, UnaryOperator<String> variables) {
    return new MacroOptions(text, variables).all();
  }

  /** The string that {@link #parse} reads back as these values. */
  static String format(Map<String, String> values) {
    StringJoiner text = new StringJoiner(" ");
    values.forEach((key, value) -> text.add(key + "=" + enclose(value)));
    return text.toString();
  }

  /** The macro statement that runs a menu command with these values. */
  public static String statement(String label, Map<String, String> values) {
    return "run(\"" + label + "\", \"" + escape(format(values)) + "\");";
  }

  /** Text as it must stand between a macro's double quotes. */
  public static String escape(String text) {
    return text.replace("\\", "\\\\")
        .replace("\"", "\\\"")
        .replace("\n", "\\n")
        .replace("\r", "\\r");
  }

  private static String enclose(String value) {
    String bracketed = "[" + value + "]";
    if (value.startsWith("&") || balancedEnd(bracketed, 0) != bracketed.length() - 1) {
      return "'" + value.replace("'", "''") + "'";
    }
    boolean plain = value.chars().noneMatch(c -> isSpace((char) c) || c == '[' || c == '\'');
    return plain && !value.isEmpty() ? value : bracketed;
  }

  private static int balancedEnd(String text, int opening) {
    int depth = 0;
    for (int i = opening; i < text.length(); i++) {
      depth += text.charAt(i) == '[' ? 1 : text.charAt(i) == ']' ? -1 : 0;
      if (depth == 0) {
        return i;
      }
    }
    return -1;
  }

  private static boolean isSpace(char letter) {
    return Character.isWhitespace(letter);
  }

  private Map<String, String> all() {
    Map<String, String> values = new LinkedHashMap<>();
    while (true) {
      while (at < text.length() && isSpace(text.charAt(at))) {
        at++;
      }
      if (at == text.length()) {
        return values;
      }
      int start = at;
      while (!endsWord(at) && text.charAt(at) != '=') {
        at++;
      }
      String key = text.substring(start, at).toLowerCase(Locale.ROOT);
      if (key.isEmpty()) {
        throw new BadInputException(
            "The options have an = with no name before it. Write key=value, without spaces.");
      }
      if (values.put(key, endsWord(at) ? "true" : value(key)) != null) {
        throw new BadInputException(Option.quote(key) + " is given twice. Give it once.");
      }
    }
  }

  private boolean endsWord(int index) {
    return index >= text.length() || isSpace(text.charAt(index));
  }

  private String value(String key) {
    int start = ++at;
    if (text.startsWith("'", start)) {
      return quoted(key);
    } else if (text.startsWith("[", start)) {
      int end = balancedEnd(text, start);
      if (end < 0 || !endsWord(end + 1)) {
        throw unclosed(key);
      }
      at = end + 1;
      String value = text.substring(start + 1, end);
      String variable = value.startsWith("&") ? variables.apply(value.substring(1)) : null;
      return variable != null ? variable : value;
    }
    while (!endsWord(at)) {
      at++;
    }
    String word = text.substring(start, at);
    String value = word.startsWith("&") ? variables.apply(word.substring(1)) : word;
    if (value == null) {
      throw new BadInputException(
          Option.quote(word) + " names no variable of the macro. Set it before this call.");
    }
    return value;
  }

  private String quoted(String key) {
    int start = at + 1;
    int end = text.indexOf('\'', start);
    while (end >= 0 && text.startsWith("''", end)) {
      end = text.indexOf('\'', end + 2);
    }
    if (end < 0 || !endsWord(end + 1)) {
      throw unclosed(key);
    }
    at = end + 1;
    return text.substring(start, end).replace("''", "'");
  }

  private static BadInputException unclosed(String key) {
    return new BadInputException(
        "The value of "
            + Option.quote(key)
            + " is not closed where it ends. Write key=[a value], or key='a value' if it holds a lone bracket.");
  }
}
