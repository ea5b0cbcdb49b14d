package org.sparserecon.inverse;

import org.sparserecon.Monitor;
import org.sparserecon.array.Volume;
import org.sparserecon.operator.LinearOperator;

/** One region's data, with their model and their noise. */
public final class InverseProblem {
  public final Model model;
  public final LinearOperator<Volume> operator;

  /** Finite everywhere, also where nothing was measured. */
  public final Volume data;

  public final Noise noise;
  private double largestCurvature = Double.NaN;

  /** The monitor serves only to cancel. */
  public InverseProblem(Model model, Volume data, Noise noise, Monitor monitor) {
    this.model = model;
    this.data = data;
    this.noise = noise;
    operator = model.operator(monitor);
  }

  /** The heap that the operator, the data and their weights take. */
  public static long bytes(Model model) {
    return model.operatorBytes() + 2 * model.data().bytes();
  }

  /** A bound on the norm of KᵀWK. */
  public double largestCurvature() {
    if (Double.isNaN(largestCurvature)) {
      largestCurvature = noise.largestCurvature(operator);
    }
    return largestCurvature;
  }

  void discountBeyond(double scale) {
    if (noise.discountBeyond(scale)) {
      largestCurvature = Double.NaN;
    }
  }
}
