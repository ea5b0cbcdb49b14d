package org.sparserecon.command;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import ij.gui.OvalRoi;
import ij.io.FileSaver;
import ij.process.ColorProcessor;
import java.awt.Color;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sparserecon.BadInputException;
import org.sparserecon.Monitor;
import org.sparserecon.array.Shape;
import org.sparserecon.array.Volume;
import org.sparserecon.imaging.psf.Kernels;
import org.sparserecon.io.Images;
import org.sparserecon.io.Volumes;
import org.sparserecon.io.formats.ImageFiles;
import org.sparserecon.run.NoteTaker;

class InpaintTest {
  private static boolean isBlemish(int x, int y) {
    return Math.hypot(x - 20, y - 15) < 3;
  }

  /** A ramp with a blemish in both planes. */
  private static ImagePlus ramp() {
    Shape shape = new Shape(40, 30, 2);
    return Volumes.image(
        "ramp", Kernels.generate(shape, (x, y, z) -> isBlemish(x, y) ? 900 : 100 + 2 * x + y));
  }

  private static Volume inpaint(ImagePlus image, ImagePlus mask) {
    Inpaint command = new Inpaint();
    command.setInput("input", image);
    command.setInput("mask", mask);
    command.run();
    return Images.source((ImagePlus) command.getOutput("result"), 0, 0).readAll();
  }

  private static void assertMended(Volume result) {
    assertEquals(155, result.get(20, 15, 0), 2);
    assertEquals(155, result.get(20, 15, 1), 2);
    assertEquals(115, result.get(5, 5, 1));
  }

  @Test
  void onePlaneOfAMaskServesAStack() {
    Volume mask = Kernels.generate(new Shape(40, 30, 1), (x, y, z) -> isBlemish(x, y) ? 255 : 0);
    assertMended(inpaint(ramp(), Volumes.image("mask", mask)));
  }

  @Test
  void theSelectionIsFilled() {
    ImagePlus image = ramp();
    image.setRoi(new OvalRoi(16, 11, 9, 9));
    assertMended(inpaint(image, null));
  }

  @Test
  void aPreviewIsPlannedAgainForAnotherSelection() {
    ImagePlus image = ramp();
    List<String> stages = new ArrayList<>();
    Monitor listener =
        new Monitor() {
          @Override
          public void stage(String name) {
            stages.add(name);
          }
        };
    for (int left : new int[] {16, 16, 15}) {
      image.setRoi(new OvalRoi(left, 11, 9, 9));
      Inpaint command = new Inpaint();
      command.setInput("input", image);
      Commands.preview(command, listener);
    }
    assertEquals(2, Collections.frequency(stages, "Estimating noise"), stages.toString());
  }

  @Test
  void aMaskOfAnotherSizeIsRefused() {
    ImagePlus mask = Volumes.image("mask", new Volume(30, 30, 1));
    String message =
        assertThrows(BadInputException.class, () -> inpaint(ramp(), mask)).getMessage();
    assertTrue(message.contains("30 x 30") && message.contains("40 x 30"), message);
  }

  @Test
  void anyColourOfAnRgbMaskMarksInAWindowAndInAFile(@TempDir Path folder) {
    ColorProcessor paint = new ColorProcessor(40, 30);
    paint.setColor(Color.BLUE);
    paint.fill(new OvalRoi(16, 11, 9, 9));
    ImagePlus mask = new ImagePlus("mask", paint);
    assertMended(inpaint(ramp(), mask));
    Path file = folder.resolve("mask.png");
    new FileSaver(mask).saveAsPng(file.toString());
    assertMended(inpaint(ramp(), ImageFiles.open(file)));
  }

  @Test
  void aSecondRunForgetsTheSelectionAndSaysThatNothingIsMissing() {
    ImagePlus image = ramp();
    image.setRoi(new OvalRoi(16, 11, 9, 9));
    Inpaint command = new Inpaint();
    command.setInput("input", image);
    NoteTaker first = new NoteTaker(Monitor.SILENT, "");
    command.run(first.part(0, 1));
    assertFalse(String.join(" ", first.remarks.notes()).contains("No pixel"));
    image.deleteRoi();
    NoteTaker second = new NoteTaker(Monitor.SILENT, "");
    command.run(second.part(0, 1));
    assertEquals(900, ((ImagePlus) command.getOutput("result")).getProcessor().getf(20, 15));
    assertTrue(String.join(" ", second.remarks.notes()).contains("No pixel"));
  }
}
