package org.sparserecon.command;

import static org.junit.jupiter.api.Assertions.assertEquals;

import ij.ImagePlus;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sparserecon.Monitor;
import org.sparserecon.array.Shape;
import org.sparserecon.array.Volume;
import org.sparserecon.io.Images;
import org.sparserecon.operator.Operators;
import org.sparserecon.run.Preview;

class PreviewTest {
  private static Deconvolve deconvolve(ImagePlus image, String sigmaZ) {
    Deconvolve command = new Deconvolve();
    command.setInput("input", image);
    command.options().setAll(Map.of("psf_sigma", "1.5", "psf_sigma_z", sigmaZ, "iterations", "12"));
    return command;
  }

  private static Volume preview(ImagePlus image, String strength, List<String> stages) {
    Deconvolve command = deconvolve(image, "0");
    command.options().setAll(Map.of("strength", strength));
    Monitor listener =
        new Monitor() {
          @Override
          public void stage(String name) {
            stages.add(name);
          }
        };
    return Commands.preview(command, listener).after;
  }

  @Test
  void anotherStrengthOrSelectionKeepsThePlanAndOtherPixelsDoNot() {
    Simulate simulate = new Simulate();
    simulate.options().setAll(Map.of("width", "64", "psf_sigma", "1.5", "seed", "77"));
    simulate.run();
    ImagePlus image = (ImagePlus) simulate.getOutput("result");
    List<String> stages = new ArrayList<>();
    preview(image, "1", stages);
    image.setRoi(0, 0, 64, 64);
    Volume reused = preview(image, "4", stages);
    assertEquals(1, Collections.frequency(stages, "Estimating noise"));

    Deconvolve whole = deconvolve(image, "0");
    whole.options().setAll(Map.of("strength", "4"));
    whole.run();
    assertEquals(
        0,
        Operators.error(
            reused, Images.source((ImagePlus) whole.getOutput("result"), 0, 0).readAll()));

    image.getProcessor().multiply(2);
    preview(image, "4", stages);
    assertEquals(2, Collections.frequency(stages, "Estimating noise"));
  }

  /** Each image is several tiles wide. */
  @ParameterizedTest
  @CsvSource({"300, 1, 0, 1", "200, 3, 0, 1", "260, 4, 1, 4"})
  void itAgreesWithTheWholeResult(int width, int slices, String sigmaZ, int depth) {
    Simulate simulate = new Simulate();
    simulate
        .options()
        .setAll(
            Map.of("width", "" + width, "height", "40", "slices", "" + slices, "psf_sigma", "1.5"));
    simulate.run();
    ImagePlus image = (ImagePlus) simulate.getOutput("result");
    Deconvolve whole = deconvolve(image, sigmaZ);
    whole.run();
    image.setSlice(slices);
    image.setRoi(130, 0, 40, 40);

    Preview preview = Commands.preview(deconvolve(image, sigmaZ), Monitor.SILENT);

    Shape shape = preview.after.shape();
    assertEquals(new Shape(40, 40, depth), shape);
    image.setSlice(1);
    Preview scrolled = preview.scrolledTo(image);
    assertEquals(depth == slices, scrolled != null && scrolled.plane == 0);
    Volume expected = new Volume(shape);
    Images.source((ImagePlus) whole.getOutput("result"), 0, 0)
        .read(130, 0, slices - 1 - preview.plane, expected);
    double size = expected.norm();
    expected.setMapped(expected, preview.after, (a, b) -> a - b);
    assertEquals(0, expected.norm() / size, 0.005);
  }
}
