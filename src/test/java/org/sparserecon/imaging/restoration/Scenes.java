package org.sparserecon.imaging.restoration;

import java.util.List;
import java.util.Random;
import org.sparserecon.Monitor;
import org.sparserecon.array.Shape;
import org.sparserecon.array.Volume;
import org.sparserecon.imaging.Boundary;
import org.sparserecon.imaging.Camera;
import org.sparserecon.imaging.Plans;
import org.sparserecon.imaging.Settings;
import org.sparserecon.imaging.psf.Kernels;
import org.sparserecon.imaging.simulation.Acquisition;
import org.sparserecon.imaging.simulation.Phantom;
import org.sparserecon.inverse.Plan;

/** Small scenes with a known truth, and ways to restore and judge them. */
public final class Scenes {
  public static final double OFFSET = 100;
  public static final double GAIN = 2;
  public static final double READ_NOISE = 3;

  private Scenes() {}

  /** Cells on the camera's offset, the brightest at this many photons. */
  public static Volume cells(Shape shape, double photons) {
    Volume truth = Phantom.CELLS.draw(shape, 0, 1, 0, 1, Monitor.SILENT);
    truth.setAffine(GAIN * photons, truth, OFFSET);
    return truth;
  }

  public static Volume photograph(Volume truth, Volume psf) {
    return noisy(psf == null ? truth : Acquisition.blur(truth, psf), GAIN, READ_NOISE);
  }

  public static Volume noisy(Volume clean, double gain, double sigma) {
    Volume image = clean.copy();
    Random random = new Random(7);
    for (int r = 0; r < image.shape().rows(); r++) {
      float[] row = image.row(r);
      for (int x = 0; x < row.length; x++) {
        double variance = sigma * sigma + gain * Math.max(row[x] - OFFSET, 0);
        row[x] += (float) (Math.sqrt(variance) * random.nextGaussian());
      }
    }
    return image;
  }

  public static Plan plan(Volume image, Volume psf, Settings settings) {
    return Plans.deconvolution(
        List.of(image), psf, Boundary.OPEN, Camera.UNKNOWN, settings, Monitor.SILENT);
  }

  public static Volume deconvolve(Volume image, Volume psf, Settings settings) {
    return run(plan(image, psf, settings), image);
  }

  public static Volume run(Plan plan, Volume image) {
    Volume result = image.zeros();
    result.fill(Double.NaN);
    for (int piece = plan.pieces() - 1; piece >= 0; piece--) {
      plan.restore(piece, image, result, Monitor.SILENT);
    }
    return result;
  }

  public static double distance(Volume a, Volume b) {
    return Math.sqrt(a.sumMapped(b, (p, q) -> (p - q) * (p - q)) / a.size());
  }

  public static double deviation(Volume a) {
    double mean = a.mean();
    return distance(a, Kernels.generate(a.shape(), (x, y, z) -> mean));
  }

  /** The mean square of the second difference along x. */
  public static double roughness(Volume a) {
    Shape shape = a.shape();
    Volume bends =
        Kernels.generate(
            new Shape(shape.width - 2, shape.height, shape.depth),
            (x, y, z) -> a.get(x, y, z) - 2 * a.get(x + 1, y, z) + a.get(x + 2, y, z));
    return bends.dot(bends) / bends.size();
  }
}
