package org.sparserecon.io;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;

/** Reads byte ranges, checking each against the file and the heap before it allocates. */
public final class BinaryFile implements Closeable {
  private final FileChannel channel;
  private final long size;
  private ByteOrder order;

  public BinaryFile(Path path, ByteOrder order) throws IOException {
    this.channel = FileChannel.open(path);
    this.size = channel.size();
    this.order = order;
  }

  public long size() {
    return size;
  }

  public ByteOrder order() {
    return order;
  }

  public void setOrder(ByteOrder order) {
    this.order = order;
  }

  /** The length is a double because products of a header's claims can overflow a long. */
  public void require(long offset, double length) throws FormatException {
    if (offset < 0 || length < 0 || offset + length > size) {
      throw FormatException.cutOff();
    }
  }

  public ByteBuffer read(long offset, long length) throws IOException {
    return ByteBuffer.wrap(bytes(offset, length)).order(order);
  }

  /** One character for each byte. */
  public String text(long offset, long length) throws IOException {
    return new String(bytes(offset, length), StandardCharsets.ISO_8859_1);
  }

  public byte[] bytes(long offset, long length) throws IOException {
    require(offset, (double) length);
    byte[] bytes = new byte[arrayLength((double) length)];
    read(offset, bytes);
    return bytes;
  }

  public void read(long offset, byte[] bytes) throws IOException {
    ByteBuffer buffer = ByteBuffer.wrap(bytes);
    while (buffer.hasRemaining()) {
      if (channel.read(buffer, offset + buffer.position()) < 0) {
        throw FormatException.cutOff();
      }
    }
  }

  /** Refuses a block that has to be held whole and would take over a third of the heap. */
  public static int arrayLength(double bytes) throws FormatException {
    if (bytes > Math.min(Integer.MAX_VALUE - 16, Runtime.getRuntime().maxMemory() / 3)) {
      throw new FormatException(
          "it claims a block of "
              + (long) Math.ceil(bytes / (1 << 20))
              + " MB that must be read whole, which is too large for the memory. If the file is"
              + " sound, give Java more memory (-Xmx).");
    }
    return (int) bytes;
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
