package org.sparserecon.io.tiff;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import ij.measure.Calibration;
import ij.util.Tools;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.sparserecon.io.BinaryFile;
import org.sparserecon.io.Calibrations;
import org.sparserecon.io.Candidate;
import org.sparserecon.io.FormatException;
import org.sparserecon.io.ImageLayout;
import org.sparserecon.io.StoredImage;

/**
 * Micro-Manager's NDTiff, whose pages lie in the order in which they were taken. An index beside
 * the files gives each page's axes, and so does a tag of the page itself.
 */
final class NdTiff {
  static final String INDEX = "NDTiff.index";

  private static final List<String> AXES = Arrays.asList("channel", "z", "time");

  /** After an entry's file name: the pixels' offset, then seven numbers that the TIFF repeats. */
  private static final int ENTRY_TAIL_BYTES = 28;

  /** One grid for each combination of the further axes, such as the position. */
  private final Map<String, PageGrid> grids = new LinkedHashMap<>();

  private final Map<String, Integer> numbersOfNames = new HashMap<>();

  /** For each z, a page that was taken there. */
  private final Map<Integer, Map.Entry<TiffPages, Integer>> pageAtZ = new TreeMap<>();

  private NdTiff() {}

  static StoredImage readByIndex(Path index, Candidate choice) throws IOException {
    NdTiff dataset = new NdTiff();
    Map<Path, TiffPages> files = new LinkedHashMap<>();
    Map<Path, Map<Long, Integer>> pagesByOffset = new HashMap<>();
    try (BinaryFile file = new BinaryFile(index, ByteOrder.LITTLE_ENDIAN)) {
      ByteBuffer entries = file.read(0, file.size());
      // An index that was not closed ends in zeros.
      while (entries.hasRemaining() && entries.duplicate().getInt() != 0) {
        String axes = text(entries);
        Path path = Candidate.within(index.toAbsolutePath().getParent(), text(entries));
        long offset = entries.getInt() & 0xffffffffL;
        entries.get(new byte[ENTRY_TAIL_BYTES]);
        if (!files.containsKey(path)) {
          TiffPages pages = TiffPages.open(path);
          files.put(path, pages);
          pagesByOffset.put(path, new HashMap<>());
          IntStream.range(0, pages.size())
              .forEach(page -> pagesByOffset.get(path).put(pages.offset(page), page));
        }
        dataset.add(
            json(axes),
            files.get(path),
            pagesByOffset.get(path).getOrDefault(offset, Integer.MAX_VALUE));
      }
    } catch (BufferUnderflowException e) {
      throw FormatException.damaged("its " + INDEX + " is cut off");
    }
    StoredImage image = dataset.image(choice);
    image.parts.add(index);
    image.parts.addAll(files.keySet());
    image.parts.remove(choice.path.toAbsolutePath());
    return image;
  }

  static StoredImage readByTags(TiffPages pages, Candidate choice) throws IOException {
    NdTiff dataset = new NdTiff();
    for (int page = 0; page < pages.size(); page++) {
      JsonObject tags = tags(pages, page);
      JsonObject axes =
          tags.get("Axes") instanceof JsonObject ? tags.getAsJsonObject("Axes") : new JsonObject();
      if (axes.size() == 0) {
        axes.add("channel", tags.get("ChannelIndex"));
        axes.add("z", tags.get("SliceIndex"));
        axes.add("time", tags.get("FrameIndex"));
        axes.add("position", tags.get("PositionIndex"));
      }
      if (!dataset.add(axes, pages, page)) {
        throw new FormatException(
            "its Micro-Manager metadata do not tell its pages apart. Keep it beside its "
                + INDEX
                + ".");
      }
    }
    return dataset.image(choice);
  }

  private static String text(ByteBuffer entries) {
    int length = entries.getInt();
    if (length < 0 || length > entries.remaining()) {
      throw new BufferUnderflowException();
    }
    byte[] bytes = new byte[length];
    entries.get(bytes);
    return new String(bytes, StandardCharsets.UTF_8);
  }

