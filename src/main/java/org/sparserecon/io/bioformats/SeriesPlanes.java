package org.sparserecon.io.bioformats;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import org.sparserecon.array.Volume;
import org.sparserecon.io.FormatException;
import org.sparserecon.io.ImageLayout;
import org.sparserecon.io.NumberType;
import org.sparserecon.io.Planes;

/**
 * One series of a file. Its reader is slow to open, so it is kept until it has been idle for a
 * while.
 */
final class SeriesPlanes implements Planes {
  private static final long IDLE_SECONDS = 20;
  private static final int BAND_PIXELS = 1 << 22;
  private static final ScheduledExecutorService CLOSER =
      Executors.newSingleThreadScheduledExecutor(
          task -> {
            Thread thread = new Thread(task, "Sparse Recon's closer of files");
            thread.setDaemon(true);
            return thread;
          });

  private final Library library;
  private final Path path;
  private final int series;
  private final ImageLayout layout;
  private final NumberType type;
  private Object reader;
  private ScheduledFuture<?> closing;

  SeriesPlanes(Library library, Path path, int series, ImageLayout layout, NumberType type) {
    this.library = library;
    this.path = path;
    this.series = series;
    this.layout = layout;
    this.type = type;
  }

  /** A reader that is open on a file. It fills {@code metadata}, unless that is null. */
  static Object open(Library library, Path path, Object metadata) throws FormatException {
    Object reader = library.newReader();
    try {
      // Otherwise each level of a pyramid would count as a series.
      Library.call(reader, "setFlattenedResolutions", false);
      if (metadata != null) {
        Library.call(reader, "setMetadataStore", metadata);
      }
      Library.call(reader, "setId", path.toAbsolutePath().toString());
      return reader;
    } catch (FormatException e) {
      Library.call(reader, "close");
      throw e;
    }
  }

  @Override
  public synchronized void read(int plane, int x, int y, Volume region) throws IOException {
    if (closing != null) {
      closing.cancel(false);
    }
    try {
      if (reader == null) {
        reader = open(library, path, null);
      }
      Library.call(reader, "setSeries", series);
      int volume = plane / layout.channels;
      int index =
          Library.count(
              reader,
              "getIndex",
              volume % layout.slices,
              plane % layout.channels,
              volume / layout.slices);
      ByteOrder order =
          (Boolean) Library.call(reader, "isLittleEndian")
              ? ByteOrder.LITTLE_ENDIAN
              : ByteOrder.BIG_ENDIAN;
      int width = region.shape().width;
      int band = Math.max(1, BAND_PIXELS / width);
      for (int top = 0; top < region.shape().height; top += band) {
        int rows = Math.min(band, region.shape().height - top);
        ByteBuffer bytes =
            ByteBuffer.wrap(
                    (byte[]) Library.call(reader, "openBytes", index, x, y + top, width, rows))
                .order(order);
        for (int r = 0; r < rows; r++) {
          type.decode(bytes, r * width * type.bytes, type.bytes, region.row(top + r), 0, width);
        }
      }
    } finally {
      closing = CLOSER.schedule(this::close, IDLE_SECONDS, TimeUnit.SECONDS);
    }
  }

  private synchronized Void close() throws FormatException {
    Object idle = reader;
    reader = null;
    if (idle != null) {
      Library.call(idle, "close");
    }
    return null;
  }
}
