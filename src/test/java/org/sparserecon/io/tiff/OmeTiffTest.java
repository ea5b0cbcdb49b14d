package org.sparserecon.io.tiff;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sparserecon.io.Fixtures.assertRefused;
import static org.sparserecon.io.tiff.Tiffs.codes;
import static org.sparserecon.io.tiff.Tiffs.planes;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sparserecon.io.FormatException;
import org.sparserecon.io.Images;
import org.sparserecon.io.formats.ImageFiles;
import org.sparserecon.io.ome.OmeXml;

class OmeTiffTest {
  private static final String SIZES = "SizeC='2' SizeZ='3' SizeT='1' PhysicalSizeX='0.5'";

  @TempDir Path folder;

  private static String image(String sizes, String blocks) {
    return "<ome:Image><ome:Pixels DimensionOrder='XYZCT' "
        + sizes
        + ">"
        + blocks
        + "</ome:Pixels></ome:Image>";
  }

  private static String ome(String uuid, String body) {
    return "<ome:OME UUID='" + uuid + "'>" + body + "</ome:OME>";
  }

  private static String block(int channel, String file) {
    return "<TiffData FirstC='%d' IFD='0' PlaneCount='3'><UUID FileName='%s.tif'>%s</UUID></TiffData>"
        .formatted(channel, file, file);
  }

  private Path single(int pages, String body) throws IOException {
    return Tiffs.write(folder.resolve("a.tif"), 0, pages, ome("a", body));
  }

  @Test
  void pagesFollowTheDimensionOrderUnlessTheyAreListed() throws IOException {
    assertEquals("2x3x1: 0 3 1 4 2 5", planes(single(6, image(SIZES, ""))));
    String blocks =
        "<TiffData IFD='3' PlaneCount='3'/><TiffData FirstC='1' IFD='0' PlaneCount='3'/>";
    assertEquals("2x3x1: 3 0 4 1 5 2", planes(single(6, image(SIZES, blocks))));
    assertRefused(ImageFiles::open, single(5, image(SIZES, "")), "more planes");
  }

  @ParameterizedTest
  @ValueSource(strings = {"each", "a.tif", "set.companion.ome"})
  void aSetIsWholeByItsFolderAndWarnsByOneFile(String holder) throws IOException {
    String whole = image(SIZES, block(0, "a") + block(1, "b"));
    String pointer = "<BinaryOnly MetadataFile='" + holder + "'/>";
    Tiffs.write(folder.resolve("a.tif"), 0, 3, ome("a", holder.endsWith(".ome") ? pointer : whole));
    Path b =
        Tiffs.write(
            folder.resolve("b.tif"), 10, 3, ome("b", holder.equals("each") ? whole : pointer));
    if (holder.endsWith(".ome")) {
      assertEquals(
          "2x3x1: 0 10 1 11 2 12",
          planes(Files.writeString(folder.resolve(holder), ome("c", whole))));
    }
    assertEquals("2x3x1: 0 10 1 11 2 12", planes(folder));
    assertEquals(List.of(), codes(folder));
    assertTrue(Images.parts(ImageFiles.open(folder)).contains(b));
    Path renamed = Files.move(b, folder.resolve("renamed.tiff"));
    assertEquals("1x3x1: 10 11 12", planes(renamed));
    assertEquals(List.of("part_of_set"), codes(renamed));
  }

  @Test
  void aMissingOrDistantPartIsRefused() throws IOException {
    Tiffs.write(folder.resolve("a.tif"), 0, 3, "");
    Path companion = folder.resolve("set.companion.ome");
    Files.writeString(companion, ome("c", image(SIZES, block(0, "a") + block(1, "b"))));
    assertRefused(ImageFiles::open, companion, "b.tif is missing");
    Files.writeString(companion, ome("c", image(SIZES, block(0, "a") + block(1, "../b"))));
    assertRefused(ImageFiles::open, companion, "outside");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void twoRgbChannelsAreSix(int firstC) throws IOException {
    String xml =
        ome(
            "a",
            image("SizeC='6'", "<TiffData IFD='0'/><TiffData FirstC='" + firstC + "' IFD='1'/>"));
    Path file =
        Tiffs.write(folder.resolve("a.tif"), 0, 2, 3, page -> Map.of(Tiffs.DESCRIPTION, xml));
    assertEquals("6x1x1: 0 1 2 3 4 5", planes(file));
  }

  @Test
  void aSeriesIsChosenByDataset() throws IOException {
    Path file =
        single(
            3,
            image("", "<TiffData IFD='0'/>")
                + image("SizeT='2'", "<TiffData IFD='1' PlaneCount='2'/>"));
    assertRefused(ImageFiles::open, file, "0, 1", "dataset");
    assertRefused(path -> ImageFiles.open(path, "2"), file, "no image");
    assertEquals("1x1x2: 1 2", planes(ImageFiles.open(file, "1")));
  }

  @Test
  void aFoldedAxisGivesAWarning() throws IOException {
    String modulo =
        "<StructuredAnnotations><XMLAnnotation><Value><Modulo><ModuloAlongZ Type='phase' Start='0' End='2'/></Modulo></Value></XMLAnnotation></StructuredAnnotations>";
    assertEquals(List.of("unclear_axes"), codes(single(6, image(SIZES, "") + modulo)));
  }

  @Test
  void entitiesAreNeverExpanded() throws IOException {
    Path other = Files.writeString(folder.resolve("other.xml"), "<TiffData/>");
    String xml =
        "<!DOCTYPE OME [<!ENTITY e SYSTEM '"
            + other.toUri()
            + "'>]>"
            + ome("a", image(SIZES, "&e;"));
    assertThrows(FormatException.class, () -> new OmeXml(xml));
  }
}
