package org.sparserecon.io.hdf5;

import io.jhdf.AbstractNode;
import io.jhdf.api.Dataset;
import io.jhdf.api.Node;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.api.dataset.ContiguousDataset;
import io.jhdf.dataset.CompactDataset;
import io.jhdf.dataset.chunked.Chunk;
import io.jhdf.dataset.chunked.ChunkedDatasetBase;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.datatype.OrderedDataType;
import io.jhdf.object.message.DataLayoutMessage;
import io.jhdf.object.message.FilterPipelineMessage;
import io.jhdf.object.message.FilterPipelineMessage.FilterInfo;
import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sparserecon.array.Shape;
import org.sparserecon.io.BinaryFile;
import org.sparserecon.io.FormatException;
import org.sparserecon.io.NumberType;
import org.sparserecon.io.chunk.ArrayPlanes;
import org.sparserecon.io.chunk.ChunkedArray;
import org.sparserecon.io.chunk.Chunks;
import org.sparserecon.io.chunk.Codec;

/**
 * The chunks of one HDF5 array. The library finds where they lie; they are read and decoded here,
 * so that memory is bounded, skipped filters are honoured and no file stays open.
 */
final class Hdf5Array implements Chunks {
  private static final long UNDEFINED_ADDRESS = -1;
  private static final int FIXED_ARRAY = 3;
  private static final int EXTENSIBLE_ARRAY = 4;

  final ChunkedArray array;

  private final Path path;
  private final List<Codec> filters = new ArrayList<>();
  private final Map<String, Stored> stored = new HashMap<>();
  private final long base;
  private final long fileSize;

  /** The data of an array that is kept in its header; else null. */
  private byte[] compact;

  private double expected = 1;

  /** Where one chunk lies, and which filters were skipped for it. */
  private static final class Stored {
    final long offset;
    final long length;
    final BitSet skipped;

    Stored(long offset, long length, BitSet skipped) {
      this.offset = offset;
      this.length = length;
      this.skipped = skipped;
    }
  }

  Hdf5Array(Dataset dataset) throws IOException {
    this(dataset, typeOf(dataset));
  }

  /** For an array whose numbers mean another type of the same size. */
  Hdf5Array(Dataset dataset, NumberType type) throws IOException {
    if (type == null) {
      throw new FormatException(
          "its array "
              + dataset.getPath()
              + " is not of real numbers. Save it as integers or floats.");
    }
    path = dataset.getFileAsPath();
    base = dataset.getHdfFile().getHdfBackingStorage().getUserBlockSize();
    fileSize = Files.size(path);
    ChunkedArray.Storage storage = new ChunkedArray.Storage();
    storage.shape = dataset.isScalar() ? new int[] {1} : dataset.getDimensions();
    storage.chunk = storage.shape;
    storage.type = type;
    storage.order = ((OrderedDataType) dataset.getDataType()).getByteOrder();
    if (dataset instanceof ChunkedDataset) {
      storage.chunk = ((ChunkedDataset) dataset).getChunkDimensions();
      storage.fill = fill(dataset);
      listChunks(dataset, storage);
    } else if (dataset instanceof ContiguousDataset) {
      long address = ((ContiguousDataset) dataset).getDataAddress();
      add(new int[storage.shape.length], address, bytes(storage.shape, type), new BitSet());
    } else {
      ByteBuffer data = ((CompactDataset) dataset).getDataBuffer().duplicate();
      compact = new byte[data.remaining()];
      data.get(compact);
      if (compact.length < bytes(storage.shape, type)) {
        throw FormatException.cutOff();
      }
    }
    array = new ChunkedArray(storage, this);
  }

  /** Null if they are not real numbers. */
  static NumberType typeOf(Dataset dataset) {
    DataType type = dataset.getDataType();
    if (type instanceof FixedPoint && ((FixedPoint) type).getBitOffset() == 0) {
      return NumberType.of(((FixedPoint) type).isSigned() ? 'i' : 'u', type.getSize());
    }
    return type instanceof FloatingPoint ? NumberType.of('f', type.getSize()) : null;
  }

  /** The values of an array that is a number or a list of them; null for any other node. */
  static double[] numbers(Node node) throws IOException {
    boolean list =
        node instanceof Dataset
            && ((Dataset) node).getDimensions().length <= 1
            && ((Dataset) node).getSize() > 0;
    return list && typeOf((Dataset) node) != null
        ? new Hdf5Array((Dataset) node).array.values()
        : null;
  }

  private static double bytes(int[] shape, NumberType type) {
    return Arrays.stream(shape).asDoubleStream().reduce(type.bytes, (a, b) -> a * b);
  }

  private static double fill(Dataset dataset) {
    try {
      Object fill = dataset.getFillValue();
      return fill instanceof Number ? ((Number) fill).doubleValue() : 0;
    } catch (RuntimeException definedAsEmpty) {
      return 0;
    }
  }

