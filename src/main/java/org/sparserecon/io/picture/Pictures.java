package org.sparserecon.io.picture;

import com.twelvemonkeys.imageio.plugins.tiff.TIFFImageReaderSpi;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.IndexColorModel;
import java.io.IOException;
import java.lang.ref.SoftReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;
import org.sparserecon.array.Shape;
import org.sparserecon.array.Volume;
import org.sparserecon.io.BinaryFile;
import org.sparserecon.io.Colours;
import org.sparserecon.io.FormatException;
import org.sparserecon.io.ImageLayout;
import org.sparserecon.io.NumberType;
import org.sparserecon.io.Planes;
import org.sparserecon.io.StoredImage;

/** One picture that ImageIO decodes whole: a PNG, a JPEG, or a TIFF page in JPEG or fax code. */
public final class Pictures implements Planes {
  /** No PNG or JPEG packs more pixels than this into a byte. */
  private static final int MOST_PIXELS_A_BYTE = 8 * 1040;

  private final Path path;
  private final String format;
  private final int page;
  private SoftReference<BufferedImage> held = new SoftReference<>(null);

  /** {@code format} is "png", "jpeg" or "tiff". */
  public Pictures(Path path, String format, int page) {
    this.path = path;
    this.format = format;
    this.page = page;
  }

  public StoredImage read() throws IOException {
    BufferedImage picture = picture();
    ColorModel model = picture.getColorModel();
    boolean grey = model.getNumColorComponents() == 1 || isGreyPalette(model);
    if (!grey && model.getColorSpace().getType() != ColorSpace.TYPE_RGB) {
      throw FormatException.unsupported("its colours are neither grey nor RGB");
    }
    Shape shape = new Shape(picture.getWidth(), picture.getHeight(), 1);
    ImageLayout layout = new ImageLayout(shape, grey ? 1 : 3, 1).withColours(Colours.RGB);
    return new StoredImage(
        layout, model.getComponentSize(0) > 8 ? NumberType.UINT16 : NumberType.UINT8, this);
  }

  /** Takes samples as they are stored: getRGB would apply a gamma to grey ones. */
  @Override
  public void read(int plane, int x, int y, Volume region) throws IOException {
    BufferedImage picture = picture();
    ColorModel model = picture.getColorModel();
    boolean palette = model instanceof IndexColorModel;
    if (!palette && plane >= picture.getRaster().getNumBands()) {
      throw FormatException.damaged("its pages differ in colour");
    }
    for (int r = 0; r < region.shape().height; r++) {
      float[] row = region.row(r);
      picture.getRaster().getSamples(x, y + r, row.length, 1, palette ? 0 : plane, row);
      for (int i = 0; palette && i < row.length; i++) {
        row[i] = (model.getRGB((int) row[i]) >> (16 - 8 * plane)) & 0xff;
      }
    }
  }

  private static boolean isGreyPalette(ColorModel model) {
    return model instanceof IndexColorModel
        && IntStream.range(0, ((IndexColorModel) model).getMapSize())
            .allMatch(
                i -> model.getRed(i) == model.getGreen(i) && model.getRed(i) == model.getBlue(i));
  }

  private synchronized BufferedImage picture() throws IOException {
    BufferedImage picture = held.get();
    if (picture == null) {
      picture = decode();
      held = new SoftReference<>(picture);
    }
    return picture;
  }

  private BufferedImage decode() throws IOException {
    boolean tiff = format.equals("tiff");
    ImageReader reader =
        tiff
            ? new TIFFImageReaderSpi().createReaderInstance()
            : ImageIO.getImageReadersByFormatName(format).next();
    List<String> warnings = new ArrayList<>();
    reader.addIIOReadWarningListener((source, warning) -> warnings.add(warning));
    try (ImageInputStream in = new FileImageInputStream(path.toFile())) {
      reader.setInput(in, false, true);
      double pixels = (double) reader.getWidth(page) * reader.getHeight(page);
      if (!tiff && pixels > (double) Files.size(path) * MOST_PIXELS_A_BYTE) {
        throw FormatException.absurd(reader.getWidth(page), reader.getHeight(page));
      }
      int bits = reader.getImageTypes(page).next().getColorModel().getPixelSize();
      BinaryFile.arrayLength(pixels * Math.max(1, bits / 8));
      BufferedImage picture = reader.read(page);
      // The JPEG decoder fills in what is missing, and only warns.
      if (warnings.stream().anyMatch(w -> w.matches("(?is).*(truncated|premature|corrupt).*"))) {
        throw FormatException.damaged("part of the picture is cut off or corrupt");
      }
      return picture;
    } catch (FormatException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw FormatException.damaged("the picture cannot be decoded: " + e.getMessage());
    } finally {
      reader.dispose();
    }
  }
}
