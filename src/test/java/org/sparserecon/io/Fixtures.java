package org.sparserecon.io;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.net.URISyntaxException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Consumer;
import org.sparserecon.BadInputException;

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
}
