package org.sparserecon.io.tiff;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.sparserecon.io.Axes;
import org.sparserecon.io.BinaryFile;
import org.sparserecon.io.Candidate;
import org.sparserecon.io.FileWarning;
import org.sparserecon.io.FormatException;
import org.sparserecon.io.StoredImage;
import org.sparserecon.io.ome.OmeImage;
import org.sparserecon.io.ome.OmeXml;

/** An OME-TIFF image, which may be spread over several files and described in yet another. */
final class OmeTiff {
  private final Path document;
  private final OmeXml xml;
  private final Map<Path, TiffPages> opened = new LinkedHashMap<>();

  private OmeTiff(Path document, OmeXml xml) {
    this.document = document.toAbsolutePath();
    this.xml = xml;
  }

  /** The metadata in a companion file. */
  static OmeTiff ofCompanion(Path path) throws IOException {
    try (BinaryFile file = new BinaryFile(path, ByteOrder.BIG_ENDIAN)) {
      byte[] bytes = file.bytes(0, file.size());
      boolean wide = bytes.length > 1 && (bytes[0] == -1 || bytes[0] == -2);
      String text = new String(bytes, wide ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8);
      return new OmeTiff(path, new OmeXml(text.replace("\ufeff", "")));
    }
  }

  /** The metadata that a TIFF holds, or else that it points to. */
  static OmeTiff describing(TiffPages member) throws IOException {
    OmeXml own = new OmeXml(member.description);
    if (own.metadataFile().isEmpty() || !own.images().isEmpty()) {
      return new OmeTiff(member.path, own);
    }
    Path other = Candidate.within(member.path.toAbsolutePath().getParent(), own.metadataFile());
    if (!Files.isRegularFile(other)) {
      throw new FormatException(
          "its axes are described in "
              + own.metadataFile()
              + ", which is missing. Keep the files together.");
    }
    return new TiffFormat().recognises(new Candidate(other, null))
        ? new OmeTiff(other, new OmeXml(TiffPages.open(other).description))
        : ofCompanion(other);
  }

  /** The planes that one file holds, with a warning if the image has more. */
  static StoredImage readMember(TiffPages member, Candidate choice) throws IOException {
    OmeTiff set = describing(member);
    String uuid = new OmeXml(member.description).uuid();
    String name = String.valueOf(member.path.getFileName());
    boolean holdsDocument = set.document.equals(member.path.toAbsolutePath());
    // A file that was renamed is known by its UUID, or by being the only one.
    boolean alone = holdsDocument && set.fileNames().size() == 1;
    Predicate<OmeImage.Block> isOwn =
        block -> {
          boolean named = block.fileName.isEmpty() ? holdsDocument : block.fileName.equals(name);
          return alone
              || ((uuid.isEmpty() || block.uuid.isEmpty()) ? named : block.uuid.equals(uuid));
        };
    List<OmeImage> images = new ArrayList<>();
    for (OmeImage image : set.xml.images()) {
      if (image.blocks(member.page.samples).stream().anyMatch(isOwn)) {
        images.add(image);
      }
    }
    if (images.isEmpty()) {
      throw FormatException.unsupported("its OME metadata describe none of its planes");
    }
    OmeImage image = images.get(choice.choose(OmeImage.names(images)));
    StoredImage stored =
        set.read(image, member.page.samples, block -> isOwn.test(block) ? member : null);
    if (!holdsDocument) {
      stored.parts.add(set.document);
    }
    return stored;
  }

  /** The names of all files of the set; the empty name is that of the document's own. */
  Set<String> fileNames() {
    Set<String> names = new LinkedHashSet<>();
    xml.images().forEach(image -> names.addAll(image.fileNames()));
    return names;
  }

  /** One whole image, from however many files. */
  StoredImage readWhole(Candidate choice) throws IOException {
    List<OmeImage> images = xml.images();
    if (images.isEmpty()) {
      throw new FormatException("its OME metadata describe no image. Check the path.");
    }
    OmeImage image = images.get(choice.choose(OmeImage.names(images)));
    int samples = open(image.fileNames().iterator().next()).page.samples;
    StoredImage stored = read(image, samples, block -> open(block.fileName));
    stored.parts.add(document);
    for (String name : fileNames()) {
      stored.parts.add(pathOf(name));
    }
    stored.parts.remove(choice.path.toAbsolutePath());
    return stored;
  }

  private Path pathOf(String name) throws FormatException {
    return name.isEmpty() ? document : Candidate.within(document.getParent(), name);
  }

  private TiffPages open(String name) throws IOException {
    Path path = pathOf(name);
    if (!opened.containsKey(path)) {
      opened.put(path, TiffPages.open(path));
    }
    return opened.get(path);
  }

  private interface Holder {
    /** The file of a block, or null to leave the block out. */
    TiffPages of(OmeImage.Block block) throws IOException;
  }

  private StoredImage read(OmeImage image, int samples, Holder holder) throws IOException {
    Axes axes = image.axes(samples);
    PageGrid grid = new PageGrid();
    boolean elsewhere = false;
    for (OmeImage.Block block : image.blocks(samples)) {
      TiffPages file = holder.of(block);
      elsewhere |= file == null;
      for (int i = 0; file != null && i < block.count; i++) {
        int[] place = axes.place(block.firstPlane + i);
        if (!grid.put(place[0], place[1], place[2], file, block.firstPage + i)) {
          throw FormatException.damaged("its OME metadata list a plane twice");
        }
      }
    }
    String whole = "Give the folder, or its .companion.ome file, to read the whole image.";
    if (!elsewhere) {
      grid.dropUnfinishedFrame();
    }
    if (!grid.isFull()) {
      throw elsewhere
          ? new FormatException(
              "it holds only a part of an image that is spread over several files. " + whole)
          : FormatException.unsupported("some of its planes are missing");
    }
    TiffPages first = grid.first();
    int[] channels =
        Arrays.stream(grid.used(0))
            .flatMap(c -> IntStream.range(0, first.samples).map(sample -> c))
            .toArray();
    StoredImage stored =
        image.describe(first.layout(grid.axes()), first.type, grid.planes(), channels);
    if (grid.size() < axes.count()) {
      stored.warn(
          FileWarning.PART_OF_SET,
          "Only "
              + grid.size()
              + " of the "
              + (long) axes.count()
              + " planes that "
              + first.path.getFileName()
              + " describes were read. "
              + (elsewhere
                  ? "The others are in other files. " + whole
                  : "The others are missing, or in an unfinished last frame. Check that the acquisition is whole."));
    }
    return stored;
  }
}
