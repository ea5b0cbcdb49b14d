package org.sparserecon.imaging.restoration;

import java.util.List;
import org.sparserecon.BadInputException;
import org.sparserecon.Monitor;
import org.sparserecon.Warning;
import org.sparserecon.array.Shape;
import org.sparserecon.array.VolumeSource;
import org.sparserecon.imaging.camera.CameraEstimates;
import org.sparserecon.imaging.camera.GivenCamera;
import org.sparserecon.imaging.camera.SpotSurvey;
import org.sparserecon.inverse.Choices;
import org.sparserecon.inverse.Plan;

/** Makes the automatic choices for one channel of an image, once for all its tiles and frames. */
public final class RestorationPlanner {
  private final List<VolumeSource> frames;
  private final Shape shape;
  private final Blur blur;
  private final Choices choices;
  private final Monitor monitor;

  private RestorationPlanner(
      List<VolumeSource> frames, Blur blur, Choices choices, Monitor monitor) {
    this.frames = frames;
    this.blur = blur;
    this.choices = choices.clone();
    this.monitor = monitor;
    shape = frames.get(0).shape();
  }

  public static Plan plan(
      Task task,
      List<VolumeSource> frames,
      Blur blur,
      GivenCamera camera,
      Choices choices,
      Monitor monitor) {
    return new RestorationPlanner(frames, blur, choices, monitor).plan(task, camera);
  }

  private Plan plan(Task task, GivenCamera camera) {
    // What cannot fit is refused before anything slow.
    new TileSizes(shape, blur, choices).choose();
    CameraEstimates estimates = survey(task, camera);
    boolean points = holdsPoints(estimates);
    if (points) {
      choices.prior = choices.prior.withPoints();
    }
    Blur solved = blur.softened(estimates.softening());
    TileSizes sizes = new TileSizes(shape, solved, choices);
    int tileSize = sizes.choose();
    Tiling tiling = sizes.tiling(tileSize);
    if (tileSize > 0) {
      checkTiled(tiling);
    }
    if (blur.exists()
        && choices.nonnegative
        && Recipe.of(task, blur, !blur.isPlanar()).runsInEarnest(choices)) {
      testWidth(estimates, points);
    }
    monitor.progress(1);
    return new RestorationPlan(
        shape, blur, new TileRestorer(task, solved, estimates, choices), tiling, tileSize, points);
  }

  private CameraEstimates survey(Task task, GivenCamera camera) {
    monitor.stage("Estimating noise");
    boolean mends = task != Task.INPAINT && choices.prior.adapts();
    CameraEstimates estimates = new CameraEstimates(frames, blur.psf(), camera, mends, monitor);
    if (task != Task.INPAINT) {
      estimates.tell(monitor);
    }
    if (estimates.background < 0 && choices.nonnegative && camera.background == null) {
      monitor.note(
          "The image is negative in places by more than its noise, so the result may be too.");
    }
    return estimates;
  }

  private boolean holdsPoints(CameraEstimates estimates) {
    if (!blur.exists() || !choices.nonnegative || choices.prior.withPoints() == null) {
      return false;
    }
    if (choices.points != null) {
      return choices.points;
    }
    boolean found =
        !estimates.wasResampled()
            && new SpotSurvey(frames, blur.psf(), estimates, monitor).findsPoints();
    if (found) {
      monitor.note("The image's spots are no wider than the PSF, so they are restored as points.");
    }
    return found;
  }

  private void checkTiled(Tiling tiling) {
    if (choices.rho != null) {
      throw new BadInputException(
          "rho bounds the whole image, which is being cut into tiles. Give lambda instead.");
    }
    if (choices.tileSize == 0) {
      monitor.note(
          "The image does not fit in memory at once, so it is restored in "
              + tiling.count()
              + " tiles.");
    }
  }

  private void testWidth(CameraEstimates estimates, boolean points) {
    if (!WidthTest.applies(blur.psf(), shape)) {
      return;
    }
    monitor.stage("Testing the PSF's width");
    Shape part = blur.isPlanar() ? PsfTrials.IMAGE_PART : PsfTrials.STACK_PART;
    if (estimates.tookLightForNoise
        || WidthTest.isTooWide(
            new PsfTrials(frames, estimates, part, monitor),
            blur.psf(),
            points,
            monitor.part(0.2, 1))) {
      monitor.warning(
          Warning.of(
              RestorationWarning.PSF_TOO_WIDE,
              "The PSF seems too wide for this image, so edges get rings and texture is exaggerated. Check the PSF and the calibration, and that the image was not sharpened already. Give a narrower PSF, or refine_psf with psf_sigma."));
    }
  }
}
