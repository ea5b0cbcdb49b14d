package org.sparserecon.imaging;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sparserecon.operator.Ellipses.degrees;
import static org.sparserecon.operator.Operators.error;

import java.util.function.DoubleUnaryOperator;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import org.junit.jupiter.api.Test;
import org.sparserecon.array.Rows;
import org.sparserecon.array.Shape;
import org.sparserecon.array.Volume;
import org.sparserecon.imaging.psf.Kernels;
import org.sparserecon.io.Volumes;
import org.sparserecon.operator.Cone;
import org.sparserecon.operator.Ellipses;
import org.sparserecon.operator.LinearOperator;
import org.sparserecon.operator.ScanGeometry;

class TomographyTest {
  private static final double[] DEGREES = degrees(120, 0, 3);
  private static final Ellipses OBJECT = new Ellipses(26, 0.02);
  private static final Volume VIEWS = OBJECT.sinogram(ScanGeometry.parallel(64, 64, 30, DEGREES));
  private static final Tomography QUICK =
      new Tomography(DEGREES)
          .withCenter(30)
          .withFilteredBackProjection(true)
          .withSpikeMasking(false);

  private static Img<FloatType> img(Volume views, DoubleUnaryOperator signal) {
    Volume mapped = views.zeros();
    mapped.setMapped(views, views, (value, same) -> signal.applyAsDouble(value));
    return Volumes.img(mapped);
  }

  private static Volume run(Tomography tomography, Img<FloatType> views) {
    return ImgLibVolumes.source("result", tomography.run(views)).readAll();
  }

  @Test
  void countsAndTransmissionsGiveTheSliceOfTheirLineIntegrals() {
    Volume expected = run(QUICK, img(VIEWS, v -> v));
    Volume transmitted = run(QUICK.withTransmission(), img(VIEWS, v -> Math.exp(-v)));
    assertEquals(0, error(transmitted, expected), 1e-4);
    Volume exposure = new Volume(64, 1, 1);
    Tomography raw = QUICK.withCounts(img(exposure, v -> 1100), img(exposure, v -> 100));
    assertEquals(0, error(run(raw, img(VIEWS, v -> 100 + 1000 * Math.exp(-v))), expected), 1e-4);
  }

  @Test
  void ringRemovalTakesOutAColumnsOffset() {
    Volume expected = run(QUICK, img(VIEWS, v -> v));
    Volume striped =
        Kernels.generate(VIEWS.shape(), (x, y, z) -> VIEWS.get(x, y, z) + (x == 41 ? 0.1 : 0));
    double ringed = error(run(QUICK, img(striped, v -> v)), expected);
    assertEquals(
        0, error(run(QUICK.withRingRemoval(true), img(striped, v -> v)), expected) / ringed, 0.3);
  }

  @Test
  void aThicknessAndSettingsReachTheReconstruction() {
    assertEquals(new Shape(64, 20, 1), run(QUICK.withThickness(20), img(VIEWS, v -> v)).shape());
    Tomography sparse = QUICK.withFilteredBackProjection(false);
    Volume usual = run(sparse, img(VIEWS, v -> v));
    Volume smooth = run(sparse.withSettings(new Settings().withStrength(300)), img(VIEWS, v -> v));
    assertTrue(error(smooth, OBJECT.slice(64)) > 1.2 * error(usual, OBJECT.slice(64)));
  }

  @Test
  void aConeWithItsCentralRowGivesTheSolidsBack() {
    ScanGeometry cone = ScanGeometry.fan(32, 32, 15.5, DEGREES, 80).withCone(Cone.of(24, 8));
    LinearOperator<Volume> projector = cone.projector(24);
    Volume ball =
        Kernels.generate(
            new Shape(32, 32, 24),
            (x, y, z) ->
                Math.exp(-(Math.pow(x - 25, 2) + Math.pow(y - 16, 2) + Math.pow(z - 15, 2)) / 5));
    Volume views = projector.newOutput();
    projector.apply(ball, views);
    Tomography tomography = QUICK.withCenter(15.5).withCone(80, 80, 1);
    double right = error(run(tomography.withCenterRow(8), projections(views)), ball);
    assertEquals(0, right, 0.2);
    assertTrue(error(run(tomography.withCenterRow(23), projections(views)), ball) > 1.5 * right);
  }

  @Test
  void alignmentUndoesShaking() {

    Volume shaken = VIEWS.zeros();
    for (int view = 0; view < DEGREES.length; view++) {
      Rows.rotate(shaken.row(view), VIEWS.row(view), new int[] {2, -2, -3, 3}[view % 4]);
    }
    Volume expected = run(QUICK, img(VIEWS, v -> v));
    Tomography aligning =
        new Tomography(DEGREES).withFilteredBackProjection(true).withAlignment(true);
    assertTrue(
        error(run(aligning, img(shaken, v -> v)), expected)
            < 0.5 * error(run(QUICK, img(shaken, v -> v)), expected));
  }

  private static Img<FloatType> projections(Volume sinograms) {
    Shape shape = sinograms.shape();
    return Volumes.img(
        Kernels.generate(
            new Shape(shape.width, shape.depth, shape.height),
            (x, y, z) -> sinograms.get(x, z, y)));
  }

  @Test
  void aFanAndBinningKeepTheAttenuation() {
    double mean = OBJECT.slice(64).mean();
    Volume fan = OBJECT.sinogram(ScanGeometry.fan(64, 64, 30, DEGREES, 150));
    assertEquals(mean, run(QUICK.withFan(150, 300, 2), img(fan, v -> v)).mean(), 0.03 * mean);
    Volume binned = run(QUICK.withBinning(2), img(VIEWS, v -> v));
    assertEquals(new Shape(32, 32, 1), binned.shape());
    assertEquals(mean, binned.mean(), 0.03 * mean);
  }
}
