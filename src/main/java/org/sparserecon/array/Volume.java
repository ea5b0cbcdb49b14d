package org.sparserecon.array;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.function.ObjIntConsumer;

/** A signal, image or stack of floats, stored as one array a row so that loops vectorise. */
public final class Volume implements Vector<Volume>, VolumeSource, VolumeSink, Serializable {
  private static final long serialVersionUID = 1L;

  /** Voxels in a part: several parts fit in a core's second-level cache together. */
  private static final int PART_VOXELS = 16_384;

  /** Products of this many rows are added lane by lane in float before they join a double. */
  private static final int FLOAT_TERMS = 16;

  private static final ThreadLocal<float[]> LANES = ThreadLocal.withInitial(() -> new float[0]);

  private final Shape shape;
  private final float[][] rows;
  private transient volatile Volume[] parts;

  public Volume(int width, int height, int depth) {
    this(new Shape(width, height, depth));
  }

  public Volume(Shape shape) {
    this(shape, new float[shape.rows()][shape.width]);
  }

  /** Wraps rows, y running fastest, without copying them. */
  public Volume(Shape shape, float[][] rows) {
    if (rows.length != shape.rows() || rows[0].length != shape.width) {
      throw new IllegalArgumentException(rows.length + " rows do not make " + shape);
    }
    this.shape = shape;
    this.rows = rows;
  }

  @Override
  public Shape shape() {
    return shape;
  }

  public float[] row(int y, int z) {
    return rows[z * shape.height + y];
  }

  /** Row number {@code z * height + y}. */
  public float[] row(int index) {
    return rows[index];
  }

  /** The row that lies dy and dz from a numbered one, wrapping round. */
  public float[] neighbour(int index, int dy, int dz) {
    int z = index / shape.height;
    return row(wrap(index - z * shape.height + dy, shape.height), wrap(z + dz, shape.depth));
  }

  private static int wrap(int index, int size) {
    return index >= 0 && index < size ? index : Math.floorMod(index, size);
  }

  public float get(int x, int y, int z) {
    return row(y, z)[x];
  }

  public void set(int x, int y, int z, float value) {
    row(y, z)[x] = value;
  }

  /** A view of {@code count} planes that shares this volume's rows. */
  public Volume planes(int first, int count) {
    return new Volume(
        new Shape(shape.width, shape.height, count),
        Arrays.copyOfRange(rows, first * shape.height, (first + count) * shape.height));
  }

  /** A copy of the region that starts at (x, y, z). */
  public Volume crop(int x, int y, int z, Shape size) {
    Volume block = new Volume(size);
    read(x, y, z, block);
    return block;
  }

  @Override
  public void read(int x, int y, int z, Volume block) {
    Shape size = block.shape;
    for (int r = 0; r < block.rows.length; r++) {
      float[] row = row(y + r % size.height, z + r / size.height);
      System.arraycopy(row, x, block.rows[r], 0, size.width);
    }
  }

  @Override
  public void write(int x, int y, int z, Volume block) {
    Shape size = block.shape;
    for (int r = 0; r < block.rows.length; r++) {
      float[] row = row(y + r % size.height, z + r / size.height);
      System.arraycopy(block.rows[r], 0, row, x, size.width);
    }
  }

  /** Calls {@code body} with the number of every row, on all threads. */
  public void forEachRow(IntConsumer body) {
    Parallel.forEach(
        parts(),
        p -> {
          for (int r = firstRow(p), end = firstRow(p + 1); r < end; r++) {
            body.accept(r);
          }
        });
  }

  /** Adds a term for the number of every row, on all threads, in a fixed order. */
  public double sumOverRows(IntToDoubleFunction term) {
    return Parallel.sum(
        parts(),
        p -> {
          double sum = 0;
          for (int r = firstRow(p), end = firstRow(p + 1); r < end; r++) {
            sum += term.applyAsDouble(r);
          }
          return sum;
        });
  }

  private int rowsPerPart() {
    return Math.max(1, PART_VOXELS / shape.width);
  }

  private int firstRow(int part) {
    return Math.min(rows.length, part * rowsPerPart());
  }

  @Override
  public int parts() {
    return Shape.ceilDiv(rows.length, rowsPerPart());
  }

  @Override
  public Volume part(int index) {
    Volume[] views = parts;
    if (views == null) {
      views = new Volume[parts()];
      for (int p = 0; p < views.length; p++) {
        float[][] some = Arrays.copyOfRange(rows, firstRow(p), firstRow(p + 1));
        views[p] = new Volume(new Shape(shape.width, some.length, 1), some);
      }
      parts = views;
    }
    return views[index];
  }

  @Override
  public long size() {
    return shape.voxels();
  }

  @Override
  public Volume zeros() {
    return new Volume(shape);
  }

  @Override
  public Volume self() {
    return this;
  }

  @Override
  public double precision() {
    return Math.ulp(1f);
  }

  @Override
  public void fill(double value) {
    forEachRow(r -> Arrays.fill(rows[r], (float) value));
  }

  @Override
  public void fillGaussian(long seed) {
    Random random = new Random(seed);
    for (float[] row : rows) {
      for (int i = 0; i < row.length; i++) {
        row[i] = (float) random.nextGaussian();
      }
    }
  }

  @Override
  public void set(Volume x) {
    forEachRow(r -> System.arraycopy(x.rows[r], 0, rows[r], 0, shape.width));
  }

