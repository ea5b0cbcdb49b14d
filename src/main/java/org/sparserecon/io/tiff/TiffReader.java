package org.sparserecon.io.tiff;

import ij.IJ;
import ij.measure.Calibration;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.sparserecon.array.Shape;
import org.sparserecon.io.Axes;
import org.sparserecon.io.BinaryFile;
import org.sparserecon.io.Colours;
import org.sparserecon.io.FormatException;
import org.sparserecon.io.ImageLayout;
import org.sparserecon.io.NumberType;
import org.sparserecon.io.Planes;
import org.sparserecon.io.StoredImage;
import org.sparserecon.io.picture.Pictures;

/** Works out what the pages of a TIFF mean: which is which channel, slice and frame. */
final class TiffReader {
  private static final int WHITE_IS_ZERO = 0;
  private static final int RGB = 2;
  private static final int PALETTE = 3;
  private static final int Y_CB_CR = 6;
  private static final int MOST_CHANNELS = 1 << 14;

  private final Path path;
  private final BinaryFile file;
  private final TiffDirectory first;
  private final TiffPage page;
  private final List<TiffPage> pages = new ArrayList<>();
  private final List<Pictures> pictures = new ArrayList<>();
  private final long photometric;

  private TiffReader(Path path, BinaryFile file) throws IOException {
    this.path = path;
    this.file = file;
    first = TiffDirectory.first(file);
    page = new TiffPage(first, file);
    photometric = first.number(Tag.PHOTOMETRIC, 1);
  }

  static StoredImage read(Path path) throws IOException {
    try (BinaryFile file = new BinaryFile(path, ByteOrder.BIG_ENDIAN)) {
      return new TiffReader(path, file).read();
    }
  }

  private StoredImage read() throws IOException {
    if (first.has(Tag.ZEISS_LSM) || first.has(Tag.METAMORPH_PLANES)) {
      throw FormatException.unsupported("it is a Zeiss LSM or MetaMorph STK file");
    }
    if (photometric > PALETTE && page.samples > 1 && page.codec != TiffCodec.PICTURE) {
      throw FormatException.unsupported("its colours are neither grey nor RGB");
    }
    readPages();
    String text = first.text(Tag.DESCRIPTION);
    if (ImageJDescription.isOne(text)) {
      return fromImageJ(new ImageJDescription(text));
    }
    if (OmeXml.isOne(text)) {
      return fromOme(new OmeXml(text, path.getFileName().toString(), pages.size(), page.samples));
    }
    Axes axes = ArrayDescription.axes(text, page, pages.size());
    Planes planes = planes(axes);
    return new StoredImage(layout(axes).withCalibration(resolution(false)), type(), planes);
  }

  private void readPages() throws IOException {
    add(page, 0);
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

  private NumberType type() throws IOException {
    return pictures.isEmpty() ? page.type : pictures.get(0).read().type;
  }

  private StoredImage fromOme(OmeXml ome) throws IOException {
    Axes axes = ome.axes();
    Planes planes = planes(axes);
    ImageLayout layout = layout(axes).withCalibration(ome.calibration(resolution(false)));
    byte[][] luts = ome.luts();
    if (luts.length == layout.channels) {
      layout = layout.withColours(Colours.DEFAULT.withLuts(luts));
    }
    return new StoredImage(layout, type(), planes);
  }

  private StoredImage fromImageJ(ImageJDescription description) throws IOException {
    Axes axes =
        new Axes(
            description.order(),
            description.count("channels"),
            description.count("slices"),
            description.count("frames"));
    if (axes.count() == 1) {
      axes = Axes.stack(Math.max(pages.size(), description.count("images")));
    }
    Planes planes = planes(axes);
    Calibration calibration = resolution(description.hasUnit());
    description.calibrate(calibration);
    ImageLayout layout = layout(axes).withCalibration(calibration);
    Colours colours = layout.colours();
    if (page.samples == 1) {
      layout = layout.withColours(new Colours(description.mode(), colours.luts, colours.ranges));
    }
    StoredImage image = new StoredImage(ImageJExtras.read(first, layout), type(), planes);
    image.calibration = calibration;
    return image;
  }

  /**
   * The samples of a pixel that are channels: all but transparency. A stack of four planes from
   * NumPy is often labelled planar RGBA, so a separate plane is never dropped.
   */
  private int samples() throws IOException {
    if (!pictures.isEmpty()) {
      return pictures.get(0).read().layout.channels;
    }
    long extra = first.number(Tag.EXTRA_SAMPLES, 0);
    boolean alpha = (extra == 1 || extra == 2) && page.samples == (photometric == RGB ? 4 : 2);
    return alpha && !page.planar ? page.samples - 1 : page.samples;
  }

  private Planes planes(Axes axes) throws IOException {
    // Past 4 GB ImageJ describes only the first page; the others follow it without gaps.
    boolean oneDirectory = pages.size() == 1 && axes.count() > 1 && page.isOneBlock();
    if (oneDirectory) {
      file.require(page.firstOffset(), axes.count() * (double) page.blockBytes());
    } else if (axes.count() != pages.size() && !axes.listsPages()) {
      throw FormatException.damaged(
          "it describes " + (long) axes.count() + " planes but holds " + pages.size());
    }
    int samples = samples();
    if (axes.count() * samples > Integer.MAX_VALUE
        || (double) axes.channels * samples > MOST_CHANNELS) {
      throw FormatException.damaged("its header claims an absurd number of planes or channels");
    }
    if (!pictures.isEmpty()) {
      return (plane, x, y, region) ->
          pictures.get(axes.index(plane / samples)).read(plane % samples, x, y, region);
    }
    ByteOrder order = file.order();
    return (plane, x, y, region) -> {
      int index = axes.index(plane / samples);
      try (BinaryFile data = new BinaryFile(path, order)) {
        long shift = oneDirectory ? index * page.blockBytes() : 0;
        pages.get(oneDirectory ? 0 : index).read(data, shift, plane % samples, x, y, region);
      }
    };
  }

  private ImageLayout layout(Axes axes) throws IOException {
    ImageLayout layout =
        new ImageLayout(
            new Shape(page.width, page.height, axes.slices),
            axes.channels * samples(),
            axes.frames);
    long[] map = first.numbers(Tag.COLOUR_MAP);
    byte[] lut = new byte[Colours.LUT_BYTES];
    if (photometric == RGB || photometric == Y_CB_CR) {
      return layout.withColours(Colours.RGB);
    } else if (map.length == lut.length) {
      for (int i = 0; i < lut.length; i++) {
        lut[i] = (byte) (map[i] >> 8);
      }
    } else if (photometric == WHITE_IS_ZERO && pictures.isEmpty()) {
      for (int i = 0; i < lut.length; i++) {
        lut[i] = (byte) (255 - i % 256);
      }
    } else {
      return layout;
    }
    return layout.withColours(Colours.DEFAULT.withLuts(lut));
  }

  /**
   * The pixel's size from TIFF's own fields. Many programs fill them with a screen's or printer's
   * resolution, which says nothing about the sample and is ignored.
   */
  private Calibration resolution(boolean unitIsKnown) throws IOException {
    Calibration calibration = new Calibration();
    double x = first.fraction(Tag.X_RESOLUTION);
    double y = first.fraction(Tag.Y_RESOLUTION);
    if (!(x > 0 && Double.isFinite(x))) {
      return calibration;
    }
    long unit = first.number(Tag.RESOLUTION_UNIT, 2);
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
    return calibration;
  }
}
