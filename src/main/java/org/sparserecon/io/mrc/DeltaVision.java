package org.sparserecon.io.mrc;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.sparserecon.array.Shape;
import org.sparserecon.io.Axes;
import org.sparserecon.io.BinaryFile;
import org.sparserecon.io.Calibrations;
import org.sparserecon.io.FileWarning;
import org.sparserecon.io.FormatException;
import org.sparserecon.io.ImageLayout;
import org.sparserecon.io.NumberType;
import org.sparserecon.io.Planes;
import org.sparserecon.io.RawPlanes;
import org.sparserecon.io.StatedOptics;
import org.sparserecon.io.StoredImage;

/** DeltaVision's and Priism's variant of MRC, which has channels, time points and micrometres. */
final class DeltaVision {
  private static final int MARK_AT = 96;

  private static final char MARK = 0xC0A0;
  private static final int IMAGE_TYPE = 160;
  private static final int FRAMES = 180;
  private static final int SEQUENCE = 182;
  private static final int CHANNELS = 196;
  private static final int WAVELENGTHS = 198;
  private static final int MOST_CHANNELS = 5;

  /** The axes from fastest to slowest, for each value of the sequence field. */
  private static final String[] ORDERS = {"ZTC", "CZT", "ZCT"};

  private static final NumberType[] MODES = {
    NumberType.UINT8,
    NumberType.INT16,
    NumberType.FLOAT32,
    null,
    null,
    NumberType.INT16,
    NumberType.UINT16,
    NumberType.INT32
  };

  private DeltaVision() {}

  static boolean isOne(ByteBuffer header) {
    return header.getChar(MARK_AT) == MARK;
  }

  static StoredImage read(Path path, BinaryFile file, ByteBuffer header) throws FormatException {
    int mode = header.getInt(Mrc.MODE);
    if (mode >= MODES.length || MODES[mode] == null) {
      throw FormatException.unsupported("it has DeltaVision's pixel type " + mode);
    }
    boolean unsigned =
        MODES[mode] == NumberType.INT16 && header.getFloat(Mrc.MAXIMUM) > Short.MAX_VALUE;
    NumberType type = unsigned ? NumberType.UINT16 : MODES[mode];
    Shape all = Shape.of(axis -> header.getInt(4 * axis));
    int channels = Math.max(1, header.getShort(CHANNELS));
    int frames = Math.max(1, header.getChar(FRAMES));
    int sequence = header.getChar(SEQUENCE);
    if (sequence >= ORDERS.length || all.depth % (channels * frames) != 0) {
      throw FormatException.unsupported(
          "its DeltaVision sections do not divide into its wavelengths and time points");
    }
    long offset = Mrc.HEADER_BYTES + (long) header.getInt(Mrc.EXTENDED_BYTES);
    file.require(offset, (double) all.width * all.height * all.depth * type.bytes);
    Axes axes = new Axes(ORDERS[sequence], channels, all.depth / channels / frames, frames);
    Planes raw = new RawPlanes(path, offset, header.order(), type, all.width, all.height);
    ImageLayout layout =
        new ImageLayout(new Shape(all.width, all.height, axes.slices), channels, frames)
            .withCalibration(
                Calibrations.of(step(header, 0), step(header, 1), step(header, 2), "micron"));
    StoredImage image =
        new StoredImage(
            layout, type, (plane, x, y, region) -> raw.read(axes.index(plane), x, y, region));
    List<StatedOptics.Channel> optics = new ArrayList<>();
    for (int c = 0; c < Math.min(channels, MOST_CHANNELS); c++) {
      optics.add(new StatedOptics.Channel());
      optics.get(c).emission = (double) header.getShort(WAVELENGTHS + 2 * c);
    }
    image.optics = new StatedOptics("DeltaVision header", optics);
    int kind = header.getShort(IMAGE_TYPE);
    if (kind != 0 && kind != 100) {
      image.warn(
          FileWarning.UNCLEAR_AXES,
          path.getFileName()
              + " is a DeltaVision file of type "
              + kind
              + ", such as a tilt series or a panel, and was read as a plain stack. Check its axes in Fiji.");
    }
    return image;
  }

  /** The decimal that was meant, not the float's nearest double. */
  private static double step(ByteBuffer header, int axis) {
    return Double.parseDouble(Float.toString(header.getFloat(Mrc.CELL + 4 * axis)));
  }
}
