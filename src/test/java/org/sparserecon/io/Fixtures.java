package org.sparserecon.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.sparserecon.BadInputException;
import org.sparserecon.array.Volume;

/** Test images: those that make.py wrote, and formats simple enough to write here. */
public final class Fixtures {
  public static final int WIDTH = 19;
  public static final int HEIGHT = 18;

  private Fixtures() {}

  public static Path path(String name) {
    try {
      return Path.of(Fixtures.class.getResource("make.py").toURI()).resolveSibling(name);
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }

  public static int value(int x, int y, int plane) {
    return (x + 7 * y + 31 * plane) % 251;
  }

  /** Two planes of signed 16-bit values less 128, 2.5 nm apart, behind an extended header. */
  public static byte[] mrc(ByteOrder order) {
    ByteBuffer file = ByteBuffer.allocate(1040 + 4 * WIDTH * HEIGHT).order(order);
    file.putInt(WIDTH).putInt(HEIGHT).putInt(2).putInt(1);
    file.position(28).putInt(WIDTH).putInt(HEIGHT).putInt(2);
    file.putFloat(25 * WIDTH).putFloat(25 * HEIGHT).putFloat(50).putInt(92, 16);
    file.put(208, "MAP ".getBytes(StandardCharsets.US_ASCII)).position(1040);
    for (int i = 0; file.hasRemaining(); i++) {
      file.putShort((short) (value(i % WIDTH, i / WIDTH % HEIGHT, i / (WIDTH * HEIGHT)) - 128));
    }
    return file.array();
  }

  /** An empty primary unit, then two planes of values over 4, less 8, bottom row first. */
  public static byte[] fits() {
    ByteBuffer file = ByteBuffer.allocate(3 * 2880);
    file.put(cards("SIMPLE=T", "BITPIX=8", "NAXIS=0"));
    file.put(
        cards(
            "XTENSION='IMAGE   '",
            "BITPIX=16",
            "NAXIS=3",
            "NAXIS1=19",
            "NAXIS2=18 / rows",
            "NAXIS3=2",
            "BSCALE=2.5D-1",
            "BZERO=-8"));
    for (int i = 0; i < 2 * WIDTH * HEIGHT; i++) {
      file.putShort(
          (short) value(i % WIDTH, HEIGHT - 1 - i / WIDTH % HEIGHT, i / (WIDTH * HEIGHT)));
    }
    return file.array();
  }

  public static byte[] cards(String... cards) {
    StringBuilder text = new StringBuilder();
    for (String card : cards) {
      text.append(String.format(Locale.ROOT, "%-8s= %-70s", (Object[]) card.split("=")));
    }
    return String.format(Locale.ROOT, "%-2880s", text + "END").getBytes(StandardCharsets.US_ASCII);
  }

  /** The refusal names the file and holds each of the words. */
  public static void assertRefused(Consumer<Path> reader, Path file, String... words) {
    String message = assertThrows(BadInputException.class, () -> reader.accept(file)).getMessage();
    assertTrue(message.contains(file.getFileName().toString()), message);
    for (String word : words) {
      assertTrue(message.contains(word), message);
    }
  }

  /** Reads each volume whole, and a region that crosses the edges of strips and tiles. */
  public static void assertPixels(
      ImagePlus image, String axes, double scale, double offset, double error) {
    ImageLayout layout = ImageLayout.of(image);
    assertEquals(axes, layout.channels + "x" + layout.slices + "x" + layout.frames);
    for (int plane = 0; plane < layout.planes(); plane++) {
      int z = plane / layout.channels % layout.slices;
      int frame = plane / layout.channels / layout.slices;
      for (int[] box : new int[][] {{0, 0, 19, 18}, {3, 4, 15, 13}}) {
        Volume block = new Volume(box[2], box[3], 1);
        Images.source(image, plane % layout.channels, frame).read(box[0], box[1], z, block);
        for (int i = 0; i < block.size(); i++) {
          int x = i % box[2];
          int y = i / box[2];
          double expected = offset + scale * value(box[0] + x, box[1] + y, plane);
          assertEquals(expected, block.get(x, y, 0), error);
        }
      }
    }
  }

  /** Copies a file, or a folder with all that it holds. */
  public static Path copy(Path from, Path to) throws IOException {
    try (Stream<Path> files = Files.walk(from)) {
      for (Path file : files.toList()) {
        Files.copy(file, to.resolve(from.relativize(file).toString()));
      }
    }
    return to;
  }

  /** Sections of unsigned values that count up from 0, in two wavelengths that alternate. */
  public static byte[] deltaVision() {
    ByteBuffer file =
        ByteBuffer.allocate(1024 + 2 * 6 * WIDTH * HEIGHT).order(ByteOrder.LITTLE_ENDIAN);
    file.putInt(WIDTH)
        .putInt(HEIGHT)
        .putInt(6)
        .putInt(6)
        .position(40)
        .putFloat(0.08f)
        .putFloat(0.08f)
        .putFloat(0.125f);
    file.putChar(96, (char) 0xC0A0)
        .putShort(182, (short) 1)
        .position(196)
        .putShort((short) 2)
        .putShort((short) 525)
        .putShort((short) 605);
    file.put(208, "MAP ".getBytes(StandardCharsets.US_ASCII)).position(1024);
    for (int i = 0; file.hasRemaining(); i++) {
      file.putShort((short) value(i % WIDTH, i / WIDTH % HEIGHT, i / (WIDTH * HEIGHT)));
    }
    return file.array();
  }
}
