package org.sparserecon.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.sparserecon.io.Fixtures.assertRefused;

import ij.ImagePlus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sparserecon.array.Volume;
import org.sparserecon.io.bioformats.BioFormats;
import org.sparserecon.io.formats.ImageFiles;

/**
 * Bio-Formats is not on Maven Central. Give its jars in {@code -Dmaven.test.additionalClasspath}.
 */
class BioFormatsTest {
  private static final boolean INSTALLED = !BioFormats.ifInstalled().isEmpty();

  @TempDir Path folder;

  @Test
  void withoutItItsFormatsAreRefused() throws IOException {
    assumeFalse(INSTALLED);
    assertRefused(
        ImageFiles::open, Files.writeString(folder.resolve("a.czi"), "ZISRAWFILE"), "Fiji");
  }

  /**
   * Bio-Formats makes up an image for a name like this. Its corner holds a block for each index.
   */
  @Test
  void withItASeriesIsReadByRegions() throws IOException {
    assumeTrue(INSTALLED);
    Path file =
        Files.createFile(
            folder.resolve("a&sizeZ=3&sizeC=2&sizeT=4&series=2&physicalSizeX=0.1.fake"));
    assertRefused(ImageFiles::open, file, "dataset");
    ImagePlus image = ImageFiles.open(file, "1");
    Volume corner = new Volume(50, 1, 1);
    Images.source(image, 1, 3).read(0, 0, 2, corner);
    assertEquals(
        List.of(1f, 2f, 1f, 3f), Stream.of(0, 20, 30, 40).map(x -> corner.get(x, 0, 0)).toList());
    assertEquals(100, Calibrations.sampling(image.getCalibration()).x, 1e-9);
    assertFalse(Calibrations.hasZStep(image.getCalibration()));
  }
}
