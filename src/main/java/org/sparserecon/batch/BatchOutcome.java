package org.sparserecon.batch;

import java.io.Serializable;
import org.sparserecon.run.Remarks;

/** What became of one input of a batch. */
final class BatchOutcome implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The words of the summary's outcome column. */
  enum Status {
    DONE,
    SKIPPED,
    FAILED,
    WAITING
  }

  final int item;
  final Status status;
  final double seconds;

  /** Those of the run that made the result, or the reason for a failure as the only note. */
  final Remarks remarks;

  /** Whether it failed because a disk or the network did, so that another try may succeed. */
  boolean mayPass;

  BatchOutcome(int item, Status status, double seconds, Remarks remarks) {
    this.item = item;
    this.status = status;
    this.seconds = seconds;
    this.remarks = remarks;
  }

  boolean hasResult() {
    return status == Status.DONE || status == Status.SKIPPED;
  }
}
