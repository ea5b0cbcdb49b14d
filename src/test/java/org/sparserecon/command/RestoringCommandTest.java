package org.sparserecon.command;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import ij.IJ;
import ij.ImagePlus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sparserecon.BadInputException;
import org.sparserecon.Monitor;
import org.sparserecon.array.Parallel;
import org.sparserecon.array.VolumeSource;
import org.sparserecon.imaging.Settings;
import org.sparserecon.inverse.Plan;
import org.sparserecon.io.formats.ImageFiles;
import org.sparserecon.run.CommandFailedException;
import org.sparserecon.run.MemoryBudget;
import org.sparserecon.run.Preview;

class RestoringCommandTest {
  @TempDir Path folder;
  private final ImagePlus image =
      IJ.createImage("cells.tif", "16-bit composite-mode", 6, 5, 2, 3, 2);
  private final Gain command = new Gain();

  @BeforeEach
  void numberThePlanes() {
    for (int plane = 1; plane <= image.getStackSize(); plane++) {
      image.getStack().getProcessor(plane).set(plane);
    }
    image.getCalibration().setUnit("um");
    image.getCalibration().pixelDepth = 0.3;
    command.setInput("input", image);
  }

  private ImagePlus run() {
    command.run();
    return (ImagePlus) command.getOutput("result");
  }

  private static float pixel(ImagePlus image, int x, int plane) {
    return image.getStack().getProcessor(plane).getf(x, 0);
  }

  private String refusal() {
    return assertThrows(BadInputException.class, command::run).getMessage();
  }

  @Test
  void keepsAxesAndCalibrationAndLeavesTheInput() {
    command.setInput("strength", 2);
    ImagePlus result = run();
    assertEquals(
        List.of(2, 3, 2), List.of(result.getNChannels(), result.getNSlices(), result.getNFrames()));
    assertEquals(0.3, result.getCalibration().pixelDepth);
    for (int plane = 1; plane <= 12; plane++) {
      assertEquals(2 * plane, pixel(result, 0, plane));
      assertEquals(plane, pixel(image, 0, plane));
    }
  }

  @Test
  void infoHoldsTheResolvedMacroLineButNotTheOutput() {
    command.setInput("lambda", 0.125);
    command.setInput("output", folder.resolve("out.tif"));
    run();
    String info = ImageFiles.open(folder.resolve("out.tif")).getInfoProperty();
    assertTrue(
        info.contains("run(\"Sparse Gain...\", \"input=cells.tif strength=1 prior=orthogonal"),
        info);
    assertTrue(info.contains("lambda=0.125 nonnegative=false"), info);
    assertFalse(info.contains("out.tif"), info);
    assertNull(command.getInput("prior"));
  }

  @Test
  void aSweepStandsSideBySide() {
    command.setInput("strength_sweep", "0.5,1,4");
    ImagePlus result = run();
    assertEquals(18, result.getWidth());
    assertEquals(
        List.of(4f, 8f, 32f),
        List.of(pixel(result, 5, 8), pixel(result, 6, 8), pixel(result, 17, 8)));
  }

  @Test
  void theResidualIsSavedBesideTheOutput() {
    command.setInput("strength", 3);
    command.setInput("residual", true);
    command.setInput("output", folder.resolve("out.tif"));
    run();
    assertEquals(-14, pixel(ImageFiles.open(folder.resolve("out-residual.tif")), 0, 7));
    assertEquals(-14, pixel((ImagePlus) command.getOutput("residualImage"), 0, 7));
  }

  @Test
  void theReportIsStrictJson() throws IOException {
    command.setInput("report", folder.resolve("r.json"));
    run();
    String text = Files.readString(folder.resolve("r.json"));
    JsonObject report = JsonParser.parseString(text).getAsJsonObject();
    assertFalse(text.contains("NaN"));
    assertEquals("adaptive", report.getAsJsonObject("options").get("prior").getAsString());
    assertEquals(4, report.get("iterations").getAsInt());
    assertEquals("converged", report.get("stop_reason").getAsString());
    assertEquals(0.25, report.get("residual").getAsDouble());
    String channel = "{\"gain\":1.0,\"unknown\":null}";
    assertEquals("[" + channel + "," + channel + "]", report.get("estimates").toString());
    assertEquals("[\"Multiplied.\"]", report.get("notes").toString());
  }

  @Test
  void noOutputMayReplaceAnInputEvenThroughALink() throws IOException {
    Path input = folder.resolve("a-residual.tif");
    ImageFiles.save(image, input);
    command.setInput("input", input.toString());
    command.setInput("report", Files.createSymbolicLink(folder.resolve("link"), input));
    assertTrue(refusal().contains("same file as input"));
    command.setInput("report", null);
    command.setInput("output", folder.resolve("a.tif"));
    command.setInput("residual", true);
    assertTrue(refusal().contains("same file as input"));
    command.setInput("output", folder.resolve("missing/a.tif"));
    assertTrue(refusal().contains("does not exist"));
  }

  @Test
  void cancellingLeavesNoFile() {
    command.setInput("output", folder.resolve("out.tif"));
    Monitor impatient =
        new Monitor() {
          @Override
          public void note(String text) {
            command.cancel("Enough");
          }
        };
    assertThrows(CancellationException.class, () -> command.run(impatient));
    assertEquals(0, folder.toFile().list().length);
  }

  @Test
  void runningOutOfMemoryIsAMessage() {
    Gain hungry =
        new Gain() {
          @Override
          void prepare(Monitor monitor) {
            throw new OutOfMemoryError();
          }
        };
    hungry.setInput("input", image);
    assertTrue(
        assertThrows(CommandFailedException.class, hungry::run).getMessage().contains("tile_size"));
  }

  @Test
  void thePreviewIsTheCurrentPlaneOfTheSelection() {
    image.setPosition(2, 3, 2);
    image.setRoi(1, 1, 4, 3);
    command.setInput("strength", 2);
    Preview preview = Commands.preview(command, Monitor.SILENT);
    assertEquals(
        List.of(12f, 24f),
        List.of(preview.before.get(0, 0, preview.plane), preview.after.get(0, 0, preview.plane)));
  }

  @Test
  void theMemoryBudgetMovesInCoarseStepsAndLeavesRoom() {
    long heap = 4L << 30;
    assertEquals(
        new MemoryBudget(heap, 0).forWork(0),
        new MemoryBudget(heap - (1 << 20), 1 << 20).forWork(1 << 20));
    assertTrue(new MemoryBudget(heap, 1L << 30).forWork(1L << 30) < 2L << 30);
  }

  @Test
  void cancellingStopsPlanningAtItsNextLoop() {
    Gain slow =
        new Gain() {
          @Override
          Plan plan(int channel, List<VolumeSource> frames, Settings settings, Monitor monitor) {
            cancel("Enough");
            Parallel.forEach(2, step -> fail("The loop ran."));
            return super.plan(channel, frames, settings, monitor);
          }
        };
    slow.setInput("input", image);
    assertThrows(CancellationException.class, slow::run);
  }
}
