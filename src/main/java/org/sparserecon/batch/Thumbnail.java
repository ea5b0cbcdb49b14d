package org.sparserecon.batch;

import ij.ImagePlus;
import ij.process.Blitter;
import ij.process.ColorProcessor;
import ij.process.FloatProcessor;
import ij.process.LUT;
import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Base64;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.sparserecon.BadInputException;
import org.sparserecon.array.Shape;
import org.sparserecon.array.Volume;
import org.sparserecon.array.VolumeSource;
import org.sparserecon.io.Colours;
import org.sparserecon.io.Images;
import org.sparserecon.io.formats.ImageFiles;

/** A small JPEG of a file's middle plane, in its first frame. */
final class Thumbnail {
  private static final int SIDE = 240;

  /** Of a larger plane, only the middle is read. */
  private static final int LONGEST_READ = 4096;

  private static final int GREY = 0xffffff;
  private static final int[] RGB = {0xff0000, 0x00ff00, 0x0000ff};

  /** Green, magenta, blue and yellow, which colour-blind readers can tell apart too. */
  private static final int[] CHANNELS = {0x00ff00, 0xff00ff, 0x0080ff, 0xffc000};

  private Thumbnail() {}

  /** The picture as a data address, or null if the file cannot be read. */
  static String of(Path file, String dataset) {
    try {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
        ImageIO.write(picture(ImageFiles.open(file, dataset)), "jpeg", out);
      }
      return "data:image/jpeg;base64," + Base64.getEncoder().encodeToString(bytes.toByteArray());
    } catch (IOException | BadInputException | UncheckedIOException | OutOfMemoryError unreadable) {
      return null;
    }
  }

  private static BufferedImage picture(ImagePlus image) {
    int channels = Math.min(Images.channels(image), CHANNELS.length);
    ColorProcessor sum = null;
    for (int channel = 0; channel < channels; channel++) {
      FloatProcessor plane = shrunk(Images.source(image, channel, 0));
      int colour = channels == 1 ? GREY : Images.isRgb(image) ? RGB[channel] : CHANNELS[channel];
      double[] range = Colours.contrast(plane);
      plane.setLut(LUT.createLutFromColor(new Color(colour)));
      plane.setMinAndMax(range[0], range[1]);
      sum = sum == null ? new ColorProcessor(plane.getWidth(), plane.getHeight()) : sum;
      sum.copyBits(plane.convertToByte(true).convertToRGB(), 0, 0, Blitter.ADD);
    }
    return sum.getBufferedImage();
  }

  /** Averages blocks of pixels. Missing ones count as 0. */
  private static FloatProcessor shrunk(VolumeSource source) {
    Shape whole = source.shape();
    int width = Math.min(whole.width, LONGEST_READ);
    int height = Math.min(whole.height, LONGEST_READ);
    Volume plane = new Volume(width, height, 1);
    source.read((whole.width - width) / 2, (whole.height - height) / 2, whole.depth / 2, plane);
    int step = Shape.ceilDiv(Math.max(width, height), SIDE);
    FloatProcessor small =
        new FloatProcessor(Math.max(1, width / step), Math.max(1, height / step));
    for (int y = 0; y < Math.min(height, small.getHeight() * step); y++) {
      float[] row = plane.row(y, 0);
      for (int x = 0; x < Math.min(width, small.getWidth() * step); x++) {
        float value = Float.isFinite(row[x]) ? row[x] : 0;
        small.setf(x / step, y / step, small.getf(x / step, y / step) + value);
      }
    }
    return small;
  }
}
