package org.sparserecon.io.tiff;

import ij.IJ;
import ij.measure.Calibration;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.sparserecon.array.Shape;
import org.sparserecon.array.Volume;
import org.sparserecon.io.Axes;
import org.sparserecon.io.BinaryFile;
import org.sparserecon.io.Calibrations;
import org.sparserecon.io.Colours;
import org.sparserecon.io.FormatException;
import org.sparserecon.io.ImageLayout;
import org.sparserecon.io.NumberType;
import org.sparserecon.io.Planes;
import org.sparserecon.io.StoredImage;
import org.sparserecon.io.picture.Pictures;

/** The pages of one TIFF file, which are all alike, without any idea of what they mean. */
final class TiffPages {
  private static final int WHITE_IS_ZERO = 0;
  private static final int RGB = 2;
  private static final int PALETTE = 3;
  private static final int Y_CB_CR = 6;
  private static final int MOST_CHANNELS = 1 << 14;

  final Path path;
  final TiffPage page;
  final String description;
  final NumberType type;

  /** The channels that each page holds. */
  final int samples;

  /** The offset of each page's directory. */
  final List<Long> directories = new ArrayList<>();

  private final ByteOrder order;
  private final long fileSize;
  private final List<TiffPage> pages = new ArrayList<>();
  private final List<Pictures> pictures = new ArrayList<>();
  private final Colours colours;
  private final double[] dots;
  private final long dotsUnit;

  TiffPages(Path path, BinaryFile file, TiffDirectory first) throws IOException {
    this.path = path;
    order = file.order();
    fileSize = file.size();
    page = new TiffPage(first, file);
    description = first.text(Tag.DESCRIPTION);
    long photometric = first.number(Tag.PHOTOMETRIC, 1);
    if (photometric > PALETTE && page.samples > 1 && page.codec != TiffCodec.PICTURE) {
      throw FormatException.unsupported("its colours are neither grey nor RGB");
    }
    readPages(first, file);
    StoredImage picture = pictures.isEmpty() ? null : pictures.get(0).read();
    type = picture == null ? page.type : picture.type;
    samples = picture == null ? samples(first, photometric) : picture.layout.channels;
    colours = colours(first.numbers(Tag.COLOUR_MAP), photometric);
    dots = new double[] {first.fraction(Tag.X_RESOLUTION), first.fraction(Tag.Y_RESOLUTION)};
    dotsUnit = first.number(Tag.RESOLUTION_UNIT, 2);
  }

  /** Opens a file that another one names. A failure names this one. */
  static TiffPages open(Path path) throws IOException {
    String name = String.valueOf(path.getFileName());
    if (!Files.isRegularFile(path)) {
      throw new FormatException(
          "its part "
              + name
              + " is missing. Keep all files of the set together, under their first names.");
    }
    try (BinaryFile file = new BinaryFile(path, ByteOrder.BIG_ENDIAN)) {
      return new TiffPages(path, file, TiffDirectory.first(file));
    } catch (FormatException e) {
      throw new FormatException("in its part " + name + ", " + e.getMessage());
    }
  }

  private void readPages(TiffDirectory first, BinaryFile file) throws IOException {
    add(page, 0);
    directories.add(first.offset);
    Set<Long> seen = new HashSet<>();
    long chunks = 0;
    for (TiffDirectory next = first.next(); next != null; next = next.next()) {
      if (!seen.add(next.offset) || chunks > file.size()) {
        throw FormatException.damaged("its pages run in a circle");
      }
      boolean thumbnailOrMask = (next.number(Tag.SUBFILE_TYPE, 0) & 5) != 0;
      if (!thumbnailOrMask) {
        TiffPage another = new TiffPage(next, file);
        if (!another.isLike(page)) {
          throw new FormatException(
              "page "
                  + (pages.size() + 1)
                  + " differs from the first in size or type. Save each image in a file of its own.");
        }
        add(another, seen.size());
        directories.add(next.offset);
        chunks += another.chunks();
      }
    }
  }

  private void add(TiffPage another, int directory) {
    pages.add(another);
    if (another.codec == TiffCodec.PICTURE) {
      pictures.add(new Pictures(path, "tiff", directory));
    }
  }

