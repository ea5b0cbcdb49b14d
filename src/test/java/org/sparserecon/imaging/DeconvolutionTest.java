package org.sparserecon.imaging;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sparserecon.io.Volumes.img;

import ij.ImagePlus;
import java.nio.file.Path;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;
import org.junit.jupiter.api.Test;
import org.sparserecon.BadInputException;
import org.sparserecon.array.Shape;
import org.sparserecon.array.Volume;
import org.sparserecon.command.Deconvolve;
import org.sparserecon.imaging.psf.GaussianPsf;
import org.sparserecon.imaging.psf.Kernels;
import org.sparserecon.io.Images;
import org.sparserecon.io.formats.ImageFiles;
import org.sparserecon.operator.Convolution;
import org.sparserecon.operator.Operators;

class DeconvolutionTest {
  @Test
  void givesTheCommandsPixelsWhereverTheImageStarts() {
    ImagePlus image = ImageFiles.open(Path.of("test-images/cells.tif"));
    ImagePlus psf = ImageFiles.open(Path.of("test-images/cells-psf.tif"));
    Deconvolve command = new Deconvolve();
    command.setInput("input", image);
    command.setInput("psf", psf);
    command.run();
    Volume expected = Images.source((ImagePlus) command.getOutput("result"), 0, 0).readAll();

    Img<FloatType> result =
        new Deconvolution(img(Images.source(psf, 0, 0).readAll()))
            .run(Views.translate(img(Images.source(image, 0, 0).readAll()), -7, 30));
    Volume actual = ImgLibVolumes.source("result", result).readAll();
    assertEquals(0, actual.sumMapped(expected, (a, b) -> Math.abs(a - b)));
  }

  /** A bright bar along the left border, blurred round the borders, on a level of 100. */
  private static Img<FloatType> wrappedBar(Volume psf) {
    Volume bar = Kernels.generate(new Shape(40, 30, 1), (x, y, z) -> x < 2 ? 1100 : 100);
    Volume blurred = bar.zeros();
    Convolution.periodic(psf, bar.shape()).apply(bar, blurred);
    blurred.add(1, Operators.random(bar.shape(), 1));
    return img(blurred);
  }

  private static Volume volume(Img<FloatType> image) {
    return ImgLibVolumes.source("result", image).readAll();
  }

  private static double column(Deconvolution deconvolution, Img<FloatType> image, int x) {
    return volume(deconvolution.run(image)).crop(x, 0, 0, new Shape(1, 30, 1)).mean();
  }

  @Test
  void aPeriodicBoundaryReturnsLightToTheOppositeSide() {
    Volume psf = GaussianPsf.of(1.5, 0);
    Deconvolution open = new Deconvolution(img(psf));
    Deconvolution periodic = open.withBoundary(Boundary.PERIODIC);
    Volume bar = Kernels.generate(new Shape(40, 30, 1), (x, y, z) -> x < 2 ? 1100 : 100);
    double error = Operators.error(volume(periodic.run(wrappedBar(psf))), bar);
    assertEquals(0, error, 0.15);
    // So sharp a bar is still growing when the default iterations end.
    Settings patient = new Settings().withIterations(600);
    double closed =
        Operators.error(volume(periodic.withSettings(patient).run(wrappedBar(psf))), bar);
    assertEquals(0, closed, 0.05);
    assertTrue(
        Operators.error(volume(open.withSettings(patient).run(wrappedBar(psf))), bar)
            > 1.5 * closed);
  }

  @Test
  void aGivenBackgroundIsTheResultsFloor() {
    Volume psf = GaussianPsf.of(1.5, 0);
    Deconvolution plain = new Deconvolution(img(psf));
    assertEquals(100, column(plain, wrappedBar(psf), 20), 1);
    assertEquals(
        130,
        column(plain.withCamera(Camera.UNKNOWN.withBackground(130.0)), wrappedBar(psf), 20),
        1e-3);
  }

  @Test
  void refusesAFourthDimension() {
    Deconvolution deconvolution = new Deconvolution(ArrayImgs.floats(new float[] {1}, 1, 1));
    assertThrows(BadInputException.class, () -> deconvolution.run(ArrayImgs.floats(4, 4, 2, 2)));
  }
}