  @Override
  public void scale(double factor) {
    forEachRow(r -> Rows.scale(rows[r], (float) factor, rows[r]));
  }

  /** this = a x + b. */
  public void setAffine(double a, Volume x, double b) {
    forEachRow(r -> Rows.affine(rows[r], (float) a, x.rows[r], (float) b));
  }

  @Override
  public void setSum(double a, Volume x, double b, Volume y) {
    forEachRow(r -> Rows.sum(rows[r], (float) a, x.rows[r], (float) b, y.rows[r]));
  }

  @Override
  public void setProduct(Volume x, Volume y) {
    forEachRow(r -> Rows.product(rows[r], x.rows[r], y.rows[r]));
  }

  @Override
  public void setQuotient(Volume x, Volume y) {
    forEachRow(r -> Rows.quotient(rows[r], x.rows[r], y.rows[r]));
  }

  @Override
  public void clampBelow(double bound) {
    forEachRow(r -> Rows.clampBelow(rows[r], (float) bound));
  }

  @Override
  public void shrink(double threshold, Volume weights) {
    if (weights == null) {
      forEachRow(r -> Rows.shrink(rows[r], (float) threshold));
    } else {
      forEachRow(r -> Rows.shrink(rows[r], (float) threshold, weights.rows[r]));
    }
  }

  @Override
  public void shrink(double threshold, Volume weights, Volume scale) {
    if (weights == null || scale == null) {
      shrink(threshold, weights == null ? scale : weights);
      return;
    }
    forEachRow(
        r -> {
          float[] both = lanes();
          Rows.product(both, weights.rows[r], scale.rows[r]);
          Rows.shrink(rows[r], (float) threshold, both);
        });
  }

  @Override
  public void restrictToSupport(Volume x) {
    forEachRow(r -> Rows.restrictToSupport(rows[r], x.rows[r]));
  }

  @Override
  public void setMapped(Volume x, Volume y, DoubleBinaryOperator f) {
    forEachRow(
        r -> {
          for (int i = 0; i < shape.width; i++) {
            rows[r][i] = (float) f.applyAsDouble(x.rows[r][i], y.rows[r][i]);
          }
        });
  }

  @Override
  public double dot(Volume x) {
    double sum = quickDot(x);
    return Math.abs(sum) > 1e-22 ? sum : sumOverRows(r -> Rows.dot(rows[r], x.rows[r]));
  }

  @Override
  public double quickDot(Volume x) {
    double sum = laneSum((lanes, r) -> Rows.addProduct(lanes, rows[r], x.rows[r]));
    return Math.abs(sum) < 1e36 ? sum : sumOverRows(r -> Rows.dot(rows[r], x.rows[r]));
  }

  /** HotSpot does not vectorise a running sum, but it does a row of them. */
  private double laneSum(ObjIntConsumer<float[]> addRow) {
    return Parallel.sum(
        parts(),
        p -> {
          float[] lanes = lanes();
          double sum = 0;
          for (int first = firstRow(p), end = firstRow(p + 1); first < end; first += FLOAT_TERMS) {
            Arrays.fill(lanes, 0);
            for (int r = first; r < Math.min(end, first + FLOAT_TERMS); r++) {
              addRow.accept(lanes, r);
            }
            sum += Rows.total(lanes);
          }
          return sum;
        });
  }

  /** This thread's scratch row. */
  private float[] lanes() {
    float[] lanes = LANES.get();
    if (lanes.length != shape.width) {
      lanes = new float[shape.width];
      LANES.set(lanes);
    }
    return lanes;
  }

  public double sum() {
    return sumOverRows(r -> Rows.total(rows[r]));
  }

  public double mean() {
    return sum() / size();
  }

  @Override
  public double norm1(Volume weights) {
    return sumOverRows(
        r -> {
          double sum = 0;
          for (int i = 0; i < shape.width; i++) {
            sum += Math.abs(rows[r][i]) * (weights == null ? 1 : weights.rows[r][i]);
          }
          return sum;
        });
  }

  @Override
  public double norm1Above(Volume x, Volume weights) {
    return weights == null
        ? laneSum((lanes, r) -> Rows.addGrowth(lanes, rows[r], x.rows[r]))
        : laneSum((lanes, r) -> Rows.addGrowth(lanes, rows[r], x.rows[r], weights.rows[r]));
  }

  @Override
  public void addSurvivors(double threshold, Volume weights, Volume scale, double[] sums) {
    float[] ones = lanes();
    Arrays.fill(ones, 1);
    for (int r = 0; r < rows.length; r++) {
      float[] weightRow = weights == null ? ones : weights.rows[r];
      Rows.addSurvivors(rows[r], threshold, weightRow, scale == null ? ones : scale.rows[r], sums);
    }
  }

  @Override
  public double normMax() {
    float max = 0;
    for (float[] row : rows) {
      for (float value : row) {
        if (Math.abs(value) > max) {
          max = Math.abs(value);
        }
      }
    }
    return max;
  }

  @Override
  public double sumMapped(Volume y, DoubleBinaryOperator f) {
    return sumOverRows(
        r -> {
          double sum = 0;
          for (int i = 0; i < shape.width; i++) {
            sum += f.applyAsDouble(rows[r][i], y.rows[r][i]);
          }
          return sum;
        });
  }
}
