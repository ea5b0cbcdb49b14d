package org.sparserecon.command;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.sparserecon.BadInputException;

class ReportTest {
  private static final String VALID =
      "{\"format\":1,\"command\":\"psf\",\"options\":{\"wavelength\":[488,561.5],\"na\":null,\"output\":\"a\",\"threads\":2}}";

  private static Map<String, String> read(byte[] content) throws IOException {
    Path file = Files.write(Files.createTempFile("report", ".json"), content);
    try {
      return SavedSettings.read(file, "psf");
    } finally {
      Files.delete(file);
    }
  }

  private static Map<String, String> read(String content) throws IOException {
    return read(content.getBytes(StandardCharsets.UTF_8));
  }

  @Test
  void givesOnlyWhatShapesTheResult() throws IOException {
    assertEquals(Map.of("wavelength", "488,561.5"), read(VALID));
    assertEquals(read(VALID), read(VALID.replace(":1,", ":1.0,")));
  }

  @Test
  void refusesALaterFormatAndEndlessNesting() {
    assertTrue(
        assertThrows(BadInputException.class, () -> read(VALID.replace(":1,", ":2,")))
            .getMessage()
            .contains("Update"));
    assertThrows(BadInputException.class, () -> read("[".repeat(100_000)));
  }

  @Test
  void aSyntaxErrorIsRefusedWithItsLine() {
    String text = VALID.replace(",", ",\n").replace("null,", "null");
    String message = assertThrows(BadInputException.class, () -> read(text)).getMessage();
    assertTrue(message.contains("syntax error at line 6"), message);
  }

  @Property(seed = "1", tries = 500)
  void aDamagedReportIsReadOrRefused(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    byte[] content = VALID.getBytes(StandardCharsets.UTF_8);
    for (int i = random.nextInt(3); i >= 0; i--) {
      content[random.nextInt(content.length)] =
          random.nextBoolean() ? content[random.nextInt(content.length)] : (byte) random.nextInt();
    }
    try {
      assertFalse(read(content).containsKey("output"));
    } catch (BadInputException refusal) {
      assertTrue(refusal.getMessage().contains(".json"), refusal.getMessage());
    }
  }
}
