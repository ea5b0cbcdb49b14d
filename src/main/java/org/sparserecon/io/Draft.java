package org.sparserecon.io;

import java.io.Serializable;
import org.sparserecon.Monitor;

/**
 * An unfinished result on disk. Any process may write any block, and writing one twice is harmless.
 * No reader takes it for an image until it is committed. Writing never creates it, so a late writer
 * cannot bring it back.
 */
public interface Draft extends ResultImage, Serializable {
  /** Creates it, and fails at once if the disk is known to be too small. */
  void allocate();

  /** Whether it was allocated, perhaps by an earlier run that can now be resumed. */
  boolean isAllocated();

  /** Returns once everything that this machine wrote is on the disk. */
  void force();

  /** Completes it, with this text as its Info, and gives it the target's name. */
  void commit(String info, Monitor monitor);
}
