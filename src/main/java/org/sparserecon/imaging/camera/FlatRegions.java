package org.sparserecon.imaging.camera;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.sparserecon.array.Volume;

/** Finds the fills of one plane among its regions of one value. Pixels are numbered by rows. */
final class FlatRegions {
  private static final int SMALLEST = 32;

  /** A bright region inside the image is saturation, unless it is larger than this. */
  private static final int LARGEST_SUMMIT = 4000;

  private static final int[][] STEPS = {{1, 0}, {-1, 0}, {0, 1}, {0, -1}};

  final BitSet fills = new BitSet();

  /** Data that interpolation has mixed with a fill. */
  final BitSet tainted = new BitSet();

  private final Volume plane;
  private final int width;
  private final int height;

  /** The pixels that lie in some square of three by three equal ones. */
  private final BitSet flat = new BitSet();

  private int[] region = new int[256];
  private int size;

  /** The values of those fills that the data hardly ever take. */
  final Set<Float> rareValues = new HashSet<>();

  /**
   * Whatever touches the border and has a {@code known} value is a fill, however little is left.
   */
  FlatRegions(Volume plane, Set<Float> known) {
    this.plane = plane;
    width = plane.shape().width;
    height = plane.shape().height;
    for (int y = 1; y < height - 1; y++) {
      markFlat(y);
    }
    BitSet unseen = (BitSet) flat.clone();
    for (int seed = unseen.nextSetBit(0); seed >= 0; seed = unseen.nextSetBit(seed)) {
      size = 0;
      include(seed);
      unseen.clear(seed);
      grow(unseen::get, unseen::clear);
      if (size >= SMALLEST) {
        judge();
      }
    }
    if (!known.isEmpty()) {
      IntStream.concat(
              IntStream.range(0, width).flatMap(x -> IntStream.of(x, (height - 1) * width + x)),
              IntStream.range(0, height)
                  .flatMap(y -> IntStream.of(y * width, y * width + width - 1)))
          .filter(pixel -> known.contains(at(pixel)))
          .forEach(this::acceptRemnant);
    }
    tainted.andNot(fills);
  }

  private void acceptRemnant(int seed) {
    // A stuck line of the same value also meets the border, but with a single pixel.
    if (fills.get(seed) || !hasEqualAlongBorder(seed)) {
      return;
    }
    size = 0;
    include(seed);
    fills.set(seed);
    grow(pixel -> !fills.get(pixel), fills::set);
  }

  private boolean hasEqualAlongBorder(int pixel) {
    boolean inRow = pixel < width || pixel >= width * (height - 1);
    return Arrays.stream(STEPS)
        .filter(step -> (step[0] != 0) == inRow)
        .mapToInt(step -> moved(pixel, step, 1))
        .anyMatch(next -> next >= 0 && at(next) == at(pixel));
  }

  private void markFlat(int y) {
    float[] above = plane.row(y - 1);
    float[] row = plane.row(y);
    float[] below = plane.row(y + 1);
    int run = 0;
    for (int x = 0; x < width; x++) {
      boolean even = row[x] == above[x] && row[x] == below[x];
      run = !even ? 0 : run > 0 && row[x] == row[x - 1] ? run + 1 : 1;
      for (int dy = -1; run >= 3 && dy <= 1; dy++) {
        flat.set((y + dy) * width + x - 2, (y + dy) * width + x + 1);
      }
    }
  }

  private void include(int pixel) {
    region = size < region.length ? region : Arrays.copyOf(region, 2 * size);
    region[size++] = pixel;
  }

  /** Adds the free neighbours of the same value, and theirs in turn. */
  private void grow(IntPredicate isFree, IntConsumer take) {
    float value = at(region[0]);
    for (int i = 0; i < size; i++) {
      for (int[] step : STEPS) {
        int next = moved(region[i], step, 1);
        if (next >= 0 && isFree.test(next) && at(next) == value) {
          take.accept(next);
          include(next);
        }
      }
    }
  }

  private void judge() {
    float value = at(region[0]);
    Rim rim = new Rim();
    BitSet underCliffs = new BitSet();
    float[] ray = new float[Rim.DEPTH];
    boolean atBorder = false;
    int cliffs = 0;
    for (int i = 0; i < size; i++) {
      for (int[] step : STEPS) {
        int next = moved(region[i], step, 1);
        atBorder |= next < 0;
        if (moved(region[i], step, Rim.DEPTH) >= 0 && !(flat.get(next) && at(next) == value)) {
          for (int k = 0; k < Rim.DEPTH; k++) {
            ray[k] = at(moved(region[i], step, k + 1)) - value;
          }
          if (rim.add(ray) && ray[1] > 0) {
            cliffs++;
            markBehind(region[i], step, underCliffs);
          }
        }
      }
    }
    if (rim.isAbrupt() && (atBorder || size > LARGEST_SUMMIT || !rim.isSummit())) {
      accept(rim);
    } else if (atBorder && cliffs >= 8 && rim.isMostlyDark()) {
      // A fill of zeros joins up with dark sky, and shows only where it cuts through something.
      fills.or(underCliffs);
    }
  }

  private void markBehind(int pixel, int[] step, BitSet marks) {
    for (int k = 0; k < Rim.DEPTH; k++) {
      int behind = moved(pixel, step, -k);
      if (behind < 0 || at(behind) != at(pixel)) {
        return;
      }
      marks.set(behind);
    }
  }

  private void accept(Rim rim) {
    Arrays.stream(region, 0, size).forEach(fills::set);
    if (rim.valueIsRare()) {
      rareValues.add(at(region[0]));
      // The tips of a wedge are too thin to be flat.
      grow(pixel -> !fills.get(pixel), fills::set);
    }
    for (int i = 0; rim.isBlended() && i < size; i++) {
      for (int[] step : STEPS) {
        for (int k = 1; k <= 2 && moved(region[i], step, k) >= 0; k++) {
          tainted.set(moved(region[i], step, k));
        }
      }
    }
  }

  /** The pixel so many steps away, or −1 beyond the plane. */
  private int moved(int pixel, int[] step, int count) {
    int x = pixel % width + count * step[0];
    int y = pixel / width + count * step[1];
    return x < 0 || y < 0 || x >= width || y >= height ? -1 : y * width + x;
  }

  private float at(int pixel) {
    return plane.row(pixel / width)[pixel % width];
  }
}
