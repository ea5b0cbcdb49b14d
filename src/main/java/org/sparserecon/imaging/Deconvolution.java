package org.sparserecon.imaging;

import java.util.Collections;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import org.sparserecon.Monitor;
import org.sparserecon.array.Volume;
import org.sparserecon.array.VolumeSource;
import org.sparserecon.imaging.psf.PsfPreparation;
import org.sparserecon.inverse.Plan;

/**
 * Deconvolves one channel of one frame, with axes x, y and z. It gives the pixels of the {@code
 * deconvolve} command. Immutable: each {@code with} method gives a copy.
 *
 * <p>Unusable input raises {@link org.sparserecon.BadInputException}.
 */
public final class Deconvolution {
  /** Estimating the noise is this share of the work. */
  private static final double PLANNING = 0.05;

  private final Volume psf;
  private final Settings settings;
  private final Boundary boundary;
  private final Camera camera;

  /** Copies a PSF that is sampled like the images. It is scaled and centred as needed. */
  public Deconvolution(RandomAccessibleInterval<? extends RealType<?>> psf) {
    this(ImgLibVolumes.source("PSF", psf).readAll(), new Settings(), Boundary.OPEN, Camera.UNKNOWN);
  }

  private Deconvolution(Volume psf, Settings settings, Boundary boundary, Camera camera) {
    this.psf = psf;
    this.settings = settings;
    this.boundary = boundary;
    this.camera = camera;
  }

  public Deconvolution withSettings(Settings value) {
    return new Deconvolution(psf, value, boundary, camera);
  }

  public Deconvolution withBoundary(Boundary value) {
    return new Deconvolution(psf, settings, value, camera);
  }

  public Deconvolution withCamera(Camera value) {
    return new Deconvolution(psf, settings, boundary, value);
  }

  /** Returns the result as a new image, with its minimum at the origin. */
  public Img<FloatType> run(RandomAccessibleInterval<? extends RealType<?>> image) {
    Img<FloatType> result =
        ImgLibVolumes.newImage(ImgLibVolumes.source("image", image).shape(), image.numDimensions());
    run(image, result, Monitor.SILENT);
    return result;
  }

  /**
   * Writes into another image of the same size. Both are visited a tile at a time, so either may be
   * a lazy cell image larger than memory.
   */
  public void run(
      RandomAccessibleInterval<? extends RealType<?>> image,
      RandomAccessibleInterval<FloatType> result,
      Monitor monitor) {
    VolumeSource input = ImgLibVolumes.source("image", image);
    Plan plan =
        Plans.deconvolution(
            Collections.singletonList(input),
            PsfPreparation.prepare(psf, input.shape(), monitor),
            boundary,
            camera,
            settings,
            monitor.part(0, PLANNING));
    ImgLibVolumes.restore(plan, input, result, monitor.part(PLANNING, 1));
  }
}
