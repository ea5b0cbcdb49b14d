package org.sparserecon.benchmark.quality;

import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.sparserecon.Monitor;
import org.sparserecon.array.Shape;
import org.sparserecon.array.Volume;
import org.sparserecon.imaging.psf.GaussianPsf;
import org.sparserecon.imaging.psf.Kernels;
import org.sparserecon.imaging.simulation.Acquisition;
import org.sparserecon.imaging.simulation.Detector;

/** What instruments and pipelines do to a recording. Resampling is done to its truth alike. */
enum Damage {
  NONE("sound", (photo, random) -> photo),
  SHIFTED(
      "shifted by half a pixel", (photo, random) -> photo.mapped(image -> moved(image, 0, 0.5, 1))),
  TURNED(
      "turned, with empty corners",
      (photo, random) -> filled(photo.mapped(image -> moved(image, 0.2, 0, 1)), 0)),
  ENLARGED("enlarged twice", (photo, random) -> photo.mapped(image -> moved(image, 0, 0, 2))),
  FILTERED(
      "filtered",
      (photo, random) -> photo.mapped(image -> Acquisition.blur(image, GaussianPsf.of(0.8, 0)))),
  PADDED(
      "padded with white", (photo, random) -> filled(photo.mapped(Damage::withoutBorder), 65_535)),
  DEAD_LINES("dead column and dim row", Damage::deadLines),
  TRACKS("cosmic rays", Damage::tracks),
  STRIPES("striped", Damage::stripes),
  CLIPPED("saturated", Damage::clipped),
  UNEVEN("uneven background", Damage::uneven),
  COMBINED(
      "striped, hit, saturated and shifted",
      (photo, random) ->
          SHIFTED.apply(clipped(tracks(stripes(photo, random), random), random), random));

  final String label;
  private final BiFunction<Photo, Random, Photo> change;

  Damage(String label, BiFunction<Photo, Random, Photo> change) {
    this.label = label;
    this.change = change;
  }

  /** The truth is NaN where there is nothing to score. */
  Photo apply(Photo photo, Random random) {
    return change.apply(photo, random);
  }

  /** The factor on the PSF's width in pixels. */
  int zoom() {
    return this == ENLARGED ? 2 : 1;
  }

  /**
   * Turns about the middle, shifts and enlarges, with linear interpolation; NaN beyond the image.
   */
  private static Volume moved(Volume image, double turn, double shift, int zoom) {
    Shape size = image.shape();
    double middle = (size.width - 1) / 2.0;
    return Kernels.generate(
        size,
        (x, y, z) -> {
          double u =
              middle
                  + shift
                  + ((x - middle) * Math.cos(turn) - (y - middle) * Math.sin(turn)) / zoom;
          double v =
              middle
                  + shift
                  + ((x - middle) * Math.sin(turn) + (y - middle) * Math.cos(turn)) / zoom;
          if (u < 0 || v < 0 || u > size.width - 0.4 || v > size.height - 0.4) {
            return Double.NaN;
          }
          int left = Math.min((int) u, size.width - 2);
          int top = Math.min((int) v, size.height - 2);
          double a = Math.min(1, u - left);
          double b = Math.min(1, v - top);
          return (1 - b) * ((1 - a) * image.get(left, top, z) + a * image.get(left + 1, top, z))
              + b * ((1 - a) * image.get(left, top + 1, z) + a * image.get(left + 1, top + 1, z));
        });
  }

  private static Volume withoutBorder(Volume image) {
    return Kernels.generate(
        image.shape(), (x, y, z) -> x < 9 || y < 3 ? Double.NaN : image.get(x, y, z));
  }

  private static Photo filled(Photo photo, double fill) {
    return photo.withImage(
        (x, y, z) -> Float.isNaN(photo.image().get(x, y, z)) ? fill : photo.image().get(x, y, z));
  }

  private static Photo deadLines(Photo photo, Random random) {
    int column = 10 + random.nextInt(100);
    int row = 10 + random.nextInt(100);
    return photo.withImage(
        (x, y, z) -> photo.image().get(x, y, z) * (x == column ? 0 : y == row ? 0.6 : 1));
  }

  private static Photo tracks(Photo photo, Random random) {
    Volume image = photo.image().copy();
    for (int track = 0; track < 8; track++) {
      int x = random.nextInt(image.shape().width - 8);
      int y = random.nextInt(image.shape().height - 8);
      double slope = random.nextDouble();
      for (int i = random.nextInt(7); i < 8; i++) {
        image.row(y + (int) (slope * i))[x + i] += 500 + random.nextInt(3000);
      }
    }
    return new Photo(image, photo.truth());
  }

  private static Photo stripes(Photo photo, Random random) {
    double[] offsets =
        IntStream.range(0, photo.image().shape().width)
            .mapToDouble(x -> Math.rint(Photo.READ_NOISE * random.nextGaussian()))
            .toArray();
    return photo.withImage((x, y, z) -> photo.image().get(x, y, z) + offsets[x]);
  }

  private static Photo clipped(Photo photo, Random random) {
    double top =
        Math.rint(
            Photo.OFFSET
                + (0.6 + 0.1 * random.nextDouble()) * (photo.truth().normMax() - Photo.OFFSET));
    return photo.withImage((x, y, z) -> Math.min(photo.image().get(x, y, z), top));
  }

  private static Photo uneven(Photo photo, Random random) {
    Volume glow =
        Kernels.generate(
            photo.image().shape(),
            (x, y, z) -> 200 * Math.exp(-(Math.pow(x - 50, 2) + Math.pow(y - 90, 2)) / 2e4));
    Volume image = new Detector(100, 0, random.nextLong(), 0).photograph(glow, 200, Monitor.SILENT);
    image.add(1, photo.image());
    glow.add(1, photo.truth());
    return new Photo(image, glow);
  }
}
