package org.sparserecon.imagej;

import ij.ImagePlus;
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
import org.sparserecon.command.option.Option;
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
    try (OptionDialog dialog = OptionDialog.create(name, null, image -> initial(name, image))) {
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
    String scope = ((Forwarding) command).scope();
    dialog.withdraw();
    try (OptionDialog second =
        OptionDialog.create(target, scope, image -> initial(target, image))) {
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

  private Map<String, String> initial(String command, ImagePlus image) {
    return remembers ? LastUsed.load(command, image) : preset;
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
    ImagePlus result = Session.run(command, Recording.of(command));
    if (result != null && result.getNSlices() > 1) {
      result.setZ(sliceToShow(result, command));
    }
    return true;
  }

  /**
   * The slice that the user was looking at, or else the middle one, since the first is often empty.
   */
  private static int sliceToShow(ImagePlus result, SparseCommand command) {
    Option option = command.options().find(Options.INPUT);
    Object input = option == null ? null : option.get();
    boolean alike =
        input instanceof ImagePlus
            && ((ImagePlus) input).getWindow() != null
            && ((ImagePlus) input).getNSlices() == result.getNSlices()
            && ((ImagePlus) input).getHeight() == result.getHeight();
    return alike ? ((ImagePlus) input).getZ() : result.getNSlices() / 2 + 1;
  }
}