  private void listChunks(Dataset dataset, ChunkedArray.Storage storage) throws FormatException {
    AbstractNode node = (AbstractNode) dataset;
    if (node.getHeader().hasMessageOfType(FilterPipelineMessage.class)) {
      for (FilterInfo filter :
          node.getHeader().getMessageOfType(FilterPipelineMessage.class).getFilters()) {
        filters.add(Hdf5Filters.of(filter, storage.type.bytes));
      }
    }
    for (Object listed : index(dataset)) {
      Chunk chunk = (Chunk) listed;
      int[] place = new int[storage.shape.length];
      Arrays.setAll(place, axis -> chunk.getChunkOffset()[axis] / storage.chunk[axis]);
      double length = filters.isEmpty() ? bytes(storage.chunk, storage.type) : chunk.getSize();
      add(
          place,
          chunk.getAddress(),
          length,
          chunk.getFilterMask() == null ? new BitSet() : chunk.getFilterMask());
    }
    for (int axis = 0; axis < storage.shape.length; axis++) {
      expected *= Shape.ceilDiv(storage.shape[axis], storage.chunk[axis]);
    }
    checkIndex(dataset, storage);
  }

  /**
   * The library keeps its list of chunks to itself, and would read them without their filter masks.
   */
  private static Collection<?> index(Dataset dataset) throws FormatException {
    try {
      Method lookup = ChunkedDatasetBase.class.getDeclaredMethod("getChunkLookup");
      lookup.setAccessible(true);
      return ((Map<?, ?>) lookup.invoke(dataset)).values();
    } catch (ReflectiveOperationException e) {
      throw Hdf5File.refusal(e);
    }
  }

  /**
   * The library misplaces the chunks of a listed index if an inner axis may grow, or after a gap.
   */
  private void checkIndex(Dataset dataset, ChunkedArray.Storage storage) throws FormatException {
    DataLayoutMessage layout =
        ((AbstractNode) dataset).getHeader().getMessageOfType(DataLayoutMessage.class);
    int kind =
        layout instanceof DataLayoutMessage.ChunkedDataLayoutMessageV4
            ? ((DataLayoutMessage.ChunkedDataLayoutMessageV4) layout).getIndexingType()
            : 0;
    boolean doubtful = kind == EXTENSIBLE_ARRAY && hasGaps();
    for (int axis = 1;
        axis < storage.shape.length && (kind == FIXED_ARRAY || kind == EXTENSIBLE_ARRAY);
        axis++) {
      long most = dataset.getMaxSize()[axis];
      doubtful |=
          most < 1
              || (most - 1) / storage.chunk[axis]
                  != (storage.shape[axis] - 1) / storage.chunk[axis];
    }
    if (doubtful) {
      throw new FormatException(
          "its array "
              + dataset.getPath()
              + " is unfinished or can grow in a way that is not supported. Rewrite it with h5repack --high=1 -l CONTI.");
    }
  }

  private void add(int[] place, long address, double length, BitSet skipped)
      throws FormatException {
    if (address != UNDEFINED_ADDRESS) {
      if (address < 0 || length < 0 || base + (double) address + length > fileSize) {
        throw FormatException.cutOff();
      }
      stored.put(Arrays.toString(place), new Stored(base + address, (long) length, skipped));
    }
  }

  /** Whether some of the array was never written. */
  boolean hasGaps() {
    return compact == null && stored.size() < expected;
  }

  /** The array with its axes named by its attributes, or else as the last three of z, y and x. */
  ArrayPlanes planes(Dataset dataset) throws FormatException {
    return new ArrayPlanes(array, ArrayPlanes.letters(array.shape(), axisNames(dataset)));
  }

  static List<String> axisNames(Dataset dataset) {
    List<String> names = Hdf5File.texts(dataset, "DIMENSION_LABELS");
    Matcher keys =
        Pattern.compile("\"key\":\\s*\"(\\w+)\"")
            .matcher(names.isEmpty() ? Hdf5File.text(dataset, "axistags") : "");
    while (keys.find()) {
      names.add(keys.group(1));
    }
    names = names.isEmpty() ? Hdf5File.texts(dataset, "axes") : names;
    return names.size() != 1
        ? names
        : Arrays.asList(names.get(0).split(names.get(0).matches("\\w+") ? "" : "[:, ]+"));
  }

  @Override
  public boolean isRaw() {
    return filters.isEmpty();
  }

  @Override
  public byte[] read(int[] place, long from, int length) throws IOException {
    Stored chunk = stored.get(Arrays.toString(place));
    if (chunk == null) {
      return compact == null ? null : Arrays.copyOfRange(compact, (int) from, (int) from + length);
    }
    try (BinaryFile file = new BinaryFile(path, ByteOrder.LITTLE_ENDIAN)) {
      if (isRaw()) {
        return file.bytes(chunk.offset + from, length);
      }
      List<Codec> applied =
          IntStream.range(0, filters.size())
              .filter(step -> !chunk.skipped.get(step))
              .mapToObj(filters::get)
              .collect(Collectors.toList());
      return Codec.decodeAll(applied, file.bytes(chunk.offset, chunk.length), length);
    }
  }
}
