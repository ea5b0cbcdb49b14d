package org.sparserecon.io;

import ij.ImagePlus;
import java.nio.file.Path;
import java.util.Arrays;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.real.FloatType;
import org.sparserecon.array.Shape;
import org.sparserecon.array.Volume;
import org.sparserecon.io.formats.ImageFiles;

/** Turns the volumes that tests make into inputs, and results into volumes. */
public final class Volumes {
  private Volumes() {}

  /** A 32-bit copy. */
  public static ImagePlus image(String title, Volume volume) {
    MemoryResult result = new MemoryResult(new ImageLayout(volume.shape(), 1, 1));
    result.sink(0, 0).write(0, 0, 0, volume);
    return result.toImagePlus(title);
  }

  /** The first channel of the first frame. */
  public static Volume read(Path file) {
    return Images.source(ImageFiles.open(file), 0, 0).readAll();
  }

  /** A copy with two dimensions if there is one plane, and else with three. */
  public static Img<FloatType> img(Volume volume) {
    Shape shape = volume.shape();
    float[] pixels = new float[(int) volume.size()];
    for (int r = 0; r < shape.rows(); r++) {
      System.arraycopy(volume.row(r), 0, pixels, r * shape.width, shape.width);
    }
    long[] size = {shape.width, shape.height, shape.depth};
    return ArrayImgs.floats(pixels, Arrays.copyOf(size, shape.depth > 1 ? 3 : 2));
  }
}
