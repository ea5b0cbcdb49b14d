package org.sparserecon.inverse.prior;

import org.sparserecon.array.Shape;
import org.sparserecon.array.Volume;
import org.sparserecon.inverse.InverseProblem;

/**
 * The noise of the data term's gradient at each pixel. Its inverse is the error of a point's light.
 */
final class PointNoise {
  private final InverseProblem problem;

  /** A point's squared image over its image, which stands for the squared operator. */
  private final double concentration;

  PointNoise(InverseProblem problem) {
    this.problem = problem;
    Volume point = newVolume();
    Shape seen = problem.model.seen();
    point.set(seen.width / 2, seen.height / 2, seen.depth / 2, 1);
    Volume image = problem.operator.newOutput();
    problem.operator.apply(point, image);
    concentration = image.dot(image) / image.sum();
  }

  Volume newVolume() {
    return problem.operator.newInput();
  }

  /** For the present weights. */
  void ofGradient(Volume out) {
    problem.operator.adjoint(problem.noise.weights(), out);
    out.setMapped(out, out, (weight, same) -> Math.sqrt(Math.max(concentration * weight, 1e-12)));
  }
}
