package org.sparserecon.run;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import org.sparserecon.Monitor;
import org.sparserecon.Warning;
import org.sparserecon.inverse.Findings;

/**
 * The notes and warnings of a run or a piece. Each note, and each code of warning, is kept once.
 */
public final class Remarks implements Serializable {
  private static final long serialVersionUID = 1L;

  private final LinkedHashSet<String> notes = new LinkedHashSet<>();
  private final LinkedHashMap<String, Warning> warnings = new LinkedHashMap<>();

  /** Returns whether the note is new. */
  public synchronized boolean add(String note) {
    return notes.add(note);
  }

  /** Returns whether the warning's code is new. */
  public synchronized boolean add(Warning warning) {
    return warnings.putIfAbsent(warning.code(), warning) == null;
  }

  public synchronized List<String> notes() {
    return new ArrayList<>(notes);
  }

  public synchronized List<Warning> warnings() {
    return new ArrayList<>(warnings.values());
  }

  /** Says them all again. */
  void tell(Monitor monitor) {
    notes().forEach(monitor::note);
    warnings().forEach(monitor::warning);
  }

  /** The warnings, as a report lists them. */
  public Findings reportedWarnings() {
    List<Findings> list = new ArrayList<>();
    for (Warning warning : warnings()) {
      list.add(new Findings().text("code", warning.code()).text("message", warning.message()));
    }
    return Findings.listOf(list);
  }

  /** A warning as it is shown everywhere, with the code under which the manual explains it. */
  public static String line(Warning warning) {
    return warning + " [" + warning.code() + "]";
  }
}
