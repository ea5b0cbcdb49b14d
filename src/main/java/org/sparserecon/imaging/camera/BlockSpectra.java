package org.sparserecon.imaging.camera;

import java.util.Arrays;
import org.sparserecon.array.Rows;
import org.sparserecon.array.Volume;

/** The spectra of small square blocks under a Hann window, with ± frequencies folded together. */
final class BlockSpectra {
  final int side;

  /** The frequencies along an axis, from 0 to a half. */
  final int count;

  private final float[] window;

  /**
   * The windowed cosine and sine of each frequency, scaled so that white noise keeps its variance.
   */
  private final float[][] waves;

  BlockSpectra(int side) {
    this.side = side;
    count = side / 2 + 1;
    window = new float[side];
    waves = new float[side][2 * count];
    for (int i = 0; i < side; i++) {
      window[i] =
          (float)
              (Math.pow(StrictMath.sin(Math.PI * (i + 0.5) / side), 2) / Math.sqrt(0.375 * side));
      for (int k = 0; k < count; k++) {
        waves[i][2 * k] = (float) (window[i] * StrictMath.cos(2 * Math.PI * k * i / side));
        waves[i][2 * k + 1] = (float) (window[i] * StrictMath.sin(2 * Math.PI * k * i / side));
      }
    }
  }

  /** The block at this corner; null if a pixel is missing. */
  Block at(Volume pixels, int left, int top, int z, double unit) {
    double level = 0;
    for (int y = 0; y < side; y++) {
      float[] row = pixels.row(top + y, z);
      for (int x = 0; x < side; x++) {
        level += (double) row[left + x] * window[x] * window[x] * window[y] * window[y];
      }
    }
    if (!Double.isFinite(level)) {
      return null;
    }
    float[][] terms = new float[2 * count][2 * count];
    float[] line = new float[2 * count];
    for (int y = 0; y < side; y++) {
      float[] row = pixels.row(top + y, z);
      Arrays.fill(line, 0);
      for (int x = 0; x < side; x++) {
        Rows.add(line, (float) ((row[left + x] - level) / unit), waves[x]);
      }
      for (int k = 0; k < terms.length; k++) {
        Rows.add(terms[k], waves[y][k], line);
      }
    }
    return new Block(level, terms);
  }

  /** One block. A frequency is numbered {@code ky * count + kx}. */
  static final class Block {
    /** The mean level, weighted as the variance is. */
    final double level;

    final float[] power;
    private final float[][] terms;

    Block(double level, float[][] terms) {
      this.level = level;
      this.terms = terms;
      power = cross(this);
    }

    /** The real part of the cross-spectrum. */
    float[] cross(Block other) {
      int count = terms.length / 2;
      float[] products = new float[count * count];
      for (int j = 0; j < terms.length; j++) {
        for (int i = 0; i < terms.length; i++) {
          products[j / 2 * count + i / 2] += terms[j][i] * other.terms[j][i];
        }
      }
      return products;
    }
  }
}
