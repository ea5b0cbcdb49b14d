package org.sparserecon.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.sparserecon.BadInputException;
import org.sparserecon.io.AtomicFile;
import org.sparserecon.io.TextFiles;
import org.sparserecon.io.formats.Formats;
import org.sparserecon.io.formats.ImageFiles;

/**
 * Knows every path that a run reads or writes, and makes sure before any work that each output can
 * be written and that nothing would be lost. Scratch files are not listed: their names are random
 * or carry a fingerprint, and only such names are ever deleted.
 */
public final class FileGuard {
  /** What is said, after its path, of a file that is in the way. */
  public static final String FOREIGN =
      "would be replaced, but it was written or changed by something else. ";

  private final Map<Object, Entry> read = new HashMap<>();
  private final Map<Object, Entry> foldersAboveInputs = new HashMap<>();
  private final Map<Object, Entry> written = new HashMap<>();
  private final List<Entry> unchecked = new ArrayList<>();
  private final List<Path> replaced = new ArrayList<>();

  private enum Kind {
    FILE,
    /** Each of its images is read, or it is created for files that are listed one by one. */
    FOLDER,
    /** A folder that is one image, such as an OME-Zarr. */
    STORE,
    REPORT,
    /** A report that is read, and that the run's own report may replace. */
    SETTINGS
  }

  private static final class Entry {
    final String role;
    final Path path;
    final Kind kind;
    Predicate<Path> mayReplace = existing -> true;
    String mend;

    Entry(String role, Path path, Kind kind) {
      this.role = role;
      this.path = path;
      this.kind = kind;
    }

    BadInputException refusal(String fault) {
      return new BadInputException(role + ": " + path + " " + fault);
    }
  }

  /** A file that is read, or a folder that is searched. The role names it in messages. */
  public void reads(String role, Path path) {
    add(new Entry(role, path, Kind.FILE));
  }

  /** An image: a file, a store, or a folder of planes. */
  public void readsImage(String role, Path path) {
    Kind kind =
        !Files.isDirectory(path) ? Kind.FILE : ImageFiles.isImage(path) ? Kind.STORE : Kind.FOLDER;
    add(new Entry(role, path, kind));
  }

  public void readsSettings(Path path) {
    add(new Entry("settings", path, Kind.SETTINGS));
  }

  private void add(Entry input) {
    read.merge(
        identity(input.path), input, (old, added) -> old.kind == Kind.SETTINGS ? added : old);
    Path above = AtomicFile.real(input.path).getParent();
    while (above != null && foldersAboveInputs.putIfAbsent(identity(above), input) == null) {
      above = above.getParent();
    }
  }

  /** A result that the user named. It replaces a file of that name, but only a store of ours. */
  public void writes(String role, Path path) {
    Entry entry = result(role, path);
    if (entry.kind == Kind.STORE) {
      entry.mayReplace = OwnFiles::isMarked;
      entry.mend = "Move it, or choose another name.";
    }
    unchecked.add(entry);
  }

  /** A file whose name the user did not give. It replaces only what {@code ours} accepts. */
  public void writesUnnamed(String role, Path path, Predicate<Path> ours, String mend) {
    Entry entry = result(role, path);
    entry.mayReplace = ours;
    entry.mend = mend;
    unchecked.add(entry);
  }

  private static Entry result(String role, Path path) {
    return new Entry(role, path, Formats.forOutput(path).writesFolder() ? Kind.STORE : Kind.FILE);
  }

  /** A folder that is created if need be. The files in it are listed on their own. */
  public void writesInto(String role, Path folder) {
    unchecked.add(new Entry(role, folder, Kind.FOLDER));
  }

  public void writesReport(Path path) {
    unchecked.add(new Entry("report", path, Kind.REPORT));
  }

  /** Whether the path has been checked as an output. */
  boolean covers(Path path) {
    return written.values().stream().anyMatch(entry -> entry.path.equals(path));
  }

  /** The checked outputs that exist already. */
  public List<Path> replaced() {
    return Collections.unmodifiableList(replaced);
  }

