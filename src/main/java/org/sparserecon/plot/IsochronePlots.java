package org.sparserecon.plot;

import ij.gui.Plot;
import ij.process.ImageProcessor;
import java.awt.Color;
import java.awt.Font;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.sparserecon.experiment.BudgetUnit;
import org.sparserecon.experiment.Comparison;
import org.sparserecon.experiment.PathPoint;
import org.sparserecon.solver.Algorithm;

/** Draws the paper's figures: a panel a solver, with an isochrone for each budget. */
public final class IsochronePlots {
  private static final int WIDTH = 400;
  private static final int HEIGHT = 280;
  private static final int MARKS = 5;
  private static final Font FONT = new Font(Font.SANS_SERIF, Font.PLAIN, 13);

  private IsochronePlots() {}

  public static List<Plot> panels(Comparison comparison, boolean logarithmic) {
    List<Plot> panels = new ArrayList<>();
    comparison.solvers.forEach(solver -> panels.add(panel(comparison, solver, logarithmic)));
    return panels;
  }

  private static Plot panel(Comparison comparison, Algorithm solver, boolean logarithmic) {
    double[] x = comparison.points().stream().mapToDouble(comparison::halvings).toArray();
    String budgets =
        figure(comparison.budget(0), 6)
            + " to "
            + figure(comparison.budget(Comparison.BUDGETS - 1), 6)
            + (comparison.unit == BudgetUnit.SECONDS ? " s" : " applications");
    Plot plot =
        frame(solver.label(), "log2(λmax / λ)", solver.label() + ": error after " + budgets);
    // The band above an error of 1 holds the marks' labels.
    double bottom = logarithmic ? comparison.floor() : 0;
    double top = logarithmic ? Math.pow(bottom, -0.15) : 1.15;
    plot.setAxisYLog(logarithmic);
    plot.setLimits(0, x[x.length - 1], bottom, top);
    marks(plot, comparison, x, bottom, top);
    for (int share = 0; share < Comparison.BUDGETS; share++) {
      double[] errors = comparison.isochrone(solver, share);
      plot.setColor(Figures.colour(share, Comparison.BUDGETS));
      plot.add("line", x, Arrays.stream(errors).map(error -> Math.max(error, bottom)).toArray());
    }
    plot.setColor(Color.BLACK);
    return plot;
  }

  private static Plot frame(String title, String xLabel, String yLabel) {
    int flags = Plot.X_NUMBERS | Plot.Y_NUMBERS | Plot.X_TICKS | Plot.Y_TICKS | Plot.Y_LOG_TICKS;
    Plot plot = new Plot(title, xLabel, yLabel, flags);
    plot.setFrameSize(WIDTH, HEIGHT);
    plot.setFont(FONT);
    return plot;
  }

  /** Dashed lines, with ρ above the frame and the number m of non-zero entries just inside it. */
  private static void marks(
      Plot plot, Comparison comparison, double[] x, double bottom, double top) {
    plot.setJustification(ImageProcessor.CENTER_JUSTIFY);
    int[] marked =
        IntStream.range(0, MARKS)
            .map(k -> (2 * k + 1) * x.length / (2 * MARKS) - 1)
            .distinct()
            .toArray();
    for (int i : marked) {
      if (i >= 0) {
        PathPoint point = comparison.points().get(i);
        double across = x[i] / x[x.length - 1];
        plot.setColor(Color.GRAY);
        plot.drawDottedLine(x[i], bottom, x[i], Math.min(1, top), 3);
        plot.setColor(Color.BLACK);
        plot.addLabel(across, 0, "ρ=" + figure(point.rho, 3));
        plot.addLabel(across, 0.09, "m=" + point.nonZeros);
      }
    }
  }

  private static String figure(double value, int digits) {
    BigDecimal rounded = new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
    return value >= 1e-3 && value < 1e7 ? rounded.toPlainString() : rounded.toString();
  }

  public static Plot singularValues(double[] values) {
    Plot plot = frame("Singular values", "Rank", "Singular value over the largest");
    double[] shown = Arrays.stream(values).map(value -> Math.max(value, 1e-16)).toArray();
    plot.setAxisYLog(true);
    plot.setLimits(0, values.length + 1, Math.min(0.1, shown[shown.length - 1] / 2), 1.5);
    plot.setColor(Figures.colour(0, 1));
    plot.add("line", IntStream.rangeClosed(1, values.length).asDoubleStream().toArray(), shown);
    return plot;
  }
}
