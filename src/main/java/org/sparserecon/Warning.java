package org.sparserecon;

import java.io.Serializable;
import java.util.Locale;

/** Says that a result should not be trusted, why, and what to try. */
public final class Warning implements Serializable {
  private static final long serialVersionUID = 1L;

  private final String code;
  private final String message;

  /** The code is one of those that the manual lists, such as {@code misfit}. */
  public Warning(String code, String message) {
    this.code = code;
    this.message = message;
  }

  /** A warning whose code is the constant's name in lower case. */
  public static Warning of(Enum<?> kind, String message) {
    return new Warning(kind.name().toLowerCase(Locale.ROOT), message);
  }

  /** The kind of fault. Codes stay the same from release to release, so scripts can test them. */
  public String code() {
    return code;
  }

  /** The cause and the remedy, in sentences for the user. */
  public String message() {
    return message;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Warning
        && code.equals(((Warning) other).code)
        && message.equals(((Warning) other).message);
  }

  @Override
  public int hashCode() {
    return 31 * code.hashCode() + message.hashCode();
  }

  @Override
  public String toString() {
    return "Warning: " + message;
  }
}
