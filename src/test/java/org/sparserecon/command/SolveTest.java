package org.sparserecon.command;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sparserecon.cli.CommandLines.readReport;

import com.google.gson.JsonObject;
import ij.ImagePlus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sparserecon.BadInputException;
import org.sparserecon.io.table.NumberFiles;

/** K is 2I with a row of zeros below, so x is y / 2 thresholded by λ / 4. */
class SolveTest {
  @TempDir Path folder;

  @BeforeEach
  void writeProblem() throws IOException {
    Files.writeString(folder.resolve("k"), "2,0,0\n0,2,0\n0,0,2\n0,0,0\n");
    Files.writeString(folder.resolve("y"), "6\n-4\n1\n4\n");
  }

  private Solve solve(String options) {
    Solve solve = new Solve();
    solve.setInput("matrix", folder.resolve("k").toFile());
    solve.setInput("data", folder.resolve("y").toFile());
    solve.setInput("output", folder.resolve("x.csv").toFile());
    solve.setInput("report", folder.resolve("x.json").toFile());
    for (String option : options.split(" ")) {
      solve.setInput(option.split("=")[0], option.split("=")[1]);
    }
    solve.run();
    return solve;
  }

  private double[] result() {
    return NumberFiles.vector(folder.resolve("x.csv"));
  }

  private JsonObject report() {
    return readReport(folder.resolve("x.json"));
  }

  @ParameterizedTest
  @CsvSource({
    "lambda=4, 2, -1, 0",
    "rho=3 solver=gpss gpss_memory=3, 2, -1, 0",
    "noise=2.5 solver=fista backtrack=true restart=false, 2, -1, 0",
    "lambda=4 debias=true solver=l1ls, 3, -2, 0",
    "lambda=1 nonnegative=true, 2.75, 0, 0.25"
  })
  void writesTheMinimiser(String options, double first, double second, double third) {
    ImagePlus image = (ImagePlus) solve(options).getOutput("result");
    assertArrayEquals(new double[] {first, second, third}, result(), 1e-5);
    assertEquals(second, image.getProcessor().getf(0, 1), 1e-5);
  }

  @Test
  void readsASparseMatrixAndReportsTheCertificate() throws IOException {
    Files.writeString(
        folder.resolve("k"),
        "%%MatrixMarket matrix coordinate real general\n4 3 3\n3 3 2\n1 1 2\n2 2 2\n");
    solve("rho=3");
    assertArrayEquals(new double[] {2, -1, 0}, result(), 1e-14);
    JsonObject estimates = report().getAsJsonObject("estimates");
    assertEquals(4, estimates.get("lambda").getAsDouble(), 1e-13);
    assertEquals(12, estimates.get("lambda_max").getAsDouble());
    assertEquals(0, estimates.get("duality_gap").getAsDouble(), 1e-12);
    assertEquals("homotopy", report().getAsJsonObject("options").get("solver").getAsString());
  }

  @Test
  void aPathHasAColumnForEachPointAndAPlot() throws IOException {
    solve("lambda=3 path=2 solver=ista convergence_plot=true");
    double[][] rows = NumberFiles.matrix(folder.resolve("x.csv")).dense();
    assertArrayEquals(new double[] {1.5, 2.25}, rows[0], 1e-6);
    double[][] figures = NumberFiles.matrix(folder.resolve("x-path.csv")).dense();
    assertEquals(6, figures[0][0], 1e-12);
    assertEquals(3.5, figures[1][1], 1e-6);
    assertTrue(ImageIO.read(folder.resolve("x-convergence.png").toFile()).getWidth() > 500);
  }

  @ParameterizedTest
  @CsvSource({
    "lambda=13, lambda from 12",
    "noise=9, no more than the noise",
    "noise=0.1, RMS of 2.0",
    "rho=9, does not bind",
    "lambda=1 solver=ista iterations=1 tolerance=1e-15, cap of 1"
  })
  void saysWhenTheResultIsNotWhatWasAskedFor(String options, String note) throws IOException {
    solve(options);
    assertTrue(report().get("notes").toString().contains(note), report().get("notes").toString());
  }

  @ParameterizedTest
  @CsvSource({
    "solver=gpss, Give lambda",
    "lambda=1 rho=1, only one",
    "lambda=-1, lambda",
    "lambda=1 solver=l1ls nonnegative=true, l1ls",
    "lambda=1 solver=ista gpss_tau=0.3, solver=gpss"
  })
  void refusesContradictions(String options, String words) {
    assertRefused(options, words);
  }

  @Test
  void refusesDataThatDoNotFit() throws IOException {
    Files.writeString(folder.resolve("y"), "1\n2\n3\n");
    assertRefused("lambda=1", "Transpose");
    Files.writeString(folder.resolve("y"), "1\n2\n3\n1e200\n");
    assertRefused("lambda=1", "other units");
  }

  private void assertRefused(String options, String words) {
    String message = assertThrows(BadInputException.class, () -> solve(options)).getMessage();
    assertTrue(message.contains(words), message);
    assertFalse(Files.exists(folder.resolve("x.csv")));
  }

  @ParameterizedTest
  @CsvSource({"x.tif", "x.npy", "x.png"})
  void aTableIsNeverNamedAsAnotherFormat(String name) {
    Solve solve = solve("lambda=1");
    solve.setInput("output", folder.resolve(name));
    assertTrue(assertThrows(BadInputException.class, solve::run).getMessage().endsWith(".csv."));
  }
}
