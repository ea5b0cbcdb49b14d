package org.sparserecon.imaging.camera;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.sparserecon.array.Parallel;
import org.sparserecon.array.Rows;

/**
 * Fits the noise's spectrum in a plane as a level for each block, times a shape along x, times a
 * shape along y. Only frequencies that a block's own light cannot reach are used. Each shape is
 * still found down to zero, since a frequency may be high along the other axis.
 */
final class SpectrumFit {
  /** A block's light is measured at this frequency. The lower ones hold its mean and slope. */
  private static final int LOW = 2;

  /** The most light, as a share of the noise, at a frequency that is used. */
  private static final double MOST_LIGHT = 0.2;

  /** Where less than this share of the noise is left, the shapes say little of the pass band. */
  private static final double FAINT = 0.03;

  private static final double LARGEST_RATIO = 5;
  private static final double LEAST_EVIDENCE = 20;
  private static final double LEAST_OF_BLOCK = 4;
  private static final int ROUNDS = 10;
  private static final int GROUPS = 16;

  /** Along x and y; 1 at the lowest frequencies. */
  final double[][] shapes;

  /** For each block, the variance of white noise that is as strong at the lowest frequencies. */
  final double[] variances;

  /** Those of the quiet blocks against their level; null if there are too few. */
  NoiseSurvey line;

  /** For each block and frequency, how much it counts. */
  final float[][] weights;

  private final List<BlockSpectra.Block> blocks;
  private final int count;
  private final double rounding;
  private final double[] passed;
  private final boolean bandLimited;
  private final boolean cautious;

  /** The least evidence for any of the shapes' values that matter. */
  private double evidence;

  /**
   * {@code passed} is the most power that light has at each frequency, over that at {@link #LOW}.
   * If it is not band-limited, only what exceeds the noise at that frequency counts as light. A
   * cautious fit errs towards too little noise, and keeps only the quietest blocks.
   */
  SpectrumFit(
      List<BlockSpectra.Block> blocks,
      int count,
      double[] passed,
      boolean bandLimited,
      boolean cautious,
      double rounding) {
    this.cautious = cautious;
    this.blocks = blocks;
    this.count = count;
    this.rounding = rounding;
    this.passed = passed;
    this.bandLimited = bandLimited;
    shapes = new double[2][count];
    Arrays.fill(shapes[0], 1);
    Arrays.fill(shapes[1], 1);
    variances = new double[blocks.size()];
    weights = new float[blocks.size()][count * count];
    for (int round = 0; round < ROUNDS; round++) {
      int now = round;
      Parallel.forEach(blocks.size(), b -> weigh(b, now));
      if (round >= 2) {
        keepQuietBlocks();
      }
      evidence = Math.min(fitShape(0, round), fitShape(1, round));
    }
  }

  /** The mean over the frequencies at which a block's light is measured. */
  static double atLow(int count, IntToDoubleFunction value) {
    double sum = value.applyAsDouble(LOW * count + LOW);
    for (int k = 0; k < LOW; k++) {
      sum += value.applyAsDouble(LOW * count + k) + value.applyAsDouble(k * count + LOW);
    }
    return sum / (2 * LOW + 1);
  }

  /** The level of the brightest block that counts. */
  double brightest() {
    return IntStream.range(0, variances.length)
        .filter(b -> Rows.total(weights[b]) > 0)
        .mapToDouble(b -> blocks.get(b).level)
        .max()
        .orElse(0);
  }

  /** About the relative error of a shape's value; infinite if there was too little to go on. */
  double error() {
    return evidence < LEAST_EVIDENCE || line == null
        ? Double.POSITIVE_INFINITY
        : 1 / Math.sqrt(evidence);
  }

  double shape(int frequency) {
    return shapes[0][frequency % count] * shapes[1][frequency / count];
  }

