package org.sparserecon.imaging.restoration;

import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.sparserecon.Monitor;
import org.sparserecon.array.Shape;
import org.sparserecon.array.Volume;
import org.sparserecon.imaging.psf.PsfPreparation;
import org.sparserecon.imaging.restoration.PsfTrials.Score;

/**
 * Tells a PSF that is too wide. As a PSF narrows, the result's rings and the misfit both fall
 * steeply down to the true width, and gently from there. The limits are fitted on the cases of
 * {@code .ci/benchmark quality widths --fitting}.
 */
final class WidthTest {
  private static final double NARROWER = 0.8;
  private static final int MOST_STEPS = 4;
  private static final double MOST_BEND = 0.3;

  /** A regular pattern rings like that too, but leaves the misfit as it is. */
  private static final double LEAST_MISFIT_RISE = 0.07;

  private static final double STEEP_MISFIT_RISE = 0.2;

  /** Such a rise needs no rings to confirm it, unless points are what the trials cannot fit. */
  private static final double SURE_MISFIT_RISE = 1;

  /** A result whose steps are hardly steeper than the image's has no rings to speak of. */
  private static final double LEAST_AMPLIFICATION = 1.35;

  /**
   * The share of a PSF's light that its brightest plane and two neighbours hold, without a haze.
   */
  private static final double LEAST_FOCUSED = 0.3;

  private WidthTest() {}

  /** Under a widefield haze a wrong width does no such harm, and shows as a misfit instead. */
  static boolean applies(Volume psf, Shape image) {
    int depth = psf.shape().depth;
    boolean compact =
        depth < 3 || (psf.planes(depth / 2 - 1, 3).sum() > LEAST_FOCUSED && image.depth >= 8);
    return compact && Math.min(image.width, image.height) >= 32 && psf.normMax() < 0.3;
  }

  static boolean isTooWide(PsfTrials trials, Volume psf, boolean points, Monitor monitor) {
    double scale = Blur.of(psf, false).misfitScale();
    Map<Integer, Score> known = new HashMap<>();
    IntFunction<Score> scores =
        step ->
            known.computeIfAbsent(
                step,
                k ->
                    trials.score(
                        k == 0 ? psf : PsfPreparation.narrowed(psf, Math.pow(NARROWER, k)),
                        scale,
                        monitor.part(
                            known.size() / (MOST_STEPS + 1.0),
                            (known.size() + 1) / (MOST_STEPS + 1.0))));
    Score given = scores.apply(0);
    if (!(given.amplification > LEAST_AMPLIFICATION)) {
      return false;
    }
    double rise = given.misfit.coarse - scores.apply(2).misfit.coarse;
    if (rise > SURE_MISFIT_RISE && !points) {
      return true;
    }
    // Far too wide a PSF has its bend further down.
    int steps = rise > STEEP_MISFIT_RISE ? MOST_STEPS : rise > LEAST_MISFIT_RISE ? 2 : 0;
    return IntStream.rangeClosed(2, steps).anyMatch(step -> bend(scores, step) > MOST_BEND);
  }

  private static double bend(IntFunction<Score> scores, int last) {
    double second =
        scores.apply(last - 2).ringing
            - 2 * scores.apply(last - 1).ringing
            + scores.apply(last).ringing;
    return second / -Math.log(NARROWER);
  }
}
