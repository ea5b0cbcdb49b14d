package org.sparserecon.io.formats;

import java.math.BigInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The order of names that people expect: 2 before 10, whatever the case. */
public final class NaturalOrder {
  private static final Pattern RUN = Pattern.compile("(\\d+)|\\D+");

  private NaturalOrder() {}

  public static int compare(String first, String second) {
    Matcher a = RUN.matcher(first);
    Matcher b = RUN.matcher(second);
    while (true) {
      boolean moreInFirst = a.find();
      boolean moreInSecond = b.find();
      if (!moreInFirst || !moreInSecond) {
        return moreInFirst ? 1 : moreInSecond ? -1 : first.compareTo(second);
      }
      int order = Boolean.compare(a.group(1) == null, b.group(1) == null);
      if (order == 0) {
        order =
            a.group(1) == null
                ? a.group().compareToIgnoreCase(b.group())
                : new BigInteger(a.group()).compareTo(new BigInteger(b.group()));
      }
      if (order != 0) {
        return order;
      }
    }
  }
}
