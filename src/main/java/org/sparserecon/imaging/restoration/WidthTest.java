package org.sparserecon.imaging.restoration;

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
  private static final double MOST_BEND = 0.3;

  /** A regular pattern rings like that too, but leaves the misfit as it is. */
  private static final double LEAST_MISFIT_RISE = 0.07;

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

  static boolean isTooWide(PsfTrials trials, Volume psf, Monitor monitor) {
    double scale = Blur.of(psf, false).misfitScale();
    Score given = trials.score(psf, scale, monitor.part(0, 1.0 / 3));
    if (!(given.amplification > LEAST_AMPLIFICATION)) {
      return false;
    }
    Score narrowest =
        trials.score(
            PsfPreparation.narrowed(psf, NARROWER * NARROWER),
            scale,
            monitor.part(1.0 / 3, 2.0 / 3));
    if (!(given.misfit.coarse - narrowest.misfit.coarse > LEAST_MISFIT_RISE)) {
      return false;
    }
    Score narrower =
        trials.score(PsfPreparation.narrowed(psf, NARROWER), scale, monitor.part(2.0 / 3, 1));
    return (given.ringing - 2 * narrower.ringing + narrowest.ringing) / -Math.log(NARROWER)
        > MOST_BEND;
  }
}
