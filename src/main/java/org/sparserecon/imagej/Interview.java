package org.sparserecon.imagej;

import ij.ImagePlus;
import ij.WindowManager;
import ij.plugin.frame.Recorder;
import java.awt.EventQueue;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.Predicate;
import org.sparserecon.BadInputException;
import org.sparserecon.command.Commands;
import org.sparserecon.command.SparseCommand;
import org.sparserecon.command.option.Forwarding;
import org.sparserecon.command.option.MacroOptions;
import org.sparserecon.command.option.Options;

/** A command run from its dialog, which comes back with the reason whenever the options are bad. */
final class Interview {
  private final String name;
  private final Map<String, String> preset;

  /** Neither a macro nor a sample takes the last-used values, or leaves its own. */
  private final boolean remembers;

  private Interview(String name, Map<String, String> preset) {
    this.name = name;
    this.preset = preset;
    remembers = preset.isEmpty() && Macros.caller() == null;
  }

  /** Returns when the command has run or the dialog was cancelled. */
  static void start(String name, Map<String, String> preset) {
    // ImageJ would record the label without options, even after Cancel.
    Recorder.disableCommandRecording();
    Runnable interview = () -> Failures.guard(new Interview(name, preset)::conduct);
    if (EventQueue.isDispatchThread()) {
      new Thread(interview, "Sparse Recon").start();
    } else {
      interview.run();
    }
  }

  private void conduct() {
    try (OptionDialog dialog = OptionDialog.create(name, false, initial(name))) {
      if (!untilDone(name, dialog, texts -> proceed(texts, dialog))) {
        throw new CancellationException();
      }
    }
  }

  /** A batch has a second dialog, for the command that it runs. Cancel there leads back. */
  private boolean proceed(Map<String, String> texts, OptionDialog dialog) {
    SparseCommand command = Session.configure(name, texts);
    if (!(command instanceof Forwarding) || texts.containsKey("settings")) {
      return run(command, dialog);
    }
    command.check();
    String target = ((Forwarding) command).targetName();
    dialog.withdraw();
    try (OptionDialog second = OptionDialog.create(target, true, initial(target))) {
      return untilDone(
          target,
          second,
          more -> {
            Map<String, String> all = new LinkedHashMap<>(texts);
            all.putAll(more);
            return run(Session.configure(name, all), second);
          });
    }
  }

  private Map<String, String> initial(String command) {
    return remembers ? LastUsed.load(command) : preset;
  }

  /** Asks until the work is done with the answers; false if the dialog is cancelled first. */
  private boolean untilDone(
      String command, OptionDialog dialog, Predicate<Map<String, String>> work) {
    Map<String, String> texts = dialog.ask("");
    while (texts != null) {
      if (remembers) {
        LastUsed.save(command, texts);
      }
      String reason = "";
      try {
        if (work.test(texts)) {
          return true;
        }
      } catch (BadInputException e) {
        reason = e.getMessage();
      }
      texts = dialog.ask(reason);
    }
    return false;
  }

  private static boolean run(SparseCommand command, OptionDialog dialog) {
    if (!dialog.mayReplace(Commands.replacedBy(command))) {
      return false;
    }
    dialog.withdraw();
    Map<String, String> texts = command.options().texts();
    if (command.options().wasGiven("settings")) {
      // Defaults that were written out would override the report.
      texts
          .keySet()
          .removeIf(key -> command.options().find(key) != null && !command.options().wasGiven(key));
    }
    ImagePlus active = WindowManager.getCurrentImage();
    boolean onActive =
        active != null
            && active.equals(command.getInput(Options.INPUT))
            && command.options().find(Options.INPUT).isRequired();
    if (onActive) {
      texts.remove(Options.INPUT);
    }
    Session.run(command);
    record(command.menuLabel(), texts, onActive);
    WarningWindow.show(command.menuLabel(), Session.warnings(command));
    return true;
  }

  /** ImageJ's own recording of options rounds numbers and mangles brackets. */
  private static void record(String label, Map<String, String> texts, boolean onActive) {
    if (!Recorder.record || Macros.caller() != null) {
      return;
    }
    String statement = MacroOptions.statement(label, texts);
    if (Recorder.scriptMode()) {
      Recorder.recordCall(
          "IJ.run(" + (onActive ? "imp, " : "") + statement.substring("run(".length()));
    } else {
      Recorder.recordString(statement + "\n");
    }
  }
}
