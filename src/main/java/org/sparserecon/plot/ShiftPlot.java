package org.sparserecon.plot;

import ij.gui.Plot;
import java.awt.Color;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sparserecon.imaging.tomography.data.Motion;
import org.sparserecon.run.Job;

/** Plots how far each view of an aligned scan had moved. */
public final class ShiftPlot {
  /** What takes the place of the output's extension in the name of the picture. */
  public static final String ENDING = "-shifts.png";

  private ShiftPlot() {}

  /** Saves the plot if there is an output, and shows it if there are windows. */
  public static void deliver(Job job, String title, Motion motion) {
    double center = motion.center();
    double[] views = IntStream.range(0, motion.views()).asDoubleStream().toArray();
    double[] across = Arrays.stream(motion.axisColumns).map(column -> column - center).toArray();
    Plot plot = new Plot(title, "View", "Shift (pixels)");
    plot.setFrameSize(520, 320);
    plot.setLineWidth(2);
    plot.setColor(Figures.colour(1, 2));
    plot.add("line", views, across);
    plot.setColor(Figures.colour(0, 2));
    plot.add("line", views, motion.rowShifts);
    plot.setLineWidth(1);
    plot.setColor(Color.BLACK);
    plot.addLegend("Across the axis\nAlong the axis", "Top-Right");
    plot.addLabel(
        0,
        0,
        String.format(
            Locale.ROOT, "Axis at column %.2f, leaning by %.2f degrees", center, motion.tilts[0]));
    double most =
        Stream.of(across, motion.rowShifts)
            .flatMapToDouble(Arrays::stream)
            .map(Math::abs)
            .max()
            .orElse(0);
    plot.setLimits(0, views.length - 1, -1.1 * most - 0.1, 1.5 * most + 0.1);
    if (job.output() != null) {
      Figures.savePng(plot.getProcessor(), job.beside(ENDING));
    }
    job.show(plot::show);
  }
}
