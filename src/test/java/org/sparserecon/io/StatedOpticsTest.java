package org.sparserecon.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.IJ;
import ij.ImagePlus;
import ij.io.FileInfo;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sparserecon.io.StatedOptics.Modality;
import org.sparserecon.io.formats.ImageFiles;
import org.sparserecon.io.tiff.Tiffs;

class StatedOpticsTest {
  @TempDir Path folder;

  private static String ome(String objective, String... channels) {
    return "<OME><Instrument><Objective ID='0' LensNA='0.3' Immersion='Air'/><Objective ID='1' "
        + objective
        + "/></Instrument><Image><ObjectiveSettings ID='1'/><Pixels DimensionOrder='XYCZT' SizeC='2'>"
        + Arrays.stream(channels)
            .map(text -> "<Channel " + text + "/>")
            .collect(Collectors.joining())
        + "</Pixels></Image></OME>";
  }

  private static final String CONFOCAL =
      ome(
          "LensNA='1.2' Immersion='Water'",
          "EmissionWavelength='520' ExcitationWavelength='488' AcquisitionMode='LaserScanningConfocalMicroscopy' PinholeSize='55'",
          "EmissionWavelength='0.61' EmissionWavelengthUnit='µm' AcquisitionMode='WideField'");

  private StatedOptics ofFile(String xml) throws IOException {
    return ImageFiles.optics(ImageFiles.open(Tiffs.write(folder.resolve("a.tif"), 0, 2, xml)));
  }

  @Test
  void omeGivesTheNamedObjectiveAndEachChannel() throws IOException {
    StatedOptics optics = ofFile(CONFOCAL);
    StatedOptics.Channel first = optics.channel(0);
    assertEquals(
        List.of(1.2, 1.333, 520.0, 488.0, 55.0, Modality.CONFOCAL),
        List.of(
            first.aperture,
            first.immersionIndex,
            first.emission,
            first.excitation,
            first.pinholeMicrons,
            first.modality));
    assertEquals(610, optics.channel(1).emission, 1e-9);
    assertEquals(Modality.WIDEFIELD, optics.channel(1).modality);
    assertNull(optics.channel(1).excitation);
  }

  @ParameterizedTest
  @CsvSource({
    "LensNA='0', true",
    "LensNA='1', true",
    "LensNA='1' Immersion='WaterDipping', false",
    "LensNA='0.8', false"
  })
  void placeholdersAreNotBelieved(String objective, boolean empty) throws IOException {
    assertEquals(
        empty,
        ofFile(ome(objective, "EmissionWavelength='500'", "EmissionWavelength='500'")).isEmpty());
  }

  @Test
  void aWindowOfBioFormatsKeepsItsOmeMetadataEvenForOneChannel() {
    ImagePlus window = IJ.createImage("a.czi - C=1", "8-bit", 4, 4, 1);
    FileInfo origin = new FileInfo();
    origin.description = CONFOCAL;
    window.setFileInfo(origin);
    assertEquals(610, ImageFiles.optics(window).channel(0).emission, 1e-9);
    window.setTitle("unknown channel");
    assertNull(ImageFiles.optics(window).channel(0).emission);
    assertEquals(1.2, ImageFiles.optics(window).channel(0).aperture);
  }

  @Test
  void infoServesWhereThereIsNoOme() {
    ImagePlus window = IJ.createImage("copy", "8-bit", 4, 4, 2, 1, 1);
    assertTrue(ImageFiles.optics(window).isEmpty());
    String info =
        "Information|Image|Channel|EmissionWavelength #1 = 465\nInformation|Image|Channel|EmissionWavelength #2 = 509\n"
            + "Information|Image|Channel|PinholeSizeAiry = 0.8\nInformation|Instrument|Objective|LensNA = 1.4\n";
    window.setProperty("Info", info);
    StatedOptics.Channel second = ImageFiles.optics(window).channel(1);
    assertEquals(
        List.of(1.4, 509.0, 0.8), List.of(second.aperture, second.emission, second.pinholeAiry));
    window.setProperty("Info", info + "Information|Instrument|Objective|LensNA #2 = 0.3\n");
    assertNull(ImageFiles.optics(window).channel(1).aperture);
  }
}
