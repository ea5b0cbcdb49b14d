package org.sparserecon.inverse.prior;

import org.sparserecon.inverse.Smoothing;

/** What the priors that measure a pilot's detail do to it first. */
final class Pilots {
  /** Keeps a pilot's finest noise out of the weights. */
  static final Smoothing CALMING = new Smoothing(0.6);

  private Pilots() {}
}
