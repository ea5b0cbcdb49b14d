package org.sparserecon.imaging.restoration;

import java.math.BigDecimal;
import java.util.List;
import org.sparserecon.BadInputException;
import org.sparserecon.Monitor;
import org.sparserecon.array.Shape;
import org.sparserecon.array.VolumeSink;
import org.sparserecon.array.VolumeSource;
import org.sparserecon.imaging.restoration.Tiling.Tile;
import org.sparserecon.inverse.Choices;
import org.sparserecon.inverse.Findings;
import org.sparserecon.inverse.Plan;
import org.sparserecon.solver.Outcome;

/** Deconvolves, denoises or inpaints one channel, tile by tile. NaN pixels count as missing. */
public final class RestorationPlan implements Plan {
  private static final long serialVersionUID = 1L;

  private final Shape shape;
  private final TileRestorer restorer;
  private final Tiling tiling;
  private final int tileSize;

  private RestorationPlan(
      Task task,
      List<VolumeSource> frames,
      Blur blur,
      GivenCamera camera,
      Choices choices,
      Monitor monitor) {
    shape = frames.get(0).shape();
    TileSizes sizes = new TileSizes(shape, blur, choices);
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
    monitor.stage("Estimating noise");
    Sample sample = new Sample(frames, camera.saturation, monitor);
    if (sample.measured == 0) {
      throw new BadInputException(
          "The image has no usable pixels: all are NaN, masked or saturated. Check the input"
              + (task == Task.INPAINT ? " and the mask." : " and the saturation level."));
    }
    CameraEstimates estimates = new CameraEstimates(sample, camera);
    restorer = new TileRestorer(task, blur, estimates, camera.background != null, choices);
    if (estimates.saturation != null && task != Task.INPAINT) {
      monitor.note(
          "Pixels at "
              + BigDecimal.valueOf(estimates.saturation).stripTrailingZeros().toPlainString()
              + " or above count as saturated and are left out of the fit.");
    }
    if (estimates.background < 0 && choices.nonnegative && camera.background == null) {
      monitor.note(
          "The image is negative in places by more than its noise, so the result may be too.");
    }
    monitor.progress(1);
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
    return restorer.findings();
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
              tile.model().operator(monitor),
              tile.read(input),
              tile.read(result),
              monitor.trial(0, 0)),
          residual);
      monitor.progress((piece + 1.0) / pieces());
    }
  }
}
