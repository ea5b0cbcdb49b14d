package org.sparserecon.inverse.prior;

import java.util.function.Supplier;
import org.sparserecon.Monitor;
import org.sparserecon.array.Shape;
import org.sparserecon.array.Volume;
import org.sparserecon.inverse.Curvature;
import org.sparserecon.inverse.InverseProblem;
import org.sparserecon.inverse.Model;
import org.sparserecon.inverse.VarianceLine;
import org.sparserecon.operator.LinearOperator;

/** A model whose unknowns are two grids, one behind the other, of which the data see the sum. */
final class Layers implements Model {
  private final Model single;

  /** Null while the layers are only counted. */
  private final InverseProblem problem;

  Layers(Model single, InverseProblem problem) {
    this.single = single;
    this.problem = problem;
  }

  /** A view of layer 0 or 1. */
  static Volume layer(Volume both, int index) {
    int depth = both.shape().depth / 2;
    return both.planes(index * depth, depth);
  }

  @Override
  public Shape unknowns() {
    Shape one = single.unknowns();
    return new Shape(one.width, one.height, 2 * one.depth);
  }

  @Override
  public Shape data() {
    return single.data();
  }

  @Override
  public LinearOperator<Volume> operator(Monitor monitor) {
    return new Sum();
  }

  /** The single model's operator is shared. */
  @Override
  public long operatorBytes() {
    return single.unknowns().bytes();
  }

  /** The layers share one bound, since at most pixels only one of them is free to move. */
  @Override
  public Curvature curvature(InverseProblem layered, boolean nonnegative) {
    Curvature shared = single.curvature(problem, nonnegative);
    int rows = single.unknowns().rows();
    return new Curvature() {
      @Override
      public void renew(Supplier<Volume> fitted) {
        shared.renew(fitted);
      }

      @Override
      public boolean followsIterate() {
        return shared.followsIterate();
      }

      @Override
      public void toSteps(int row, float[] x, float[] stiffness) {
        shared.toSteps(row % rows, x, stiffness);
      }
    };
  }

  @Override
  public long curvatureBytes() {
    return single.curvatureBytes();
  }

  @Override
  public VarianceLine grain(VarianceLine ofData) {
    return single.grain(ofData);
  }

  @Override
  public void confine(Volume x) {
    single.confine(layer(x, 0));
    single.confine(layer(x, 1));
  }

  private final class Sum implements LinearOperator<Volume> {
    private final Volume sum = problem.operator.newInput();

    @Override
    public Volume newInput() {
      return new Volume(unknowns());
    }

    @Override
    public Volume newOutput() {
      return problem.operator.newOutput();
    }

    @Override
    public void apply(Volume x, Volume out) {
      sum.setSum(1, layer(x, 0), 1, layer(x, 1));
      problem.operator.apply(sum, out);
    }

    @Override
    public void adjoint(Volume y, Volume out) {
      problem.operator.adjoint(y, layer(out, 0));
      layer(out, 1).set(layer(out, 0));
    }
  }
}
