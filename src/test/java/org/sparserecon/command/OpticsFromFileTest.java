package org.sparserecon.command;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sparserecon.cli.CommandLines.readReport;

import com.google.gson.JsonObject;
import ij.ImagePlus;
import ij.ImageStack;
import ij.io.FileInfo;
import ij.io.TiffEncoder;
import ij.process.FloatProcessor;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sparserecon.cli.CommandLines;
import org.sparserecon.cli.CommandLines.Said;
import org.sparserecon.command.option.Option;
import org.sparserecon.io.formats.ImageFiles;

/** A PSF from what the file states, and one that is refined or varies with depth. */
class OpticsFromFileTest {
  private static final String QUICK = "deconvolve --iterations=2";

  @TempDir Path folder;

  /** Two channels of 24 x 24 x 4, as an OME-TIFF. */
  private Path stack(String objective, String mode) {
    ImageStack planes = new ImageStack(24, 24);
    Random random = new Random(1);
    for (int plane = 0; plane < 8; plane++) {
      planes.addSlice(new FloatProcessor(24, 24, random.doubles(576, 100, 200).toArray()));
    }
    ImagePlus image = new ImagePlus("stack", planes);
    FileInfo info = image.getFileInfo();
    info.description =
        """
        <OME><Instrument><Objective ID='0' %s/></Instrument><Image><ObjectiveSettings ID='0'/>
        <Pixels DimensionOrder='XYZCT' SizeX='24' SizeY='24' SizeZ='4' SizeC='2' SizeT='1'
        PhysicalSizeX='0.15' PhysicalSizeY='0.15' PhysicalSizeZ='0.5'>
        <Channel %2$s EmissionWavelength='520'/><Channel %2$s EmissionWavelength='610'/>
        <TiffData/></Pixels></Image></OME>"""
            .formatted(objective, mode.isEmpty() ? "" : "AcquisitionMode='" + mode + "'");
    Path file = folder.resolve("stack.ome.tif");
    try (OutputStream out = Files.newOutputStream(file)) {
      new TiffEncoder(info).write(out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return file;
  }

  private Said run(String words, Path input, String name) {
    return CommandLines.run(
        words,
        "--input=" + input,
        "--output=" + folder.resolve(name + ".tif"),
        "--report=" + folder.resolve(name + ".json"));
  }

  private JsonObject psf(String name, int channel) {
    return readReport(folder.resolve(name + ".json"))
        .getAsJsonArray("estimates")
        .get(channel)
        .getAsJsonObject()
        .getAsJsonObject("psf");
  }

  @Test
  void theFileIsAWholeCommandAndGivenOptionsWin() throws IOException {
    Path input = stack("LensNA='1.2' Immersion='Water'", "LaserScanningConfocalMicroscopy");
    assertEquals(0, run(QUICK, input, "stated").status());
    run(
        QUICK + " --psf-model=confocal --na=1.2 --wavelength=520,610 --immersion-index=1.333",
        input,
        "typed");
    CommandLines.assertSamePixels(folder.resolve("typed.tif"), folder.resolve("stated.tif"));
    run(QUICK + " --na=1.1", input, "mixed");
    assertEquals(1.1, psf("mixed", 1).get("na").getAsDouble());
    assertEquals(610, psf("mixed", 1).get("wavelength").getAsDouble());
    assertEquals("confocal", psf("mixed", 0).get("psf_model").getAsString());
    Option wavelength = new Deconvolve().options().find("wavelength");
    assertEquals("520,610, from the file", Hints.of(wavelength, ImageFiles.open(input)));
  }

  @Test
  void anUnnamedKindOfMicroscopeIsWarnedAboutUnlessTheModelIsGiven() {
    Path input = stack("LensNA='0.8'", "");
    assertTrue(run(QUICK, input, "a").err().contains("[assumed_widefield]"));
    assertFalse(run(QUICK + " --psf-model=gibson_lanni", input, "b").err().contains("Warning"));
  }

  @ParameterizedTest
  @CsvSource({
    "'', WideField, '', No PSF was given",
    "LensNA='1.2', STED, '', no model describes",
    "LensNA='0.8', SPIM, '', sheet_thickness",
    "LensNA='0.8', WideField, --depth-varying, sample_index",
    "LensNA='0.8', WideField, --psf=test-images/cells-psf.tif --refine-psf, a PSF image has none",
    "LensNA='0.8', WideField, --refine-psf, at least 32"
  })
  void whatCannotBeDoneIsRefused(String objective, String mode, String flags, String words) {
    Said said = run((QUICK + " " + flags).trim(), stack(objective, mode), "refused");
    assertEquals(2, said.status());
    assertTrue(said.err().contains(words), said.err());
  }

  @Test
  void thePsfCommandWritesARefinedPsfAndReportsHowToGetItAgain() throws IOException {
    Path blurred = folder.resolve("blurred.tif");
    CommandLines.succeed(
        "simulate --phantom=fibres --width=96 --psf-sigma=1.6 --photons=2000 --offset=100",
        "--output=" + blurred);
    run("psf --psf-sigma=2.2 --refine-psf", blurred, "refined");
    double sigma = psf("refined", 0).get("psf_sigma").getAsDouble();
    assertEquals(1.6, sigma, 0.15);
    run("psf --psf-sigma=" + sigma, blurred, "again");
    CommandLines.assertSamePixels(folder.resolve("again.tif"), folder.resolve("refined.tif"));
  }
}
