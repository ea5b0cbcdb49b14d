package org.sparserecon.inverse.prior;

import org.sparserecon.array.Volume;
import org.sparserecon.operator.WaveletSynthesis;
import org.sparserecon.solver.LeastSquares;
import org.sparserecon.solver.Objective;

/**
 * Least squares on wavelet coefficients, plus the squared negative part of their image. A bound on
 * the image is no bound on the coefficients, so it is made a penalty as stiff as the data term.
 */
final class NonNegativeFit implements Objective<Volume> {
  /** The volumes of unknowns that it keeps. */
  static final int VOLUMES = 3;

  private final LeastSquares<Volume> fit;
  private final WaveletSynthesis synthesis;
  private final double stiffness;
  private final Volume image;
  private final Volume along;
  private final Volume negative;
  private double excess;

  NonNegativeFit(LeastSquares<Volume> fit, WaveletSynthesis synthesis) {
    this.fit = fit;
    this.synthesis = synthesis;
    stiffness = fit.lipschitz() / 2;
    image = synthesis.newOutput();
    along = image.zeros();
    negative = image.zeros();
  }

  @Override
  public Volume newVector() {
    return fit.newVector();
  }

  @Override
  public double lipschitz() {
    return 2 * fit.lipschitz();
  }

  @Override
  public double evaluate(Volume x, Volume gradient) {
    return fit.evaluate(x, gradient) + addExcess(x, gradient);
  }

  @Override
  public void aim(Volume x, Volume direction) {
    fit.aim(x, direction);
    synthesis.apply(direction, along);
  }

  @Override
  public double change(double t) {
    return fit.change(t) + excessAt(t) - excess;
  }

  @Override
  public double advance(double t, Volume x, Volume gradient) {
    return fit.advance(t, x, gradient) + addExcess(x, gradient);
  }

  private double excessAt(double t) {
    negative.setSum(-1, image, -t, along);
    negative.clampBelow(0);
    return stiffness * negative.dot(negative);
  }

  private double addExcess(Volume x, Volume gradient) {
    synthesis.apply(x, image);
    excess = excessAt(0);
    synthesis.adjoint(negative, along);
    gradient.add(-2 * stiffness, along);
    return excess;
  }
}
