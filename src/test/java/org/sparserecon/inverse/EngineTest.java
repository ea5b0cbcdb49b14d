package org.sparserecon.inverse;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sparserecon.operator.Operators.random;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.sparserecon.Monitor;
import org.sparserecon.array.Parallel;
import org.sparserecon.array.Shape;
import org.sparserecon.array.Volume;
import org.sparserecon.imaging.psf.Kernels;
import org.sparserecon.imaging.restoration.ImageModels;
import org.sparserecon.imaging.tomography.ScanModels;
import org.sparserecon.inverse.noise.CameraNoise;
import org.sparserecon.inverse.prior.EdgePrior;
import org.sparserecon.inverse.prior.SteeredPrior;
import org.sparserecon.inverse.prior.WaveletPrior;
import org.sparserecon.operator.Operators;
import org.sparserecon.operator.Wavelet;
import org.sparserecon.solver.Algorithm;

/** Every adaptive prior, with every model and both solvers. */
class EngineTest {
  private static final List<Named<SmoothRegulariser>> PRIORS =
      List.of(
          Named.of("steered", new SteeredPrior(true)),
          Named.of("wavelet", new WaveletPrior(Wavelet.AUTO, null)),
          Named.of("edge", new EdgePrior(Wavelet.AUTO, null)));

  private static final Map<Model, Double> ERRORS_WITHOUT_PRIOR = new IdentityHashMap<>();

  static Stream<Arguments> pairs() {
    return Stream.concat(ImageModels.all().stream(), ScanModels.all().stream())
        .flatMap(model -> PRIORS.stream().map(prior -> Arguments.of(model, prior)));
  }

  /** A ball on a dimmer ground. */
  private static Volume truth(Model model) {
    Shape seen = model.seen();
    Volume truth =
        Kernels.generate(
            model.unknowns(),
            (x, y, z) ->
                Math.hypot(x - 0.45 * seen.width, y - 0.5 * seen.height) < 0.3 * seen.width
                    ? 6
                    : 2);
    model.confine(truth);
    return truth;
  }

  /** With noise of variance 1, and one datum in eleven missing. */
  private static InverseProblem problem(Model model) {
    Volume data = random(model.data(), 1);
    Volume clean = data.zeros();
    model.operator(Monitor.SILENT).apply(truth(model), clean);
    data.add(1, clean);
    Volume measured =
        Kernels.generate(data.shape(), (x, y, z) -> (x + 3 * y + z) % 11 == 0 ? 0 : 1);
    return new InverseProblem(
        model,
        data,
        new CameraNoise(new VarianceLine(0, 1, 0), measured, null, CameraNoise.Screen.NONE),
        Monitor.SILENT);
  }

  private static Volume solve(
      Model model, SmoothRegulariser prior, Algorithm solver, double strength) {
    InverseProblem problem = problem(model);
    Choices choices = new Choices(prior);
    choices.solver = solver;
    Volume x = truth(model);
    new Smoothing(1.5).apply(x, x.zeros());
    model.confine(x);
    Schedule schedule = new Schedule(strength, Round.of(300, 0));
    // Handing such small volumes to other threads costs more than it saves.
    Parallel.withThreads(1, () -> prior.restore(problem, choices, schedule, x, Monitor.SILENT));
    return x.crop(0, 0, 0, model.seen());
  }

  @ParameterizedTest
  @MethodSource("pairs")
  void bothSolversFindOneMinimiserThatIsNearerTheTruthThanWithoutThePrior(
      Model model, SmoothRegulariser prior) {
    double strength = prior instanceof EdgePrior ? 1.5 : 0.3;
    Volume truth = truth(model).crop(0, 0, 0, model.seen());
    Volume fista = solve(model, prior, Algorithm.FISTA, strength);
    assertEquals(0, Operators.error(solve(model, prior, Algorithm.GPSS, strength), fista), 0.01);
    double plain =
        ERRORS_WITHOUT_PRIOR.computeIfAbsent(
            model, same -> Operators.error(solve(model, prior, Algorithm.FISTA, 0), truth));
    double error = Operators.error(fista, truth);
    assertTrue(error < 0.8 * plain && error < 0.25, error + " against " + plain);
  }

  @ParameterizedTest
  @MethodSource("pairs")
  void theGradientIsTheObjectivesSlope(Model model, SmoothRegulariser prior) {
    InverseProblem problem = problem(model);
    Volume x = random(model.unknowns(), 3);
    SmoothTerm term = prior.term(problem);
    term.setStrength(2);
    term.adapt(x, x.zeros(), Monitor.SILENT);
    Fit fit = new Fit(problem, term);
    Volume gradient = x.zeros();
    fit.evaluate(x, gradient);
    Volume direction = gradient.copy();
    direction.scale(0.01 / gradient.normMax());
    fit.aim(x, direction);
    assertEquals(1, (fit.change(1) - fit.change(-1)) / (2 * gradient.dot(direction)), 1e-3);
    Volume alone = x.zeros();
    fit.startGradient(x, alone);
    assertEquals(0, Operators.error(alone, gradient), 1e-5);
  }
}
