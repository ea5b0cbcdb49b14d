package org.sparserecon.imaging.tomography.data;

import org.sparserecon.operator.ScanGeometry;

/** Pairs rays with those that run along the same line the other way, half a turn later. */
public final class OppositeRays {
  /** A view stands in for a missing one up to this many steps away, and this many radians. */
  private static final double MOST_STEPS = 1.5;

  private static final double MOST_ANGLE = 0.12;

  private final ScanGeometry scan;
  private final Turn turn;
  private final int wedge;
  private final double tolerance;

  public OppositeRays(ScanGeometry scan) {
    this.scan = scan;
    turn = new Turn(scan, 2 * Math.PI);
    wedge = turn.wedge();
    tolerance = Math.min(MOST_ANGLE, MOST_STEPS * turn.span() / scan.views());
  }

  /**
   * The view that sees this one's ray, so many columns from the axis, as many columns on the other
   * side; or -1.
   */
  public int view(int view, double columns) {
    double angle = scan.radians(view) + Math.PI - 2 * Math.atan(columns / scan.sourceDistance);
    int place = turn.before(angle);
    double fraction = turn.fraction(place, angle);
    if (Math.min(fraction, 1 - fraction) * turn.gap(place)
        > (place == wedge ? tolerance : MOST_ANGLE)) {
      return -1;
    }
    return turn.order[(place + (fraction > 0.5 ? 1 : 0)) % turn.order.length];
  }
}
