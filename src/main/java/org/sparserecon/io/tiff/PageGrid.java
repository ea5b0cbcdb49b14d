package org.sparserecon.io.tiff;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.sparserecon.io.Axes;
import org.sparserecon.io.FormatException;
import org.sparserecon.io.Planes;

/** Pages of one or more files that are placed one by one at a channel, a slice and a frame. */
final class PageGrid {
  private final Map<List<Integer>, Page> placed = new HashMap<>();
  private final Set<TiffPages> files = new LinkedHashSet<>();

  private static final class Page {
    final TiffPages file;
    final int index;

    Page(TiffPages file, int index) {
      this.file = file;
      this.index = index;
    }
  }

  /** Returns false if it replaces an earlier page. The numbers need not be consecutive. */
  boolean put(int channel, int slice, int frame, TiffPages file, int page) throws FormatException {
    if (files.add(file) && (!file.page.isLike(first().page) || file.samples != first().samples)) {
      throw new FormatException(
          file.path.getFileName()
              + " differs from "
              + first().path.getFileName()
              + " in size or type. Copy or export them again.");
    } else if (page >= file.size()) {
      throw FormatException.damaged(
          "its metadata describe more planes than " + file.path.getFileName() + " holds");
    }
    return placed.put(Arrays.asList(channel, slice, frame), new Page(file, page)) == null;
  }

  int size() {
    return placed.size();
  }

  TiffPages first() {
    return files.iterator().next();
  }

  /** The numbers that occur along the channels (0), the slices (1) or the frames (2), in order. */
  int[] used(int axis) {
    return placed.keySet().stream()
        .mapToInt(place -> place.get(axis))
        .distinct()
        .sorted()
        .toArray();
  }

  Axes axes() {
    return new Axes("CZT", used(0).length, used(1).length, used(2).length);
  }

  /** Whether every channel of every frame has every slice. */
  boolean isFull() {
    return size() > 0 && axes().count() == size();
  }

  /**
   * An acquisition that was stopped ends within a frame. Returns whether such a one was dropped.
   */
  boolean dropUnfinishedFrame() {
    int[] frames = used(2);
    if (isFull() || frames.length < 2) {
      return false;
    }
    return placed.keySet().removeIf(place -> place.get(2) == frames[frames.length - 1]);
  }

  /** The grid must be full. */
  Planes planes() {
    Axes axes = axes();
    int[][] used = {used(0), used(1), used(2)};
    Page[] pages = new Page[size()];
    placed.forEach(
        (place, page) ->
            pages[
                    axes.index(
                        Arrays.binarySearch(used[0], place.get(0)),
                        Arrays.binarySearch(used[1], place.get(1)),
                        Arrays.binarySearch(used[2], place.get(2)))] =
                page);
    int samples = first().samples;
    return (plane, x, y, region) -> {
      Page page = pages[plane / samples];
      page.file.read(page.index, plane % samples, x, y, region);
    };
  }
}
