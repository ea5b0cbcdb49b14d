package org.sparserecon.run;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.sparserecon.io.AtomicFile;

/**
 * A short text file that one run at a time holds. The system releases its lock when the holder
 * dies. Where the file system has no locks, a {@link Lease} takes their place.
 */
public final class FileClaim implements AutoCloseable {
  private static final int LONGEST_TEXT = 1 << 16;

  /** Closing any handle on a file drops this process's lock on it, so none is opened twice. */
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private final Path path;
  private final RandomAccessFile file;
  private Lease lease;

  private FileClaim(Path path, RandomAccessFile file) {
    this.path = path;
    this.file = file;
  }

  /** Takes the system's lock; it throws where there are none. */
  interface Locking {
    boolean tryToLock(FileChannel channel) throws IOException;
  }

  /** Creates the file and its folders if need be. Returns null if another run holds it. */
  public static FileClaim tryToTake(Path given) {
    return tryToTake(given, channel -> channel.tryLock() != null);
  }

  static FileClaim tryToTake(Path given, Locking locking) {
    Path folder = given.toAbsolutePath().getParent();
    AtomicFile.createFolder(folder);
    try {
      Path path = folder.toRealPath().resolve(given.getFileName());
      return HELD.add(path) ? open(path, locking) : null;
    } catch (IOException e) {
      throw AtomicFile.failure(given, e);
    }
  }

  private static FileClaim open(Path path, Locking locking) throws IOException {
    FileClaim claim;
    try {
      claim = new FileClaim(path, new RandomAccessFile(path.toFile(), "rw"));
    } catch (IOException e) {
      HELD.remove(path);
      throw e;
    }
    boolean taken = false;
    try {
      taken = claim.lock(locking);
    } finally {
      if (!taken) {
        claim.close();
      }
    }
    return taken ? claim : null;
  }

  private boolean lock(Locking locking) throws IOException {
    boolean locked;
    try {
      locked = locking.tryToLock(file.getChannel());
    } catch (IOException noLocksOnThisFileSystem) {
      lease = Lease.tryToTake(path);
      return lease != null;
    }
    // Another machine may have mounted the folder without locks.
    return locked && !Lease.isHeld(path);
  }

  public String read() {
    try {
      byte[] bytes = new byte[(int) Math.min(LONGEST_TEXT, file.length())];
      file.seek(0);
      file.readFully(bytes);
      return new String(bytes, StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw AtomicFile.failure(path, e);
    }
  }

  /** Replaces the text. A crash may leave only its start. */
  public void write(String text) {
    try {
      file.setLength(0);
      file.write(text.getBytes(StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw AtomicFile.failure(path, e);
    }
  }

  @Override
  public void close() {
    try {
      file.close();
      if (lease != null) {
        lease.close();
      }
    } catch (IOException e) {
      throw AtomicFile.failure(path, e);
    } finally {
      HELD.remove(path);
    }
  }
}
