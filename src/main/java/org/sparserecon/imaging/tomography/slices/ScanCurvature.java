package org.sparserecon.imaging.tomography.slices;

import org.sparserecon.imaging.tomography.data.Shadow;
import org.sparserecon.imaging.tomography.data.Turn;
import org.sparserecon.inverse.noise.RayNoise;
import org.sparserecon.operator.ScanGeometry;

/**
 * The norm of KᵀWK under {@link RayNoise}, from the angles alone. A wave in a slice is seen only by
 * views that look along its crests, to within its length over the rays' length.
 */
final class ScanCurvature {
  private static final int MOST_DIRECTIONS = 200;

  private ScanCurvature() {}

  static double of(ScanGeometry scan, double scale) {
    Turn turn = new Turn(scan, Math.PI);
    double[] angles = turn.angles;
    int stride = angles.length / MOST_DIRECTIONS + 1;
    double most = 0;
    for (double frequency = 1.0 / scan.size; frequency < 2 * Math.PI; frequency *= 1.5) {
      double response = RayNoise.response(frequency, scale, scan.size);
      for (int view = 0; view < angles.length; view += stride) {
        double chord = Math.min(scan.size, scan.thickness() / Math.abs(Math.cos(angles[view])));
        double reach = 2 * Math.PI / (frequency * chord);
        most = Math.max(most, response * chord * viewsNear(angles, view, reach));
      }
    }
    return most * magnified(scan);
  }

  /** Counts the views round one, each by how far within the reach it lies. */
  private static double viewsNear(double[] angles, int view, double reach) {
    double count = 0;
    for (double angle : angles) {
      double apart = Math.abs(angle - angles[view]);
      apart = apart > Math.PI / 2 ? Math.PI - apart : apart;
      count += apart < reach ? 1 - apart / reach : 0;
    }
    return count;
  }

  /**
   * Rays from a source are denser on one side of the slice, and their waves longer on the other.
   */
  private static double magnified(ScanGeometry scan) {
    double near = Shadow.nearness(scan);
    return scan.cone() == null ? 1 + near / 2 : Math.max(1 + near / 2, 1 / (1 - near * near));
  }
}
