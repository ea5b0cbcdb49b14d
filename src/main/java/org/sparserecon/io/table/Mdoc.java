package org.sparserecon.io.table;

import java.nio.file.Path;
import java.util.Locale;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sparserecon.io.FormatException;
import org.sparserecon.io.TextFiles;

/** The tilt angles in SerialEM's .mdoc, which has a section for each plane of its stack. */
final class Mdoc {
  private static final Pattern SECTION = Pattern.compile("\\[\\s*(\\w+)\\s*=(.*)]");
  private static final Pattern ANGLE = Pattern.compile("TiltAngle\\s*=(.*)");

  private Mdoc() {}

  static boolean isOne(Path path) {
    return String.valueOf(path.getFileName()).toLowerCase(Locale.ROOT).endsWith(".mdoc");
  }

  /** In the order of the planes, which need not be that of the angles. */
  static double[] angles(Path path) throws FormatException {
    SortedMap<Integer, Double> angles = new TreeMap<>();
    Integer plane = null;
    int number = 0;
    for (String line : TextFiles.read(path).split("\\R", -1)) {
      Matcher section = SECTION.matcher(line.trim());
      Matcher angle = ANGLE.matcher(line.trim());
      number++;
      if (section.matches()) {
        plane =
            section.group(1).equals("ZValue")
                ? (Integer) (int) new Numerals().parse(section.group(2).trim(), number, 1)
                : null;
        if (plane != null && angles.put(plane, Double.NaN) != null) {
          throw new FormatException(
              "it describes plane "
                  + plane
                  + " twice. Keep the section that belongs to the stack.");
        }
      } else if (plane != null && angle.matches()) {
        angles.put(plane, new Numerals().parse(angle.group(1).trim(), number, 1));
      }
    }
    if (angles.isEmpty() || angles.containsValue(Double.NaN)) {
      throw new FormatException(
          "it does not have a TiltAngle for each ZValue. Give the .mdoc of the tilt series, or a .tlt file.");
    }
    return angles.values().stream().mapToDouble(Double::doubleValue).toArray();
  }
}
