package org.sparserecon.command;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sparserecon.cli.CommandLines.assertSamePixels;
import static org.sparserecon.cli.CommandLines.run;
import static org.sparserecon.cli.CommandLines.succeed;
import static org.sparserecon.operator.Ellipses.degrees;
import static org.sparserecon.operator.Operators.error;

import ij.ImagePlus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sparserecon.BadInputException;
import org.sparserecon.array.Volume;
import org.sparserecon.cli.CommandLines.Said;
import org.sparserecon.imaging.simulation.Solids;
import org.sparserecon.io.Images;
import org.sparserecon.io.Volumes;
import org.sparserecon.io.formats.ImageFiles;
import org.sparserecon.io.table.AngleFiles;
import org.sparserecon.operator.ExactScan;

/** The files that scanners write, and the table of shifts. */
class ScanFilesTest {
  private static final Solids BALL = Solids.rock(17, 11, 10, 1, 2);
  private static final int VIEWS = 36;

  private static final String NIKON =
      """
      [XTekCT]
      Name=part
      InputSeparator=_
      SrcToObject=4.5
      SrcToDetector=18
      DetectorPixelsX=44
      DetectorPixelsY=40
      DetectorPixelSizeX=0.2
      DetectorPixelSizeY=0.2
      WhiteLevel=60000
      Projections=36
      InitialAngle=0
      AngularStep=10
      Units=mm
      """;

  private static final String SKYSCAN =
      """
      [System]
      Scanner=SkyScan1272
      Camera Pixel Size (um)=  100.0
      [Acquisition]
      Filename Prefix=part_
      Number Of Files=   36
      Number of Rows= 40
      Number Of Columns= 44
      Camera binning=2x2
      Image Pixel Size (um)=50.1
      Optical Axis (line)=  24
      Object to Source (mm)=4.5
      Camera to Source (mm)=18
      Rotation Step (deg)=6.000
      Depth (bits)=16
      Scanning Trajectory=ROUND
      [File name convention]
      Filename Prefix=part_rec
      """;

  @TempDir Path folder;

  private static ExactScan scanner(double step) {
    ExactScan scanner = new ExactScan(44, 40, degrees(VIEWS, 0, step));
    scanner.source = 90;
    return scanner;
  }

  private Path scan(ExactScan scanner, DoubleUnaryOperator measured, String name, String text)
      throws IOException {
    Volume views = scanner.views(BALL);
    views.setMapped(views, views, (p, same) -> 60_000 * Math.exp(-measured.applyAsDouble(p)));
    for (int view = 0; view < VIEWS; view++) {
      ImageFiles.save(
          Volumes.image("view", views.planes(view, 1)),
          folder.resolve(String.format(Locale.ROOT, "part_%04d.tif", view + 1)));
    }
    Files.writeString(folder.resolve("part_arc.tif"), "no projection");
    return Files.writeString(folder.resolve(name), text.replace("\n", "\r\n"));
  }

  private Said assertGivesTheBall(Path project, double centerRow) {
    Path output = folder.resolve("out.tif");
    Said said = succeed("reconstruct", "--input=" + project, "--output=" + output);
    ImagePlus result = ImageFiles.open(output);
    assertEquals(0.05, result.getCalibration().pixelDepth, 1e-6);
    Volume slices = Images.source(result, 0, 0).readAll();
    slices.scale(0.05);
    assertEquals(0, error(slices, BALL.draw(slices.shape(), centerRow)), 0.08, said.err());
    assertFalse(said.err().contains("Warning"), said.err());
    return said;
  }

  @Test
  void aNikonProjectGivesItsHardeningAndTheDataItsSigns() throws IOException {
    ExactScan scanner = scanner(-10);
    scanner.roll = -3;
    scanner.center = 22.4;
    String more = "CoefX1=0.5\nCoefX2=0.15\nScale=2\nObjectRoll=3\n";
    Path project =
        scan(scanner, p -> (Math.sqrt(1 + 1.2 * p) - 1) / 0.6, "part.xtekct", NIKON + more);
    assertTrue(assertGivesTheBall(project, 19.5).err().contains("negated"));
  }

  @ParameterizedTest
  @ValueSource(ints = {24, 15})
  void aSkyScanLogGivesAShortScanWhoseCentralRowCountsFromEitherEnd(int row) throws IOException {
    ExactScan scanner = scanner(6);
    scanner.centerRow = row;
    assertGivesTheBall(scan(scanner, p -> p, "part.log", SKYSCAN), row);
  }

