package org.sparserecon.io.fits;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.sparserecon.array.Shape;
import org.sparserecon.array.Volume;
import org.sparserecon.io.BinaryFile;
import org.sparserecon.io.FileWarning;
import org.sparserecon.io.FormatException;
import org.sparserecon.io.ImageLayout;
import org.sparserecon.io.NumberType;
import org.sparserecon.io.Planes;
import org.sparserecon.io.RawPlanes;
import org.sparserecon.io.StoredImage;

/** The first image of a FITS file, turned top row first, as ImageJ shows it. */
final class Fits {
  private static final int BLOCK = 2880;
  private static final int CARD = 80;
  private static final int MOST_HEADER_BYTES = 1000 * BLOCK;

  private final Map<String, String> cards = new HashMap<>();
  private final StringBuilder text = new StringBuilder();
  private final long dataOffset;

  private Fits(BinaryFile file, long offset) throws IOException {
    long at = offset;
    for (String card = card(file, at); !card.equals("END"); card = card(file, at)) {
      at += CARD;
      if (at - offset > MOST_HEADER_BYTES) {
        throw FormatException.damaged("its FITS header does not end");
      }
      text.append(card).append('\n');
      if (card.startsWith("=", 8)) {
        cards.putIfAbsent(
            card.substring(0, 8).trim(), card.substring(9).replaceAll("/.*|'", "").trim());
      }
    }
    dataOffset = (at / BLOCK + 1) * BLOCK;
  }

  static StoredImage read(Path path) throws IOException {
    try (BinaryFile file = new BinaryFile(path, ByteOrder.BIG_ENDIAN)) {
      for (long offset = 0; offset < file.size(); ) {
        Fits unit = new Fits(file, offset);
        double bytes = unit.dataBytes();
        file.require(Math.min(unit.dataOffset, file.size()), bytes);
        if (unit.cards.containsKey("ZIMAGE")) {
          throw new FormatException("it is a tile-compressed FITS file. Unpack it with funpack.");
        }
        if (bytes > 0 && unit.cards.getOrDefault("XTENSION", "IMAGE").equals("IMAGE")) {
          file.require(unit.dataOffset, bytes);
          return unit.image(path);
        }
        offset = unit.dataOffset + (long) Math.ceil(bytes / BLOCK) * BLOCK;
      }
      throw new FormatException("it is a FITS file with no image. Check the path.");
    }
  }

  private double dataBytes() throws FormatException {
    int axes = whole("NAXIS", 0, 999);
    double count = axes == 0 ? 0 : 1;
    for (int axis = 1; axis <= axes; axis++) {
      count *= whole("NAXIS" + axis, 0, 1 << 28);
    }
    double bytes = (count + whole("PCOUNT", 0, Integer.MAX_VALUE)) * storedType().bytes;
    return count > 0 ? bytes : 0;
  }

  private StoredImage image(Path path) throws FormatException {
    int[] size = {1, 1, 1, 1};
    int used = 0;
    for (int axis = 1; axis <= whole("NAXIS", 0, 999); axis++) {
      int length = whole("NAXIS" + axis, 0, 1 << 28);
      if (used == size.length && length > 1) {
        throw FormatException.unsupported("it has more than four axes");
      }
      if (axis <= 2 || length > 1) {
        size[used++] = length;
      }
    }
    if ((double) size[2] * size[3] > Integer.MAX_VALUE) {
      throw FormatException.damaged("it claims over two billion planes");
    }
    NumberType stored = storedType();
    double scale = number("BSCALE", 1);
    double zero = number("BZERO", 0);
    // The standard gives BLANK no meaning for floats, which have NaN.
    double blank = number("BITPIX", 0) > 0 ? number("BLANK", Double.NaN) : Double.NaN;
    boolean whole = scale == 1 && Double.isNaN(blank);
    boolean unsigned = whole && stored == NumberType.INT16 && zero == 32768;
    NumberType type =
        unsigned ? NumberType.UINT16 : whole && zero == 0 ? stored : NumberType.FLOAT32;
    // Added in double precision, an offset of 2^63 would swallow the values.
    boolean offsetLongs = stored == NumberType.INT64 && zero == 0x1p63 && scale == 1;
    RawPlanes raw =
        new RawPlanes(path, dataOffset, ByteOrder.BIG_ENDIAN, stored, size[0], size[1])
            .decoded(
                (bytes, at) -> {
                  double value = stored.get(bytes, at);
                  if (offsetLongs && !isBlank(bytes.getLong(at))) {
                    return bytes.getLong(at) < 0
                        ? (double) (bytes.getLong(at) - Long.MIN_VALUE)
                        : zero + value;
                  }
                  return value == blank ? Double.NaN : zero + scale * value;
                });
    Planes planes =
        (plane, x, y, region) -> {
          int height = region.shape().height;
          float[][] upward = new float[height][];
          for (int r = 0; r < height; r++) {
            upward[r] = region.row(height - 1 - r);
          }
          raw.read(plane, x, size[1] - y - height, new Volume(region.shape(), upward));
        };
    String third = cards.getOrDefault("CTYPE3", "").toUpperCase(Locale.ROOT);
    boolean cube = whole("NAXIS3", 0, 1 << 28) > 1 && size[3] == 1;
    boolean times = cube && third.matches("TIME|UTC|TAI");
    ImageLayout layout =
        times
            ? new ImageLayout(new Shape(size[0], size[1], 1), 1, size[2])
            : new ImageLayout(Shape.of(axis -> size[axis]), 1, size[3]);
    StoredImage image = new StoredImage(layout.withInfo(text.toString()), type, planes);
    if (cube && third.matches("(FREQ|WAVE|AWAV|WAVN|ENER|VRAD|VOPT|VELO|STOKES|RGB).*")) {
      image.warn(
          FileWarning.UNCLEAR_AXES,
          "The third axis of "
              + path.getFileName()
              + " is "
              + third
              + ", and it was taken for z. Use a 2D PSF, or mark the planes as channels in Fiji.");
    }
    return image;
  }

  /** Compared as text, because a double cannot tell neighbouring 64-bit numbers apart. */
  private boolean isBlank(long stored) {
    return cards.containsKey("BLANK") && cards.get("BLANK").equals(Long.toString(stored));
  }

  private NumberType storedType() throws FormatException {
    int bits = (int) number("BITPIX", 0);
    NumberType type = NumberType.of(bits < 0 ? 'f' : bits == 8 ? 'u' : 'i', Math.abs(bits / 8));
    if (type == null || bits % 8 != 0) {
      throw FormatException.damaged("its BITPIX is " + bits);
    }
    return type;
  }

  private int whole(String key, int least, int most) throws FormatException {
    double value = number(key, 0);
    if (!(value >= least && value <= most)) {
      throw FormatException.damaged("its header claims a size " + key + " of " + cards.get(key));
    }
    return (int) value;
  }

  private double number(String key, double otherwise) throws FormatException {
    try {
      return cards.containsKey(key)
          ? Double.parseDouble(cards.get(key).replace('D', 'E'))
          : otherwise;
    } catch (NumberFormatException e) {
      throw FormatException.damaged("its " + key + " is not a number");
    }
  }

  private static String card(BinaryFile file, long at) throws IOException {
    return file.text(at, CARD).replaceAll("\\s+$", "");
  }
}
