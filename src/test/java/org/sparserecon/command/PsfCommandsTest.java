package org.sparserecon.command;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.IJ;
import ij.ImagePlus;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sparserecon.BadInputException;
import org.sparserecon.array.Shape;
import org.sparserecon.array.Volume;
import org.sparserecon.imaging.psf.GaussianPsf;
import org.sparserecon.imaging.psf.PsfPreparation;
import org.sparserecon.io.Images;
import org.sparserecon.io.Volumes;
import org.sparserecon.io.formats.ImageFiles;

class PsfCommandsTest {
  private static final String OPTICS = "psf_model=confocal na=1.2 ";

  @Test
  void theCalibrationInAnyUnitStandsInForTheSamplingOptions() {
    ImagePlus given = run("psf", OPTICS + "wavelength=500 pixel_size=80 z_step=200", null);
    assertEquals(0.08, given.getCalibration().pixelWidth, 1e-9);
    for (String unit : new String[] {"um", "microns", "µm", "Micrometer"}) {
      assertAlike(
          channel(given, 0),
          channel(run("psf", OPTICS + "wavelength=500", image(1, unit, 0.08, 0.2)), 0),
          1e-6);
    }
    assertAlike(
        channel(given, 0),
        channel(run("psf", OPTICS + "wavelength=500", image(1, "nm", 80, 200)), 0),
        1e-6);
  }

  @Test
  void eachChannelHasItsWavelengthOrItsImage() {
    ImagePlus input = image(2, "um", 0.08, 0.2);
    ImagePlus both = run("psf", OPTICS + "wavelength=450,650 size=15 planes=9", input);
    ImagePlus blue =
        run("psf", OPTICS + "wavelength=450 size=15 planes=9 pixel_size=80 z_step=200", null);
    ImagePlus red =
        run("psf", OPTICS + "wavelength=650 size=15 planes=9 pixel_size=80 z_step=200", null);
    for (ImagePlus result :
        new ImagePlus[] {both, run("psf", "", input, both), run("psf", "", input, blue, red)}) {
      assertAlike(channel(blue, 0), channel(result, 0), 1e-4);
      assertAlike(channel(red, 0), channel(result, 1), 1e-4);
    }
  }

  @Test
  void deconvolveTakesTheOpticsAsItTakesTheirFile() {
    String optics = OPTICS + "wavelength=450,650 ";
    String quick = "lambda=1 iterations=5";
    ImagePlus input =
        run("simulate", optics + "width=32 slices=4 channels=2 pixel_size=80 z_step=300", null);
    ImagePlus direct = run("deconvolve", optics + quick, input);
    ImagePlus throughFile = run("deconvolve", quick, input, run("psf", optics, input));
    for (int c = 0; c < 2; c++) {
      assertAlike(channel(direct, c), channel(throughFile, c), 0.01);
    }
  }

  @Test
  void planesSavedAsChannelsOrFramesAreDepth() {
    Volume psf = GaussianPsf.of(1, 1);
    ImagePlus saved = Volumes.image("psf", psf);
    for (int[] axes : new int[][] {{9, 1, 1}, {1, 1, 9}}) {
      saved.setDimensions(axes[0], axes[1], axes[2]);
      assertAlike(psf, channel(run("psf", "", image(1, "pixel", 1, 1), saved), 0), 1e-6);
    }
  }

  @Test
  void onlyCredibleCalibrationsResample() {
    ImagePlus fine = run("psf", "psf_sigma=4 psf_sigma_z=2 pixel_size=40 z_step=100", null);
    assertAlike(
        GaussianPsf.of(2, 1), channel(run("psf", "", image(1, "um", 0.08, 0.2), fine), 0), 0.05);
    assertAlike(
        GaussianPsf.of(2, 2), channel(run("psf", "", image(1, "um", 0.08, 1), fine), 0), 0.05);
    for (String unit : new String[] {"pixel", "inch", "cm"}) {
      assertAlike(
          channel(fine, 0), channel(run("psf", "", image(1, unit, 0.0139, 1), fine), 0), 1e-6);
    }
  }

  @Test
  void simulatedBeadsGiveBackTheirPsf() {
    SparseCommand distil = Commands.create("psf");
    distil.setInput(
        "beads",
        run(
            "simulate",
            "phantom=beads width=120 slices=31 psf_sigma=2 psf_sigma_z=1.5 photons=1e5 offset=100 noise=2",
            null));
    distil.run();
    // The phantom's beads have a sigma of half a pixel.
    assertAlike(
        GaussianPsf.of(Math.hypot(2, 0.5), Math.hypot(1.5, 0.5)),
        channel((ImagePlus) distil.getOutput("result"), 0),
        0.06);
  }

