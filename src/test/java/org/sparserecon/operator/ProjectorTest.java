package org.sparserecon.operator;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sparserecon.operator.Operators.assertAdjoint;

import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.sparserecon.array.Parallel;
import org.sparserecon.array.Volume;

class ProjectorTest {
  private static final double[] UNORDERED = new Random(1).doubles(23, -400, 400).toArray();

  static Stream<ScanGeometry> scans() {
    return Stream.of(
        ScanGeometry.parallel(128, 128, 63.5, Ellipses.degrees(25, 0, 15)),
        ScanGeometry.parallel(127, 150, 80.3, UNORDERED),
        ScanGeometry.parallel(128, 70, 30, Ellipses.degrees(9, 20, -5)),
        ScanGeometry.fan(128, 160, 79.5, Ellipses.degrees(25, 0, 15), 130),
        ScanGeometry.fan(127, 141, 66.2, UNORDERED, 400),
        ScanGeometry.fan(128, 140, 71, Ellipses.degrees(9, 20, -5), 300),
        ScanGeometry.fan(127, 150, 80.3, Ellipses.degrees(13, 0, 29), 200));
  }

  @ParameterizedTest
  @MethodSource("scans")
  void givesTheLineIntegralsOfEllipses(ScanGeometry scan) {
    Ellipses object = new Ellipses(62, 0.01);
    Volume sinogram = project(scan, object.slice(scan.size));
    double error = Operators.error(sinogram, object.sinogram(scan));
    assertTrue(error < 0.005, "error " + error);
  }

  @ParameterizedTest
  @MethodSource("scans")
  void backProjectionIsTheAdjoint(ScanGeometry scan) {
    assertAdjoint(scan.projector(1));
    assertAdjoint(scan.projector(11));
  }

  @ParameterizedTest
  @MethodSource("scans")
  void theNormIsACloseUpperBound(ScanGeometry scan) {
    LinearOperator<Volume> projector = scan.projector(1);
    double ratio = projector.norm() / OperatorNorm.estimate(projector);
    assertTrue(ratio > 0.99 && ratio < 1.25, "ratio " + ratio);
  }

  @Test
  void everySmallSizeHasAnAdjoint() {
    for (int size = 1; size < 40; size++) {
      assertAdjoint(
          ScanGeometry.parallel(size, size, size / 2.0, Ellipses.degrees(8, 0, 45)).projector(2));
      assertAdjoint(ScanGeometry.fan(size, size + 1, size / 2.0, UNORDERED, size).projector(2));
    }
  }

  @ParameterizedTest
  @MethodSource("scans")
  void neitherNeighboursNorThreadsChangeASlice(ScanGeometry scan) {
    Volume stack = new Volume(scan.sliceShape(19));
    stack.fillGaussian(3);
    Volume together = Parallel.withThreads(2, () -> project(scan, stack));
    Volume alone = Parallel.withThreads(5, () -> project(scan, stack.planes(17, 1)));
    for (int view = 0; view < scan.views(); view++) {
      assertArrayEquals(alone.row(view), together.row(view, 17));
    }
  }

  @Test
  void aBandIsProjectedLikeASquareThatIsEmptyBesideIt() {
    for (int size = 1; size < 70; size += 3) {
      for (int rows = 2 - size % 2; rows <= size; rows += 2 * (1 + size / 10)) {
        ScanGeometry square = ScanGeometry.parallel(size, size + 3, size / 2.0, UNORDERED);
        ScanGeometry band = square.withThickness(rows);
        Volume thin = Operators.random(band.sliceShape(2), size);
        Volume padded = new Volume(square.sliceShape(2));
        padded.write(0, (size - rows) / 2, 0, thin);
        assertTrue(Operators.error(project(band, thin), project(square, padded)) < 1e-5);
        assertAdjoint(band.projector(2));
      }
      assertAdjoint(ScanGeometry.parallel(size, 9, 4, UNORDERED).withThickness(31).projector(1));
    }
  }

  private static Volume project(ScanGeometry scan, Volume slices) {
    LinearOperator<Volume> projector = scan.projector(slices.shape().depth);
    Volume sinograms = projector.newOutput();
    projector.apply(slices, sinograms);
    return sinograms;
  }
}
