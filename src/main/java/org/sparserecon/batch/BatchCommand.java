package org.sparserecon.batch;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.sparserecon.Monitor;
import org.sparserecon.run.SavedReport;

/** What a batch does to each input. It may be sent to other processes. */
public interface BatchCommand extends Serializable {
  /** The ending of the report among {@link #endings}. */
  String REPORT = ".json";

  /** What follows the input's name in the name of each file that a run writes, the result first. */
  List<String> endings();

  /** The files besides the input that a run reads, such as its PSF. */
  Set<Path> filesFor(Path input);

  /** A digest of the release, the options and every file that the result of an input depends on. */
  String fingerprint(Path input);

  /** Refuses options that suit none of the first readable inputs. */
  void check(List<Path> inputs);

  /** Processes one input. It replaces whatever is in the way, except its own inputs. */
  void run(Path input, Path result, Path report, Monitor monitor);

  /** The input that a report of this command names, or null. */
  String inputOf(SavedReport report);
}
