package org.sparserecon.command;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sparserecon.BadInputException;
import org.sparserecon.array.Shape;
import org.sparserecon.io.Volumes;
import org.sparserecon.operator.Operators;
import org.sparserecon.plot.Figures;

class IsochronesTest {
  @TempDir Path folder;

  private Isochrones command(String options) {
    Isochrones command = new Isochrones();
    command.setInput("output", folder.resolve("figures").toFile());
    for (String option : options.split(" ")) {
      command.setInput(option.split("=")[0], option.split("=")[1]);
    }
    return command;
  }

  @Test
  void drawsAndListsAUsersMatrix() throws IOException {
    Isochrones command = command("solvers=ista,GPSS budget=40 singular_values=true");
    command.setInput("matrix", Files.writeString(folder.resolve("k"), "4,0\n0,1\n").toFile());
    command.setInput("data", Files.writeString(folder.resolve("y"), "1\n3\n").toFile());
    command.run();
    Path figures = folder.resolve("figures");
    List<String> lines = Files.readAllLines(figures.resolve("errors.csv"));
    assertEquals(1 + 2 * 10 * 50, lines.size());
    assertTrue(lines.get(1).startsWith("ista,4.0,0.2"), lines.get(1));
    List<String> spectrum = Files.readAllLines(figures.resolve("singular-values.csv"));
    assertEquals(0.25, Double.parseDouble(spectrum.get(1)), 1e-14);
    int darkest = Figures.colour(9, 10).getRGB();
    for (String name : List.of("linear.png", "semilog.png", "singular-values.png")) {
      BufferedImage picture = ImageIO.read(figures.resolve(name).toFile());
      int[] pixels =
          picture.getRGB(
              0, 0, picture.getWidth(), picture.getHeight(), null, 0, picture.getWidth());
      assertTrue(Arrays.stream(pixels).filter(pixel -> pixel == darkest).count() > 50, name);
    }
  }

  @Test
  void takesAUsersImage() throws IOException {
    Isochrones command = command("solvers=fista lambdas=2 halvings=2 psf_sigma=1 budget=200");
    command.setInput("input", Volumes.image("noise", Operators.random(new Shape(21, 17, 1), 1)));
    command.run();
    List<String> lines = Files.readAllLines(folder.resolve("figures/errors.csv"));
    String last = lines.get(lines.size() - 1);
    assertEquals(0, Double.parseDouble(last.substring(last.lastIndexOf(',') + 1)), 1e-2);
    assertTrue(
        ((ImagePlus) command.getOutput("result")).getInfoProperty().contains("problem=blur"));
  }

  @ParameterizedTest
  @CsvSource({
    "solvers=homotopy, not an iterative solver",
    "problem=matrix, matrix and data",
    "problem=seismic psf_sigma=2, problem=blur",
    "budget=5, unit=seconds",
    "problem=blur singular_values=true, 4096"
  })
  void refusesAndWritesNothing(String options, String words) {
    String message =
        assertThrows(BadInputException.class, () -> command(options).run()).getMessage();
    assertTrue(message.contains(words), message);
    assertFalse(Files.exists(folder.resolve("figures")));
  }
}