  /** The first rounds have no model yet, so they hold the light against the measured power. */
  private void weigh(int b, int round) {
    float[] power = blocks.get(b).power;
    double light = atLow(count, f -> power[f]);
    if (!bandLimited) {
      light =
          round < ROUNDS / 2
              ? 0
              : light
                  - (line == null || !cautious ? variances[b] : line.variance(blocks.get(b).level))
                      * atLow(count, this::shape);
    }
    double believed =
        line == null || !cautious
            ? variances[b]
            : Math.min(variances[b], line.variance(blocks.get(b).level));
    double sum = 0;
    double total = 0;
    for (int f = 0; f < power.length; f++) {
      double shape = shape(f);
      double noise = round == 0 ? power[f] : believed * shape;
      boolean usable =
          Math.max(f % count, f / count) > LOW && light * passed[f] <= MOST_LIGHT * noise;
      double share = noise / (noise + rounding + FAINT * believed + 1e-30);
      weights[b][f] = usable ? (float) (share * share) : 0;
      sum += weights[b][f] * excess(power[f], variances[b] * shape, round) / shape;
      total += weights[b][f];
    }
    variances[b] = total > 0 ? Math.max(sum / total, 0) : variances[b];
    if (!(variances[b] > 0 && total > 1)) {
      Arrays.fill(weights[b], 0);
    }
  }

  /** Texture can only raise a block's variance, so the noise is that of the lowest ones. */
  private void keepQuietBlocks() {
    double[] evidences = Arrays.stream(weights).mapToDouble(Rows::total).toArray();
    int[] order =
        IntStream.range(0, variances.length)
            .filter(b -> evidences[b] > LEAST_OF_BLOCK)
            .boxed()
            .sorted(Comparator.comparingDouble(b -> blocks.get(b).level))
            .mapToInt(Integer::intValue)
            .toArray();
    line = order.length < 4 ? null : envelope(order, evidences);
    for (int b = 0; b < variances.length; b++) {
      if (line == null
          || evidences[b] <= LEAST_OF_BLOCK
          || variances[b] > most(b, evidences[b], line)) {
        Arrays.fill(weights[b], 0);
      }
    }
  }

  private double most(int b, double evidence, NoiseSurvey line) {
    return line.variance(blocks.get(b).level) * (cautious ? 1.15 + 3 / Math.sqrt(evidence) : 8);
  }

  private NoiseSurvey envelope(int[] order, double[] evidences) {
    int[] kept = order;
    NoiseSurvey fitted = null;
    for (int round = 0; round < 8 && kept.length >= 4; round++) {
      int groups = Math.max(1, Math.min(GROUPS, kept.length / 5));
      double[] levels = new double[groups];
      double[] medians = new double[groups];
      for (int g = 0; g < groups; g++) {
        int[] group =
            Arrays.copyOfRange(kept, kept.length * g / groups, kept.length * (g + 1) / groups);
        levels[g] = blocks.get(group[group.length / 2]).level;
        double[] sorted = Arrays.stream(group).mapToDouble(b -> variances[b]).sorted().toArray();
        medians[g] = (sorted[sorted.length / 2] + sorted[(sorted.length - 1) / 2]) / 2;
      }
      NoiseSurvey next = NoiseSurvey.line(levels, medians, Math.min(StatUtils.min(medians) / 4, 1));
      kept =
          Arrays.stream(order).filter(b -> variances[b] <= most(b, evidences[b], next)).toArray();
      fitted = next;
    }
    return fitted;
  }

  private double excess(double power, double noise, int round) {
    return (round < 3 ? power : Math.min(power, LARGEST_RATIO * (noise + rounding))) - rounding;
  }

  /** Returns the evidence for the lowest frequencies. */
  private double fitShape(int axis, int round) {
    double[] sums = new double[count];
    double[] totals = new double[count];
    for (int b = 0; b < variances.length; b++) {
      float[] power = blocks.get(b).power;
      for (int f = 0; f < power.length; f++) {
        if (weights[b][f] > 0) {
          double noise = variances[b] * shape(f);
          int k = axis == 0 ? f % count : f / count;
          sums[k] += weights[b][f] * excess(power[f], noise, round) / noise;
          totals[k] += weights[b][f];
        }
      }
    }
    double[] shape = shapes[axis];
    for (int k = 0; k < count; k++) {
      shape[k] *= totals[k] > 0 ? Math.max(sums[k] / totals[k], 0.05) : 1;
    }
    // Frequency 0 is left out, since what is left of stripes lies there.
    double low = (shape[1] + shape[2]) / 2;
    Arrays.setAll(shape, k -> Math.max(shape[k] / low, 1e-6));
    Arrays.setAll(variances, b -> variances[b] * low);
    return totals[1] + totals[2];
  }
}
