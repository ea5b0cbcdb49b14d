package org.sparserecon.inverse;

/** The engine's inner loops. Each is tiny and indexes its arrays alike, so that it vectorises. */
final class RowLoops {
  private RowLoops() {}

  /** fitted = (fitted − data) weights. */
  static void weighDifference(float[] fitted, float[] data, float[] weights) {
    for (int i = 0; i < fitted.length; i++) {
      fitted[i] = (fitted[i] - data[i]) * weights[i];
    }
  }

  /** fitted = max(fitted, share · data − less). */
  static void raiseTo(float[] fitted, float[] data, float share, float less) {
    for (int i = 0; i < fitted.length; i++) {
      fitted[i] = Math.max(fitted[i], share * data[i] - less);
    }
  }

  /** stiffness = 1 / (curvature + stiffness). */
  static void invertSum(float[] stiffness, float curvature) {
    for (int i = 0; i < stiffness.length; i++) {
      stiffness[i] = 1 / (curvature + stiffness[i]);
    }
  }

  /** stiffness = 1 / (coverage / s + stiffness), where s = slope x + lift. */
  static void invertSum(float[] stiffness, float[] coverage, float[] x, float slope, float lift) {
    for (int i = 0; i < stiffness.length; i++) {
      float s = slope * x[i] + lift;
      stiffness[i] = s / (coverage[i] + s * stiffness[i]);
    }
  }
}
