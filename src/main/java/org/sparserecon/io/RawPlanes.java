package org.sparserecon.io;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import org.sparserecon.array.Volume;

/** Uncompressed planes that follow each other with no gaps. */
public final class RawPlanes implements Planes {
  private final Path path;
  private final long offset;
  private final ByteOrder order;
  private final NumberType type;
  private final int width;
  private final int height;
  private Decoder decoder;

  /** Gives the real value of the number that starts at a byte. */
  public interface Decoder {
    double get(ByteBuffer bytes, int at);
  }

  public RawPlanes(
      Path path, long offset, ByteOrder order, NumberType type, int width, int height) {
    this.path = path;
    this.offset = offset;
    this.order = order;
    this.type = type;
    this.width = width;
    this.height = height;
  }

  /** The same planes, for numbers that are stored with a scale or an offset. */
  public RawPlanes decoded(Decoder values) {
    RawPlanes copy = new RawPlanes(path, offset, order, type, width, height);
    copy.decoder = values;
    return copy;
  }

  @Override
  public void read(int plane, int x, int y, Volume region) throws IOException {
    int count = region.shape().width;
    byte[] bytes = new byte[BinaryFile.arrayLength((double) count * type.bytes)];
    ByteBuffer buffer = ByteBuffer.wrap(bytes).order(order);
    try (BinaryFile file = new BinaryFile(path, order)) {
      for (int r = 0; r < region.shape().height; r++) {
        file.read(offset + (((long) plane * height + y + r) * width + x) * type.bytes, bytes);
        float[] row = region.row(r);
        if (decoder == null) {
          type.decode(buffer, 0, type.bytes, row, 0, count);
        } else {
          for (int i = 0; i < count; i++) {
            row[i] = (float) decoder.get(buffer, i * type.bytes);
          }
        }
      }
    }
  }
}
