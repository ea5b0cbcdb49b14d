package org.sparserecon.command;

import ij.ImagePlus;
import java.io.File;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.sparserecon.Monitor;
import org.sparserecon.array.Shape;
import org.sparserecon.array.VolumeSource;
import org.sparserecon.command.option.Option;
import org.sparserecon.imaging.Settings;
import org.sparserecon.inverse.Plan;
import org.sparserecon.io.ImageLayout;
import org.sparserecon.run.Fingerprint;
import org.sparserecon.run.Subject;

/** A restoring command as a run sees it. It travels to other processes as the command's options. */
final class CommandSubject implements Subject {
  private static final long serialVersionUID = 1L;

  private final String name;
  private final TreeMap<String, String> options = new TreeMap<>();
  private transient RestoringCommand command;
  private transient Map<Integer, List<VolumeSource>> channels;

  CommandSubject(RestoringCommand command) {
    this.command = command;
    name = command.name();
  }

  @Override
  public void prepare(Monitor monitor) {
    command.prepare(monitor);
    options.putAll(command.shapingOptions());
  }

  @Override
  public synchronized List<VolumeSource> frames(int channel) {
    if (command == null) {
      RestoringCommand copy = (RestoringCommand) Commands.create(name);
      copy.options().setAll(options);
      copy.prepare(Monitor.SILENT);
      command = copy;
    }
    if (channels == null) {
      channels = new HashMap<>();
    }
    return channels.computeIfAbsent(channel, command::frames);
  }

  @Override
  public Settings settings() {
    return command.settings();
  }

  @Override
  public ImageLayout inputLayout() {
    return command.inputLayout();
  }

  @Override
  public Plan plan(int channel, List<VolumeSource> frames, Settings settings, Monitor monitor) {
    return command.plan(channel, frames, settings, monitor);
  }

  @Override
  public ImageLayout resultLayout(Shape result) {
    return command.resultLayout(result);
  }

  @Override
  public long resultBytes() {
    return command.resultBytes();
  }

  @Override
  public VolumeSource previewPart(VolumeSource whole) {
    return command.previewPart(whole);
  }

  @Override
  public void resolve(Settings settings, int tileSize) {
    command.prior = settings.prior();
    command.nonnegative = settings.nonnegative();
    if (tileSize > 0) {
      command.tileSize = tileSize;
    }
  }

  @Override
  public String planningOptions() {
    Map<String, String> others = new TreeMap<>(options);
    others.remove("strength");
    return name + others;
  }

  @Override
  public void addInputsTo(Fingerprint fingerprint, Monitor monitor) {
    fingerprint.text(command.selection());
    for (Option option : command.options()) {
      if (option.get() instanceof ImagePlus) {
        fingerprint.image((ImagePlus) option.get(), monitor);
      } else if (option.get() instanceof File && SparseCommand.shapesResult(option)) {
        fingerprint.file(((File) option.get()).toPath());
      }
    }
  }
}
