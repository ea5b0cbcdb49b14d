package org.sparserecon.solver;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sparserecon.operator.Operators.error;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.sparserecon.Monitor;
import org.sparserecon.array.Parallel;
import org.sparserecon.array.Shape;
import org.sparserecon.array.Volume;
import org.sparserecon.operator.LinearOperator;
import org.sparserecon.operator.Operators;

/** Single precision, several parts, weights and free entries; K is diagonal, so x is known. */
class VolumeLassoTest {
  private static final Shape SHAPE = new Shape(131, 65, 2);
  private static final Stopping TIGHT = new Stopping(1500, 1e-6);
  private static final double LAMBDA = 0.3;

  private final Volume gains = Operators.random(SHAPE, 1);
  private final Volume data = Operators.random(SHAPE, 2);
  private final Volume weights = Operators.random(SHAPE, 3);
  private final Volume minimiser = new Volume(SHAPE);

  VolumeLassoTest() {
    gains.setMapped(gains, gains, (gain, same) -> 1 + 0.6 * Math.tanh(gain));
    weights.setMapped(weights, weights, (weight, same) -> 1 + 0.5 * Math.tanh(weight));
    Arrays.fill(weights.row(0), 0);
    minimiser.setProduct(gains, data);
    minimiser.shrink(LAMBDA, weights);
    minimiser.setMapped(minimiser, gains, (value, gain) -> value / (gain * gain));
  }

  private LinearOperator<Volume> diagonal(boolean fused) {
    return new LinearOperator<>() {
      @Override
      public Volume newInput() {
        return new Volume(SHAPE);
      }

      @Override
      public Volume newOutput() {
        return new Volume(SHAPE);
      }

      @Override
      public void apply(Volume x, Volume out) {
        out.setProduct(x, gains);
      }

      @Override
      public void adjoint(Volume y, Volume out) {
        apply(y, out);
      }

      @Override
      public boolean hasFusedNormal() {
        return fused;
      }

      @Override
      public void normal(Volume x, Volume out) {
        apply(x, out);
        apply(out, out);
      }
    };
  }

  private List<Penalty<Volume>> bothForms() {
    return List.of(Penalty.l1(LAMBDA, weights), Penalty.ball(minimiser.norm1(weights), weights));
  }

  /** Σ cosh(x − a), which is not quadratic, and tells a solver only what it must. */
  private Objective<Volume> hyperbolic() {
    return new Objective<>() {
      private Volume base;
      private Volume line;

      @Override
      public Volume newVector() {
        return new Volume(SHAPE);
      }

      @Override
      public double evaluate(Volume x, Volume gradient) {
        base = x.copy();
        base.add(-1, data);
        gradient.setMapped(base, base, (value, same) -> Math.sinh(value));
        return base.sumMapped(base, (value, same) -> Math.cosh(value));
      }

      @Override
      public void aim(Volume x, Volume direction) {
        line = direction;
      }

      @Override
      public double change(double t) {
        return base.sumMapped(line, (b, d) -> 2 * Math.sinh(b + t * d / 2) * Math.sinh(t * d / 2));
      }

      @Override
      public double advance(double t, Volume x, Volume gradient) {
        x.add(t, line);
        return evaluate(x, gradient);
      }
    };
  }

