package org.sparserecon.operator;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sparserecon.operator.Operators.assertAdjoint;
import static org.sparserecon.operator.Operators.error;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sparserecon.array.Parallel;
import org.sparserecon.array.Volume;
import org.sparserecon.imaging.simulation.Solids;

class ConeProjectorTest {
  private static final double[] UNORDERED = new Random(1).doubles(11, -400, 400).toArray();
  private static final Solids ROCK = Solids.rock(27, 19, 8, 1, 1);

  @ParameterizedTest
  @CsvSource({
    "150, 34, 24, 0, 0",
    "45, 34, 24, 0, 0",
    "2000, 30.3, 24, 0, 0",
    "120, 9.5, 31.7, 0, 0",
    "120, 36, 20.4, 6, 0",
    "120, 33.2, 22, -3, 1.5",
    "Infinity, 33.2, 24, 8, 1.5"
  })
  void givesTheIntegralsOfEllipsoidsAndHasAnAdjoint(
      double source, double center, double centerRow, double roll, double shaking) {
    ExactScan exact = new ExactScan(69, 49, UNORDERED);
    exact.source = source;
    exact.center = center;
    exact.centerRow = centerRow;
    exact.roll = roll;
    Random random = new Random(2);
    Arrays.setAll(exact.columnShifts, view -> shaking * random.nextGaussian());
    Arrays.setAll(exact.rowShifts, view -> shaking * random.nextGaussian());
    ScanGeometry scan = ScanGeometry.fan(59, 69, center, UNORDERED, source);
    scan = scan.isFan() ? scan.withCone(Cone.of(49, centerRow)) : scan;
    if (roll != 0) {
      double[] rolls = new double[UNORDERED.length];
      Arrays.fill(rolls, Math.toRadians(roll));
      scan =
          scan.withPoses(new Poses(center, centerRow, exact.columnShifts, exact.rowShifts, rolls));
    }
    double error =
        error(project(scan, ROCK.draw(scan.sliceShape(49), centerRow)), exact.sinograms(ROCK));
    assertTrue(error < 0.025, "error " + error);
    assertAdjoint(scan.projector(49));
  }

  @Test
  void everySmallSizeHasAnAdjoint() {
    for (int size = 1; size < 20; size++) {
      ScanGeometry fan = ScanGeometry.fan(size, size + 1, size / 2.0, UNORDERED, size + 1);
      Cone cone = Cone.of(size, size / 3.0);
      assertAdjoint(fan.withCone(cone).projector(size));
      assertAdjoint(fan.withThickness(size / 2).withCone(cone.part(1, 3, -1, 6)).projector(6));
    }
  }

  @Test
  void aPartIsTracedLikeTheWholeOnAnyNumberOfThreads() {
    ScanGeometry whole = ScanGeometry.fan(41, 45, 21, UNORDERED, 90).withCone(Cone.of(40, 17.5));
    Volume volume = Operators.random(whole.sliceShape(40), 3);
    Volume all = Parallel.withThreads(1, () -> project(whole, volume));
    ScanGeometry part = whole.withCone(whole.cone().part(25, 6, 21, 15));
    assertEquals(0, error(project(part, volume.planes(21, 15)), all.planes(25, 6)), 1e-5);
    assertEquals(0, error(Parallel.withThreads(3, () -> project(whole, volume)), all));
  }

  private static Volume project(ScanGeometry scan, Volume slices) {
    LinearOperator<Volume> projector = scan.projector(slices.shape().depth);
    Volume sinograms = projector.newOutput();
    projector.apply(slices, sinograms);
    return sinograms;
  }
}
