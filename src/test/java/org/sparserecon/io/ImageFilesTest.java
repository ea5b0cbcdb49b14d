package org.sparserecon.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sparserecon.io.Fixtures.assertRefused;

import ij.IJ;
import ij.ImagePlus;
import ij.io.FileSaver;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sparserecon.array.Shape;
import org.sparserecon.array.Volume;
import org.sparserecon.io.formats.ImageFiles;

class ImageFilesTest {
  @TempDir Path folder;

  private static void assertPixels(
      Path file, String axes, double scale, double offset, double error) {
    Fixtures.assertPixels(ImageFiles.open(file), axes, scale, offset, error);
  }

  @ParameterizedTest
  @CsvSource({
    "uint8.tif, 1x1x1, 1, 0, 0",
    "uint16.tif, 1x2x1, 257, 0, 0",
    "big-endian.tif, 1x2x1, 257, 0, 0",
    "bigtiff.tif, 1x2x1, 1, 0, 0",
    "tiled.tif, 1x1x1, 257, 0, 0",
    "tiled-deflate.tif, 1x2x1, 257, 0, 0",
    "deflate.tif, 1x2x1, 257, 0, 0",
    "lzw.tif, 1x2x1, 257, 0, 0",
    "zstd.tif, 1x2x1, 257, 0, 0",
    "packbits.tif, 1x1x1, 1, 0, 0",
    "int8.tif, 1x1x1, 1, -128, 0",
    "int16.tif, 1x1x1, 1, -128, 0",
    "int32.tif, 1x1x1, 1, -128, 0",
    "uint32.tif, 1x1x1, 16777216, 0, 0",
    "float16.tif, 1x1x1, 0.25, -8, 0",
    "float32.tif, 1x1x1, 0.25, -8, 0",
    "float64.tif, 1x1x1, 0.25, -8, 0",
    "float-predictor.tif, 1x2x1, 0.00392156862745, 0, 1e-7",
    "twelve-bits.tif, 1x1x1, 16, 0, 0",
    "interleaved.tif, 2x1x1, 1, 0, 0",
    "planar.tif, 2x1x1, 1, 0, 0",
    "rgb.tif, 3x1x1, 1, 0, 0",
    "rgba.tif, 3x1x1, 1, 0, 0",
    "one-directory.tif, 1x3x1, 1, 0, 0",
    "thumbnail.tif, 1x1x1, 1, 0, 0",
    "named-axes.tif, 2x3x2, 1, 0, 0",
    "axes.ome.tif, 2x3x2, 1, 0, 0",
    "jpeg.tif, 1x1x1, 1, 0, 1",
    "grey16.png, 1x1x1, 257, 0, 0",
    "rgb.png, 3x1x1, 1, 0, 0",
    "palette.png, 3x1x1, 1, 0, 0",
    "grey.jpg, 1x1x1, 1, 0, 1",
    "uint16.fits, 1x1x1, 257, 0, 0"
  })
  void readsWhatOtherProgramsWrote(
      String name, String axes, double scale, double offset, double error) {
    assertPixels(Fixtures.path(name), axes, scale, offset, error);
  }

  @ParameterizedTest
  @ValueSource(strings = {"bits.tif", "fax.tif"})
  void readsMasksOfOneBit(String name) {
    Volume mask = Volumes.read(Fixtures.path(name));
    for (int i = 0; i < 19 * 18; i++) {
      assertEquals(Fixtures.value(i % 19, i / 19, 0) % 2 == 1, mask.get(i % 19, i / 19, 0) > 0);
    }
  }

  @Test
  void readsMrcInEitherByteOrder() throws IOException {
    for (ByteOrder order : List.of(ByteOrder.LITTLE_ENDIAN, ByteOrder.BIG_ENDIAN)) {
      Path file = Files.write(folder.resolve("tilts"), Fixtures.mrc(order));
      assertPixels(file, "1x2x1", 1, -128, 0);
      assertEquals(2.5, ImageFiles.open(file).getCalibration().pixelWidth);
    }
  }

  @Test
  void readsAScaledFitsExtension() throws IOException {
    assertPixels(Files.write(folder.resolve("sky.fits"), Fixtures.fits()), "1x2x1", 0.25, -8, 0);
  }

  @Test
  void takesSpacingAndColoursFromOme() {
    ImagePlus image = ImageFiles.open(Fixtures.path("axes.ome.tif"));
    var c = image.getCalibration();
    assertArrayEquals(
        new double[] {0.11, 0.12, 0.3, 2.5},
        new double[] {c.pixelWidth, c.pixelHeight, c.pixelDepth, c.frameInterval},
        1e-12);
    assertEquals("µm", c.getUnit());
    assertEquals(0xff00ff00, image.getLuts()[0].getRGB(255));
    assertEquals(0xffff0000, image.getLuts()[1].getRGB(255));
  }

  @Test
  void longLzwStreamsFillAndClearTheirTable() throws IOException {
    BufferedImage picture = new BufferedImage(300, 200, BufferedImage.TYPE_BYTE_GRAY);
    float[] values = new float[300 * 200];
    Random random = new Random(1);
    for (int i = 0; i < values.length; i++) {
      values[i] = i / 3000 % 4 == 0 ? 7 : random.nextInt(i < 30000 ? 6 : 256);
    }
    picture.getRaster().setSamples(0, 0, 300, 200, 0, values);
    Path file = folder.resolve("long.tif");
    ImageWriter writer = null;
    for (var all = ImageIO.getImageWritersByFormatName("tiff"); all.hasNext(); ) {
      ImageWriter candidate = all.next();
      writer = candidate.getClass().getName().startsWith("com.sun") ? candidate : writer;
    }
    try (ImageOutputStream out = ImageIO.createImageOutputStream(file.toFile())) {
      ImageWriteParam lzw = writer.getDefaultWriteParam();
      lzw.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
      lzw.setCompressionType("LZW");
      lzw.setTilingMode(ImageWriteParam.MODE_EXPLICIT);
      lzw.setTiling(256, 256, 0, 0);
      writer.setOutput(out);
      writer.write(null, new IIOImage(picture, null, null), lzw);
    }
    assertArrayEquals(
        values, (float[]) ImageFiles.open(file).getProcessor().convertToFloat().getPixels());
  }

