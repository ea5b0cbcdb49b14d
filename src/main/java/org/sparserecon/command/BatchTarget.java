package org.sparserecon.command;

import ij.ImagePlus;
import ij.WindowManager;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.sparserecon.BadInputException;
import org.sparserecon.Monitor;
import org.sparserecon.batch.BatchCommand;
import org.sparserecon.command.option.Kind;
import org.sparserecon.command.option.Option;
import org.sparserecon.command.option.Options;
import org.sparserecon.io.formats.ImageFiles;
import org.sparserecon.run.Fingerprint;
import org.sparserecon.run.Job;
import org.sparserecon.run.SavedReport;

/**
 * The command that a batch runs, with its options. In a path, {folder} and {name} stand for each
 * input's folder and its name without the extension.
 */
final class BatchTarget implements BatchCommand {
  private static final long serialVersionUID = 1L;
  private static final int TRIED_INPUTS = 3;

  private final String name;
  private final String inputKey;

  /** As the command itself spells them, with absolute paths, and without defaults. */
  private final TreeMap<String, String> options = new TreeMap<>();

  /** The keys of the options that name files. */
  private final HashSet<String> files = new HashSet<>();

  /** The fingerprint of the images that are windows. */
  private final String windows;

  private final ArrayList<String> endings = new ArrayList<>();
  private transient Map<Path, Set<Path>> parts;

  /** Refuses an unknown option, a bad value and an unreadable image. */
  BatchTarget(String name, Map<String, String> given, String imageEnding, Monitor monitor) {
    this.name = name;
    SparseCommand sample = create();
    Options declared = sample.options();
    inputKey = declared.find("beads") != null ? "beads" : Options.INPUT;
    Fingerprint shown = new Fingerprint();
    for (Map.Entry<String, String> entry : new TreeMap<>(given).entrySet()) {
      Option option = declared.find(entry.getKey());
      boolean file = option != null && (option.kind == Kind.FILE || option.kind == Kind.IMAGE);
      String text = entry.getValue();
      if (option != null && option.key.equals(inputKey)) {
        continue;
      } else if (file && (text.contains("{folder}") || text.contains("{name}"))) {
        options.put(option.key, text.startsWith("{folder}") ? text : absolute(text));
        files.add(option.key);
        continue;
      }
      declared.set(entry.getKey(), text);
      if (option.text() != null && !option.text().equals(option.defaultText())) {
        options.put(option.key, option.text());
        if (option.kind == Kind.IMAGE && window(text) != null) {
          shown.image(window(text), monitor);
        } else if (file) {
          files.add(option.key);
        }
      }
    }
    windows = shown.finish();
    endings.add(imageEnding);
    endings.add(REPORT);
    endings.addAll(sample.sideEndings(imageEnding));
  }

  @Override
  public void check(List<Path> inputs) {
    BadInputException refusal = null;
    int tried = 0;
    for (int i = 0; i < inputs.size() && tried < TRIED_INPUTS; i++) {
      SparseCommand command;
      try {
        command = commandFor(inputs.get(i));
      } catch (BadInputException reportedWhenItIsRun) {
        continue;
      }
      try {
        command.check();
        return;
      } catch (BadInputException e) {
        refusal = tried++ == 0 ? e : refusal;
      }
    }
    if (refusal != null) {
      throw refusal;
    }
  }

  @Override
  public void run(Path input, Path result, Path report, Monitor monitor) {
    SparseCommand command = commandFor(input);
    command.output = result.toFile();
    command.report = report.toFile();
    command.isInBatch = true;
    command.run(monitor);
  }

  @Override
  public String inputOf(SavedReport report) {
    return report.options().get(inputKey);
  }

  private SparseCommand commandFor(Path input) {
    SparseCommand command = create();
    Map<String, String> texts = optionsFor(input);
    texts.put(inputKey, input.toString());
    command.options().setAll(texts);
    return command;
  }

  @Override
  public List<String> endings() {
    return Collections.unmodifiableList(endings);
  }

  @Override
  public Set<Path> filesFor(Path input) {
    Set<Path> paths = new HashSet<>(partsOf(input));
    files.forEach(key -> paths.add(Paths.get(optionsFor(input).get(key))));
    return paths;
  }

  @Override
  public String fingerprint(Path input) {
    Fingerprint fingerprint =
        new Fingerprint().text(name).text(options).text(endings).text(windows).file(input);
    filesFor(input).stream().sorted().forEachOrdered(fingerprint::file);
    return fingerprint.finish();
  }

  /** Opening a container can be slow, so each is asked once. */
  private synchronized Set<Path> partsOf(Path input) {
    parts = parts == null ? new HashMap<>() : parts;
    return parts.computeIfAbsent(
        input, path -> ImageFiles.parts(path, options.get(Options.DATASET)));
  }

  private Map<String, String> optionsFor(Path input) {
    Map<String, String> texts = new TreeMap<>(options);
    String stem = Job.stem(input.getFileName().toString());
    for (String key : files) {
      texts.put(
          key,
          texts.get(key).replace("{name}", stem).replace("{folder}", input.getParent().toString()));
    }
    return texts;
  }

  private SparseCommand create() {
    SparseCommand command = Commands.create(name);
    command.options().findImagesWith(BatchTarget::window);
    return command;
  }

  private static ImagePlus window(String title) {
    return WindowManager.getImage(title);
  }

  private static String absolute(String path) {
    try {
      return Paths.get(path).toAbsolutePath().toString();
    } catch (InvalidPathException e) {
      throw new BadInputException("\"" + path + "\" is not a path on this system. Correct it.", e);
    }
  }
}
