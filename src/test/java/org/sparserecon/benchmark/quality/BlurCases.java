package org.sparserecon.benchmark.quality;

import static org.sparserecon.imaging.simulation.Phantom.BEADS;
import static org.sparserecon.imaging.simulation.Phantom.CELLS;
import static org.sparserecon.imaging.simulation.Phantom.FIBRES;
import static org.sparserecon.imaging.simulation.Phantom.POINTS;
import static org.sparserecon.imaging.simulation.Phantom.ROCK;
import static org.sparserecon.imaging.simulation.Phantom.SHEPP_LOGAN;
import static org.sparserecon.imaging.simulation.Phantom.TISSUE;

import java.util.List;
import java.util.Locale;
import org.sparserecon.array.Shape;
import org.sparserecon.array.Volume;
import org.sparserecon.imaging.psf.GaussianPsf;
import org.sparserecon.imaging.simulation.Phantom;

/** Deconvolution of images and stacks, against Richardson-Lucy. */
final class BlurCases implements Group {
  /** Stands for a widefield PSF in place of a Gaussian's width. */
  private static final double WIDEFIELD = 0;

  private record Case(Phantom phantom, boolean stack, double sigma, int photons) {}

  private static final List<Case> FITTING =
      List.of(
          new Case(CELLS, false, 2, 1000),
          new Case(FIBRES, false, 2, 200),
          new Case(TISSUE, false, 1.5, 50),
          new Case(POINTS, false, 1.8, 3000),
          new Case(SHEPP_LOGAN, false, 2.5, 10_000),
          new Case(TISSUE, true, WIDEFIELD, 300),
          new Case(FIBRES, true, WIDEFIELD, 2000),
          new Case(CELLS, true, 1.3, 100));

  private static final List<Case> REPORTING =
      List.of(
          new Case(CELLS, false, 1.6, 150),
          new Case(FIBRES, false, 1.7, 2500),
          new Case(TISSUE, false, 2.2, 800),
          new Case(POINTS, false, 1.4, 600),
          new Case(BEADS, false, 2.4, 4000),
          new Case(ROCK, false, 1.9, 40),
          new Case(CELLS, true, WIDEFIELD, 1500),
          new Case(TISSUE, true, WIDEFIELD, 80),
          new Case(POINTS, true, WIDEFIELD, 5000),
          new Case(FIBRES, true, 1.2, 250));

  @Override
  public String name() {
    return "deconvolution";
  }

  @Override
  public void run(CaseSet set, Product product, Table table) {
    table.columns("Scene", "PSF", "Photons", "Richardson-Lucy", "Default", "Gain", "Warnings");
    Volume widefield =
        product.psf(
            "--psf-model=born_wolf --size=25 --planes=17 "
                + set.pick(
                    "--na=1.4 --wavelength=520 --pixel-size=80 --z-step=200",
                    "--na=1.3 --wavelength=590 --pixel-size=100 --z-step=250"));
    List<Case> cases = set.pick(FITTING, REPORTING);
    for (Case c : cases) {
      String name = c.phantom.name().toLowerCase(Locale.ROOT) + (c.stack ? ", stack" : "");
      if (table.wants(name)) {
        boolean gaussian = c.sigma != WIDEFIELD;
        Volume psf = gaussian ? GaussianPsf.of(c.sigma, c.stack ? 1.5 * c.sigma : 0) : widefield;
        Shape shape = c.stack ? new Shape(72, 72, 32) : new Shape(224, 224, 1);
        Photo photo = Photo.of(c.phantom, shape, psf, c.photons, set.seed(cases.indexOf(c)));
        Product.Result result = product.restore("deconvolve", photo.image()).with("psf", psf).run();
        double own = photo.psnr(result.image());
        double peer = RichardsonLucy.best(photo.image(), psf, Photo.OFFSET, photo::psnr);
        String blur = gaussian ? "σ " + c.sigma : "widefield";
        table.row(name, blur, c.photons, peer, own, own - peer, result.warnings());
      }
    }
    table.means("Gain");
  }
}