  @Test
  void imageJsOwnSignedAndColourImagesReadTheSameFromWindowAndFile() {
    ImagePlus signed = IJ.createImage("", "16-bit ramp", 9, 7, 2);
    signed.getCalibration().setSigned16BitCalibration();
    assertEquals(-32768, Images.source(signed, 0, 0).readAll().get(0, 0, 1));
    for (ImagePlus image : List.of(signed, IJ.createImage("", "RGB noise", 9, 7, 2))) {
      Path file = folder.resolve("saved.tif");
      new FileSaver(image).saveAsTiff(file.toString());
      int last = Images.channels(image) - 1;
      for (ImagePlus opened : List.of(ImageFiles.open(file), IJ.openVirtual(file.toString()))) {
        Volume difference = Images.source(opened, last, 0).readAll();
        difference.add(-1, Images.source(image, last, 0).readAll());
        assertEquals(0, difference.normMax());
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "refused-unnamed-axes.tif, which axes",
    "refused-complex.tif, complex",
    "refused-series.ome.tif, several images",
    "make.py, not an image",
    "absent.tif, does not exist"
  })
  void refusesWithTheCause(String name, String cause) {
    assertRefused(ImageFiles::open, Fixtures.path(name), cause);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "uint16.tif",
        "tiled.tif",
        "deflate.tif",
        "one-directory.tif",
        "lzw.tif",
        "axes.ome.tif",
        "palette.png",
        "grey.jpg"
      })
  void refusesACutOffFileWhenItIsOpened(String name) throws IOException {
    byte[] whole = Files.readAllBytes(Fixtures.path(name));
    for (int tenths = 0; tenths < 9; tenths++) {
      byte[] start = Arrays.copyOf(whole, whole.length * tenths / 10);
      assertRefused(ImageFiles::open, Files.write(folder.resolve(name), start));
    }
  }

  @Test
  void refusesAbsurdSizes() throws IOException {
    for (String name : List.of("uint8.tif", "deflate.tif")) {
      ByteBuffer tiff = ByteBuffer.wrap(Files.readAllBytes(Fixtures.path(name)));
      tiff.order(tiff.get(0) == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
      tiff.putInt(18, 200_000_000).putInt(30, 200_000_000);
      assertRefused(
          ImageFiles::open, Files.write(folder.resolve(name), tiff.array()), "200000000 x");
    }
    byte[] png = Files.readAllBytes(Fixtures.path("rgb.png"));
    ByteBuffer.wrap(png).putInt(16, 20_000).putInt(20, 20_000);
    assertRefused(ImageFiles::open, Files.write(folder.resolve("a.png"), png), "20000 x 20000");
    byte[] mrc = ByteBuffer.wrap(Fixtures.mrc(ByteOrder.BIG_ENDIAN)).putInt(8, 1 << 30).array();
    assertRefused(ImageFiles::open, Files.write(folder.resolve("a.mrc"), mrc), "promises more");
    byte[] fits =
        Fixtures.cards("SIMPLE=T", "BITPIX=-64", "NAXIS=2", "NAXIS1=99999999", "NAXIS2=99999999");
    assertRefused(ImageFiles::open, Files.write(folder.resolve("a.fits"), fits), "promises more");
  }

  private void slices(String... names) {
    for (int i = 0; i < names.length; i++) {
      Volume slice = new Volume(4, 3, 1);
      slice.fill(i);
      ImageFiles.save(Volumes.image("", slice), folder.resolve(names[i]));
    }
  }

  @Test
  void aFolderIsAStackInNaturalOrder() throws IOException {
    slices("view 8.tif", "View 9.TIFF", "view 010.tif", "view 11.tif");
    for (String other : List.of("._view 8.tif", "log.txt", "preview.png")) {
      Files.writeString(folder.resolve(other), "not a slice");
    }
    ImagePlus image = ImageFiles.open(folder);
    Volume stack = Images.source(image, 0, 0).readAll();
    assertEquals(new Shape(4, 3, 4), stack.shape());
    for (int z = 0; z < 4; z++) {
      assertEquals(z, stack.get(1, 1, z));
    }
    assertEquals(List.of(), Images.stored(image).notes);
    slices("view 13.tif");
    assertTrue(
        Images.stored(ImageFiles.open(folder))
            .notes
            .get(0)
            .contains("view 11.tif and view 13.tif"));
  }

  @ParameterizedTest
  @CsvSource({
    "flat_1.tif, more than one series",
    "t2_z2.tif, one axis",
  })
  void aFolderThatIsNotOneSeriesIsRefused(String extra, String cause) {
    slices("t1_z1.tif", "t2_z1.tif", extra);
    assertRefused(ImageFiles::open, folder, cause);
  }

  @Test
  void aFolderWithAnOddSliceIsRefused() throws IOException {
    slices("1.tif", "2.tif");
    Files.copy(Fixtures.path("uint8.tif"), folder.resolve("3.tif"));
    assertRefused(ImageFiles::open, folder, "3.tif differs");
  }
}
