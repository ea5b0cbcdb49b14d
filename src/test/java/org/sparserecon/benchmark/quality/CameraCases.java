package org.sparserecon.benchmark.quality;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.sparserecon.Monitor;
import org.sparserecon.array.Shape;
import org.sparserecon.array.Volume;
import org.sparserecon.imaging.psf.GaussianPsf;
import org.sparserecon.imaging.psf.Kernels;
import org.sparserecon.imaging.simulation.Detector;
import org.sparserecon.imaging.simulation.Phantom;

/** Images as they come. Each kind of damage meets every scene at every light level. */
final class CameraCases implements Group {
  private static final Shape SHAPE = new Shape(144, 144, 1);
  private static final List<Phantom> SCENES =
      List.of(Phantom.CELLS, Phantom.FIBRES, Phantom.TISSUE, Phantom.POINTS);

  private static final String FADING = "frames of a bleaching series";

  /** Sound images are tried with more seeds, to count how often they are warned about. */
  private static final int SOUND_SEEDS = 5;

  @Override
  public String name() {
    return "cameras";
  }

  @Override
  public void run(CaseSet set, Product product, Table table) {
    table.columns("Input", "Images", "Mean gain", "Least gain", "Warned", "Worse, unwarned");
    for (Damage damage : Damage.values()) {
      if (table.wants(damage.label)) {
        Tally tally = new Tally();
        int[] photons = set.pick(new int[] {60, 400, 3000}, new int[] {40, 600, 5000});
        int count = SCENES.size() * photons.length * (damage == Damage.NONE ? SOUND_SEEDS : 1);
        for (int i = 0; i < count; i++) {
          Random random = new Random(set.seed(100 * damage.ordinal() + i) * 7919);
          double sigma = 1.3 + 0.8 * random.nextDouble();
          Photo sound =
              Photo.of(
                  SCENES.get(i % SCENES.size()),
                  SHAPE,
                  GaussianPsf.of(sigma, 0),
                  photons[i % photons.length],
                  random.nextLong());
          Photo photo = damage.apply(sound, random);
          Product.Result result =
              product
                  .restore("deconvolve", photo.image())
                  .with("--psf-sigma=" + sigma * damage.zoom())
                  .run();
          tally.add(photo.psnr(result.image()) - photo.psnr(photo.image()), result);
        }
        table.row(
            damage.label,
            count,
            tally.gains.getAverage(),
            tally.gains.getMin(),
            tally.warned,
            tally.silentlyWorse);
      }
    }
    if (table.wants(FADING)) {
      fading(set, product, table);
    }
  }

  /** Scenes on a haze that fades with them, to a fortieth. */
  private static void fading(CaseSet set, Product product, Table table) {
    Tally tally = new Tally();
    for (Phantom scene : SCENES) {
      List<Photo> frames = new ArrayList<>();
      for (double photons : new double[] {2400, 400, 60}) {
        Photo plain =
            Photo.of(scene, SHAPE, GaussianPsf.of(1.7, 0), photons, set.seed(scene.ordinal()));
        Volume haze = Kernels.generate(SHAPE, (x, y, z) -> 0.3 * photons);
        Volume image =
            new Detector(photons, 0, set.seed((int) photons), 0)
                .photograph(haze, Photo.GAIN * photons, Monitor.SILENT);
        image.add(1, plain.image());
        haze.add(1, plain.truth());
        frames.add(new Photo(image, haze));
      }
      List<Product.Result> results =
          product.restoreSeries(
              "deconvolve --psf-sigma=1.7", frames.stream().map(Photo::image).toList());
      for (int i = 0; i < frames.size(); i++) {
        Photo photo = frames.get(i);
        tally.add(photo.psnr(results.get(i).image()) - photo.psnr(photo.image()), results.get(i));
      }
    }
    table.row(
        FADING,
        tally.gains.getCount(),
        tally.gains.getAverage(),
        tally.gains.getMin(),
        tally.warned,
        tally.silentlyWorse);
  }
}
