package org.sparserecon.plot;

import ij.gui.Plot;
import ij.process.ImageProcessor;
import java.awt.Color;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.CRC32;
import javax.imageio.ImageIO;
import org.sparserecon.array.Shape;
import org.sparserecon.io.AtomicFile;
import org.sparserecon.run.OwnFiles;

/** What the plots share: their colours, and their way into a PNG file, which needs no display. */
public final class Figures {
  private static final Color LIGHT = new Color(0xF0A030);
  private static final Color DARK = new Color(0x102880);

  /** Pixels above each row of a montage. */
  private static final int GAP = 14;

  /** The signature and the first chunk, which must come first. */
  private static final int PNG_HEADER_BYTES = 33;

  private Figures() {}

  /** Colour {@code index} of a ramp from light to dark, which also reads in grey. */
  public static Color colour(int index, int count) {
    float share = count > 1 ? (float) index / (count - 1) : 1;
    float[] from = LIGHT.getRGBColorComponents(null);
    float[] to = DARK.getRGBColorComponents(null);
    float[] mix = new float[3];
    for (int i = 0; i < mix.length; i++) {
      mix[i] = from[i] + share * (to[i] - from[i]);
    }
    return new Color(mix[0], mix[1], mix[2]);
  }

  /** Plots of one size side by side, in rows of at most {@code across}. */
  public static ImageProcessor montage(List<Plot> plots, int across) {
    ImageProcessor first = plots.get(0).getProcessor().convertToRGB();
    int columns = Math.min(across, plots.size());
    int rows = Shape.ceilDiv(plots.size(), columns);
    int pitch = GAP + first.getHeight();
    ImageProcessor sheet = first.createProcessor(columns * first.getWidth(), rows * pitch);
    sheet.setColor(Color.WHITE);
    sheet.fill();
    for (int i = 0; i < plots.size(); i++) {
      ImageProcessor panel = plots.get(i).getProcessor().convertToRGB();
      sheet.insert(panel, i % columns * first.getWidth(), GAP + i / columns * pitch);
    }
    return sheet;
  }

  /** Saves a picture with a mark, by which a later run knows that it may replace it. */
  public static void savePng(ImageProcessor picture, Path path) {
    AtomicFile.write(
        path,
        out -> {
          ByteArrayOutputStream png = new ByteArrayOutputStream();
          ImageIO.write(picture.getBufferedImage(), "png", png);
          byte[] bytes = png.toByteArray();
          out.write(bytes, 0, PNG_HEADER_BYTES);
          out.write(textChunk(OwnFiles.PNG_MARK));
          out.write(bytes, PNG_HEADER_BYTES, bytes.length - PNG_HEADER_BYTES);
        });
  }

  private static byte[] textChunk(String text) {
    byte[] body = ("tEXt" + text).getBytes(StandardCharsets.ISO_8859_1);
    CRC32 checksum = new CRC32();
    checksum.update(body, 0, body.length);
    byte[] chunk = new byte[body.length + 8];
    ByteBuffer.wrap(chunk).putInt(text.length()).put(body).putInt((int) checksum.getValue());
    return chunk;
  }
}