  /**
   * The samples of a pixel that are channels: all but transparency. A stack of four planes from
   * NumPy is often labelled planar RGBA, so a separate plane is never dropped.
   */
  private int samples(TiffDirectory first, long photometric) throws IOException {
    long extra = first.number(Tag.EXTRA_SAMPLES, 0);
    boolean alpha = (extra == 1 || extra == 2) && page.samples == (photometric == RGB ? 4 : 2);
    return alpha && !page.planar ? page.samples - 1 : page.samples;
  }

  private Colours colours(long[] map, long photometric) {
    byte[] lut = new byte[Colours.LUT_BYTES];
    boolean inverted = photometric == WHITE_IS_ZERO && pictures.isEmpty();
    if (photometric == RGB || photometric == Y_CB_CR) {
      return Colours.RGB;
    } else if (map.length != lut.length && !inverted) {
      return Colours.DEFAULT;
    }
    for (int i = 0; i < lut.length; i++) {
      lut[i] = (byte) (map.length == lut.length ? map[i] >> 8 : 255 - i % 256);
    }
    return Colours.DEFAULT.withLuts(lut);
  }

  int size() {
    return pages.size();
  }

  /** Where the pixels of a page start. */
  long offset(int index) {
    return pages.get(index).firstOffset();
  }

  void read(int index, int sample, int x, int y, Volume region) throws IOException {
    if (!pictures.isEmpty()) {
      pictures.get(index).read(sample, x, y, region);
      return;
    }
    try (BinaryFile data = new BinaryFile(path, order)) {
      pages.get(index).read(data, 0, sample, x, y, region);
    }
  }

  /** All the pages, in the order of these axes. */
  Planes planes(Axes axes) throws FormatException {
    // Past 4 GB ImageJ describes only the first page; the others follow it without gaps.
    if (size() == 1 && axes.count() > 1 && page.isOneBlock()) {
      if (page.firstOffset() + axes.count() * page.blockBytes() > fileSize) {
        throw FormatException.cutOff();
      }
      return (plane, x, y, region) -> {
        try (BinaryFile data = new BinaryFile(path, order)) {
          page.read(
              data, axes.index(plane / samples) * page.blockBytes(), plane % samples, x, y, region);
        }
      };
    } else if (axes.count() != size()) {
      throw FormatException.damaged(
          "it describes " + (long) axes.count() + " planes but holds " + size());
    }
    return (plane, x, y, region) ->
        read(axes.index(plane / samples), plane % samples, x, y, region);
  }

  /** The layout of pages like these along some axes, with the file's colours and resolution. */
  ImageLayout layout(Axes axes) throws FormatException {
    if (axes.count() * samples > Integer.MAX_VALUE
        || (double) axes.channels * samples > MOST_CHANNELS) {
      throw FormatException.damaged("its header claims an absurd number of planes or channels");
    }
    return new ImageLayout(
            new Shape(page.width, page.height, axes.slices), axes.channels * samples, axes.frames)
        .withColours(colours)
        .withCalibration(resolution(false));
  }

  /**
   * The pixel's size from TIFF's own fields. Many programs fill them with a screen's or printer's
   * resolution, which says nothing about the sample and is ignored.
   */
  Calibration resolution(boolean unitIsKnown) {
    Calibration calibration = new Calibration();
    double x = dots[0];
    double y = dots[1];
    if (!(x > 0 && Double.isFinite(x))) {
      return calibration;
    }
    long unit = dotsUnit;
    double scale = 1;
    if (!unitIsKnown) {
      long dotsPerInch = Math.round(unit == 3 ? 2.54 * x : x);
      boolean usual = x == 1 || dotsPerInch == 72 || dotsPerInch == 96 || dotsPerInch == 300;
      if (unit == 3 ? usual : unit != 2 || dotsPerInch <= 1200) {
        return calibration;
      }
      boolean microns = unit == 2 || x > 1e4;
      scale = unit == 2 ? 25400 : microns ? 1e4 : 1;
      calibration.setUnit(microns ? IJ.micronSymbol + "m" : "cm");
    }
    calibration.pixelWidth = scale / x;
    calibration.pixelHeight = scale / (y > 0 && Double.isFinite(y) ? y : x);
    Calibrations.setZStep(calibration, Double.NaN);
    return calibration;
  }
}
