package org.sparserecon.command;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sparserecon.cli.CommandLines.assertSamePixels;
import static org.sparserecon.cli.CommandLines.succeed;

import ij.IJ;
import ij.ImagePlus;
import ij.macro.Interpreter;
import java.lang.ref.Reference;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.view.Views;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.scijava.Context;
import org.scijava.app.event.StatusEvent;
import org.scijava.command.CommandModule;
import org.scijava.command.CommandService;
import org.scijava.event.EventHandler;
import org.scijava.event.EventService;
import org.scijava.log.LogService;
import org.sparserecon.BadInputException;

/** The commands through a full SciJava context, with its preprocessors on. */
class ScriptingTest {
  @TempDir static Path folder;
  private static Context context;
  private static ImagePlus image;

  @BeforeAll
  static void start() {
    context = new Context();
    succeed("simulate --width=48 --psf-sigma=1.5", "--output=" + folder.resolve("in.tif"));
    image = IJ.openImage(folder.resolve("in.tif").toString());
  }

  @AfterAll
  static void stop() {
    context.dispose();
  }

  private static Future<CommandModule> deconvolve(Object... inputs) {
    return context.service(CommandService.class).run(Deconvolve.class, true, inputs);
  }

  private static void assertAsCommandLine(String options, Future<CommandModule> run)
      throws Exception {
    ImagePlus result = (ImagePlus) run.get().getOutput("result");
    succeed(
        "deconvolve " + options,
        "--input=" + folder.resolve("in.tif"),
        "--output=" + folder.resolve("out.tif"));
    assertSamePixels(folder.resolve("out.tif"), result);
  }

  @Test
  void twoCommandsAtOnceEachGiveTheCommandLinesPixels() throws Exception {
    Future<CommandModule> first = deconvolve("input", image, "psfSigma", 1.5, "threads", 1);
    Future<CommandModule> second =
        deconvolve("input", image, "psf_sigma", 2, "solver", "gpss", "strength", "3");
    assertAsCommandLine("--psf-sigma=1.5", first);
    assertAsCommandLine("--psf-sigma=2 --solver=gpss --strength=3", second);
  }

  @Test
  void aSmallContextNeedsOnlyOurServiceAndTakesPaths() throws Exception {
    try (Context small = new Context(CommandService.class, SparseReconService.class)) {
      Object[] inputs = {
        "input", folder.resolve("in.tif").toFile(), "psf_sigma", 2, "lambda", 1, "iterations", 3
      };
      assertAsCommandLine(
          "--psf-sigma=2 --lambda=1 --iterations=3",
          small.service(CommandService.class).run(Deconvolve.class, false, inputs));
    }
  }

  @Test
  void aTitleAnIdAndAnImgLibImageAreImages() throws Exception {
    float[] pixels = (float[]) image.getProcessor().convertToFloatProcessor().getPixels();
    Object shifted = Views.translate(ArrayImgs.floats(pixels, 48, 48), 5, -3);
    Interpreter.batchMode = true;
    Interpreter.addBatchModeImage(image);
    try {
      for (Object input : List.of(image.getTitle(), image.getID(), shifted)) {
        assertAsCommandLine(
            "--psf-sigma=2 --iterations=2",
            deconvolve("input", input, "psf_sigma", 2, "iterations", 2));
      }
    } finally {
      Interpreter.removeBatchModeImage(image);
      Interpreter.batchMode = false;
    }
    assertThrows(
        BadInputException.class,
        () -> new Deconvolve().setInput("input", ArrayImgs.floats(4, 4, 2, 2)));
  }

  @Test
  void notesAndProgressReachTheContext() throws Exception {
    List<String> notes = new CopyOnWriteArrayList<>();
    List<Integer> steps = new CopyOnWriteArrayList<>();
    context.service(LogService.class).addLogListener(message -> notes.add(message.text()));
    Object bar =
        new Object() {
          @EventHandler
          public void onEvent(StatusEvent event) {
            steps.add(event.getProgressValue());
          }
        };
    context.service(EventService.class).subscribe(bar);
    deconvolve("input", image, "psf_sigma", 2, "iterations", 2).get();
    Reference.reachabilityFence(bar);
    assertTrue(notes.stream().anyMatch(note -> note.contains("cap of 2")), notes.toString());
    assertTrue(steps.stream().anyMatch(step -> step > 50), steps.toString());
  }

  @Test
  void aBatchPassesListsOn() {
    Batch batch = new Batch();
    batch.setInput("wavelength", List.of(520, 610));
    batch.setInput("excitation", new double[] {488, 561});
    assertEquals(Map.of("wavelength", "520,610", "excitation", "488.0,561.0"), batch.forwarded());
  }

  @Test
  void theSearchBarIsLeftToTheMenu() {
    for (String name : Commands.names()) {
      assertFalse(
          context
              .service(CommandService.class)
              .getCommand(Commands.create(name).getClass().getName())
              .isVisible(),
          name);
    }
  }

  @Test
  void aBadValueFailsInsteadOfBeingDropped() {
    for (Object strength : new Object[] {"strong", -1, Double.NaN}) {
      Throwable failure =
          assertThrows(
              Exception.class,
              () -> deconvolve("input", image, "psf_sigma", 1, "strength", strength).get());
      while (failure instanceof ExecutionException
          || failure.getClass() == RuntimeException.class) {
        failure = failure.getCause();
      }
      assertInstanceOf(BadInputException.class, failure);
    }
  }
}
