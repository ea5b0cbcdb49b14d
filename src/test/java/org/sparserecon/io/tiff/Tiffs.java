package org.sparserecon.io.tiff;

import ij.ImagePlus;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.sparserecon.Warning;
import org.sparserecon.io.formats.ImageFiles;

/**
 * Writes small TIFFs of 8-bit pages, each of one value, with the descriptions of other programs.
 */
public final class Tiffs {
  public static final int DESCRIPTION = 270;
  private static final int SIDE = 4;
  private static final int PAGE_BYTES = 3 * SIDE * SIDE;

  private Tiffs() {}

  /** Pages that hold {@code first}, {@code first + 1} and so on. */
  public static Path write(Path file, int first, int pages, String description) throws IOException {
    return write(file, first, pages, 1, page -> Map.of(DESCRIPTION, description));
  }

  /** With three samples a pixel, the value rises from sample to sample too. */
  public static Path write(
      Path file, int first, int pages, int samples, IntFunction<Map<Integer, String>> texts)
      throws IOException {
    ByteBuffer out = ByteBuffer.allocate(1 << 18).order(ByteOrder.LITTLE_ENDIAN);
    out.put(new byte[] {'I', 'I', 42, 0}).putInt(0);
    for (int i = 0; i < pages * PAGE_BYTES; i++) {
      out.put((byte) (first + i / PAGE_BYTES * samples + i % samples));
    }
    int link = 4;
    for (int page = 0; page < pages; page++) {
      Map<Integer, int[]> fields = new TreeMap<>();
      Map.of(
              256,
              SIDE,
              257,
              SIDE,
              258,
              8,
              262,
              samples == 3 ? 2 : 1,
              273,
              offsetOf(page),
              277,
              samples,
              279,
              PAGE_BYTES)
          .forEach((tag, value) -> fields.put(tag, new int[] {4, 1, value}));
      for (Map.Entry<Integer, String> text : new TreeMap<>(texts.apply(page)).entrySet()) {
        byte[] bytes = (text.getValue() + "\0\0\0\0\0").getBytes(StandardCharsets.UTF_8);
        fields.put(text.getKey(), new int[] {2, bytes.length, out.position()});
        out.put(bytes);
      }
      out.putInt(link, out.position()).putShort((short) fields.size());
      fields.forEach(
          (tag, field) ->
              out.putShort(tag.shortValue())
                  .putShort((short) field[0])
                  .putInt(field[1])
                  .putInt(field[2]));
      link = out.position();
      out.putInt(0);
    }
    Files.createDirectories(file.getParent());
    return Files.write(file, Arrays.copyOf(out.array(), out.position()));
  }

  public static int offsetOf(int page) {
    return 8 + page * PAGE_BYTES;
  }

  /** The axes as channels x slices x frames, then each plane's first value in ImageJ's order. */
  public static String planes(ImagePlus image) {
    StringBuilder text =
        new StringBuilder(
            image.getNChannels() + "x" + image.getNSlices() + "x" + image.getNFrames() + ":");
    for (int plane = 1; plane <= image.getStackSize(); plane++) {
      text.append(' ').append((int) image.getStack().getProcessor(plane).getf(0));
    }
    return text.toString();
  }

  public static String planes(Path file) {
    return planes(ImageFiles.open(file));
  }

  /** The codes of the warnings that opening a file gives. */
  public static List<String> codes(Path file) {
    return ImageFiles.read(file, null).warnings.stream().map(Warning::code).toList();
  }
}
