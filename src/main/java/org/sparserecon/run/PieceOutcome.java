package org.sparserecon.run;

import java.io.Serializable;
import org.sparserecon.solver.Outcome;

/** All that a finished piece adds to the report. */
final class PieceOutcome implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Its number among the pieces of all channels and frames. */
  final int task;

  final Outcome outcome;
  final Remarks remarks;

  PieceOutcome(int task, Outcome outcome, Remarks remarks) {
    this.task = task;
    this.outcome = outcome;
    this.remarks = remarks;
  }
}
