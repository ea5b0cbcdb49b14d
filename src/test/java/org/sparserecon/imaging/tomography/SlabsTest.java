package org.sparserecon.imaging.tomography;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sparserecon.imaging.tomography.ReconstructionTest.assertBelow;
import static org.sparserecon.operator.Ellipses.degrees;
import static org.sparserecon.operator.Operators.error;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import org.junit.jupiter.api.Test;
import org.sparserecon.BadInputException;
import org.sparserecon.array.Parallel;
import org.sparserecon.array.Volume;
import org.sparserecon.imaging.Settings;
import org.sparserecon.inverse.Plan;
import org.sparserecon.operator.Ellipses;
import org.sparserecon.operator.Operators;
import org.sparserecon.operator.ScanGeometry;

class SlabsTest {
  private static final int SLICES = 28;
  private static final ScanGeometry GEOMETRY =
      ScanGeometry.parallel(32, 32, 15.5, degrees(12, 0, 15));

  private final Rig rig = new Rig(GEOMETRY, 14);
  private final Volume truth = new Volume(GEOMETRY.sliceShape(SLICES));

  /** A cone, so that the first slice is unlike the last. */
  SlabsTest() {
    rig.scan.sinogramStack = true;
    rig.input = new Volume(GEOMETRY.sinogramShape(SLICES));
    for (int z = 0; z < SLICES; z++) {
      Ellipses section = new Ellipses(8 + 0.25 * z, Rig.DENSITY);
      rig.input.write(0, 0, z, section.sinogram(GEOMETRY));
      truth.write(0, 0, z, section.slice(32));
    }
    rig.input.add(0.02, Operators.random(rig.input.shape(), 5));
  }

  @Test
  void slabsLeaveNoSeamAndBeatSingleSlices() {
    Volume whole = rig.run();
    rig.settings = new Settings().withTileSize(8);
    Volume cut = rig.run();
    assertEquals(4, rig.plan.pieces());
    for (int z = 0; z < SLICES; z++) {
      assertBelow(0.005, error(cut.planes(z, 1), whole.planes(z, 1)));
    }
    rig.settings = new Settings().withTileSize(1);
    assertBelow(0.9 * error(rig.run(), truth), error(whole, truth));
  }

  @Test
  void aPlanGivesTheSamePixelsInAnotherProcessOnOtherThreads()
      throws IOException, ClassNotFoundException {
    rig.settings = new Settings().withMemory(2 << 20).withIterations(10);
    Volume here = Parallel.withThreads(1, rig::run);
    assertTrue(rig.plan.pieces() > 1);
    rig.settings = rig.settings.withMemory(1 << 30).withTileSize(rig.plan.tileSize());
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(Parallel.withThreads(3, rig::plan));
    }
    Plan copy =
        (Plan) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    assertEquals(0, error(Parallel.withThreads(3, () -> rig.run(copy)), here));
  }

  @Test
  void whatCannotFitIsRefusedWithItsNeed() {
    rig.scan.size = 8192;
    rig.settings = new Settings().withMemory(100 << 20);
    String message = assertThrows(BadInputException.class, rig::plan).getMessage();
    assertTrue(
        message.matches("One slice of 8192 x 8192 .* needs \\d{4} MB .* 100 MB .*"), message);
  }

  @Test
  void aRadiusCannotBeSharedAmongSlabs() {
    rig.settings = new Settings().withRho(1.0).withTileSize(8);
    assertTrue(assertThrows(BadInputException.class, rig::plan).getMessage().contains("lambda"));
  }
}
