package org.sparserecon.plot;

import ij.gui.Plot;
import java.awt.Color;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.sparserecon.Monitor;
import org.sparserecon.run.Job;
import org.sparserecon.run.Relay;

/**
 * Gathers the objective of each solver run, and plots how far it stood above the least value of its
 * run. Runs on different threads may report at once.
 */
public final class ConvergencePlot {
  /** What takes the place of the output's extension in the name of the picture. */
  public static final String ENDING = "-convergence.png";

  /** More lines than this, from as many tiles or frames, would say nothing new. */
  private static final int MAX_RUNS = 8;

  private final Job job;
  private final Path file;
  private final List<List<Double>> runs = new ArrayList<>();
  private final Map<Thread, List<Double>> running = new HashMap<>();
  private int started;

  public ConvergencePlot(Job job) {
    this.job = job;
    file = job.beside(ENDING);
  }

  /** A monitor that records the history and passes all else on. */
  public Monitor watch(Monitor monitor) {
    return new Relay(monitor) {
      @Override
      public boolean wantsHistory() {
        return true;
      }

      @Override
      public void iterated(int iteration, double objective) {
        add(iteration, objective);
        super.iterated(iteration, objective);
      }
    };
  }

  private synchronized void add(int iteration, double objective) {
    List<Double> run = running.get(Thread.currentThread());
    if (run == null || iteration == 1) {
      run = new ArrayList<>();
      running.put(Thread.currentThread(), run);
      if (++started <= MAX_RUNS) {
        runs.add(run);
      }
    }
    run.add(objective);
  }

  /** Saves the plot if there is an output, and shows it if there are windows. */
  public synchronized void finish(String title) {
    if (runs.isEmpty()) {
      job.note("There is no convergence plot, because no iterations were needed.");
      return;
    }
    if (started > MAX_RUNS) {
      job.note("The convergence plot shows the first " + MAX_RUNS + " of " + started + " runs.");
    }
    Plot plot = plot(title);
    if (file != null) {
      Figures.savePng(plot.getProcessor(), file);
    }
    job.show(plot::show);
  }

  private Plot plot(String title) {
    Plot plot = new Plot(title, "Iteration", "Objective above its least value");
    plot.setFrameSize(520, 320);
    plot.setLineWidth(2);
    double bottom = Double.POSITIVE_INFINITY;
    double top = 0;
    int longest = 2;
    StringBuilder legend = new StringBuilder();
    for (int i = 0; i < runs.size(); i++) {
      double[] excess = excess(runs.get(i));
      for (double value : excess) {
        bottom = value < bottom ? value : bottom;
        top = value > top ? value : top;
      }
      longest = Math.max(longest, excess.length);
      plot.setColor(Figures.colour(i, runs.size()));
      plot.add("line", IntStream.rangeClosed(1, excess.length).asDoubleStream().toArray(), excess);
      legend.append("Run ").append(i + 1).append('\n');
    }
    plot.setLineWidth(1);
    plot.setColor(Color.BLACK);
    if (runs.size() > 1) {
      plot.addLegend(legend.toString(), "Top-Right");
    }
    plot.setAxisYLog(true);
    plot.setLimits(0, longest, top > 0 ? bottom / 2 : 0.1, top > 0 ? 2 * top : 10);
    return plot;
  }

  /** NaN, which leaves a gap in the line, where a logarithm could not show it. */
  private static double[] excess(List<Double> run) {
    double[] values = run.stream().mapToDouble(Double::doubleValue).toArray();
    double least = Arrays.stream(values).filter(Double::isFinite).min().orElse(0);
    return Arrays.stream(values)
        .map(value -> value > least && Double.isFinite(value) ? value - least : Double.NaN)
        .toArray();
  }
}
