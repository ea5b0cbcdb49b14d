package org.sparserecon.command;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import ij.ImagePlus;
import ij.WindowManager;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import org.sparserecon.BadInputException;
import org.sparserecon.Monitor;
import org.sparserecon.array.Parallel;
import org.sparserecon.command.option.Option;
import org.sparserecon.imaging.Settings;
import org.sparserecon.inverse.Plan;
import org.sparserecon.io.ImageLayout;
import org.sparserecon.io.Images;

/** Takes a restoring command from its options to its result and the extras that were asked for. */
final class RestoringRun {
  /** Planning costs about this much of restoring one frame. */
  private static final double PLANNING = 0.5;

  private final RestoringCommand command;
  private final Job job;
  private final MemoryBudget budget;

  RestoringRun(RestoringCommand command, Job job) {
    this.command = command;
    this.job = job;

    budget = new MemoryBudget(Workers.heap(), Images.heldBytes(command.input));
  }

  void run() {
    Path residualFile = command.residual ? job.beside("-residual.tif") : null;
    ConvergencePlot plot = command.convergencePlot ? new ConvergencePlot(job) : null;
    if (plot != null && Workers.current() != null) {
      throw new BadInputException("convergence_plot is not drawn on a cluster. Leave it out.");
    }
    if (Images.note(command.input) != null) {
      job.note(Images.note(command.input));
    }
    command.prepare(job);
    ImageLayout data = command.inputLayout();
    long residualBytes = command.residual ? data.bytes() : 0;
    long expected =
        command.resultBytes() * (command.strengthSweep == null ? 1 : command.strengthSweep.length)
            + residualBytes;
    Settings settings =
        command.settings().withMemory(budget.forWork(goesOnHeap(expected) ? expected : 0));

    double planned = PLANNING / (PLANNING + data.frames);
    Restoration restoration =
        Parallel.cancellable(job, () -> new Restoration(command, settings, job.part(0, planned)));
    resolve(settings, restoration);
    ImageLayout layout = command.resultLayout(restoration.plans.get(0).resultShape());
    boolean onHeap = goesOnHeap(layout.bytes() + residualBytes);

    double restored = command.residual ? 0.97 : 1;
    Monitor restoring = (plot == null ? job : plot.watch(job)).part(planned, restored);
    String fingerprint = onHeap ? null : fingerprint(restoration);
    try (Destination result =
            new Destination(job, job.output(), stamped(layout), onHeap, fingerprint);
        Destination residual =
            command.residual
                ? new Destination(
                    job, residualFile, stamped(data).withAutomaticRanges(), onHeap, null)
                : null) {
      PieceRunner runner = new PieceRunner(restoration, result, job);
      runner.restore(restoring);
      if (residual != null) {
        runner.residual(residual.pixels(), job.part(restored, 1));
      }
      job.checkCancelled();
      job.deliverSaved(result.finish(title("sparse")));
      ImagePlus difference = residual == null ? null : residual.finish(title("residual"));
      if (difference != null) {
        job.deliverResidual(difference);
      }
    }
    if (plot != null) {
      plot.finish(title("convergence"));
    }
  }

  /** What the pixels depend on; null if there is nothing to resume, and nothing left to clear. */
  private String fingerprint(Restoration restoration) {
    if (job.output() == null
        || (restoration.pieces() == 1 && !Files.exists(Checkpoint.folderOf(job.output())))) {
      return null;
    }
    Fingerprint fingerprint = new Fingerprint().text(job.macroLine());
    for (Option option : command.options()) {
      if (option.get() instanceof ImagePlus) {
        fingerprint.image((ImagePlus) option.get(), job);
      } else if (option.get() instanceof File && Report.shapesResult(option)) {
        fingerprint.file(((File) option.get()).toPath());
      }
    }
    Gson gson = new GsonBuilder().serializeSpecialFloatingPointValues().create();
    for (Plan plan : restoration.plans) {
      fingerprint.text(plan.resultShape()).text(plan.pieces()).text(plan.tileSize());
      fingerprint.text(gson.toJson(plan.estimates().plain()));
    }
    return fingerprint.finish();
  }

  private boolean goesOnHeap(long bytes) {
    return (job.output() == null || job.hasWindows()) && bytes <= budget.forResult();
  }

  /**
   * Fills in what was left open, so that the report and the macro line repeat it on any machine.
   */
  private void resolve(Settings settings, Restoration restoration) {
    command.prior = settings.prior();
    command.nonnegative = settings.nonnegative();
    int side = restoration.plans.get(0).tileSize();
    if (side > 0
        && restoration.plans.stream().mapToInt(Plan::tileSize).allMatch(other -> other == side)) {
      command.tileSize = side;
    }
    job.estimates(restoration.estimates().plain());
  }

  private ImageLayout stamped(ImageLayout layout) {
    return layout.withInfo(job.info(layout.info()));
  }

  private String title(String kind) {
    String title = Job.stem(command.input.getTitle()) + "-" + kind;
    return job.hasWindows() ? WindowManager.makeUniqueName(title) : title;
  }
}
