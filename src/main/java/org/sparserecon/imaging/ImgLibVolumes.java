package org.sparserecon.imaging;

import java.util.Arrays;
import net.imglib2.RandomAccess;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.img.planar.PlanarImgs;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import org.sparserecon.BadInputException;
import org.sparserecon.Monitor;
import org.sparserecon.array.Shape;
import org.sparserecon.array.Volume;
import org.sparserecon.array.VolumeSink;
import org.sparserecon.array.VolumeSource;
import org.sparserecon.inverse.Plan;

/** Reads and writes ImgLib2 images by blocks, so a lazy cell image is never loaded whole. */
final class ImgLibVolumes {
  private ImgLibVolumes() {}

  /** The name says which argument is meant, if it is refused. */
  static VolumeSource source(String name, RandomAccessibleInterval<? extends RealType<?>> image) {
    Shape shape = shape(name, image);
    return new VolumeSource() {
      @Override
      public Shape shape() {
        return shape;
      }

      @Override
      public void read(int x, int y, int z, Volume block) {
        copy(image, new int[] {x, y, z}, block, false);
      }
    };
  }

  /** An image for a result, with as many dimensions as the shape needs and at least those given. */
  static Img<FloatType> newImage(Shape shape, int dimensions) {
    long[] size = {shape.width, shape.height, shape.depth};
    return PlanarImgs.floats(Arrays.copyOf(size, shape.depth > 1 ? 3 : dimensions));
  }

  /** Runs every piece of a plan into an image of the result's shape. */
  static void restore(
      Plan plan,
      VolumeSource input,
      RandomAccessibleInterval<? extends RealType<?>> result,
      Monitor monitor) {
    Shape shape = shape("result", result);
    if (!shape.equals(plan.resultShape())) {
      throw new BadInputException(
          "The result image is " + shape + ". Give one of " + plan.resultShape() + ".");
    }
    VolumeSink sink = (x, y, z, block) -> copy(result, new int[] {x, y, z}, block, true);
    double pieces = plan.pieces();
    for (int piece = 0; piece < plan.pieces(); piece++) {
      plan.restore(piece, input, sink, monitor.part(piece / pieces, (piece + 1) / pieces));
    }
  }

  private static Shape shape(String name, RandomAccessibleInterval<?> image) {
    int dimensions = image.numDimensions();
    if (dimensions > 3) {
      throw new BadInputException(
          "The "
              + name
              + " has "
              + dimensions
              + " dimensions. Give one channel of one frame, as x, y and z.");
    }
    return Shape.of(axis -> axis < dimensions ? Math.toIntExact(image.dimension(axis)) : 1);
  }

  private static void copy(
      RandomAccessibleInterval<? extends RealType<?>> image,
      int[] corner,
      Volume block,
      boolean intoImage) {
    RandomAccess<? extends RealType<?>> access = image.randomAccess();
    int height = block.shape().height;
    for (int r = 0; r < block.shape().rows(); r++) {
      int[] offset = {0, r % height, r / height};
      for (int axis = 0; axis < image.numDimensions(); axis++) {
        access.setPosition(image.min(axis) + corner[axis] + offset[axis], axis);
      }
      float[] row = block.row(r);
      for (int x = 0; x < row.length; x++) {
        if (x > 0) {
          access.fwd(0);
        }
        if (intoImage) {
          access.get().setReal(row[x]);
        } else {
          row[x] = access.get().getRealFloat();
        }
      }
    }
  }
}
