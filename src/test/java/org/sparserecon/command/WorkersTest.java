package org.sparserecon.command;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sparserecon.cli.CommandLines.assertSamePixels;
import static org.sparserecon.cli.CommandLines.succeed;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sparserecon.Monitor;
import org.sparserecon.array.Volume;
import org.sparserecon.cli.CommandLines.Said;
import org.sparserecon.io.Fixtures;
import org.sparserecon.io.Volumes;
import org.sparserecon.io.formats.ImageFiles;
import org.sparserecon.run.Workers;

class WorkersTest {
  @TempDir Path folder;
  private final Duplicating workers = new Duplicating();

  /**
   * The worst that a cluster may do: copies of the work run every task twice at once, backwards.
   */
  private static final class Duplicating extends Workers {
    int tasksRun;
    int largestMessage;

    @Override
    protected long heapPerTask() {
      return Long.MAX_VALUE;
    }

    @Override
    public <R extends Serializable> void run(
        Work<R> work, List<Integer> tasks, Monitor monitor, Consumer<R> results) {
      Work<R> first = sent(work);
      Work<R> second = sent(work);
      for (int i = tasks.size() - 1; i >= 0; i--, tasksRun++) {
        int task = tasks.get(i);
        CompletableFuture<R> duplicate =
            CompletableFuture.supplyAsync(() -> second.run(task, Monitor.SILENT));
        results.accept(
            sent(CompletableFuture.supplyAsync(() -> first.run(task, Monitor.SILENT)).join()));
        duplicate.join();
      }
    }

    @SuppressWarnings("unchecked")
    private <T extends Serializable> T sent(T object) {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
        out.writeObject(object);
        out.flush();
        largestMessage = Math.max(largestMessage, bytes.size());
        return (T)
            new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
      } catch (IOException | ClassNotFoundException e) {
        throw new IllegalStateException(e);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "deconvolve --input=test-images/cells.tif --psf=test-images/cells-psf.tif --tile-size=128 --iterations=3",
        "denoise --input=test-images/hyperstack.tif --lambda=1 --iterations=2",
        "reconstruct --input=test-images/sinogram.tif --angles=test-images/sinogram-angles.txt --binning=4 --iterations=2"
      })
  void tasksGiveThePixelsOfOneMachine(String words) {
    assertSameAsHere(words);
  }

  private Said run(String words, String[] more, String output) {
    Stream<String> last = Stream.of("--residual", "--output=" + folder.resolve(output));
    return succeed(words, Stream.concat(Stream.of(more), last).toArray(String[]::new));
  }

  private void assertSameAsHere(String words, String... more) {
    run(words, more, "here.tif");
    workers.serve(() -> run(words, more, "there.tif"));
    assertTrue(workers.tasksRun > 1, "at least a piece and a residual");
    assertSamePixels(folder.resolve("here.tif"), folder.resolve("there.tif"));
    assertSamePixels(folder.resolve("here-residual.tif"), folder.resolve("there-residual.tif"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"reconstruct --angle-range=180 --remove-rings --flats", "inpaint --mask"})
  void furtherImagesReachTheTasks(String words) {
    Volume counts = new Volume(32, 24, 1);
    counts.fillGaussian(1);
    counts.setAffine(10, counts, 500);
    Volume other = counts.zeros();
    other.fill(words.contains("flats") ? 1000 : 0);
    other.set(5, 5, 0, 1001);
    ImageFiles.save(Volumes.image("", counts), folder.resolve("in.tif"));
    ImageFiles.save(Volumes.image("", other), folder.resolve("other.tif"));
    assertSameAsHere(
        words,
        folder.resolve("other.tif").toString(),
        "--input=" + folder.resolve("in.tif"),
        "--iterations=2");
  }

  @Test
  void tasksReadAContainerAndWriteAStore() {
    String words =
        "denoise --iterations=2 --residual --dataset=gzip --input="
            + Fixtures.path("containers/filters.h5");
    succeed(words, "--output=" + folder.resolve("here.tif"));
    workers.serve(() -> succeed(words, "--output=" + folder.resolve("there.ome.zarr")));
    assertSamePixels(folder.resolve("here.tif"), folder.resolve("there.ome.zarr"));
    assertSamePixels(
        folder.resolve("here-residual.tif"), folder.resolve("there-residual.ome.zarr"));
  }

  @Test
  void noPixelsAreSent() throws IOException {
    Path input = Interrupted.movie(folder.resolve("movie.tif"), 8, 1);
    workers.serve(
        () ->
            succeed(
                "deconvolve " + Interrupted.QUICK,
                "--input=" + input,
                "--output=" + folder.resolve("out.tif")));
    assertEquals(8, workers.tasksRun);
    assertTrue(workers.largestMessage < Files.size(input) / 8, "bytes: " + workers.largestMessage);
  }

  @Test
  void aDuplicatedFileOfABatchIsHarmless() {
    Path input = Interrupted.movie(folder.resolve("in/movie.tif"), 3, 1);
    Path out = folder.resolve("out");
    workers.serve(
        () ->
            succeed(
                "batch --command=deconvolve " + Interrupted.QUICK,
                "--input=" + input.getParent(),
                "--output=" + out));
    succeed(
        "deconvolve " + Interrupted.QUICK,
        "--input=" + input,
        "--output=" + folder.resolve("alone.tif"));
    assertEquals(1, workers.tasksRun);
    assertSamePixels(folder.resolve("alone.tif"), out.resolve("movie.tif"));
  }
}
