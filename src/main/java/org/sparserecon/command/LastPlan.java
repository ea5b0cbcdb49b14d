package org.sparserecon.command;

import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.sparserecon.Monitor;
import org.sparserecon.Warning;
import org.sparserecon.imaging.tomography.ScanPlanner;
import org.sparserecon.inverse.Plan;
import org.sparserecon.run.Relay;

/**
 * The plan of the last scan that was previewed. The axis, the alignment and the noise do not depend
 * on the strength, so trying another one need not find them again.
 */
final class LastPlan {
  private SoftReference<Plan> plan = new SoftReference<>(null);
  private List<Object> key;
  private List<Warning> warnings;

  /** The key holds all that the plan depends on but the strength. The planner uses strength 1. */
  Plan at(double strength, List<Object> wanted, Function<Monitor, Plan> planner, Monitor monitor) {
    Plan known = recall(wanted, monitor);
    if (known == null) {
      List<Warning> heard = Collections.synchronizedList(new ArrayList<>());
      known =
          planner.apply(
              new Relay(monitor) {
                @Override
                public void warning(Warning warning) {
                  heard.add(warning);
                  super.warning(warning);
                }
              });
      keep(wanted, known, heard);
    }
    return ScanPlanner.stronger(known, strength);
  }

  private synchronized Plan recall(List<Object> wanted, Monitor monitor) {
    Plan known = wanted.equals(key) ? plan.get() : null;
    if (known != null) {
      warnings.forEach(monitor::warning);
    }
    return known;
  }

  private synchronized void keep(List<Object> wanted, Plan made, List<Warning> heard) {
    key = wanted;
    plan = new SoftReference<>(made);
    warnings = heard;
  }
}
