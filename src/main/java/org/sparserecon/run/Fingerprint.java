package org.sparserecon.run;

import ij.ImagePlus;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.stream.Stream;
import org.sparserecon.Monitor;
import org.sparserecon.array.Volume;
import org.sparserecon.array.VolumeSource;
import org.sparserecon.io.ImageLayout;
import org.sparserecon.io.Images;
import org.sparserecon.io.formats.ImageFiles;

/** A digest of all that a result depends on, which tells whether earlier work still holds. */
public final class Fingerprint {
  private static final int DIGEST_BYTES = 16;

  private static final int ROWS_AT_A_GLANCE = 100;

  private final MessageDigest digest;

  /** Whether only some of an image's rows count. */
  private boolean glances;

  /** A quick fingerprint, for where a missed edit costs little. */
  static Fingerprint glancing() {
    Fingerprint quick = new Fingerprint();
    quick.glances = true;
    return quick;
  }

  public Fingerprint() {
    try {
      digest = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
    text(Version.NUMBER);
  }

  public Fingerprint text(Object value) {
    digest.update((value + "\0").getBytes(StandardCharsets.UTF_8));
    return this;
  }

  /**
   * A file counts by its size and time of change, and a folder by those of its images or chunks.
   */
  public Fingerprint file(Path path) {
    try {
      BasicFileAttributes file = Files.readAttributes(path, BasicFileAttributes.class);
      if (!file.isDirectory()) {
        return text(file.size()).text(file.lastModifiedTime().toMillis());
      }
      boolean store = ImageFiles.isImage(path);
      try (Stream<Path> entries = store ? Files.walk(path.toRealPath()) : Files.list(path)) {
        entries
            .filter(entry -> (store || ImageFiles.isImageName(entry)) && !Files.isDirectory(entry))
            .sorted()
            .forEachOrdered(entry -> text(entry.getFileName()).file(entry));
      }
      return this;
    } catch (IOException | UncheckedIOException e) {
      return text("unreadable");
    }
  }

  /** An image in a window may have been edited, so it counts by its pixels. */
  public Fingerprint image(ImagePlus image, Monitor monitor) {
    text(image.getCalibration().pixelWidth).text(image.getCalibration().pixelHeight);
    text(image.getCalibration().pixelDepth).text(image.getCalibration().getUnits());
    text(Arrays.toString(image.getDimensions()));
    if (Images.readsItsFile(image)) {
      Images.parts(image).forEach(this::file);
      return file(Images.file(image));
    }
    ImageLayout layout = ImageLayout.of(image);
    Volume row = new Volume(layout.width, 1, 1);
    ByteBuffer bytes = ByteBuffer.allocate(4 * layout.width);
    int rows = layout.shape().rows();
    int volumes = layout.channels * layout.frames;
    long step = glances ? ((long) volumes * rows / ROWS_AT_A_GLANCE) | 1 : 1;
    for (int i = 0; i < volumes; i++) {
      VolumeSource source = Images.source(image, i % layout.channels, i / layout.channels);
      for (long r = Math.floorMod((long) -i * rows, step); r < rows; r += step) {
        monitor.checkCancelled();
        source.read(0, (int) r % layout.height, (int) r / layout.height, row);
        bytes.asFloatBuffer().put(row.row(0));
        digest.update(bytes.array());
      }
    }
    return this;
  }

  /** Letters and digits that can stand in a file's name. It ends the fingerprint. */
  public String finish() {
    return new BigInteger(1, Arrays.copyOf(digest.digest(), DIGEST_BYTES)).toString(36);
  }
}
