package org.sparserecon.inverse.prior;

import java.util.Arrays;
import org.sparserecon.Monitor;
import org.sparserecon.array.Rows;
import org.sparserecon.array.Shape;
import org.sparserecon.array.Volume;
import org.sparserecon.inverse.Smoothing;

/**
 * The edges of a pilot reconstruction, from its structure tensor. At each pixel a vector v points
 * across the edge, and 1 − |v|² is what is left of the penalty on a squared step across it.
 */
final class EdgeNormals {
  /** The neighbourhood, in pixels, over which an edge is taken to be straight. */
  private static final double SIGMA = 2;

  /** No edge is wholly free, or the pilot's streaks would be kept for good. */
  private static final double LEAST_PENALTY = 0.2;

  /** Steps below this share of the root mean square are too faint to have a direction. */
  private static final double FAINT = 0.05;

  private static final int POWER_STEPS = 4;

  private EdgeNormals() {}

  /** The step below which a pilot like this one has no edges. */
  static double faintest(MirroredFrame frame, Volume pilot) {
    int[] axial = frame.axialBands();
    double energy =
        frame.analyse(
            pilot,
            (level, row, bands) ->
                level > 0
                    ? 0
                    : frame.share(row)
                        * Arrays.stream(axial)
                            .mapToDouble(b -> Rows.dot(bands[b], bands[b]))
                            .sum());
    return FAINT * Math.sqrt(energy / (double) pilot.size());
  }

  /** The tensor, and a spare volume to smooth it. */
  static long bytes(Shape mirrored) {
    return (mirrored.depth > 1 ? 7 : 4) * mirrored.bytes();
  }

  /** The components of v, on the frame's rows. */
  static Volume[] of(MirroredFrame frame, Volume pilot, double faintest, Monitor monitor) {
    int[] axial = frame.axialBands();
    int axes = axial.length;
    // The upper triangle, column by column: xx, xy, yy, xz, yz, zz.
    Volume[] tensor = new Volume[axes * (axes + 1) / 2];
    Arrays.setAll(tensor, i -> new Volume(frame.shape));
    float unit = (float) (faintest > 0 ? 1 / faintest : 0);
    frame.analyse(
        pilot,
        (level, row, bands) -> {
          for (int j = 0, entry = 0; level == 0 && frame.share(row) > 0 && j < axes; j++) {
            Rows.scale(bands[axial[j]], unit, bands[axial[j]]);
            for (int i = 0; i <= j; i++) {
              Rows.product(tensor[entry++].row(row), bands[axial[i]], bands[axial[j]]);
            }
          }
          return 0;
        });
    Smoothing window = new Smoothing(SIGMA).withinZeros();
    Volume spare = new Volume(frame.shape);
    for (Volume entry : tensor) {
      monitor.checkCancelled();
      window.apply(entry, spare);
    }
    tensor[0].forEachRow(
        row -> {
          monitor.checkCancelled();
          toNormals(
              Arrays.stream(tensor).map(entry -> entry.row(row)).toArray(float[][]::new), axes);
        });
    return Arrays.copyOf(tensor, axes);
  }

  /** Overwrites the first entries of a row of tensors with the components of v. */
  private static void toNormals(float[][] t, int axes) {
    for (int i = 0; i < t[0].length; i++) {
      double xx = t[0][i];
      double xy = t[1][i];
      double yy = t[2][i];
      double xz = axes > 2 ? t[3][i] : 0;
      double yz = axes > 2 ? t[4][i] : 0;
      double zz = axes > 2 ? t[5][i] : 0;
      // The power iteration, from the axis with the strongest steps.
      double x = xx >= yy && xx >= zz ? 1 : 0;
      double y = x == 0 && yy >= zz ? 1 : 0;
      double z = 1 - x - y;
      double before = 1;
      double length = 1;
      for (int step = 0; step < POWER_STEPS; step++) {
        double nextX = xx * x + xy * y + xz * z;
        double nextY = xy * x + yy * y + yz * z;
        z = xz * x + yz * y + zz * z;
        x = nextX;
        y = nextY;
        before = length;
        length = x * x + y * y + z * z;
      }
      double factor = 0;
      if (length > 1e-30) {
        double across = Math.sqrt(length / before);
        double along = xx + yy + zz - across;
        double freed = (1 - LEAST_PENALTY) * (1 - (1 + along) / (1 + across));
        factor = freed > 0 ? Math.sqrt(freed / length) : 0;
      }
      t[0][i] = (float) (factor * x);
      t[1][i] = (float) (factor * y);
      t[2][i] = (float) (factor * z);
    }
  }
}
