package org.sparserecon.io.hdf5;

import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Link;
import io.jhdf.api.Node;
import io.jhdf.links.ExternalLink;
import java.lang.reflect.Array;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.sparserecon.io.AtomicFile;
import org.sparserecon.io.FormatException;

/** An HDF5 file that is open for its structure, together with the files that its links lead to. */
final class Hdf5File implements AutoCloseable {
  private static final int MOST_LINKS = 16;
  private static final int DEEPEST = 12;
  private static final int MOST_NODES = 200_000;

  final Group root;

  private final Map<Path, HdfFile> open = new LinkedHashMap<>();

  /** The first group or link that a search had to pass over; else null. */
  private FormatException passedOver;

  Hdf5File(Path path) {
    root = open(path.toAbsolutePath());
  }

  private HdfFile open(Path path) {
    return open.computeIfAbsent(path, HdfFile::new);
  }

  /** Every file that was opened, the first included. */
  Set<Path> files() {
    return open.keySet();
  }

  /**
   * What a path leads to from a group; null if nothing has that name. A dangling link is refused.
   */
  Node find(Group from, String path) throws FormatException {
    return find(from, path, 0);
  }

  private Node find(Group from, String path, int links) throws FormatException {
    Node node = path.startsWith("/") ? from.getHdfFile() : from;
    for (String name : path.split("/", -1)) {
      if (!name.isEmpty() && !name.equals(".")) {
        node = node instanceof Group ? ((Group) node).getChild(name) : null;
        node = node instanceof Link ? follow((Link) node, links + 1) : node;
      }
    }
    return node;
  }

  private Node follow(Link link, int links) throws FormatException {
    String target = link.getTargetPath();
    Node node = null;
    if (links <= MOST_LINKS && link instanceof ExternalLink) {
      int colon = target.contains(":/") ? target.lastIndexOf(":/") : target.lastIndexOf(':');
      String name = target.substring(0, colon);
      Path file = link.getFileAsPath().resolveSibling(name);
      // Like HDF5's own library, look beside the linking file if the data have moved.
      file =
          Files.isRegularFile(file)
              ? file
              : link.getFileAsPath().resolveSibling(name.replaceFirst(".*[/\\\\]", ""));
      if (!Files.isRegularFile(file)) {
        throw new FormatException(
            "its link "
                + link.getPath()
                + " leads to the file "
                + name
                + ", which is missing. Copy that file along with it.");
      }
      node = find(open(file), target.substring(colon + 1), links);
    } else if (links <= MOST_LINKS) {
      node = find(link.getParent(), target, links);
    }
    if (node == null) {
      throw new FormatException(
          "its link "
              + link.getPath()
              + " leads to "
              + target
              + ", which is missing. Copy or export it again.");
    }
    return node;
  }

  /** Null unless the path leads to an array. */
  Dataset dataset(Group from, String path) throws FormatException {
    Node node = find(from, path);
    return node instanceof Dataset ? (Dataset) node : null;
  }

  /** Like {@link #find}, for what is optional: a dangling link gives null too. */
  Node findOrNull(Group from, String path) {
    try {
      return find(from, path);
    } catch (FormatException dangling) {
      passedOver = passedOver == null ? dangling : passedOver;
      return null;
    }
  }

  /** Every group and array that can be reached, each once, by its shortest path. */
  Map<String, Node> all() {
    Map<String, Node> found = new LinkedHashMap<>();
    Set<String> seen = new HashSet<>();
    Deque<String> groups = new ArrayDeque<>(Collections.singleton(""));
    found.put("", root);
    while (!groups.isEmpty() && found.size() < MOST_NODES) {
      String path = groups.remove();
      Group group = (Group) found.get(path);
      for (String name : names(group)) {
        Node node = findOrNull(group, name);
        if (node != null && seen.add(identity(node))) {
          found.put(path + "/" + name, node);
          if (node instanceof Group && path.split("/", -1).length < DEEPEST) {
            groups.add(path + "/" + name);
          }
        }
      }
    }
    return found;
  }

  /**
   * The names in a group; none if it holds something that cannot be read, such as a virtual array.
   */
  Set<String> names(Group group) {
    try {
      return new TreeSet<>(group.getChildren().keySet());
    } catch (RuntimeException e) {
      passedOver = passedOver == null ? refusal(e) : passedOver;
      return Collections.emptySet();
    }
  }

  /** Why something may not have been found; null if all could be read. */
  FormatException passedOver() {
    return passedOver;
  }

  /** What is the same under each of a node's names. */
  static String identity(Node node) {
    return node.getAddress() + " " + AtomicFile.real(node.getFileAsPath());
  }

  /**
   * An attribute as text; empty if there is none. Imaris stores each letter as a string of its own.
   */
  static String text(Node node, String attribute) {
    return String.join("", texts(node, attribute)).trim();
  }

  /** Each of an attribute's values as text. */
  static List<String> texts(Node node, String name) {
    Attribute attribute = node == null ? null : node.getAttribute(name);
    Object value = attribute == null || attribute.isEmpty() ? null : attribute.getData();
    List<String> texts = new ArrayList<>();
    if (value != null && !value.getClass().isArray()) {
      texts.add(value.toString());
    }
    for (int i = 0;
        value != null && value.getClass().isArray() && i < Array.getLength(value);
        i++) {
      texts.add(String.valueOf(Array.get(value, i)));
    }
    return texts;
  }

  /** What the library's failure means to the user. */
  static FormatException refusal(Throwable failure) {
    Throwable cause = failure;
    while (cause.getCause() != null) {
      cause = cause.getCause();
    }
    String message = String.valueOf(cause.getMessage());
    if (message.contains("Virtual storage") || message.contains("External Data")) {
      return new FormatException(
          "it holds a virtual or external HDF5 dataset, which is not supported. Give the file with the frames, or copy the array into a plain dataset.");
    }
    return FormatException.damaged(
        "its HDF5 structure cannot be read: " + message.replaceAll("\\p{Cntrl}", " "));
  }

  @Override
  public void close() {
    open.values().forEach(HdfFile::close);
  }
}
