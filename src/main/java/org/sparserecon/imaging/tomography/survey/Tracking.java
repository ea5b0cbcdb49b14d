package org.sparserecon.imaging.tomography.survey;

import org.jtransforms.fft.DoubleFFT_2D;
import org.sparserecon.imaging.tomography.data.Sinograms;
import org.sparserecon.imaging.tomography.data.Trend;
import org.sparserecon.imaging.tomography.data.Turn;
import org.sparserecon.inverse.Descent;

/** First guesses of how views are shifted, which need no reconstruction. In the data's pixels. */
final class Tracking {
  /** The width, in cycles a pixel, of the band that is correlated. */
  private static final double BAND = 0.12;

  /** The share of each side over which a view fades out. */
  private static final double TAPER = 0.12;

  /** Where the sample lies in each view, from the detector's middle. */
  final double[] columns;

  final double[] rows;

  private final Sinograms data;
  private final int width;
  private final int height;

  private Tracking(Sinograms data) {
    this.data = data;
    columns = new double[data.geometry.views()];
    rows = new double[columns.length];
    width = 2 * Integer.highestOneBit(data.geometry.bins * 3 / 2);
    height = 2 * Integer.highestOneBit(data.slices() * 3 / 2);
  }

  /** Follows the centre of mass, which suits a sample that is whole in every view. */
  static Tracking byMass(Sinograms data) {
    Tracking track = new Tracking(data);
    for (int view = 0; view < track.columns.length; view++) {
      double mass = Double.MIN_NORMAL;
      for (int row = 0; row < data.slices(); row++) {
        float[] values = data.values.row(view, row);
        for (int bin = 0; bin < values.length; bin++) {
          double value = Math.max(0, values[bin]);
          mass += value;
          track.columns[view] += value * (bin - (values.length - 1) / 2.0);
          track.rows[view] += value * (row - (data.slices() - 1) / 2.0);
        }
      }
      track.columns[view] /= mass;
      track.rows[view] /= mass;
    }
    return track;
  }

  /** Matches each view with its neighbour in angle, and adds up the shifts. */
  static Tracking byNeighbours(Sinograms data) {
    Tracking track = new Tracking(data);
    int[] order = new Turn(data.geometry, 2 * Math.PI).fromWedge();
    DoubleFFT_2D fft = new DoubleFFT_2D(track.height, track.width);
    double[][] before = track.spectrum(order[0], fft);
    for (int i = 1; i < order.length; i++) {
      double[][] now = track.spectrum(order[i], fft);
      double[] shift = track.shift(before, now, fft);
      track.columns[order[i]] = track.columns[order[i - 1]] + shift[0];
      track.rows[order[i]] = track.rows[order[i - 1]] + shift[1];
      before = now;
    }
    return track;
  }

  /** Of the view's details alone, since the taper would hold anything broad in place. */
  private double[][] spectrum(int view, DoubleFFT_2D fft) {
    double[][] image = new double[height][2 * width];
    int bins = data.geometry.bins;
    for (int row = 0; row < data.slices(); row++) {
      float[] values = data.values.row(view, row);
      float[] broad = Trend.runningMean(values, bins / 8 + 1);
      for (int bin = 0; bin < bins; bin++) {
        image[row][2 * bin] =
            (values[bin] - broad[bin]) * taper(bin, bins) * taper(row, data.slices());
      }
    }
    fft.complexForward(image);
    return image;
  }

  private static double taper(int place, int length) {
    double inside = Math.min(place + 0.5, length - 0.5 - place) / (TAPER * length);
    return inside >= 1 ? 1 : Math.pow(Math.sin(Math.PI / 2 * inside), 2);
  }

  /** Overwrites the first spectrum. */
  private double[] shift(double[][] before, double[][] now, DoubleFFT_2D fft) {
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        double f =
            Math.hypot(signed(x, width) / (double) width, signed(y, height) / (double) height)
                / BAND;
        double gain = f * Math.exp(-f * f / 2);
        double re = before[y][2 * x];
        double im = before[y][2 * x + 1];
        before[y][2 * x] = gain * (now[y][2 * x] * re + now[y][2 * x + 1] * im);
        before[y][2 * x + 1] = gain * (now[y][2 * x + 1] * re - now[y][2 * x] * im);
      }
    }
    fft.complexInverse(before, false);
    int bestX = 0;
    int bestY = 0;
    for (int y = -data.slices() / 3; y <= data.slices() / 3; y++) {
      for (int x = -data.geometry.bins / 3; x <= data.geometry.bins / 3; x++) {
        if (at(before, x, y) > at(before, bestX, bestY)) {
          bestX = x;
          bestY = y;
        }
      }
    }
    double peak = at(before, bestX, bestY);
    return new double[] {
      bestX
          + Descent.vertex(
              peak - at(before, bestX - 1, bestY), peak - at(before, bestX + 1, bestY)),
      bestY
          + Descent.vertex(peak - at(before, bestX, bestY - 1), peak - at(before, bestX, bestY + 1))
    };
  }

  private double at(double[][] image, int x, int y) {
    return image[Math.floorMod(y, height)][2 * Math.floorMod(x, width)];
  }

  private static int signed(int index, int length) {
    return index > length / 2 ? index - length : index;
  }
}
