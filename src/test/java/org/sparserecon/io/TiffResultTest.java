package org.sparserecon.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import ij.CompositeImage;
import ij.IJ;
import ij.ImagePlus;
import ij.measure.Calibration;
import ij.process.LUT;
import java.awt.Color;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.sparserecon.Monitor;
import org.sparserecon.array.Shape;
import org.sparserecon.array.Volume;
import org.sparserecon.io.formats.ImageFiles;
import org.sparserecon.io.tiff.TiffFormat;

class TiffResultTest {
  @TempDir Path folder;

  private Path target() {
    return folder.resolve("result.tif");
  }

  private FileResult start(Shape shape) {
    return new FileResult(new TiffFormat(), target(), new ImageLayout(shape, 1, 1), shape);
  }

  @Test
  void imageJAndOurReaderSeeTheAxesCalibrationColoursAndText() {
    CompositeImage image =
        (CompositeImage) IJ.createImage("", "16-bit composite-mode label", 31, 27, 2, 3, 4);
    image.setChannelLut(LUT.createLutFromColor(Color.MAGENTA), 2);
    image.setProperty("Info", "Größe = 1\\2\nsecond line");
    Calibration given = image.getCalibration();
    given.setUnit("Å");
    given.setZUnit("nm");
    given.pixelWidth = 0.0645;
    given.pixelHeight = 130;
    given.pixelDepth = 0.3;
    given.frameInterval = 7;
    given.xOrigin = 2;
    image.getStack().setSliceLabel("fünf", 5);
    ImageFiles.save(image, target());
    for (ImagePlus saved : List.of(IJ.openImage(target().toString()), ImageFiles.open(target()))) {
      Calibration c = saved.getCalibration();
      assertArrayEquals(image.getDimensions(), saved.getDimensions());
      assertArrayEquals(
          new double[] {0.0645, 130, 0.3, 7, 2},
          new double[] {c.pixelWidth, c.pixelHeight, c.pixelDepth, c.frameInterval, c.xOrigin},
          1e-12);
      assertEquals(List.of("Å", "nm"), List.of(c.getUnit(), c.getZUnit()));
      assertEquals(image.getInfoProperty(), saved.getInfoProperty());
      assertEquals("fünf", saved.getStack().getSliceLabel(5));
      assertEquals(Color.MAGENTA.getRGB(), saved.getLuts()[1].getRGB(255));
      assertEquals(IJ.COMPOSITE, ((CompositeImage) saved).getMode());
      for (int n = 1; n <= 24; n++) {
        assertArrayEquals(
            (float[]) image.getStack().getProcessor(n).convertToFloat().getPixels(),
            (float[]) saved.getStack().getPixels(n));
      }
    }
  }

  @Test
  void aSingleChannelKeepsItsLutInFilesAndInMemory() {
    ImagePlus image = IJ.createImage("", "8-bit ramp", 5, 4, 2);
    image.setLut(LUT.createLutFromColor(Color.CYAN));
    ImageFiles.save(image, target());
    ImagePlus inMemory =
        new MemoryResult(ImageLayout.of(ImageFiles.open(target()))).toImagePlus("");
    for (ImagePlus result : List.of(IJ.openImage(target().toString()), inMemory)) {
      result.setSlice(2);
      assertEquals(Color.CYAN.getRGB(), result.getProcessor().getLut().getRGB(255));
    }
  }

  @Test
  void nothingIsAnImageBeforeItsCommitAndNothingIsLeftWithoutOne() throws IOException {
    Files.writeString(target(), "earlier");
    Draft late;
    try (FileResult result = start(new Shape(4, 3, 2))) {
      late = result.draft;
      result.draft.sink(0, 0).write(0, 0, 0, new Volume(4, 3, 2));
      for (String name : folder.toFile().list()) {
        Fixtures.assertRefused(ImageFiles::open, folder.resolve(name), "not an image");
      }
    }
    assertThrows(
        UncheckedIOException.class, () -> late.sink(0, 0).write(0, 0, 0, new Volume(1, 1, 1)));
    assertArrayEquals(new String[] {"result.tif"}, folder.toFile().list());
    assertEquals("earlier", Files.readString(target()));
  }

  @Test
  void anOutputThatCannotBeWrittenIsBadInput() {
    Fixtures.assertRefused(
        AtomicFile::checkTarget, folder.resolve("absent/a.tif"), "does not exist");
    Fixtures.assertRefused(AtomicFile::checkTarget, folder, "is a folder");
  }

  /** The files are sparse, so they take neither space nor time. */
  private Volume writeLastCorner(Shape shape) {
    assumeTrue(folder.toFile().getUsableSpace() > 5 * shape.voxels());
    Volume corner = new Volume(5, 4, 1);
    corner.fillGaussian(1);
    try (FileResult result = start(shape)) {
      result.draft.sink(0, 0).write(shape.width - 5, shape.height - 4, shape.depth - 1, corner);
      result.draft.commit("far out", Monitor.SILENT);
    }
    return corner;
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void imageJOpensAResultOfThreeGigabytes() {
    Volume corner = writeLastCorner(new Shape(1000, 1000, 750));
    ImagePlus image = IJ.openVirtual(target().toString());
    assertEquals(corner.get(4, 3, 0), image.getStack().getProcessor(750).getf(999, 999));
    assertEquals("far out", image.getInfoProperty());
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aBigTiffIsCalibratedInTheUnitsThatBioFormatsAssumes() {
    Shape shape = new Shape(8192, 8192, 17);
    assumeTrue(folder.toFile().getUsableSpace() > 5 * shape.voxels());
    Calibration given = Calibrations.of(65, 65, 200, "nm");
    given.frameInterval = 250;
    given.setTimeUnit("ms");
    ImageLayout layout = new ImageLayout(shape, 1, 1).withCalibration(given);
    try (FileResult result = new FileResult(new TiffFormat(), target(), layout, shape)) {
      result.draft.commit("", Monitor.SILENT);
    }
    Calibration c = ImageFiles.read(target(), null).calibration;
    assertArrayEquals(
        new double[] {0.065, 0.2, 0.25},
        new double[] {c.pixelWidth, c.pixelDepth, c.frameInterval},
        1e-12);
    assertEquals(List.of("micron", "sec"), List.of(c.getUnit(), c.getTimeUnit()));
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aPlanePastFourGigabytesIsABigTiffThatIsReadByRegions() throws IOException {
    Volume corner = writeLastCorner(new Shape(50_000, 45_000, 1));
    try (InputStream in = Files.newInputStream(target())) {
      assertArrayEquals(new byte[] {'I', 'I', 43, 0}, in.readNBytes(4));
    }
    ImagePlus image = ImageFiles.open(target());
    Volume read = new Volume(5, 4, 1);
    Images.source(image, 0, 0).read(49_995, 44_996, 0, read);
    assertArrayEquals(corner.row(3), read.row(3));
    assertTrue(ImageLayout.of(image).bytes() > 1L << 33);
    assertNull(ImageFiles.openForImageJ(target()));
  }
}
