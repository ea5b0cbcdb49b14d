package org.sparserecon.io.zarr;

import ij.measure.Calibration;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.sparserecon.io.Calibrations;
import org.sparserecon.io.Colours;
import org.sparserecon.io.FileWarning;
import org.sparserecon.io.FormatException;
import org.sparserecon.io.ImageLayout;
import org.sparserecon.io.StoredImage;
import org.sparserecon.io.chunk.ArrayPlanes;

/** OME-Zarr's description of an image: its axes, and a path and a scale for each level. */
final class Multiscales {
  private final Path group;
  private final Json attributes;
  private final Json image;

  Multiscales(Path group) throws IOException {
    this.group = group;
    Json all = ZarrArray.attributes(group);
    // From version 0.5 on, the metadata stand under one key.
    attributes = all.get("ome").isPresent() ? all.get("ome") : all;
    image = attributes.get("multiscales").get(0);
  }

  /** The paths of the levels, finest first; none if the group is not an image. */
  List<String> levels() {
    return image.get("datasets").items().stream()
        .map(level -> level.get("path").text())
        .collect(Collectors.toList());
  }

  StoredImage read(int level) throws IOException {
    if (image.get("coordinateSystems").isPresent()) {
      throw new FormatException(
          "it is in a later OME-Zarr than 0.5, which is not supported. Save it as 0.4 or 0.5.");
    }
    ZarrArray stored = new ZarrArray(ZarrFormat.inside(group, levels().get(level)));
    String axes = letters(stored.array.shape().length);
    ArrayPlanes planes = new ArrayPlanes(stored.array, axes);
    List<String> doubts = new ArrayList<>();
    Calibration calibration = calibration(axes, scales(level, axes.length(), doubts), doubts);
    // A writer that knows no step must give 1.
    ImageLayout layout =
        planes
            .layout()
            .withCalibration(calibration)
            .withDepthOfOneAssumed()
            .withInfo(attributes.get(ZarrMetadata.OUR_KEY).get("info").text());
    StoredImage result = new StoredImage(layout.withColours(colours()), planes.type(), planes);
    if (!doubts.isEmpty()) {
      result.warn(
          FileWarning.UNCLEAR_SCALE,
          "The store's "
              + doubts.get(0)
              + " is not understood, so its calibration may be wrong. Give pixel_size and z_step.");
    }
    ZarrFormat.warnIfEmpty(stored, result);
    return result;
  }

  /** Before version 0.3 there were always five axes, and no list of them. */
  private String letters(int rank) {
    List<Json> axes = image.get("axes").items();
    if (axes.isEmpty()) {
      return rank == 5 ? "tczyx" : "";
    }
    long spatial = axes.stream().filter(axis -> axis.get("type").text().equals("space")).count();
    StringBuilder letters = new StringBuilder();
    for (Json axis : axes) {
      String name = axis.name().toLowerCase(Locale.ROOT);
      String type = axis.get("type").text();
      spatial -= type.equals("space") ? 1 : 0;
      if (type.matches("time|channel")) {
        letters.append(type.charAt(0));
      } else if (name.matches(type.isEmpty() ? "[xyzct]" : "[xyz]")) {
        letters.append(name);
      } else {
        letters.append(type.equals("space") && spatial < 3 ? "xyz".charAt((int) spatial) : '-');
      }
    }
    return letters.toString();
  }

  /** The level's own scale times that of all levels; NaN throughout if the level has none. */
  private double[] scales(int level, int rank, List<String> doubts) {
    List<Json> steps = image.get("datasets").get(level).get("coordinateTransformations").items();
    double[] scales = new double[rank];
    Arrays.fill(
        scales, steps.stream().anyMatch(step -> step.get("scale").isPresent()) ? 1 : Double.NaN);
    steps.addAll(image.get("coordinateTransformations").items());
    for (Json step : steps) {
      String type = step.get("type").text();
      if (type.equals("scale") && step.get("scale").items().size() == rank) {
        Arrays.setAll(
            scales, axis -> scales[axis] * Math.abs(step.get("scale").get(axis).number()));
      } else if (!type.matches("translation|identity")) {
        doubts.add("transformation \"" + type + "\"");
        Arrays.fill(scales, Double.NaN);
      }
    }
    return scales;
  }

  private Calibration calibration(String axes, double[] scales, List<String> doubts) {
    double[] nanometres = new double[3];
    for (int i = 0; i < 3; i++) {
      int axis = axes.indexOf("xyz".charAt(i));
      nanometres[i] = axis < 0 ? Double.NaN : Calibrations.nanometres(scales[axis], unit(axis));
      if (axis >= 0
          && !unit(axis).matches("|pixels?")
          && Double.isNaN(Calibrations.nanometres(1, unit(axis)))) {
        doubts.add("unit \"" + unit(axis) + "\"");
      }
    }
    double size = Calibrations.nanometres(1, unit(axes.indexOf('x')));
    String name = size == 1 ? "nm" : size == 1e6 ? "mm" : "micron";
    double perUnit = Calibrations.nanometres(1, name);
    Calibration calibration =
        Calibrations.of(
            nanometres[0] / perUnit, nanometres[1] / perUnit, nanometres[2] / perUnit, name);
    int time = axes.indexOf('t');
    double interval = time < 0 ? 0 : Calibrations.seconds(scales[time], unit(time));
    calibration.frameInterval = Double.isFinite(interval) ? interval : 0;
    return calibration;
  }

  private String unit(int axis) {
    return image.get("axes").get(axis).get("unit").text();
  }

  private Colours colours() {
    List<byte[]> luts = new ArrayList<>();
    for (Json channel : attributes.get("omero").get("channels").items()) {
      String colour = channel.get("color").text().replace("#", "");
      if (colour.matches("\\p{XDigit}{6}")) {
        luts.add(Colours.ramp(Integer.parseInt(colour, 16)));
      }
    }
    return Colours.DEFAULT.withLuts(luts.toArray(new byte[0][]));
  }
}
