package org.sparserecon.io.tiff;

import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sparserecon.io.Axes;
import org.sparserecon.io.FormatException;

/** The shape, and perhaps the axes, that Python's tifffile notes in a TIFF's description. */
final class ArrayDescription {
  private static final Pattern SHAPE =
      Pattern.compile("\"shape\": \\[(\\d{1,9}(?:, \\d{1,9}){0,31})\\]");
  private static final Pattern AXES = Pattern.compile("\"axes\": \"([A-Z]+)\"");

  private ArrayDescription() {}

  /** Whether an axis has a letter for something other than space, channels, time or "unknown". */
  static boolean namesOtherAxis(String text) {
    Matcher named = AXES.matcher(text);
    return text.startsWith("{") && named.find() && !named.group(1).matches("[XYZCTSQI]*");
  }

  /** The axes of the pages; a plain stack if the text does not tell. */
  static Axes axes(String text, TiffPage page, int pages) throws FormatException {
    Matcher shape = SHAPE.matcher(text);
    if (!text.startsWith("{") || !shape.find()) {
      return Axes.stack(pages);
    }
    int[] sizes = Arrays.stream(shape.group(1).split(", ")).mapToInt(Integer::parseInt).toArray();
    Matcher named = AXES.matcher(text);
    String names = named.find() && named.group(1).length() == sizes.length ? named.group(1) : null;
    int outer = sizes.length;
    double inPage = (double) page.width * page.height * page.samples;
    for (double size = 1; outer > 0 && size < inPage; ) {
      size *= sizes[--outer];
    }
    StringBuilder order = new StringBuilder();
    int[] counts = {1, 1, 1};
    for (int i = outer - 1; i >= 0; i--) {
      char name = names == null || "CT".indexOf(names.charAt(i)) < 0 ? 'Z' : names.charAt(i);
      if (sizes[i] > 1) {
        if (counts["CZT".indexOf(name)] > 1
            || (names != null && "XY".indexOf(names.charAt(i)) >= 0)) {
          throw new FormatException(
              "it holds an array of shape ("
                  + shape.group(1)
                  + ") and does not say which axes are"
                  + " channels, slices and frames. Save it with imagej=True and"
                  + " metadata={'axes': ...}, in the order TZCYX.");
        }
        counts["CZT".indexOf(name)] = sizes[i];
        order.append(name);
      }
    }
    for (char name : new char[] {'C', 'Z', 'T'}) {
      order.append(counts["CZT".indexOf(name)] > 1 ? "" : String.valueOf(name));
    }
    Axes axes = new Axes(order.toString(), counts[0], counts[1], counts[2]);
    // Planes that were appended one by one are each described as a whole image.
    return axes.count() == 1 ? Axes.stack(pages) : axes;
  }
}