  @ParameterizedTest
  @CsvSource({
    "Projections=36, Projections=40, 40 projections",
    "DetectorPixelsX=44, DetectorPixelsX=88, 88 x 40",
    "SizeY=0.2, SizeY=0.3, not square",
    "Units=mm, ObjectTilt=30, circular orbit",
    "SrcToObject=4.5, SrcToObject=far, SrcToObject",
    "WhiteLevel=60000, WhiteLevel=0, WhiteLevel"
  })
  void whatIsNotModelledIsRefused(String line, String changed, String words) throws IOException {
    Path project = scan(scanner(10), p -> p, "part.xtekct", NIKON.replace(line, changed));
    Said said = run("reconstruct", "--input=" + project, "--output=" + folder.resolve("out.tif"));
    assertEquals(2, said.status());
    assertTrue(said.err().contains(words), said.err());
  }

  @Test
  void aSlightTiltTowardsTheSourceIsWarnedOf() throws IOException {
    Path project = scan(scanner(10), p -> p, "part.xtekct", NIKON + "ObjectTilt=4\n");
    Said said =
        succeed(
            "reconstruct --method=fbp",
            "--input=" + project,
            "--output=" + folder.resolve("out.tif"));
    assertTrue(said.err().contains("unmodelled_geometry"), said.err());
  }

  @Test
  void theTableOfShiftsRepeatsAnAlignment() throws IOException {
    ExactScan scanner = new ExactScan(44, 1, degrees(VIEWS, 0, 5));
    Arrays.setAll(scanner.columnShifts, view -> Math.sin(view * view));
    Path input = folder.resolve("in.tif");
    ImageFiles.save(Volumes.image("views", scanner.views(BALL)), input);
    String words = "reconstruct --angle-range=180 --input=" + input;
    for (int again = 0; again < 2; again++) {
      succeed(words, "--align", "--output=" + folder.resolve("a.tif"));
    }
    assertTrue(Files.size(folder.resolve("a-shifts.png")) > 0);
    Path table = folder.resolve("a-shifts.csv");
    succeed(words, "--shifts=" + table, "--output=" + folder.resolve("b.tif"));
    Volume aligned = Volumes.read(folder.resolve("a.tif"));
    assertEquals(0, error(Volumes.read(folder.resolve("b.tif")), aligned), 0.005);
    Files.write(table, Files.readAllLines(table).subList(0, 20));
    assertTrue(
        run(words, "--shifts=" + table, "--output=" + folder.resolve("c.tif"))
            .err()
            .contains("19 rows"));
  }

  @Test
  void anMdocGivesTheAnglesInThePlanesOrder() throws IOException {
    String text =
        "[T = Tilt axis angle = 85.3]\n\n[ZValue = 1]\nTiltAngle = -3.01\n[ZValue = 0]\nTiltAngle = 0.002\n[ZValue = 2]\n";
    Path mdoc = Files.writeString(folder.resolve("series.mrc.mdoc"), text + "TiltAngle = 3\n");
    assertArrayEquals(new double[] {0.002, -3.01, 3}, AngleFiles.read(mdoc));
    Files.writeString(mdoc, text);
    assertThrows(BadInputException.class, () -> AngleFiles.read(mdoc));
  }

  @Test
  void aSimulatedConeIsReconstructedAlikeInTwoRuns() {
    Path input = folder.resolve("cone.tif");
    succeed(
        "simulate --phantom=rock --width=40 --slices=24 --views=30 --angle-range=360 --source-to-axis=80 --photons=100000 --truth",
        "--output=" + input);
    String words =
        "reconstruct --angle-range=360 --geometry=cone --source-to-axis=80 --source-to-detector=80 --detector-pixel=1 --input="
            + input;
    succeed(words, "--threads=1", "--output=" + folder.resolve("a.tif"));
    succeed(words, "--threads=3", "--output=" + folder.resolve("b.tif"));
    assertSamePixels(folder.resolve("a.tif"), folder.resolve("b.tif"));
    Volume truth = Volumes.read(folder.resolve("cone-truth.tif"));
    assertEquals(0, error(Volumes.read(folder.resolve("a.tif")), truth), 0.07);
  }
}
