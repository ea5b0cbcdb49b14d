package org.sparserecon.benchmark.quality;

import static org.sparserecon.imaging.simulation.Phantom.CELLS;
import static org.sparserecon.imaging.simulation.Phantom.FIBRES;
import static org.sparserecon.imaging.simulation.Phantom.POINTS;
import static org.sparserecon.imaging.simulation.Phantom.TISSUE;

import java.util.List;
import java.util.Locale;
import org.sparserecon.array.Shape;
import org.sparserecon.array.Volume;
import org.sparserecon.imaging.simulation.Phantom;
import org.sparserecon.operator.Mask;

/** Denoising, against total variation. */
final class NoiseCases implements Group {
  private record Case(Phantom phantom, boolean stack, int photons) {}

  private static final List<Case> FITTING =
      List.of(
          new Case(CELLS, false, 30),
          new Case(TISSUE, false, 200),
          new Case(FIBRES, false, 100),
          new Case(TISSUE, true, 20));

  private static final List<Case> REPORTING =
      List.of(
          new Case(CELLS, false, 300),
          new Case(TISSUE, false, 25),
          new Case(FIBRES, false, 40),
          new Case(POINTS, false, 150),
          new Case(CELLS, true, 50));

  @Override
  public String name() {
    return "denoising";
  }

  @Override
  public void run(CaseSet set, Product product, Table table) {
    table.columns("Scene", "Photons", "Total variation", "Default", "Gain", "Warnings");
    List<Case> cases = set.pick(FITTING, REPORTING);
    for (Case c : cases) {
      String name = c.phantom.name().toLowerCase(Locale.ROOT) + (c.stack ? ", stack" : "");
      if (table.wants(name)) {
        Shape shape = c.stack ? new Shape(72, 72, 24) : new Shape(224, 224, 1);
        Photo photo = Photo.of(c.phantom, shape, null, c.photons, set.seed(cases.indexOf(c)));
        Product.Result result = product.restore("denoise", photo.image()).run();
        Volume ones = new Volume(shape);
        ones.fill(1);
        double own = photo.psnr(result.image());
        double peer =
            new TotalVariation(new Mask(ones), photo.image())
                .best(0.4 * Math.sqrt(c.photons), photo::psnr);
        table.row(name, c.photons, peer, own, own - peer, result.warnings());
      }
    }
    table.means("Gain");
  }
}
