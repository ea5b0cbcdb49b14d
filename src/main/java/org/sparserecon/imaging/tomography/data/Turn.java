package org.sparserecon.imaging.tomography.data;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.sparserecon.operator.ScanGeometry;

/** The views of a scan in the order of their angles round a half or a full turn. */
public final class Turn {
  /** A gap this many times any other is a missing wedge, not a step. */
  private static final double WEDGE = 2.5;

  /** View numbers by rising angle. */
  public final int[] order;

  /** Their angles in radians, from 0 up to the period. */
  public final double[] angles;

  private final double period;

  public Turn(ScanGeometry geometry, double period) {
    this.period = period;
    IntToDoubleFunction angle =
        v -> geometry.radians(v) - period * Math.floor(geometry.radians(v) / period);
    order =
        IntStream.range(0, geometry.views())
            .boxed()
            .sorted(Comparator.comparingDouble(angle::applyAsDouble))
            .mapToInt(Integer::intValue)
            .toArray();
    angles = Arrays.stream(order).mapToDouble(angle).toArray();
  }

  /** From the i-th angle to the next one round. */
  double gap(int i) {
    return i + 1 < angles.length ? angles[i + 1] - angles[i] : angles[0] + period - angles[i];
  }

  /** The place of the gap that is a missing wedge, or -1. */
  public int wedge() {
    int widest = 0;
    double second = 0;
    for (int i = 1; i < angles.length; i++) {
      second = Math.max(second, Math.min(gap(i), gap(widest)));
      widest = gap(i) > gap(widest) ? i : widest;
    }
    return gap(widest) > WEDGE * second ? widest : -1;
  }

  /** The angle that the views cover. */
  public double span() {
    return wedge() < 0 ? period : period - gap(wedge());
  }

  /** For each view, the angle that it stands for. */
  public double[] shares() {
    double[] shares = new double[angles.length];
    int wedge = wedge();
    for (int i = 0; i < angles.length; i++) {
      double gap = i == wedge ? span() / Math.max(1, angles.length - 1) : gap(i);
      shares[order[i]] += gap / 2;
      shares[order[(i + 1) % angles.length]] += gap / 2;
    }
    return shares;
  }

  /** The place of the last angle at or before this one, round the turn. */
  public int before(double angle) {
    int found = Arrays.binarySearch(angles, angle - period * Math.floor(angle / period));
    return Math.floorMod(found >= 0 ? found : -found - 2, angles.length);
  }

  /** How far the angle lies from the i-th towards the next, from 0 to 1. */
  public double fraction(int i, double angle) {
    double beyond = angle - angles[i];
    beyond -= period * Math.floor(beyond / period);
    return beyond < gap(i) ? beyond / gap(i) : 0;
  }

  /** View numbers by rising angle, starting after any missing wedge. */
  public int[] fromWedge() {
    int first = wedge() + 1;
    return IntStream.range(0, order.length).map(i -> order[(first + i) % order.length]).toArray();
  }
}
