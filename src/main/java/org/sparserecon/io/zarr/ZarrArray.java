package org.sparserecon.io.zarr;

import ij.util.Tools;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sparserecon.io.BinaryFile;
import org.sparserecon.io.FormatException;
import org.sparserecon.io.NumberType;
import org.sparserecon.io.chunk.ChunkedArray;
import org.sparserecon.io.chunk.Chunks;
import org.sparserecon.io.chunk.Codec;

/** One array of Zarr 2 or 3: a folder with its metadata and a file for each chunk or shard. */
final class ZarrArray implements Chunks {
  private static final Pattern NUMPY_TYPE = Pattern.compile("([<>|])([buif])(\\d)");
  private static final Pattern NAMED_TYPE = Pattern.compile("(u?)(int|float)(8|16|32|64)");

  final ChunkedArray array;

  /** Those of its axes, if it has any. */
  final List<String> axisNames;

  private final Path folder;
  private final ChunkedArray.Storage storage = new ChunkedArray.Storage();
  private final List<Codec> codecs = new ArrayList<>();
  private Shards shards;
  private String prefix = "";
  private String separator;

  ZarrArray(Path folder) throws IOException {
    this.folder = folder;
    Json two = Json.read(folder.resolve(".zarray"));
    Json metadata = two.isPresent() ? two : Json.read(folder.resolve("zarr.json"));
    storage.shape = metadata.get("shape").integers();
    String fill = metadata.get("fill_value").text();
    storage.fill =
        fill.startsWith("0x") ? Double.NaN : fill.equals("true") ? 1 : Tools.parseDouble(fill, 0);
    if (two.isPresent()) {
      readVersion2(metadata);
    } else {
      readVersion3(metadata);
    }
    if (storage.type == null) {
      throw new FormatException("its array is not of real numbers. Save it as integers or floats.");
    } else if (!separator.matches("[./]")) {
      throw FormatException.damaged("the names of its chunks have an impossible separator");
    }
    Json attributes = attributes(folder);
    axisNames =
        Stream.of(
                metadata.get("dimension_names"),
                attributes.get("_ARRAY_DIMENSIONS"),
                attributes.get("axes"))
            .filter(Json::isPresent)
            .findFirst()
            .map(ZarrArray::names)
            .orElse(Collections.emptyList());
    array = new ChunkedArray(storage, this);
  }

  private static List<String> names(Json axes) {
    return axes.text().isEmpty()
        ? axes.items().stream().map(Json::name).collect(Collectors.toList())
        : Arrays.asList(axes.text().split(""));
  }

  static boolean isOne(Path folder) throws IOException {
    return Files.isRegularFile(folder.resolve(".zarray"))
        || Json.read(folder.resolve("zarr.json")).get("node_type").text().equals("array");
  }

  /** Those of a group or an array. */
  static Json attributes(Path folder) throws IOException {
    Json two = Json.read(folder.resolve(".zattrs"));
    return two.isPresent() ? two : Json.read(folder.resolve("zarr.json")).get("attributes");
  }

  private void readVersion2(Json metadata) throws IOException {
    storage.chunk = metadata.get("chunks").integers();
    Matcher type = NUMPY_TYPE.matcher(metadata.get("dtype").text());
    if (type.matches()) {
      storage.type =
          NumberType.of(type.group(2).replace('b', 'u').charAt(0), Long.parseLong(type.group(3)));
      storage.order = type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    }
    int rank = storage.shape.length;
    if (metadata.get("order").text().equals("F")) {
      storage.axisOrder = IntStream.range(0, rank).map(axis -> rank - 1 - axis).toArray();
    }
    List<Json> steps = metadata.get("filters").items();
    steps.add(metadata.get("compressor"));
    for (Json step : steps) {
      if (step.isPresent()) {
        codecs.add(ZarrCodecs.of(step.get("id").text(), step));
      }
    }
    separator = metadata.get("dimension_separator").text();
    if (separator.isEmpty()) {
      // Older writers nested their chunks in folders without saying so.
      separator = holds(Files::isDirectory) ? "/" : ".";
    }
  }