  @Test
  void theTruthIsOnTheScaleOfTheData(@TempDir Path folder) {
    for (String how : new String[] {"psf_sigma=1 offset=50", "views=12"}) {
      SparseCommand simulate = command("simulate", "width=48 truth=true photons=0 " + how);
      simulate.setInput("output", folder.resolve("a.tif").toFile());
      simulate.run();
      ImagePlus again =
          run(
              "simulate",
              "photons=0 " + how.replace(" offset=50", ""),
              ImageFiles.open(folder.resolve("a-truth.tif")));
      Volume data = channel(ImageFiles.open(folder.resolve("a.tif")), 0);
      assertEquals(
          0, data.sumMapped(channel(again, 0), (u, v) -> Math.abs(u - v)) / data.sum(), 1e-5);
    }
  }

  @Test
  void missingAndConflictingChoicesAreRefusedByName() {
    ImagePlus plain = image(2, "pixel", 1, 1);
    ImagePlus psf = Volumes.image("psf", GaussianPsf.of(1, 0));
    assertRefused("psf_model", "psf", "", null);
    assertRefused("without psf_model", "psf", "na=1.4 wavelength=500", null);
    assertRefused("psf and by psf_sigma", "psf", "psf_sigma=1", null, psf);
    assertRefused("needs psf_sigma", "psf", "psf_sigma_z=1", null);
    assertRefused("Give wavelength", "psf", OPTICS, null);
    assertRefused("pixel_size", "psf", OPTICS + "wavelength=500", plain);
    assertRefused("pixel_size in nm", "psf", OPTICS + "wavelength=500 pixel_size=0.1", null);
    assertRefused("z_step", "psf", OPTICS + "wavelength=500 pixel_size=80", plain);
    assertRefused("3 values", "psf", OPTICS + "wavelength=400,500,600", plain);
    assertRefused("no channel 3", "psf", "", plain, psf, psf, psf);
    assertRefused("Channel 3 has no PSF", "psf", "", image(3, "pixel", 1, 1), psf, psf);
    assertRefused("3 channels", "psf", "", plain, image(3, "pixel", 1, 1));
    assertRefused("Both a PSF and views", "simulate", "views=9 psf_sigma=1", null);
    assertRefused("square", "simulate", "views=9 height=100", null);
    assertRefused("MB", "simulate", "width=30000 slices=30000", null);
  }

  private static void assertRefused(
      String words, String name, String options, ImagePlus input, ImagePlus... psfs) {
    String message =
        assertThrows(BadInputException.class, () -> run(name, options, input, psfs)).getMessage();
    assertTrue(message.contains(words), message);
  }

  private static void assertAlike(Volume expected, Volume actual, double misplaced) {
    Shape both = new Shape(41, 41, 41);
    assertEquals(
        0,
        PsfPreparation.resized(expected, both)
            .sumMapped(PsfPreparation.resized(actual, both), (u, v) -> Math.abs(u - v)),
        misplaced);
  }

  private static SparseCommand command(String name, String options) {
    SparseCommand command = Commands.create(name);
    for (String pair : options.split(" ", 0)) {
      if (!pair.isEmpty()) {
        command.setInput(
            pair.substring(0, pair.indexOf('=')), pair.substring(pair.indexOf('=') + 1));
      }
    }
    return command;
  }

  private static ImagePlus run(String name, String options, ImagePlus input, ImagePlus... psfs) {
    SparseCommand command = command(name, options);
    command.setInput("input", input);
    for (int i = 0; i < psfs.length; i++) {
      command.setInput(i == 0 ? "psf" : "psf" + (i + 1), psfs[i]);
    }
    command.run();
    return (ImagePlus) command.getOutput("result");
  }

  private static ImagePlus image(int channels, String unit, double pixel, double step) {
    ImagePlus image = IJ.createImage("image", "16-bit black", 40, 40, channels * 10);
    image.setDimensions(channels, 10, 1);
    image.getCalibration().setUnit(unit);
    image.getCalibration().pixelWidth = pixel;
    image.getCalibration().pixelHeight = pixel;
    image.getCalibration().pixelDepth = step;
    return image;
  }

  private static Volume channel(ImagePlus image, int channel) {
    return Images.source(image, channel, 0).readAll();
  }
}
