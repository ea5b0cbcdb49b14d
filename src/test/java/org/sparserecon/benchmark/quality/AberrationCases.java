package org.sparserecon.benchmark.quality;

import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.sparserecon.array.Shape;
import org.sparserecon.array.Volume;
import org.sparserecon.imaging.simulation.Phantom;

/** Widefield stacks at a depth in a watery sample, through an oil objective. */
final class AberrationCases implements Group {
  private static final String OPTICS =
      "--psf-model=gibson_lanni --na=1.3 --wavelength=560 --immersion-index=1.515 --pixel-size=110 --z-step=300";
  private static final String SAMPLE = OPTICS + " --sample-index=1.36 --depth=";

  private record Case(Phantom phantom, double depth, int photons) {}

  private static final List<Case> FITTING =
      List.of(
          new Case(Phantom.TISSUE, 8, 500),
          new Case(Phantom.FIBRES, -5, 3000),
          new Case(Phantom.TISSUE, 0, 500));

  private static final List<Case> REPORTING =
      List.of(
          new Case(Phantom.CELLS, 0, 2000),
          new Case(Phantom.TISSUE, 4, 3000),
          new Case(Phantom.FIBRES, -7, 400),
          new Case(Phantom.CELLS, 10, 8000),
          new Case(Phantom.TISSUE, -14, 100));

  @Override
  public String name() {
    return "aberrations";
  }

  @Override
  public void run(CaseSet set, Product product, Table table) {
    table.columns("Scene", "Photons", "Depth (µm)", "Found", "Ignored", "Refined", "Told");
    List<Case> cases = set.pick(FITTING, REPORTING);
    for (Case c : cases) {
      String name = c.phantom.name().toLowerCase(Locale.ROOT);
      if (table.wants(name)) {
        Volume psf = product.psf(SAMPLE + c.depth);
        Photo photo =
            Photo.of(c.phantom, new Shape(56, 56, 24), psf, c.photons, set.seed(cases.indexOf(c)));
        double before = photo.psnr(photo.image());
        Function<String, Product.Result> restore =
            flags -> product.restore("deconvolve", photo.image()).with(flags).run();
        Product.Result refined = restore.apply(OPTICS + " --refine-psf");
        double found =
            refined
                .report()
                .getAsJsonArray("estimates")
                .get(0)
                .getAsJsonObject()
                .getAsJsonObject("psf")
                .get("depth")
                .getAsDouble();
        table.row(
            name,
            c.photons,
            c.depth,
            found,
            photo.psnr(restore.apply(OPTICS).image()) - before,
            photo.psnr(refined.image()) - before,
            photo.psnr(restore.apply(SAMPLE + c.depth).image()) - before);
      }
    }
    table.means("Ignored", "Refined", "Told");
  }
}