  @ParameterizedTest
  @EnumSource(
      value = Algorithm.class,
      names = {"AUTO", "HOMOTOPY"},
      mode = EnumSource.Mode.EXCLUDE)
  void findsTheWeightedMinimiser(Algorithm algorithm) {
    for (boolean fused : new boolean[] {false, true}) {
      for (Penalty<Volume> penalty : bothForms()) {
        Volume x = new Volume(SHAPE);
        Outcome outcome =
            Lasso.solve(diagonal(fused), data, penalty, algorithm, x, TIGHT, Monitor.SILENT);
        String what = "fused " + fused + ", ball " + penalty.isBall() + ", " + outcome.reason;
        assertEquals(0, error(x, minimiser), 1e-4, what);
        assertTrue(outcome.iterations < 500, what);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(
      value = Algorithm.class,
      names = {"GPSS", "FISTA", "ISTA", "GPSR", "SPARSA", "PSD"})
  void minimisesAnotherObjectiveOverABound(Algorithm algorithm) {
    data.scale(0.5);
    Volume x = new Volume(SHAPE);
    Lasso.solve(hyperbolic(), Penalty.lowerBound(0), algorithm, x, TIGHT, Monitor.SILENT);
    Volume expected = data.copy();
    expected.clampBelow(0);
    assertEquals(0, error(x, expected), 1e-4);
  }

  @Test
  void aProjectionFromFarAwayIsFeasible() {
    for (double distance = 10; distance < 1e13; distance *= 7) {
      Volume x = data.copy();
      x.scale(distance);
      Penalty.ball(3, weights).makeFeasible(x);
      assertTrue(x.norm1(weights) <= 3 * (1 + 1e-5), "from " + distance);
    }
  }

  @Test
  void aScalingKeepsTheMinimiserAndShortensTheWay() {
    FistaSettings<Volume> scaled = new FistaSettings<>();
    scaled.scale = new Volume(SHAPE);
    scaled.scale.setMapped(gains, gains, (gain, same) -> 1 / (gain * gain));
    for (Penalty<Volume> penalty : bothForms()) {
      Volume x = new Volume(SHAPE);
      LeastSquares<Volume> problem = new LeastSquares<>(diagonal(true), data);
      GpssSettings settings = GpssSettings.practical(1);
      Solver<Volume> gpss =
          new Gpss<>(problem, penalty, x, settings, (at, s) -> s.set(scaled.scale));
      assertTrue(Driver.run(gpss, TIGHT, Monitor.SILENT).iterations <= 9);
      assertEquals(0, error(x, minimiser), 1e-5);
      x.fill(0);
      Driver.run(new Fista<>(problem, penalty, x, scaled), new Stopping(15, 0), Monitor.SILENT);
      assertEquals(0, error(x, minimiser), 1e-5);
    }
  }

  @Test
  void inertiaAndAShortLookaheadKeepTheMinimiser() {
    LeastSquares<Volume> problem = new LeastSquares<>(diagonal(true), data);
    for (Penalty<Volume> penalty : bothForms()) {
      Volume x = new Volume(SHAPE);
      Scaling<Volume> safe = (at, scale) -> scale.fill(1 / problem.lipschitz());
      Driver.run(
          new Gpss<>(problem, penalty, x, GpssSettings.inertial(3), safe), TIGHT, Monitor.SILENT);
      assertEquals(0, error(x, minimiser), 1e-4);
      FistaSettings<Volume> settings = new FistaSettings<>();
      settings.lookahead = 0.2;
      x.fill(0);
      Driver.run(new Fista<>(problem, penalty, x, settings), TIGHT, Monitor.SILENT);
      assertEquals(0, error(x, minimiser), 1e-4);
    }
  }

  @Test
  void aShortLookaheadGetsAsFarInTwoThirdsOfTheIterations() {
    gains.setMapped(gains, gains, (gain, same) -> Math.pow(gain / 1.6, 4));
    minimiser.set(data);
    data.setProduct(data, gains);
    assertTrue(errorAfter(40, 0.06) < errorAfter(60, 1));
  }

  private double errorAfter(int iterations, double lookahead) {
    FistaSettings<Volume> settings = new FistaSettings<>();
    settings.lookahead = lookahead;
    settings.restart = false;
    settings.step = 0.5;
    Volume x = new Volume(SHAPE);
    LeastSquares<Volume> problem = new LeastSquares<>(diagonal(true), data);
    Driver.run(
        new Fista<>(problem, Penalty.none(), x, settings),
        new Stopping(iterations, 0),
        Monitor.SILENT);
    return error(x, minimiser);
  }

  @ParameterizedTest
  @EnumSource(
      value = Algorithm.class,
      names = {"AUTO", "HOMOTOPY"},
      mode = EnumSource.Mode.EXCLUDE)
  void theResultDoesNotDependOnTheThreads(Algorithm algorithm) {
    Volume[] results = {new Volume(SHAPE), new Volume(SHAPE)};
    Stopping few = new Stopping(6, 0);
    for (int i = 0; i < 2; i++) {
      Volume x = results[i];
      Penalty<Volume> ball = bothForms().get(1);
      Parallel.withThreads(
          1 + 2 * i,
          () -> Lasso.solve(diagonal(true), data, ball, algorithm, x, few, Monitor.SILENT));
    }
    assertEquals(0, error(results[0], results[1]));
  }
}
