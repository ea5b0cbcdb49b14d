package org.sparserecon.imaging.camera;

/**
 * What lies beyond the border of a region of one value, along short rays. Beside a fill the data
 * are there at once. Beside dark sky or a clipped background they are sparse, or rise gradually.
 */
final class Rim {
  static final int DEPTH = 8;

  private static final int LEAST_RAYS = 8;

  /** Over the rays that run through data, the sum of each pixel's share of its ray's height. */
  private final double[] profile = new double[DEPTH];

  private int rays;
  private int throughData;
  private int falling;
  private int blended;
  private int equalPixels;

  /**
   * Takes the pixels of one ray, less the region's value. Returns whether it is a cliff: bright,
   * even data that start at once.
   */
  boolean add(float[] ray) {
    int equal = 0;
    int changes = 0;
    double height = 0;
    double roughness = 0;
    double leastStep = Double.POSITIVE_INFINITY;
    for (int i = 0; i < DEPTH; i++) {
      equal += ray[i] == 0 ? 1 : 0;
      if (i > 0 && ray[i] != ray[i - 1]) {
        changes++;
        leastStep = Math.min(leastStep, Math.abs(ray[i] - ray[i - 1]));
      }
      height += Math.abs(ray[i]) / DEPTH;
      roughness += i > 1 ? Math.abs(ray[i] - ray[i - 1]) / (DEPTH - 2) : 0;
    }
    if (!Double.isFinite(height) || (changes == 0 && equal == 0)) {
      return false;
    }
    rays++;
    equalPixels += equal;
    if (equal > 2 || changes < 3) {
      return false;
    }
    throughData++;
    falling += ray[1] < 0 ? 1 : 0;
    blended += Math.abs(ray[0] - ray[1]) > 3 * roughness + 0.05 * height ? 1 : 0;
    for (int i = 0; i < DEPTH; i++) {
      profile[i] += Math.abs(ray[i]) / height;
    }
    return equal == 0
        && height > 3 * roughness
        && height > 8 * leastStep
        && Math.abs(ray[1]) > 0.9 * height;
  }

  /** Whether the data are at their full height from the second pixel on. */
  boolean isAbrupt() {
    if (throughData < LEAST_RAYS || throughData < 0.6 * rays) {
      return false;
    }
    // Noise about the fill's own value makes the heights uncertain.
    boolean twoSided = falling > 0.1 * throughData && falling < 0.9 * throughData;
    double doubt = (twoSided ? 1.5 : 0.3) / Math.sqrt(throughData);
    double full = (profile[2] + profile[3]) / 2;
    return profile[1] > (0.85 - doubt) * full && profile[DEPTH - 1] > (0.6 - doubt) * full;
  }

  /** Whether most of the border lies on sparse photons, as that of dark sky does. */
  boolean isMostlyDark() {
    return throughData < 0.3 * rays;
  }

  /** Whether the region is brighter than all around it, as a saturated spot is. */
  boolean isSummit() {
    return falling > 0.95 * throughData;
  }

  /** Whether interpolation has mixed the fill into the first pixels of the data. */
  boolean isBlended() {
    return blended > 0.2 * throughData;
  }

  /** Whether the data hardly ever take the region's value. */
  boolean valueIsRare() {
    return equalPixels < 0.03 * DEPTH * rays;
  }
}
