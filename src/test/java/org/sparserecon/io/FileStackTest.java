package org.sparserecon.io;

import static org.junit.jupiter.api.Assertions.assertEquals;

import ij.IJ;
import ij.ImagePlus;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sparserecon.io.formats.ImageFiles;

class FileStackTest {
  @ParameterizedTest
  @CsvSource({"8, 1", "16, 1", "32, 1", "8, 3", "16, 3", "32, 3"})
  void aPlaneTooLargeToLoadIsStillReadByRegions(int bits, int planes, @TempDir Path folder) {
    ImagePlus saved = IJ.createImage("large", 9, 7, planes, bits);
    saved.getStack().getProcessor(planes).setf(4, 5, 77);
    Path path = folder.resolve("large.tif");
    IJ.saveAsTiff(saved, path.toString());

    ImagePlus image = new FileStack(path, ImageFiles.read(path, null), 0).toImagePlus();
    assertEquals(0, Images.heldBytes(image));
    assertEquals(path, Images.file(image));
    assertEquals(planes, ImageLayout.of(image).slices);
    assertEquals(77, Images.source(image, 0, 0).readAll().get(4, 5, planes - 1));
  }
}
