package org.sparserecon.imaging.simulation;

import java.util.Random;
import org.apache.commons.math3.util.MathArrays;
import org.sparserecon.array.Shape;
import org.sparserecon.array.Volume;
import org.sparserecon.imaging.psf.Kernels;

/** Random scenes that fill the field and run over its borders. */
final class Specimens {
  private Specimens() {}

  /** One bead in each square of a coarse grid, so that they stay apart. */
  static Volume beads(Shape shape, long seed) {
    Canvas canvas = new Canvas(shape);
    Random random = new Random(seed);
    int columns = Math.max(1, shape.width / 40);
    int rows = Math.max(1, shape.height / 40);
    for (int i = 0; i < columns * rows; i++) {
      int row = i / columns;
      canvas.dot(
          (i % columns + 0.3 + 0.4 * random.nextDouble()) * shape.width / columns,
          (row + 0.3 + 0.4 * random.nextDouble()) * shape.height / rows,
          0.4 * random.nextDouble() - 0.2,
          0.5,
          0.7 + 0.3 * random.nextDouble());
    }
    return canvas.volume;
  }

  /** Crowded points, the brightest thirty times the faintest. */
  static Volume points(Shape shape, long seed) {
    Canvas canvas = new Canvas(shape);
    Random random = new Random(seed);
    for (long i = 0; i <= shape.voxels() / (shape.depth > 1 ? 1000 : 150); i++) {
      canvas.dot(
          shape.width * random.nextDouble(),
          shape.height * random.nextDouble(),
          2 * random.nextDouble() - 1,
          0.6,
          Math.pow(30, -random.nextDouble()));
    }
    return canvas.volume;
  }

  /** Thin fibres that wander and cross. */
  static Volume fibres(Shape shape, long seed) {
    Canvas canvas = new Canvas(shape);
    Random random = new Random(seed);
    int side = Math.max(shape.width, shape.height);
    for (int fibre = 0; fibre <= Math.min(shape.width, shape.height) / 6; fibre++) {
      double x = shape.width * random.nextDouble();
      double y = shape.height * random.nextDouble();
      double level = 2 * random.nextDouble() - 1;
      double heading = 2 * Math.PI * random.nextDouble();
      double climb = 0.3 * random.nextGaussian() / shape.depth;
      double brightness = 0.3 + 0.7 * random.nextDouble();
      for (int step = 0; step < 2 * side; step++) {
        heading += 0.03 * random.nextGaussian();
        x += 0.4 * Math.cos(heading);
        y += 0.4 * Math.sin(heading);
        level += climb;
        canvas.dot(x, y, level, 0.7, brightness);
      }
    }
    return canvas.volume;
  }

  /** Filled, mottled cells with bright membranes, which overlap. */
  static Volume tissue(Shape shape, long seed) {
    Random random = new Random(seed);
    Volume noise = new Volume(shape);
    noise.fillGaussian(random.nextLong());
    Volume texture = Kernels.smooth(noise, 1.8, shape.depth > 1 ? 1.8 : 0);
    double contrast = 0.25 * Math.sqrt((double) texture.size()) / texture.norm();
    Volume volume = new Volume(shape);
    for (int cell = 0; cell < 16; cell++) {
      double[] centre = random.doubles(3).toArray();
      double[] radii = random.doubles(3, 0.1, 0.24).toArray();
      double brightness = 0.35 + 0.65 * random.nextDouble();
      volume.forEachRow(
          r -> {
            int z = r / shape.height;
            double[] offset = {
              0,
              ((double) (r % shape.height) / shape.height - centre[1]) / radii[1],
              shape.depth == 1 ? 0 : ((double) z / shape.depth - centre[2]) / radii[2]
            };
            for (int x = 0; x < shape.width; x++) {
              offset[0] = ((double) x / shape.width - centre[0]) / radii[0];
              double distance = MathArrays.safeNorm(offset);
              double fill = distance > 0.88 ? 1.7 : Math.max(0, 1 + contrast * texture.row(r)[x]);
              volume.row(r)[x] = distance < 1 ? (float) (brightness * fill) : volume.row(r)[x];
            }
          });
    }
    return Kernels.smooth(volume, 0.55, shape.depth > 1 ? 0.55 : 0);
  }
}
