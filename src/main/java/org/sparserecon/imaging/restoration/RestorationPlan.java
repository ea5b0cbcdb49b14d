package org.sparserecon.imaging.restoration;

import java.util.List;
import org.sparserecon.BadInputException;
import org.sparserecon.Monitor;
import org.sparserecon.Warning;
import org.sparserecon.array.Shape;
import org.sparserecon.array.VolumeSink;
import org.sparserecon.array.VolumeSource;
import org.sparserecon.imaging.camera.CameraEstimates;
import org.sparserecon.imaging.camera.GivenCamera;
import org.sparserecon.imaging.camera.SpotSurvey;
import org.sparserecon.imaging.restoration.Tiling.Tile;
import org.sparserecon.inverse.Choices;
import org.sparserecon.inverse.Findings;
import org.sparserecon.inverse.Plan;
import org.sparserecon.solver.Outcome;

/** Deconvolves, denoises or inpaints one channel, tile by tile. NaN pixels count as missing. */
public final class RestorationPlan implements Plan {
  private static final long serialVersionUID = 1L;

  private final Shape shape;
  private final Blur blur;
  private final TileRestorer restorer;
  private final Tiling tiling;
  private final int tileSize;
  private final boolean points;

  private RestorationPlan(
      Task task,
      List<VolumeSource> frames,
      Blur blur,
      GivenCamera camera,
      Choices choices,
      Monitor monitor) {
    this.blur = blur;
    shape = frames.get(0).shape();
    // What cannot fit is refused before anything slow.
    new TileSizes(shape, blur, choices).choose();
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
    Blur solved = blur.softened(estimates.softening());
    Choices resolved = choices.clone();
    points =
        blur.exists()
            && choices.nonnegative
            && choices.prior.withPoints() != null
            && (choices.points != null
                ? choices.points
                : !estimates.wasResampled()
                    && new SpotSurvey(frames, blur.psf(), estimates, monitor).findsPoints());
    if (points) {
      resolved.prior = choices.prior.withPoints();
    }
    if (points && choices.points == null) {
      monitor.note("The image's spots are no wider than the PSF, so they are restored as points.");
    }
    TileSizes sizes = new TileSizes(shape, solved, resolved);
    tileSize = sizes.choose();
    tiling = sizes.tiling(tileSize);
    if (tileSize > 0 && choices.rho != null) {
      throw new BadInputException(
          "rho bounds the whole image, which is being cut into tiles. Give lambda instead.");
    }
    if (tileSize > 0 && choices.tileSize == 0) {
      monitor.note(
          "The image does not fit in memory at once, so it is restored in " + pieces() + " tiles.");
    }
    if (blur.exists()
        && choices.nonnegative
        && Recipe.of(task, blur, !blur.isPlanar()).shouldFit(choices)) {
      testWidth(frames, estimates, monitor);
    }
    restorer = new TileRestorer(task, solved, estimates, resolved);
    monitor.progress(1);
  }

  private void testWidth(List<VolumeSource> frames, CameraEstimates estimates, Monitor monitor) {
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

  public static Plan of(
      Task task,
      List<VolumeSource> frames,
      Blur blur,
      GivenCamera camera,
      Choices choices,
      Monitor monitor) {
    return new RestorationPlan(task, frames, blur, camera, choices, monitor);
  }

  @Override
  public Shape resultShape() {
    return shape;
  }

  @Override
  public int pieces() {
    return (int) tiling.count();
  }

  @Override
  public Shape pieceShape() {
    return tiling.step();
  }

  @Override
  public int tileSize() {
    return tileSize;
  }

  @Override
  public Findings estimates() {
    return restorer.findings().flag("points", points).nested("psf", blur.description());
  }

  @Override
  public Outcome restore(int piece, VolumeSource input, VolumeSink result, Monitor monitor) {
    return restorer.restore(tiling.tile(piece), input, result, monitor);
  }

  @Override
  public void residual(
      VolumeSource input, VolumeSource result, VolumeSink residual, Monitor monitor) {
    for (int piece = 0; piece < pieces(); piece++) {
      monitor.checkCancelled();
      Tile tile = tiling.tile(piece);
      tile.write(
          Residual.of(
              tile.model(blur).operator(monitor),
              tile.read(input),
              tile.read(result),
              monitor.trial(0, 0)),
          residual);
      monitor.progress((piece + 1.0) / pieces());
    }
  }
}