  private void readVersion3(Json metadata) throws FormatException {
    if (!metadata.get("chunk_grid").name().equals("regular")
        || !metadata.get("storage_transformers").items().isEmpty()) {
      throw new FormatException(
          "its array is missing, or has an irregular grid or a storage transformer. Save it as a plain Zarr array.");
    }
    storage.chunk = metadata.get("chunk_grid").get("configuration").get("chunk_shape").integers();
    Matcher type = NAMED_TYPE.matcher(metadata.get("data_type").text().replace("bool", "uint8"));
    if (type.matches()) {
      storage.type = NumberType.of(type.group().charAt(0), Long.parseLong(type.group(3)) / 8);
    }
    Json keys = metadata.get("chunk_key_encoding");
    boolean old = keys.name().equals("v2");
    separator = keys.get("configuration").get("separator").text();
    separator = !separator.isEmpty() ? separator : old ? "." : "/";
    prefix = old ? "" : "c" + separator;
    List<Json> steps = metadata.get("codecs").items();
    if (steps.size() == 1 && steps.get(0).name().equals("sharding_indexed")) {
      if (storage.chunk.length != storage.shape.length) {
        throw FormatException.damaged("its shards have other axes than its array");
      }
      Json configuration = steps.get(0).get("configuration");
      shards = new Shards(storage.chunk, configuration);
      storage.chunk = configuration.get("chunk_shape").integers();
      steps = configuration.get("codecs").items();
    }
    for (Json step : steps) {
      if (step.name().equals("transpose") && storage.axisOrder == null) {
        storage.axisOrder = step.get("configuration").get("order").integers();
        int[] own = IntStream.range(0, storage.shape.length).toArray();
        if (!Arrays.equals(own, Arrays.stream(storage.axisOrder).sorted().toArray())) {
          throw ZarrCodecs.unknown("transpose");
        }
      } else if (step.name().equals("bytes")) {
        storage.order = endian(step);
      } else {
        codecs.add(ZarrCodecs.of(step.name(), step.get("configuration")));
      }
    }
  }

  static ByteOrder endian(Json bytesCodec) {
    return bytesCodec.get("configuration").get("endian").text().equals("big")
        ? ByteOrder.BIG_ENDIAN
        : ByteOrder.LITTLE_ENDIAN;
  }

  /** Whether any chunk was written. */
  boolean hasChunks() throws IOException {
    return holds(entry -> true);
  }

  private boolean holds(Predicate<Path> wanted) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries
          .filter(entry -> entry.getFileName().toString().matches("[c\\d][\\d.]*"))
          .limit(1)
          .anyMatch(wanted);
    }
  }

  @Override
  public boolean isRaw() {
    return codecs.isEmpty() && shards == null;
  }

  @Override
  public byte[] read(int[] place, long from, int length) throws IOException {
    int[] key = shards == null ? place : shards.shardOf(place);
    Path path =
        folder.resolve(
            prefix
                + Arrays.stream(key)
                    .mapToObj(Integer::toString)
                    .collect(Collectors.joining(separator)));
    if (Files.notExists(path, LinkOption.NOFOLLOW_LINKS) && Files.isDirectory(folder)) {
      return null;
    }
    if (!Files.isRegularFile(path)) {
      throw FormatException.damaged("its chunk " + folder.relativize(path) + " cannot be reached");
    }
    try (BinaryFile file = new BinaryFile(path, ByteOrder.LITTLE_ENDIAN)) {
      if (isRaw()) {
        return file.bytes(from, length);
      }
      byte[] encoded = shards == null ? file.bytes(0, file.size()) : shards.read(path, file, place);
      return encoded == null ? null : Codec.decodeAll(codecs, encoded, length);
    }
  }
}
