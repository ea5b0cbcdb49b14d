package org.sparserecon.imaging.restoration;

import java.util.List;
import org.junit.jupiter.api.Named;
import org.sparserecon.array.Shape;
import org.sparserecon.imaging.psf.GaussianPsf;
import org.sparserecon.inverse.Model;

/** A small example of every model of an image. */
public final class ImageModels {
  private ImageModels() {}

  public static List<Named<Model>> all() {
    Shape image = new Shape(25, 23, 1);
    Shape stack = new Shape(15, 13, 7);
    return List.of(
        Named.of(
            "blur", Blur.of(GaussianPsf.of(1, 0), false).model(new Shape(32, 30, 1), image, 0)),
        Named.of(
            "periodic blur of a stack",
            Blur.of(GaussianPsf.of(0.8, 0.7), true).model(stack, stack, 0)),
        Named.of(
            "varying blur",
            Blur.varying(
                    GaussianPsf.of(0.8, 0.6),
                    DepthPsfs.of(
                        7, GaussianPsf.of(0.8, 0.6), z -> GaussianPsf.of(0.8 + 0.05 * z, 0.6)))
                .model(new Shape(20, 18, 12), stack, 0)),
        Named.of("no blur", Blur.NONE.model(new Shape(28, 26, 1), image, 0)));
  }
}
