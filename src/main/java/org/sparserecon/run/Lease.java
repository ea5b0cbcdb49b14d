package org.sparserecon.run;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Timer;
import java.util.TimerTask;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import org.sparserecon.io.AtomicFile;

/**
 * A claim where the file system has no locks: a file that only one run can create. Its holder
 * renews it, so that one which a dead run left can be told by its age and taken over.
 */
final class Lease implements AutoCloseable {
  static final long LAPSE_MILLISECONDS = TimeUnit.MINUTES.toMillis(2);

  private final Path file;
  private final byte[] holder = UUID.randomUUID().toString().getBytes(StandardCharsets.US_ASCII);
  private final Timer renewal = new Timer("Sparse Recon's lease", true);

  private Lease(Path file) {
    this.file = file;
  }

  /** Returns null if another run holds it. */
  static Lease tryToTake(Path claimed) throws IOException {
    Path file = fileOf(claimed);
    if (isHeld(claimed)) {
      return null;
    }
    try {
      Files.createFile(file);
    } catch (FileAlreadyExistsException justTaken) {
      return null;
    }
    Lease lease = new Lease(file);
    try {
      Files.write(file, lease.holder);
    } catch (IOException e) {
      lease.renewal.cancel();
      throw e;
    }
    lease.renewal.schedule(
        new TimerTask() {
          @Override
          public void run() {
            lease.renew();
          }
        },
        LAPSE_MILLISECONDS / 12,
        LAPSE_MILLISECONDS / 12);
    return lease;
  }

  static Path fileOf(Path claimed) {
    return claimed.resolveSibling(AtomicFile.shortName(claimed) + ".lease");
  }

  /** Removes a lease that has lapsed. Its age is taken by the file server's clock, not by ours. */
  static boolean isHeld(Path claimed) throws IOException {
    Path file = fileOf(claimed);
    if (!Files.exists(file)) {
      return false;
    }
    Path probe = Files.createFile(AtomicFile.hiddenBeside(file));
    try {
      long lapsed = Files.getLastModifiedTime(probe).toMillis() - LAPSE_MILLISECONDS;
      if (Files.getLastModifiedTime(file).toMillis() > lapsed) {
        return true;
      }
      Files.move(file, probe, StandardCopyOption.ATOMIC_MOVE);
      // Another run may have taken it over between the look and the move.
      boolean retaken = Files.getLastModifiedTime(probe).toMillis() > lapsed;
      if (retaken) {
        Files.move(probe, file, StandardCopyOption.ATOMIC_MOVE);
      }
      return retaken;
    } catch (NoSuchFileException justReleased) {
      return false;
    } finally {
      Files.deleteIfExists(probe);
    }
  }

  private boolean isOwn() throws IOException {
    return Files.exists(file) && Arrays.equals(holder, Files.readAllBytes(file));
  }

  /** Returns whether it could. If it cannot for long, the lease lapses as if this run had died. */
  private synchronized boolean renew() {
    try {
      boolean own = isOwn();
      if (own) {
        Files.write(file, holder, StandardOpenOption.WRITE);
      }
      return own;
    } catch (IOException triedAgainSoon) {
      return false;
    }
  }

  @Override
  public synchronized void close() throws IOException {
    renewal.cancel();
    if (isOwn()) {
      Files.deleteIfExists(file);
    }
  }
}
