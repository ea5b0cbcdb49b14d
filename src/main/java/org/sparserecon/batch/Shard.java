package org.sparserecon.batch;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sparserecon.BadInputException;

/** One of n shares of a batch. Share 0 is share n, so job arrays may count from 0 or from 1. */
public final class Shard {
  private static final Pattern FORM = Pattern.compile("\\s*(\\d{1,6})\\s*/\\s*(\\d{1,6})\\s*");

  private final int number;
  private final int count;

  /** Null is the whole batch. */
  public Shard(String text) {
    Matcher parts = FORM.matcher(text == null ? "1/1" : text);
    count = parts.matches() ? Integer.parseInt(parts.group(2)) : 0;
    int given = count > 0 ? Integer.parseInt(parts.group(1)) : 0;
    if (count == 0 || given > count) {
      throw new BadInputException(
          "shard is \"" + text + "\". It must be i/n with i at most n, such as 3/8.");
    }
    number = given == 0 ? count : given;
  }

  /** Whether the file at this place in the whole list, from 0, is in this share. */
  boolean takes(int index) {
    return index % count == number - 1;
  }

  /** What sets this share's summary apart from the others'. */
  String suffix() {
    return count == 1 ? "" : "-" + number + "-of-" + count;
  }
}
