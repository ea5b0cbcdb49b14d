package org.sparserecon.inverse;

/** One bound for all pixels: the largest curvature of the data term. */
public final class EvenCurvature implements Curvature {
  /** A projector is most curved at the lowest frequencies, where a prior adds nothing. */
  private static final double SHARE = 0.8;

  private final float largest;

  public EvenCurvature(InverseProblem problem) {
    largest = (float) (SHARE * problem.largestCurvature());
  }

  @Override
  public boolean followsIterate() {
    return false;
  }

  @Override
  public void toSteps(int row, float[] x, float[] stiffness) {
    RowLoops.invertSum(stiffness, largest);
  }
}