  private static JsonObject tags(TiffPages pages, int page) throws IOException {
    try (BinaryFile file = new BinaryFile(pages.path, ByteOrder.LITTLE_ENDIAN)) {
      String text =
          TiffDirectory.first(file).at(pages.directories.get(page)).text(Tag.MICRO_MANAGER);
      return text.trim().isEmpty() ? new JsonObject() : json(text);
    }
  }

  private static JsonObject json(String text) throws FormatException {
    try {
      return JsonParser.parseString(text).getAsJsonObject();
    } catch (JsonParseException | IllegalStateException e) {
      throw FormatException.damaged("its Micro-Manager metadata are not JSON");
    }
  }

  /** A page that was taken again replaces the first, and false is returned. */
  private boolean add(JsonObject axes, TiffPages file, int page) throws FormatException {
    int[] place = new int[AXES.size()];
    Set<String> further = new TreeSet<>();
    for (Map.Entry<String, JsonElement> axis : axes.entrySet()) {
      String value = axis.getValue() instanceof JsonPrimitive ? axis.getValue().getAsString() : "0";
      String name = axis.getKey().equals("Z") && !axes.has("z") ? "z" : axis.getKey();
      if (!AXES.contains(name)) {
        further.add(name + "=" + value);
      } else {
        numbersOfNames.putIfAbsent(value, numbersOfNames.size());
        place[AXES.indexOf(name)] =
            value.matches("-?\\d{1,9}") ? Integer.parseInt(value) : numbersOfNames.get(value);
      }
    }
    PageGrid grid = grids.computeIfAbsent(String.join("/", further), unused -> new PageGrid());
    boolean isNew = grid.put(place[0], place[1], place[2], file, page);
    pageAtZ.putIfAbsent(place[1], new AbstractMap.SimpleEntry<>(file, page));
    return isNew;
  }

  private StoredImage image(Candidate choice) throws IOException {
    if (grids.isEmpty()) {
      throw FormatException.damaged("its " + INDEX + " lists no image");
    }
    List<String> names = new ArrayList<>(grids.keySet());
    PageGrid grid = grids.get(names.get(choice.choose(names)));
    boolean dropped = grid.dropUnfinishedFrame();
    if (!grid.isFull()) {
      throw FormatException.unsupported(
          "its channels or time points do not all have the same slices");
    }
    ImageLayout layout = grid.first().layout(grid.axes());
    double pixel = number(tags(grid.first(), 0), "PixelSizeUm");
    Calibration calibration =
        pixel > 0 ? Calibrations.of(pixel, pixel, zStep(), "micron") : layout.calibration();
    StoredImage image =
        new StoredImage(layout.withCalibration(calibration), grid.first().type, grid.planes());
    if (dropped) {
      image.notes.add("The last time point is unfinished, and is left out.");
    }
    return image;
  }

  /** In µm; NaN unless the stage's positions are stated and evenly spaced. */
  private double zStep() throws IOException {
    List<Double> depths = new ArrayList<>();
    for (Map.Entry<TiffPages, Integer> page : pageAtZ.values()) {
      depths.add(number(tags(page.getKey(), page.getValue()), "ZPosition_um_Intended"));
    }
    double step = (depths.get(depths.size() - 1) - depths.get(0)) / (depths.size() - 1);
    boolean even =
        IntStream.range(1, depths.size())
            .allMatch(
                z -> Math.abs(depths.get(z) - depths.get(z - 1) - step) <= 0.05 * Math.abs(step));
    return even ? Math.abs(step) : Double.NaN;
  }

  private static double number(JsonObject tags, String key) {
    return tags.get(key) instanceof JsonPrimitive
        ? Tools.parseDouble(tags.get(key).getAsString())
        : Double.NaN;
  }
}
