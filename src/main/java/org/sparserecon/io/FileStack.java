package org.sparserecon.io;

import ij.ImagePlus;
import ij.VirtualStack;
import ij.io.FileInfo;
import ij.process.ByteProcessor;
import ij.process.FloatProcessor;
import ij.process.ImageProcessor;
import ij.process.ShortProcessor;
import java.io.IOException;
import java.nio.file.Path;
import org.sparserecon.array.Volume;

/** A read-only ImageJ stack that holds no pixels and no open file between reads. */
public final class FileStack extends VirtualStack {
  private static final int BAND_PIXELS = 1 << 20;

  final Path path;
  final StoredImage image;
  private final ImageLayout layout;
  private final long planeBytes;

  /** A plane of more than {@code planeBytes} is never loaded whole. */
  public FileStack(Path path, StoredImage image, long planeBytes) {
    super(image.layout.width, image.layout.height, null, null);
    this.path = path;
    this.image = image;
    this.layout = image.layout;
    this.planeBytes = planeBytes;
  }

  public ImagePlus toImagePlus() {
    Path absolute = path.toAbsolutePath().normalize();
    String name = absolute.getFileName() == null ? "Image" : absolute.getFileName().toString();
    ImagePlus plain = layout.wrap(name, this);
    ImagePlus result = planeFits() ? layout.colours().applyTo(plain) : plain;
    result.setCalibration(image.calibration);
    FileInfo origin = new FileInfo();
    origin.fileName = name;
    origin.directory = absolute.getParent() + absolute.getFileSystem().getSeparator();
    result.setFileInfo(origin);
    return result;
  }

  /**
   * An ImagePlus always holds its current plane. One that would crowd the heap is given no pixels;
   * {@link Images#source} still reads its regions.
   */
  private boolean planeFits() {
    long bytes = (long) layout.width * layout.height * getBitDepth() / 8;
    return bytes <= Math.min(Integer.MAX_VALUE - 16, planeBytes);
  }

  @Override
  public ImageProcessor getProcessor(int n) {
    if (planeFits()) {
      return processor(getPixels(n));
    }
    ImageProcessor empty = processor(null);
    // Without a display range, ImageJ would search the missing pixels for one.
    empty.setMinAndMax(0, 255);
    return empty;
  }

  private ImageProcessor processor(Object pixels) {
    switch (getBitDepth()) {
      case 8:
        return new ByteProcessor(layout.width, layout.height, (byte[]) pixels, getColorModel());
      case 16:
        return new ShortProcessor(layout.width, layout.height, (short[]) pixels, getColorModel());
      default:
        return new FloatProcessor(layout.width, layout.height, (float[]) pixels, getColorModel());
    }
  }

  @Override
  public Object getPixels(int n) {
    int width = layout.width;
    int size = Math.multiplyExact(width, layout.height);
    int depth = getBitDepth();
    Object pixels = depth == 8 ? new byte[size] : depth == 16 ? new short[size] : new float[size];
    int band = Math.max(1, BAND_PIXELS / width);
    for (int y = 0; y < layout.height; y += band) {
      Volume rows = new Volume(width, Math.min(band, layout.height - y), 1);
      try {
        image.planes.read(n - 1, 0, y, rows);
      } catch (IOException e) {
        throw FormatException.refusal(path, e);
      }
      for (int r = 0; r < rows.shape().height; r++) {
        store(rows.row(r), pixels, (y + r) * width);
      }
    }
    return pixels;
  }

  private static void store(float[] row, Object pixels, int at) {
    if (pixels instanceof byte[]) {
      for (int i = 0; i < row.length; i++) {
        ((byte[]) pixels)[at + i] = (byte) row[i];
      }
    } else if (pixels instanceof short[]) {
      for (int i = 0; i < row.length; i++) {
        ((short[]) pixels)[at + i] = (short) (int) row[i];
      }
    } else {
      System.arraycopy(row, 0, (float[]) pixels, at, row.length);
    }
  }

  @Override
  public int getBitDepth() {
    return image.type == NumberType.UINT8 ? 8 : image.type == NumberType.UINT16 ? 16 : 32;
  }

  @Override
  public int getSize() {
    return layout.planes();
  }

  @Override
  public int size() {
    return getSize();
  }

  @Override
  public String getSliceLabel(int n) {
    return layout.label(n - 1);
  }

  @Override
  public String getFileName(int n) {
    return null;
  }
}
