package org.sparserecon.benchmark.quality;

import static org.sparserecon.imaging.simulation.Phantom.CELLS;
import static org.sparserecon.imaging.simulation.Phantom.FIBRES;
import static org.sparserecon.imaging.simulation.Phantom.ROCK;
import static org.sparserecon.imaging.simulation.Phantom.TISSUE;

import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.sparserecon.array.Shape;
import org.sparserecon.array.Volume;
import org.sparserecon.imaging.simulation.Phantom;
import org.sparserecon.operator.Mask;

/** Inpainting, against total variation. */
final class GapCases implements Group {
  private static final int SIDE = 210;
  private static final int PHOTONS = 20_000;

  /** Squares of this side are missing at random. */
  private record Case(Phantom phantom, int percent, int hole) {}

  private static final List<Case> FITTING =
      List.of(new Case(CELLS, 50, 1), new Case(FIBRES, 70, 1), new Case(TISSUE, 10, 7));

  private static final List<Case> REPORTING =
      List.of(
          new Case(CELLS, 70, 1),
          new Case(TISSUE, 60, 1),
          new Case(FIBRES, 15, 5),
          new Case(ROCK, 12, 6));

  @Override
  public String name() {
    return "inpainting";
  }

  @Override
  public void run(CaseSet set, Product product, Table table) {
    table.columns("Scene", "Missing", "Hole", "Total variation", "Default", "Gain", "Warnings");
    List<Case> cases = set.pick(FITTING, REPORTING);
    for (Case c : cases) {
      String name = c.phantom.name().toLowerCase(Locale.ROOT);
      if (table.wants(name)) {
        long seed = set.seed(cases.indexOf(c));
        Photo photo = Photo.of(c.phantom, new Shape(SIDE, SIDE, 1), null, PHOTONS, seed);
        Volume kept = kept(c, seed);
        Volume data = kept.zeros();
        data.setMapped(photo.image(), kept, (value, known) -> known > 0 ? value : Double.NaN);
        Product.Result result = product.restore("inpaint", data).run();
        data.setProduct(photo.image(), kept);
        double own = photo.psnr(result.image());
        double peer = new TotalVariation(new Mask(kept), data).best(0.01 * PHOTONS, photo::psnr);
        table.row(name, c.percent + "%", c.hole, peer, own, own - peer, result.warnings());
      }
    }
    table.means("Gain");
  }

  private static Volume kept(Case c, long seed) {
    int[] draws = new Random(seed).ints(SIDE * SIDE, 0, 100).toArray();
    Volume kept = new Volume(SIDE, SIDE, 1);
    for (int y = 0; y < SIDE; y++) {
      for (int x = 0; x < SIDE; x++) {
        kept.set(x, y, 0, draws[y / c.hole * SIDE + x / c.hole] < c.percent ? 0 : 1);
      }
    }
    return kept;
  }
}
