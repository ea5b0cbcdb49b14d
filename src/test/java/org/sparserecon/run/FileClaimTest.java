package org.sparserecon.run;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FileClaimTest {
  private static final FileClaim.Locking NO_LOCKS =
      channel -> {
        throw new IOException("No locks available");
      };

  @TempDir Path folder;

  @Test
  void withoutLocksAnotherRunsLeaseIsHonouredUntilItLapses() throws IOException {
    Path file = folder.resolve("a.done");
    Path theirs = Files.writeString(Lease.fileOf(file), "another machine");
    assertNull(FileClaim.tryToTake(file, NO_LOCKS));
    assertNull(FileClaim.tryToTake(file));
    assertTrue(
        theirs.toFile().setLastModified(System.currentTimeMillis() - 2 * Lease.LAPSE_MILLISECONDS));
    try (FileClaim claim = FileClaim.tryToTake(file, NO_LOCKS)) {
      assertEquals("", claim.read());
      assertNull(Lease.tryToTake(file));
    }
    assertArrayEquals(new String[] {"a.done"}, folder.toFile().list());
  }
}
