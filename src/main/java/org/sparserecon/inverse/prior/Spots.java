package org.sparserecon.inverse.prior;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.sparserecon.array.Shape;
import org.sparserecon.array.Volume;

/**
 * Finds the spots of a pilot that are part of no fibre or edge, and lifts them off their ground.
 */
final class Spots {
  /** A spot ends where it falls under this share of its height above the ground. */
  private static final double CUT = 0.4;

  /** The ground is this quantile of a square that lies so many pixels from the peak. */
  private static final double GROUND_SHARE = 0.4;

  private static final int GROUND_DISTANCE = 4;

  /** In standard errors of a point's light: the least for a whole spot, and for its peak. */
  private static final double LEAST_LIGHT = 4;

  private static final double LEAST_PEAK = 0.15;

  private static final int[] PLANES = {0, -1, 1};

  private final int reach;
  private final Volume pilot;
  private final Volume noise;
  private final Volume lifted;
  private final Shape shape;
  private final int neighbours;

  private Spots(Volume pilot, Volume noise, Volume lifted, int reach) {
    this.reach = reach;
    this.pilot = pilot;
    this.noise = noise;
    this.lifted = lifted;
    shape = pilot.shape();
    neighbours = shape.depth > 1 ? 27 : 9;
  }

  /** Moves their light from the pilot to the points. A spot ends within {@code reach} pixels. */
  static void lift(Volume pilot, Volume points, Volume gradientNoise, int reach) {
    Volume lifted = pilot.zeros();
    Spots spots = new Spots(pilot, gradientNoise, lifted, reach);
    pilot.forEachRow(spots::search);
    pilot.add(-1, lifted);
    points.add(1, lifted);
  }

  private void search(int row) {
    float[] values = pilot.row(row);
    for (int x = 0; x < values.length; x++) {
      if (values[x] * noise.row(row)[x] > LEAST_PEAK && isPeak(x, row)) {
        examine(x, row);
      }
    }
  }

  private boolean isPeak(int x, int row) {
    for (int i = 0; i < neighbours; i++) {
      if (at(x, row, i % 3 - 1, i / 3 % 3 - 1, PLANES[i / 9]) > pilot.row(row)[x]) {
        return false;
      }
    }
    return true;
  }

  private float at(int x, int row, int dx, int dy, int dz) {
    return pilot.neighbour(row, dy, dz)[Math.floorMod(x + dx, shape.width)];
  }

  private float ground(int x, int row) {
    int far = GROUND_DISTANCE;
    float[] ring = new float[8 * far];
    for (int i = 0; i < 2 * far; i++) {
      ring[4 * i] = at(x, row, i - far, -far, 0);
      ring[4 * i + 1] = at(x, row, far, i - far, 0);
      ring[4 * i + 2] = at(x, row, far - i, far, 0);
      ring[4 * i + 3] = at(x, row, -far, far - i, 0);
    }
    Arrays.sort(ring);
    return ring[(int) (ring.length * GROUND_SHARE)];
  }

  private void examine(int x, int row) {
    float ground = ground(x, row);
    float peak = pilot.row(row)[x];
    float level = (float) (ground + CUT * (peak - ground));
    if ((peak - ground) * noise.row(row)[x] < LEAST_PEAK) {
      return;
    }
    int side = 2 * reach + 3;
    BitSet seen = new BitSet();
    List<int[]> inside = new ArrayList<>();
    List<int[]> rim = new ArrayList<>();
    inside.add(new int[3]);
    seen.set(((reach + 1) * side + reach + 1) * side + reach + 1);
    double light = 0;
    for (int i = 0; i < inside.size(); i++) {
      int[] p = inside.get(i);
      light += at(x, row, p[0], p[1], p[2]) - ground;
      if (p[0] * p[0] + p[1] * p[1] + p[2] * p[2] >= reach * reach
          || inside.size() > 3 * reach * neighbours) {
        return;
      }
      for (int k = 0; k < neighbours; k++) {
        int[] q = {p[0] + k % 3 - 1, p[1] + k / 3 % 3 - 1, p[2] + PLANES[k / 9]};
        int index = ((q[2] + reach + 1) * side + q[1] + reach + 1) * side + q[0] + reach + 1;
        if (!seen.get(index)) {
          seen.set(index);
          (at(x, row, q[0], q[1], q[2]) > level ? inside : rim).add(q);
        }
      }
    }
    if (light * noise.row(row)[x] < LEAST_LIGHT) {
      return;
    }
    inside.addAll(rim);
    synchronized (lifted) {
      for (int[] p : inside) {
        float[] out = lifted.neighbour(row, p[1], p[2]);
        int column = Math.floorMod(x + p[0], shape.width);
        out[column] = Math.max(out[column], at(x, row, p[0], p[1], p[2]) - ground);
      }
    }
  }
}
