package org.sparserecon.io.tiff;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sparserecon.io.Axes;
import org.sparserecon.io.FormatException;

/** The places of planes in OME metadata. */
public class OmeXmlTest {
  public static String ome(String blocks) {
    return "<ome:OME UUID='a'><ome:Image><ome:Pixels DimensionOrder='XYZCT' SizeC='2' SizeZ='3' SizeT='1' PhysicalSizeX='0.5'>"
        + blocks
        + "</ome:Pixels></ome:Image></ome:OME>";
  }

  private static String block(int channel, String file) {
    return "<TiffData FirstC='"
        + channel
        + "' IFD='0' PlaneCount='3'><UUID FileName='"
        + file
        + ".tif'>"
        + file
        + "</UUID></TiffData>";
  }

  @Test
  void pagesFollowTheDimensionOrder() throws IOException {
    Axes axes = new OmeXml(ome(""), "a.tif", 6, 1).axes();
    assertEquals(List.of(0, 3, 1), List.of(axes.index(0), axes.index(1), axes.index(2)));
  }

  @Test
  void listedPagesOverruleIt() throws IOException {
    String blocks =
        "<TiffData IFD='3' PlaneCount='3'/><TiffData FirstC='1' IFD='0' PlaneCount='3'/>";
    Axes axes = new OmeXml(ome(blocks), "a.tif", 6, 1).axes();
    assertEquals(List.of(3, 0, 4), List.of(axes.index(0), axes.index(1), axes.index(2)));
  }

  @Test
  void oneFileOfASetGivesItsOwnPartEvenWhenRenamed() throws IOException {
    Axes axes = new OmeXml(ome(block(0, "b") + block(1, "a")), "renamed.tif", 3, 1).axes();
    assertEquals(List.of(1, 3, 1), List.of(axes.channels, axes.slices, axes.frames));
  }

  @Test
  void missingPagesAreRefused() {
    assertThrows(FormatException.class, () -> new OmeXml(ome(""), "a.tif", 5, 1));
  }

  @Test
  void entitiesAreNeverExpanded(@TempDir Path folder) throws IOException {
    Path other = Files.writeString(folder.resolve("other.xml"), "<TiffData/>");
    String xml = "<!DOCTYPE OME [<!ENTITY e SYSTEM '" + other.toUri() + "'>]>" + ome("&e;");
    assertThrows(FormatException.class, () -> new OmeXml(xml, "a.tif", 6, 1));
  }
}
