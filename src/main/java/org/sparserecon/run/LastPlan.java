package org.sparserecon.run;

import java.lang.ref.SoftReference;
import java.util.function.Function;
import org.sparserecon.Monitor;
import org.sparserecon.inverse.Plan;

/**
 * The plan that was last previewed. The noise, the PSF, the axis and the alignment do not depend on
 * the strength, so trying another one need not find them again.
 */
final class LastPlan {
  private SoftReference<Plan> plan = new SoftReference<>(null);
  private String key;
  private Remarks remarks;

  /**
   * The key stands for all that the plan depends on but the strength. The planner uses strength 1.
   */
  Plan at(double strength, String wanted, Function<Monitor, Plan> planner, Monitor monitor) {
    Plan known = recall(wanted, monitor);
    if (known == null) {
      NoteTaker notes = new NoteTaker(monitor, "");
      known = planner.apply(notes);
      notes.remarks.tell(monitor);
      keep(wanted, known, notes.remarks);
    }
    return known.stronger(strength);
  }

  private synchronized Plan recall(String wanted, Monitor monitor) {
    Plan known = wanted.equals(key) ? plan.get() : null;
    if (known != null) {
      remarks.tell(monitor);
    }
    return known;
  }

  private synchronized void keep(String wanted, Plan made, Remarks said) {
    key = wanted;
    plan = new SoftReference<>(made);
    remarks = said;
  }
}
