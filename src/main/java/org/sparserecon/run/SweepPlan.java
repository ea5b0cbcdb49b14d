package org.sparserecon.run;

import java.util.ArrayList;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.sparserecon.Monitor;
import org.sparserecon.array.Shape;
import org.sparserecon.array.VolumeSink;
import org.sparserecon.array.VolumeSource;
import org.sparserecon.inverse.Findings;
import org.sparserecon.inverse.Plan;
import org.sparserecon.solver.Outcome;

/** The plans for several strengths, whose results stand side by side. */
final class SweepPlan implements Plan {
  private static final long serialVersionUID = 1L;

  private final ArrayList<Plan> panels = new ArrayList<>();

  private SweepPlan() {}

  static Plan of(double[] strengths, BiFunction<Double, Monitor, Plan> planner, Monitor monitor) {
    SweepPlan sweep = new SweepPlan();
    for (int i = 0; i < strengths.length; i++) {
      sweep.panels.add(
          planner.apply(strengths[i], ChannelPlans.share(monitor, i, strengths.length)));
    }
    return sweep;
  }

  @Override
  public Shape resultShape() {
    Shape panel = panels.get(0).resultShape();
    return new Shape(Math.multiplyExact(panel.width, panels.size()), panel.height, panel.depth);
  }

  @Override
  public int pieces() {
    return panels.stream().mapToInt(Plan::pieces).sum();
  }

  @Override
  public int tileSize() {
    return panels.get(0).tileSize();
  }

  @Override
  public Findings estimates() {
    return Findings.listOf(panels.stream().map(Plan::estimates).collect(Collectors.toList()));
  }

  @Override
  public Outcome restore(int piece, VolumeSource input, VolumeSink result, Monitor monitor) {
    int panel = 0;
    int within = piece;
    while (within >= panels.get(panel).pieces()) {
      within -= panels.get(panel++).pieces();
    }
    int left = panel * panels.get(0).resultShape().width;
    return panels
        .get(panel)
        .restore(within, input, (x, y, z, block) -> result.write(left + x, y, z, block), monitor);
  }

  @Override
  public void residual(
      VolumeSource input, VolumeSource result, VolumeSink residual, Monitor monitor) {
    throw new UnsupportedOperationException("A sweep has no one residual");
  }
}
