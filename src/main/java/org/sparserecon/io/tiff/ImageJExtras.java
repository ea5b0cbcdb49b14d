package org.sparserecon.io.tiff;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.sparserecon.io.Colours;
import org.sparserecon.io.ImageLayout;

/**
 * ImageJ's private TIFF fields, which hold Info, labels, display ranges and LUTs. They are a list
 * of blocks, whose first gives the kind and number of those that follow.
 */
final class ImageJExtras {
  private static final int MAGIC = 0x494a494a;
  private static final int INFO = 0x696e666f;
  private static final int LABELS = 0x6c61626c;
  private static final int RANGES = 0x72616e67;
  private static final int LUTS = 0x6c757473;

  private ImageJExtras() {}

  /** Adds what the directory holds to a layout. */
  static ImageLayout read(TiffDirectory directory, ImageLayout plain) throws IOException {
    long[] sizes = directory.numbers(Tag.IMAGEJ_COUNTS);
    byte[] data = directory.bytes(Tag.IMAGEJ_DATA);
    List<ByteBuffer> blocks = new ArrayList<>();
    int at = 0;
    for (long size : sizes) {
      if (size < 0 || size > data.length - at) {
        return plain;
      }
      blocks.add(directory.wrap(Arrays.copyOfRange(data, at, at + (int) size)));
      at += (int) size;
    }
    if (blocks.isEmpty() || blocks.get(0).limit() < 4 || blocks.get(0).getInt() != MAGIC) {
      return plain;
    }
    ImageLayout layout = plain;
    ByteBuffer index = blocks.get(0);
    int first = 1;
    while (index.remaining() >= 8) {
      int kind = index.getInt();
      int count = index.getInt();
      if (count < 0 || count > blocks.size() - first) {
        break;
      }
      layout = count == 0 ? layout : add(layout, kind, blocks.subList(first, first + count));
      first += count;
    }
    return layout;
  }

  private static ImageLayout add(ImageLayout layout, int kind, List<ByteBuffer> blocks) {
    switch (kind) {
      case INFO:
        return layout.withInfo(blocks.get(0).asCharBuffer().toString());
      case LABELS:
        String[] labels =
            blocks.stream().map(b -> b.asCharBuffer().toString()).toArray(String[]::new);
        return layout.withLabels(Arrays.copyOf(labels, layout.planes()));
      case RANGES:
        double[] ranges = new double[blocks.get(0).limit() / 8];
        blocks.get(0).asDoubleBuffer().get(ranges);
        return layout.withColours(layout.colours().withRanges(ranges));
      case LUTS:
        byte[][] luts =
            blocks.stream()
                .map(ByteBuffer::array)
                .filter(lut -> lut.length == Colours.LUT_BYTES)
                .toArray(byte[][]::new);
        return layout.withColours(layout.colours().withLuts(luts));
      default:
        return layout;
    }
  }

  /** The blocks for a little-endian file; none if there is nothing to keep. */
  static List<byte[]> write(ImageLayout layout) {
    List<byte[]> blocks = new ArrayList<>();
    ByteBuffer index = ByteBuffer.allocate(36).order(ByteOrder.LITTLE_ENDIAN).putInt(MAGIC);
    if (!layout.info().isEmpty()) {
      index.putInt(INFO).putInt(1);
      blocks.add(layout.info().getBytes(StandardCharsets.UTF_16LE));
    }
    if (layout.hasLabels()) {
      index.putInt(LABELS).putInt(layout.planes());
      for (int p = 0; p < layout.planes(); p++) {
        String label = layout.label(p);
        blocks.add(label == null ? new byte[0] : label.getBytes(StandardCharsets.UTF_16LE));
      }
    }
    Colours colours = layout.colours();
    if (layout.channels > 1 && colours.ranges.length > 0) {
      index.putInt(RANGES).putInt(1);
      ByteBuffer ranges = ByteBuffer.allocate(8 * colours.ranges.length).order(index.order());
      ranges.asDoubleBuffer().put(colours.ranges);
      blocks.add(ranges.array());
    }
    if (layout.channels > 1 && colours.luts.length > 0) {
      index.putInt(LUTS).putInt(colours.luts.length);
      blocks.addAll(Arrays.asList(colours.luts));
    }
    if (!blocks.isEmpty()) {
      blocks.add(0, Arrays.copyOf(index.array(), index.position()));
    }
    return blocks;
  }
}
