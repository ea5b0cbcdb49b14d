package org.sparserecon.run;

/**
 * Shares out the heap. Tiles, and so pixels, follow from the budget, so it comes from the heap's
 * limit in coarse steps and never from what happens to be free.
 */
public final class MemoryBudget {
  /** For Java's and ImageJ's own objects. */
  private static final long RESERVE = 16 << 20;

  private static final long LEAST = 4 << 20;

  private final long heap;
  private final long input;

  /** Takes the heap's limit and the bytes of it that the input holds. */
  public MemoryBudget(long heap, long input) {
    this.heap = heap;
    this.input = input;
  }

  /** The most that a result may take in memory. A larger one goes to a file. */
  long forResult() {
    return Math.max(0, usable() / 3);
  }

  /** What is left for one piece of work, beside a result of this many bytes. */
  public long forWork(long result) {
    long left = Math.max(LEAST, usable() - result);
    long step = Long.highestOneBit(left) / 8;
    return left / step * step;
  }

  /** A collector needs a tenth of the heap to work in. */
  private long usable() {
    return heap / 10 * 9 - RESERVE - input;
  }
}
