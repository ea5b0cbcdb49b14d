package org.sparserecon.benchmark.quality;

import java.util.List;
import org.sparserecon.array.Shape;
import org.sparserecon.imaging.psf.GaussianPsf;
import org.sparserecon.imaging.simulation.Phantom;

/** A Gaussian PSF whose width was guessed, with and without refining. */
final class WidthCases implements Group {
  private static final List<Phantom> SCENES =
      List.of(Phantom.CELLS, Phantom.FIBRES, Phantom.TISSUE, Phantom.ROCK);

  @Override
  public String name() {
    return "widths";
  }

  @Override
  public void run(CaseSet set, Product product, Table table) {
    table.columns(
        "Guess over truth",
        "Images",
        "Mean gain",
        "Warned",
        "Worse, unwarned",
        "Mean gain, refined",
        "Least gain, refined");
    for (double factor : new double[] {0.7, 1, 1.15, 1.3, 1.6}) {
      if (table.wants(Double.toString(factor))) {
        Tally plain = new Tally();
        Tally refined = new Tally();
        for (int i = 0; i < 2 * SCENES.size(); i++) {
          double sigma = set.pick(2.0, 1.8);
          int photons = i < SCENES.size() ? set.pick(100, 150) : set.pick(1000, 2500);
          Photo photo =
              Photo.of(
                  SCENES.get(i % SCENES.size()),
                  new Shape(160, 160, 1),
                  GaussianPsf.of(sigma, 0),
                  photons,
                  set.seed(i));
          Product.Call call =
              product.restore("deconvolve", photo.image()).with("--psf-sigma=" + factor * sigma);
          for (Tally tally : List.of(plain, refined)) {
            Product.Result result = call.with(tally == refined ? "--refine-psf" : "").run();
            tally.add(photo.psnr(result.image()) - photo.psnr(photo.image()), result);
          }
        }
        table.row(
            factor,
            plain.gains.getCount(),
            plain.gains.getAverage(),
            plain.warned,
            plain.silentlyWorse,
            refined.gains.getAverage(),
            refined.gains.getMin());
      }
    }
  }
}