  /** Refuses the first output that cannot be written, or whose writing would lose something. */
  public void check() {
    for (Entry output : unchecked) {
      Entry other = written.put(identity(output.path), output);
      if (other != null) {
        throw output.refusal(
            "is the same file as " + other.role + ", which would be lost. Choose another name.");
      }
    }
    List<Entry> all = new ArrayList<>(written.values());
    all.sort(Comparator.comparing(entry -> entry.path));
    all.forEach(this::checkInputs);
    for (Entry output : unchecked) {
      checkPlace(output);
      if (output.kind != Kind.FOLDER && Files.exists(output.path)) {
        checkReplacing(output);
        replaced.add(output.path);
      }
    }
    unchecked.clear();
  }

  private void checkInputs(Entry output) {
    Object identity = identity(output.path);
    Entry input = read.get(identity);
    if (input != null && !(input.kind == Kind.SETTINGS && output.kind == Kind.REPORT)) {
      throw output.refusal(
          "is the same file as " + input.role + ", which would be lost. Choose another name.");
    } else if (output.kind == Kind.STORE && foldersAboveInputs.containsKey(identity)) {
      throw output.refusal(
          "holds "
              + foldersAboveInputs.get(identity).role
              + ", which would be lost. Choose another name.");
    }
    Path parent = AtomicFile.real(output.path).getParent();
    for (Path above = parent; above != null; above = above.getParent()) {
      Object folder = identity(above);
      Entry holder = read.getOrDefault(folder, written.get(folder));
      if (holder != null && holder.kind == Kind.STORE) {
        throw output.refusal("would lie inside " + holder.role + ". Choose another folder.");
      }
      boolean planes =
          read.containsKey(folder) && holder.kind == Kind.FOLDER && above.equals(parent);
      if (planes && output.kind != Kind.REPORT) {
        throw output.refusal(
            "would lie among the planes of " + holder.role + ". Choose another folder.");
      }
    }
  }

  private void checkPlace(Entry output) {
    Path path = output.path.toAbsolutePath();
    boolean isFolder = output.kind == Kind.FOLDER || output.kind == Kind.STORE;
    if (Files.exists(path) && !(isFolder ? Files.isDirectory(path) : Files.isRegularFile(path))) {
      throw output.refusal(
          isFolder ? "is a file. Give a folder." : "is a folder or a device. Give a file's name.");
    }
    Path folder = output.kind == Kind.FOLDER ? path : path.getParent();
    boolean created = isInOutputFolder(folder);
    while (created && !Files.exists(folder) && folder.getParent() != null) {
      folder = folder.getParent();
    }
    if (!Files.isDirectory(folder)) {
      throw output.refusal(
          "cannot be written: the folder " + folder + " does not exist. Create it first.");
    } else if (!Files.isWritable(folder)) {
      throw output.refusal(
          "cannot be written: the folder " + folder + " is read-only. Choose another.");
    }
  }

  private boolean isInOutputFolder(Path path) {
    for (Path above = path; above != null; above = above.getParent()) {
      Entry entry = written.get(identity(above));
      if (entry != null && entry.kind == Kind.FOLDER) {
        return true;
      }
    }
    return false;
  }

  private static void checkReplacing(Entry output) {
    if (output.kind == Kind.REPORT && !isText(output.path)) {
      throw output.refusal(
          "is an image or other data, which would be lost. Give a name that ends in .json.");
    } else if (!output.mayReplace.test(output.path)) {
      throw output.refusal(FOREIGN + output.mend);
    }
  }

  private static boolean isText(Path path) {
    try {
      return !ImageFiles.isImageName(path) && !ImageFiles.isImage(path) && TextFiles.isText(path);
    } catch (IOException e) {
      throw AtomicFile.failure(path, e);
    }
  }

  /** What is the same for every name of one file. */
  private static Object identity(Path path) {
    try {
      Object key = Files.readAttributes(path, BasicFileAttributes.class).fileKey();
      return key != null ? key : AtomicFile.real(path);
    } catch (IOException missing) {
      return AtomicFile.real(path);
    }
  }
}
