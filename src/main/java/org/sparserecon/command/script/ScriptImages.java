package org.sparserecon.command.script;

import ij.ImagePlus;
import ij.ImageStack;
import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import net.imglib2.RandomAccess;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.scijava.Context;
import org.scijava.convert.ConvertService;
import org.sparserecon.BadInputException;
import org.sparserecon.command.option.ImageNames;
import org.sparserecon.command.option.Option;

/** Takes whatever a script holds for an image. */
public final class ScriptImages {
  private ScriptImages() {}

  /**
   * The image that a value stands for, or else the value, which may be a path. The context may be
   * null.
   */
  public static Object resolve(Option option, Object value, Context context) {
    if (value == null
        || value instanceof ImagePlus
        || value instanceof File
        || value instanceof Path) {
      return value;
    }
    if (value instanceof CharSequence || value instanceof Number) {
      ImagePlus open = ImageNames.window(value.toString());
      if (open == null && value instanceof Number) {
        throw new BadInputException(
            option.key
                + ": no open image has the ID "
                + value
                + ". Give what getImageID() returns.");
      }
      return open != null ? open : value;
    }
    // Fiji converts a Dataset, with its axes and calibration.
    ConvertService converter = context == null ? null : context.getService(ConvertService.class);
    ImagePlus converted = converter == null ? null : converter.convert(value, ImagePlus.class);
    if (converted != null) {
      return converted;
    }
    return value instanceof RandomAccessibleInterval
        ? copy(option.key, (RandomAccessibleInterval<?>) value)
        : value;
  }

  private static ImagePlus copy(String key, RandomAccessibleInterval<?> image) {
    int axes = image.numDimensions();
    int[] size = new int[3];
    Arrays.setAll(size, axis -> axis < axes ? Math.toIntExact(image.dimension(axis)) : 1);
    RandomAccess<?> pixel = image.randomAccess();
    pixel.setPosition(image.minAsLongArray());
    if (axes > 3 || !(pixel.get() instanceof RealType)) {
      throw new BadInputException(
          key
              + ": an ImgLib2 image must hold real numbers along x, y and z at most. Give one channel of one frame, or an ImagePlus.");
    }
    ImageStack stack = new ImageStack(size[0], size[1]);
    for (int z = 0; z < size[2]; z++) {
      float[] plane = new float[Math.multiplyExact(size[0], size[1])];
      for (int i = 0; i < plane.length; i++) {
        for (int axis = 0; axis < axes; axis++) {
          int offset = axis == 0 ? i % size[0] : axis == 1 ? i / size[0] : z;
          pixel.setPosition(image.min(axis) + offset, axis);
        }
        plane[i] = ((RealType<?>) pixel.get()).getRealFloat();
      }
      stack.addSlice(null, plane);
    }
    return new ImagePlus(key, stack);
  }
}
