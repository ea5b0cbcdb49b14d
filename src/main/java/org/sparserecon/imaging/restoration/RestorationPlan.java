package org.sparserecon.imaging.restoration;

import java.math.BigDecimal;
import java.util.List;
import org.sparserecon.BadInputException;
import org.sparserecon.Monitor;
import org.sparserecon.array.Shape;
import org.sparserecon.array.Volume;
import org.sparserecon.array.VolumeSink;
import org.sparserecon.array.VolumeSource;
import org.sparserecon.imaging.Boundary;
import org.sparserecon.imaging.Camera;
import org.sparserecon.imaging.Settings;
import org.sparserecon.imaging.restoration.Tiling.Tile;
import org.sparserecon.inverse.Findings;
import org.sparserecon.inverse.Plan;
import org.sparserecon.solver.Outcome;

/** Deconvolves, denoises or inpaints one channel, tile by tile. NaN pixels count as missing. */
public final class RestorationPlan implements Plan {
  private static final long serialVersionUID = 1L;

  private final Shape shape;
  private final TileRestorer restorer;
  private final Tiling tiling;
  private final Blur blur;
  private final Estimates estimates;
  private final int tileSize;

  private RestorationPlan(
      Task task,
      List<VolumeSource> frames,
      Volume psf,
      Boundary boundary,
      Camera camera,
      Settings settings,
      Monitor monitor) {
    settings.validate();
    shape = frames.get(0).shape();
    blur = new Blur(psf);
    TileSizes sizes = new TileSizes(shape, blur, boundary == Boundary.PERIODIC, settings);
    tileSize = sizes.choose();
    tiling = sizes.tiling(tileSize);
    if (tileSize > 0 && settings.rho() != null) {
      throw new BadInputException(
          "rho bounds the whole image, which is being cut into tiles. Give lambda instead.");
    }
    if (tileSize > 0 && settings.tileSize() == 0) {
      monitor.note(
          "The image does not fit in memory at once, so it is restored in " + pieces() + " tiles.");
    }
    monitor.stage("Estimating noise");
    Sample sample = new Sample(frames, camera.saturation(), monitor);
    if (sample.measured == 0) {
      throw new BadInputException(
          "The image has no usable pixels: all are NaN, masked or saturated. Check the input"
              + (task == Task.INPAINT ? " and the mask." : " and the saturation level."));
    }
    estimates = new Estimates(sample, camera);
    restorer = new TileRestorer(task, blur, estimates, camera.background() != null, settings);
    if (estimates.saturation != null && task != Task.INPAINT) {
      monitor.note(
          "Pixels at "
              + BigDecimal.valueOf(estimates.saturation).stripTrailingZeros().toPlainString()
              + " or above count as saturated and are left out of the fit.");
    }
    if (estimates.background < 0 && settings.nonnegative() && camera.background() == null) {
      monitor.note(
          "The image is negative in places by more than its noise, so the result may be too.");
    }
    monitor.progress(1);
  }

  /** The PSF has sum 1 and its origin at size / 2. */
  public static Plan deconvolution(
      List<VolumeSource> frames,
      Volume psf,
      Boundary boundary,
      Camera camera,
      Settings settings,
      Monitor monitor) {
    return new RestorationPlan(Task.DECONVOLVE, frames, psf, boundary, camera, settings, monitor);
  }

  public static Plan denoising(
      List<VolumeSource> frames, Camera camera, Settings settings, Monitor monitor) {
    return new RestorationPlan(
        Task.DENOISE, frames, null, Boundary.OPEN, camera, settings, monitor);
  }

  /** Fills the NaN pixels, and leaves the others as they are. */
  public static Plan inpainting(List<VolumeSource> frames, Settings settings, Monitor monitor) {
    Camera unclipped = Camera.UNKNOWN.withSaturation(Double.MAX_VALUE);
    return new RestorationPlan(
        Task.INPAINT, frames, null, Boundary.OPEN, unclipped, settings, monitor);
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
  public int tileSize() {
    return tileSize;
  }

  @Override
  public Findings estimates() {
    return estimates.findings();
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
              blur.operator(tile.grid, tile.region),
              tile.read(input),
              tile.read(result),
              monitor.trial(0, 0)),
          residual);
      monitor.progress((piece + 1.0) / pieces());
    }
  }
}
