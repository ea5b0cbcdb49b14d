package org.sparserecon.benchmark.quality;

import static org.sparserecon.imaging.simulation.Phantom.CELLS;
import static org.sparserecon.imaging.simulation.Phantom.FIBRES;
import static org.sparserecon.imaging.simulation.Phantom.ROCK;
import static org.sparserecon.imaging.simulation.Phantom.SHEPP_LOGAN;
import static org.sparserecon.imaging.simulation.Phantom.TISSUE;

import java.util.List;
import java.util.Locale;
import org.sparserecon.Monitor;
import org.sparserecon.array.Shape;
import org.sparserecon.array.Volume;
import org.sparserecon.imaging.psf.Kernels;
import org.sparserecon.imaging.simulation.Acquisition;
import org.sparserecon.imaging.simulation.Detector;
import org.sparserecon.imaging.simulation.Phantom;
import org.sparserecon.operator.Ellipses;
import org.sparserecon.operator.ScanGeometry;

/** Sound scans of few or noisy views, against total variation. */
final class ScanCases implements Group {
  private static final int SIDE = 256;

  /** The noise is a percentage of the mean line integral. */
  private record Case(Phantom phantom, int views, int turn, double noise) {}

  private static final List<Case> FITTING =
      List.of(
          new Case(SHEPP_LOGAN, 45, 180, 1),
          new Case(SHEPP_LOGAN, 61, 122, 1),
          new Case(ROCK, 20, 180, 0.3),
          new Case(TISSUE, 120, 180, 4),
          new Case(CELLS, 45, 180, 1),
          new Case(TISSUE, 57, 140, 1));

  private static final List<Case> REPORTING =
      List.of(
          new Case(SHEPP_LOGAN, 30, 180, 2),
          new Case(ROCK, 36, 180, 1),
          new Case(ROCK, 200, 180, 6),
          new Case(ROCK, 65, 130, 1.5),
          new Case(TISSUE, 50, 180, 0.7),
          new Case(CELLS, 90, 180, 3),
          new Case(FIBRES, 60, 180, 2));

  @Override
  public String name() {
    return "tomography";
  }

  @Override
  public void run(CaseSet set, Product product, Table table) {
    table.columns("Scene", "Views", "Turn", "Noise", "FBP", "TV", "Default", "Gain", "Warnings");
    List<Case> cases = set.pick(FITTING, REPORTING);
    for (Case c : cases) {
      String name = c.phantom.name().toLowerCase(Locale.ROOT);
      if (table.wants(name)) {
        measure(name, c, set.seed(cases.indexOf(c)), product, table);
      }
    }
    table.means("Gain");
  }

  /** The views come from a twice finer grid, so they do not fit the product's model exactly. */
  private static void measure(String name, Case c, long seed, Product product, Table table) {
    double[] degrees = Ellipses.degrees(c.views, 0, (double) c.turn / c.views);
    Volume fine = c.phantom.draw(new Shape(2 * SIDE, 2 * SIDE, 1), 0, 1, 0, seed, Monitor.SILENT);
    Acquisition.clearCorners(fine);
    Volume truth = halved(fine, 2);
    Volume clean = halved(Acquisition.project(fine, degrees), 1);
    clean.scale(0.5);
    double sigma = c.noise / 100 * clean.mean();
    Volume sinogram = new Detector(0, sigma, seed, 0).transmit(clean, Monitor.SILENT);
    double center = (SIDE - 1) / 2.0;
    Product.Call call =
        product.restore("reconstruct", sinogram).with("angles", degrees).with("--center=" + center);
    Product.Result result = call.run();
    double own = Scores.psnr(result.image(), truth);
    double fbp = Scores.psnr(call.with("--method=fbp").run().image(), truth);
    ScanGeometry geometry = ScanGeometry.parallel(SIDE, SIDE, center, degrees);
    double peer =
        new TotalVariation(geometry.projector(1), sinogram)
            .best(
                2 * sigma * Math.sqrt(c.views),
                x -> {
                  Volume disc = x.copy();
                  geometry.clearOutsideDisc(disc);
                  return Scores.psnr(disc, truth);
                });
    table.row(
        name, c.views, c.turn + "°", c.noise + "%", fbp, peer, own, own - peer, result.warnings());
  }

  /** Averages pairs of columns, and this many rows. */
  private static Volume halved(Volume fine, int rows) {
    return Kernels.generate(
        new Shape(fine.shape().width / 2, fine.shape().height / rows, 1),
        (x, y, z) -> {
          float[] upper = fine.row(rows * y);
          float[] lower = fine.row(rows * y + rows - 1);
          return (upper[2 * x] + upper[2 * x + 1] + lower[2 * x] + lower[2 * x + 1]) / 4;
        });
  }
}
