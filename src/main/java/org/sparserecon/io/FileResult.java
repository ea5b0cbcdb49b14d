package org.sparserecon.io;

import java.io.IOException;
import java.nio.file.Path;
import org.sparserecon.array.Shape;

/** A draft under a hidden name beside its target. It is discarded on closing unless committed. */
public final class FileResult implements AutoCloseable {
  public final Draft draft;
  private final Path scratch;

  public FileResult(OutputFormat format, Path target, ImageLayout layout, Shape piece) {
    format.checkAxes(layout);
    scratch = AtomicFile.hiddenBeside(AtomicFile.checkTarget(target, format.writesFolder()));
    draft = format.draft(scratch, target, layout, piece);
    scratch.toFile().deleteOnExit();
    try {
      draft.allocate();
    } catch (RuntimeException e) {
      close();
      throw e;
    }
  }

  @Override
  public void close() {
    try {
      AtomicFile.deleteTree(scratch);
    } catch (IOException e) {
      throw AtomicFile.failure(scratch, e);
    }
  }
}
