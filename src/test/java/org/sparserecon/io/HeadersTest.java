package org.sparserecon.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sparserecon.cli.CommandLines.succeed;
import static org.sparserecon.io.Fixtures.assertPixels;

import ij.IJ;
import ij.ImagePlus;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sparserecon.cli.CommandLines;
import org.sparserecon.cli.CommandLines.Said;
import org.sparserecon.io.formats.ImageFiles;

/** Headers whose axes, sign or scale are easily misread. */
class HeadersTest {
  private static final String MODEL =
      "psf --psf-model=born_wolf --na=1.4 --wavelength=520 --size=9 --planes=3";

  @TempDir Path folder;

  private ImagePlus open(String name, byte[] bytes) throws IOException {
    return ImageFiles.open(Files.write(folder.resolve(name), bytes));
  }

  @Test
  void deltaVisionIsKnownUnderAnyName() throws IOException {
    ImagePlus image = open("a.mrc", Fixtures.deltaVision());
    assertPixels(image, "2x3x1", 1, 0, 0);
    assertEquals(125, Calibrations.sampling(image.getCalibration()).z);
    assertEquals(605, ImageFiles.optics(image).channel(1).emission);
  }

  @Test
  void mrcMode1IsUnsignedIfItsMaximumSaysSoAndWarnsIfItSeemsTo() throws IOException {
    byte[] bytes = Fixtures.mrc(ByteOrder.BIG_ENDIAN);
    ByteBuffer file =
        ByteBuffer.wrap(bytes)
            .putChar(bytes.length - 4, (char) 32000)
            .putChar(bytes.length - 2, (char) 40000);
    assertEquals("unclear_scale", Images.stored(open("a.mrc", bytes)).warnings.get(0).code());
    file.putFloat(80, 65535);
    assertEquals(40000, Images.source(open("a.mrc", bytes), 0, 0).readAll().get(18, 17, 1));
  }

  private float firstFitsValue(ByteBuffer data, String... cards) throws IOException {
    Stream<String> usual = Stream.of("SIMPLE=T", "NAXIS=2", "NAXIS1=1", "NAXIS2=1");
    byte[] file =
        Arrays.copyOf(
            Fixtures.cards(Stream.concat(usual, Stream.of(cards)).toArray(String[]::new)),
            2 * 2880);
    data.get(0, file, 2880, 8);
    return open("a.fits", file).getProcessor().getf(0);
  }

  @Test
  void fitsKeepsUnsignedLongsAndAppliesBlankOnlyToIntegers() throws IOException {
    assertEquals(
        5,
        firstFitsValue(
            ByteBuffer.allocate(8).putLong(Long.MIN_VALUE + 5),
            "BITPIX=64",
            "BZERO=9223372036854775808"));
    assertEquals(0, firstFitsValue(ByteBuffer.allocate(8), "BITPIX=-32", "BLANK=0"));
    assertEquals(Float.NaN, firstFitsValue(ByteBuffer.allocate(8), "BITPIX=16", "BLANK=0"));
  }

  private Said withStep(String unit, double pixel, double depth, String more) {
    ImagePlus image = IJ.createImage("", "8-bit", 4, 4, 3);
    image.setCalibration(Calibrations.of(pixel, pixel, depth, unit));
    IJ.saveAsTiff(image, folder.resolve("a.tif").toString());
    // What is unknown or assumed must stay so in our own results.
    ImageFiles.save(ImageFiles.open(folder.resolve("a.tif")), folder.resolve("b.tif"));
    return CommandLines.run(
        MODEL + more,
        "--input=" + folder.resolve("b.tif"),
        "--output=" + folder.resolve("psf.tif"));
  }

  @Test
  void aMissingZStepIsNeverTakenForOneInSilence() {
    assertFalse(withStep("um", 0.1, 0.3, "").err().contains("Warning"));
    assertTrue(withStep("um", 0.1, 1, "").err().contains("[assumed_z_step]"));
    assertFalse(withStep("um", 0.1, 1, " --z-step=1000").err().contains("Warning"));
    for (Said said : List.of(withStep("um", 0.1, Double.NaN, ""), withStep("cm", 1e-5, 1, ""))) {
      assertTrue(said.status() == 2 && said.err().contains("z_step"), said.err());
    }
  }

  @Test
  void aStatedStepOfOneIsBelieved() {
    succeed(
        "simulate --width=8 --slices=3 --channels=2 --pixel-size=100 --z-step=1000",
        "--output=" + folder.resolve("a.tif"));
    assertFalse(
        succeed(
                MODEL,
                "--input=" + folder.resolve("a.tif"),
                "--output=" + folder.resolve("psf.tif"))
            .err()
            .contains("Warning"));
  }
}
