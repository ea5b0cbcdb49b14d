package org.sparserecon.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.Stream;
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

  private SweepPlan(Stream<Plan> plans) {
    plans.forEachOrdered(panels::add);
  }

  /** The plain plan is the one of strength 1. */
  SweepPlan(Plan plain, double[] strengths) {
    this(Arrays.stream(strengths).mapToObj(plain::stronger));
  }

  @Override
  public Plan stronger(double factor) {
    return new SweepPlan(panels.stream().map(panel -> panel.stronger(factor)));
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
