package org.sparserecon.io.mrc;

import ij.measure.Calibration;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import org.sparserecon.array.Shape;
import org.sparserecon.io.BinaryFile;
import org.sparserecon.io.FormatException;
import org.sparserecon.io.ImageLayout;
import org.sparserecon.io.NumberType;
import org.sparserecon.io.Planes;
import org.sparserecon.io.RawPlanes;
import org.sparserecon.io.StoredImage;

/**
 * MRC, the format of electron microscopy. Rows keep their stored order, and so their handedness.
 */
final class Mrc {
  private static final int HEADER_BYTES = 1024;
  private static final int MODE = 12;
  private static final int GRID = 28;
  private static final int CELL = 40;
  private static final int AXIS_ORDER = 64;
  private static final int MAXIMUM = 80;
  private static final int SPACE_GROUP = 88;
  private static final int EXTENDED_BYTES = 92;
  private static final int IMOD_STAMP = 152;
  private static final int IMOD_FLAGS = 156;
  private static final int IMOD = 1146047817;
  private static final int VOLUME_STACK = 401;

  private Mrc() {}

  static StoredImage read(Path path) throws IOException {
    try (BinaryFile file = new BinaryFile(path, ByteOrder.LITTLE_ENDIAN)) {
      ByteBuffer header = file.read(0, HEADER_BYTES);
      // Old files have no machine stamp, so the byte order is the one that gives a sane header.
      if (!fits(header, file.size()) && isSane(header.duplicate().order(ByteOrder.BIG_ENDIAN))) {
        header.order(ByteOrder.BIG_ENDIAN);
      }
      if (!isSane(header)) {
        throw FormatException.damaged("its MRC header has an impossible size or mode");
      }
      NumberType type = type(header);
      Shape shape = Shape.of(axis -> header.getInt(4 * axis));
      long offset = HEADER_BYTES + (long) header.getInt(EXTENDED_BYTES);
      file.require(offset, (double) shape.width * shape.height * shape.depth * type.bytes);
      int grid = header.getInt(GRID + 8);
      boolean volumes =
          header.getInt(SPACE_GROUP) >= VOLUME_STACK && grid > 0 && shape.depth % grid == 0;
      int slices = volumes ? grid : shape.depth;
      ImageLayout layout =
          new ImageLayout(new Shape(shape.width, shape.height, slices), 1, shape.depth / slices);
      Planes planes = new RawPlanes(path, offset, header.order(), type, shape.width, shape.height);
      return new StoredImage(layout.withCalibration(calibration(header)), type, planes);
    }
  }

  private static boolean isSane(ByteBuffer header) {
    int smallest = Math.min(header.getInt(0), Math.min(header.getInt(4), header.getInt(8)));
    return smallest > 0 && header.getInt(MODE) >>> 8 == 0 && header.getInt(EXTENDED_BYTES) >= 0;
  }

  private static boolean fits(ByteBuffer header, long size) {
    return isSane(header)
        && (double) header.getInt(0) * header.getInt(4) * header.getInt(8) <= 2.0 * size;
  }

  private static NumberType type(ByteBuffer header) throws FormatException {
    switch (header.getInt(MODE)) {
      case 0:
        // Bytes are signed by the standard, but IMOD long wrote them unsigned.
        boolean unsigned =
            header.getInt(IMOD_STAMP) == IMOD
                ? (header.getInt(IMOD_FLAGS) & 1) == 0
                : header.getFloat(MAXIMUM) > 127;
        return unsigned ? NumberType.UINT8 : NumberType.INT8;
      case 1:
        return NumberType.INT16;
      case 2:
        return NumberType.FLOAT32;
      case 6:
        return NumberType.UINT16;
      case 12:
        return NumberType.FLOAT16;
      default:
        throw FormatException.unsupported("it has MRC mode " + header.getInt(MODE));
    }
  }

  /** A spacing of exactly one ångström is what programs write when they know none. */
  private static Calibration calibration(ByteBuffer header) {
    double[] nanometres = new double[3];
    for (int axis = 0; axis < 3; axis++) {
      int mapped = header.getInt(AXIS_ORDER + 4 * axis) - 1;
      int at = 4 * (mapped >= 0 && mapped < 3 ? mapped : axis);
      double step = (double) header.getFloat(CELL + at) / header.getInt(GRID + at) / 10;
      nanometres[axis] = step > 0 && Double.isFinite(step) ? step : nanometres[0];
    }
    Calibration calibration = new Calibration();
    if (nanometres[0] > 0 && nanometres[0] != 0.1) {
      calibration.pixelWidth = nanometres[0];
      calibration.pixelHeight = nanometres[1];
      calibration.pixelDepth = nanometres[2];
      calibration.setUnit("nm");
    }
    return calibration;
  }
}
