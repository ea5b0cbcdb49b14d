package org.sparserecon.command;

import java.nio.file.Path;
import java.util.Map;
import org.sparserecon.BadInputException;
import org.sparserecon.command.option.Options;
import org.sparserecon.run.SavedReport;

/** The options that an earlier report supplies. */
final class SavedSettings {
  private SavedSettings() {}

  /** Sets those that were not given. */
  static void apply(Path file, SparseCommand command) {
    Options options = command.options();
    Map<String, String> saved = read(file, command.name());
    saved.keySet().removeIf(options::wasGiven);
    if (options.hasPlainInput()) {
      // It chose an image in the report's own input, and this input offers no choice.
      saved.remove(Options.DATASET);
    }
    options.setAll(saved);
  }

  /**
   * The options that a report holds for a command, without those that do not bear on the result.
   */
  static Map<String, String> read(Path file, String command) {
    SavedReport report = new SavedReport(file);
    if (!report.command().equals(command)) {
      throw new BadInputException(
          file + " is a report of " + report.command() + ". Give a report of " + command + ".");
    }
    Options declared = Commands.create(command).options();
    Map<String, String> texts = report.options();
    texts.keySet().removeIf(key -> !SparseCommand.shapesResult(declared.find(key)));
    return texts;
  }
}
