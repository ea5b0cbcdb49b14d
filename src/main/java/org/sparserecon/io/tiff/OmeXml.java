package org.sparserecon.io.tiff;

import ij.IJ;
import ij.measure.Calibration;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.sparserecon.io.Axes;
import org.sparserecon.io.BinaryFile;
import org.sparserecon.io.Colours;
import org.sparserecon.io.FormatException;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/**
 * The axes, spacing and colours in an OME-TIFF's description. Of a set that is spread over several
 * files, it describes the part in this file.
 */
public final class OmeXml {
  private static final List<String> LENGTH_UNITS =
      Arrays.asList("pm", "\u00c5", "nm", "um", "mm", "cm", "m");
  private static final double[] METRES = {1e-12, 1e-10, 1e-9, 1e-6, 1e-3, 1e-2, 1};

  private final Element root;
  private final String fileName;
  private final int pages;
  private final int samples;
  private Element pixels;

  /** For each plane in this file: its channel, slice, frame and page. */
  private List<int[]> places;

  public OmeXml(String xml, String fileName, int pages, int samples) throws IOException {
    this.root = parse(xml);
    this.fileName = fileName;
    this.pages = pages;
    this.samples = samples;
    for (Element image : children(root, "Image")) {
      for (Element candidate : children(image, "Pixels")) {
        List<int[]> own = places(candidate);
        if (!own.isEmpty() && pixels != null) {
          throw new FormatException(
              "it holds several images (series). Save each in a file of its own, from Fiji.");
        }
        pixels = own.isEmpty() ? pixels : candidate;
        places = own.isEmpty() ? places : own;
      }
    }
    if (pixels == null) {
      throw FormatException.unsupported("its OME metadata are in another file");
    }
  }

  static boolean isOne(String text) {
    return text.trim().startsWith("<") && (text.contains("<OME") || text.contains(":OME"));
  }

  public Axes axes() throws FormatException {
    int[][] used = {used(0), used(1), used(2)};
    Axes box = new Axes("CZT", used[0].length, used[1].length, used[2].length);
    if (box.count() != places.size()) {
      throw FormatException.unsupported("some of its planes are missing or in other files");
    }
    int[] pageOfPlane = new int[places.size()];
    Arrays.fill(pageOfPlane, -1);
    for (int[] place : places) {
      int plane =
          box.index(
              Arrays.binarySearch(used[0], place[0]),
              Arrays.binarySearch(used[1], place[1]),
              Arrays.binarySearch(used[2], place[2]));
      if (pageOfPlane[plane] >= 0) {
        throw FormatException.damaged("its OME metadata list a plane twice");
      }
      pageOfPlane[plane] = place[3];
    }
    return box.withPages(pageOfPlane);
  }

  /** The LUT of each channel; none unless all have a colour. */
  public byte[][] luts() throws FormatException {
    List<Element> channels = children(pixels, "Channel");
    List<byte[]> luts = new ArrayList<>();
    for (int c : used(0)) {
      if (c < channels.size() && channels.get(c).hasAttribute("Color")) {
        luts.add(Colours.ramp((int) ((long) number(channels.get(c), "Color", -1) >> 8)));
      }
    }
    return luts.toArray(new byte[0][]);
  }

  /** The spacing, all in the unit of x; {@code otherwise} if there is none. */
  public Calibration calibration(Calibration otherwise) throws FormatException {
    Calibration calibration = otherwise;
    double width = number(pixels, "PhysicalSizeX", 0);
    if (width > 0) {
      String unit = unit("X");
      calibration = new Calibration();
      calibration.setUnit(unit);
      calibration.pixelWidth = width;
      calibration.pixelHeight = length("Y", unit, width);
      calibration.pixelDepth = length("Z", unit, 1);
    }
    String timeUnit = pixels.getAttribute("TimeIncrementUnit");
    calibration.frameInterval = number(pixels, "TimeIncrement", 0);
    calibration.setTimeUnit(timeUnit.isEmpty() || timeUnit.equals("s") ? "sec" : timeUnit);
    return calibration;
  }

  private double length(String axis, String wanted, double otherwise) throws FormatException {
    double length = number(pixels, "PhysicalSize" + axis, 0);
    if (length <= 0 || unit(axis).equals(wanted)) {
      return length > 0 ? length : otherwise;
    }
    int from = LENGTH_UNITS.indexOf(unit(axis));
    int to = LENGTH_UNITS.indexOf(wanted);
    if (from < 0 || to < 0) {
      throw FormatException.unsupported("it mixes the units " + wanted + " and " + unit(axis));
    }
    return length * METRES[from] / METRES[to];
  }

  private String unit(String axis) {
    String unit = pixels.getAttribute("PhysicalSize" + axis + "Unit");
    return unit.isEmpty()
        ? "um"
        : unit.replace(IJ.micronSymbol, 'u').replace('\u03bc', 'u').replace('\u212b', '\u00c5');
  }

  private int[] used(int axis) {
    return places.stream().mapToInt(place -> place[axis]).distinct().sorted().toArray();
  }

  private List<int[]> places(Element candidate) throws FormatException {
    String order = candidate.getAttribute("DimensionOrder").replaceFirst("^XY", "");
    int[] size = {
      whole(candidate, "SizeC", 1) / samples,
      whole(candidate, "SizeZ", 1),
      whole(candidate, "SizeT", 1)
    };
    Axes axes = new Axes(order, Math.max(1, size[0]), size[1], size[2]);
    if (!Axes.isOrder(order) || axes.count() < 1 || axes.count() > Integer.MAX_VALUE) {
      throw FormatException.damaged("its OME metadata have impossible axes");
    }
    List<Element> blocks = children(candidate, "TiffData");
    List<int[]> found = new ArrayList<>();
    // With no TiffData, as with an empty one, the pages hold all planes in order.
    for (Element block :
        blocks.isEmpty()
            ? Arrays.asList(root.getOwnerDocument().createElement("TiffData"))
            : own(blocks)) {
      int page = whole(block, "IFD", 0);
      int count =
          whole(
              block,
              "PlaneCount",
              whole(block, "NumPlanes", block.hasAttribute("IFD") ? 1 : (int) axes.count()));
      int first =
          axes.index(
              whole(block, "FirstC", 0) / samples,
              whole(block, "FirstZ", 0),
              whole(block, "FirstT", 0));
      if (count > pages - Math.max(page, found.size())
          || first < 0
          || (double) first + count > axes.count()) {
        throw FormatException.damaged("its OME metadata describe more planes than it holds");
      }
      for (int i = 0; i < count; i++) {
        int[] place = Arrays.copyOf(axes.place(first + i), 4);
        place[3] = page + i;
        found.add(place);
      }
    }
    return found;
  }

  /** The blocks that lie in this file, which may have been renamed. */
  private List<Element> own(List<Element> blocks) {
    List<Element> own = new ArrayList<>();
    Set<String> files = new HashSet<>();
    for (Element block : blocks) {
      List<Element> ids = children(block, "UUID");
      Node text = ids.isEmpty() ? null : ids.get(0).getFirstChild();
      String id = text == null ? "" : String.valueOf(text.getNodeValue()).trim();
      String name = ids.isEmpty() ? fileName : ids.get(0).getAttribute("FileName");
      files.add(name);
      boolean identified = root.hasAttribute("UUID") && !id.isEmpty();
      if (identified ? id.equals(root.getAttribute("UUID")) : name.equals(fileName)) {
        own.add(block);
      }
    }
    return own.isEmpty() && files.size() == 1 && children(root, "Image").size() == 1 ? blocks : own;
  }

  private static int whole(Element element, String name, int otherwise) throws FormatException {
    double value = number(element, name, otherwise);
    if (value < 0 || value > Integer.MAX_VALUE) {
      throw FormatException.damaged("its OME metadata claim a size " + name + " of " + value);
    }
    return (int) value;
  }

  private static double number(Element element, String name, double otherwise)
      throws FormatException {
    try {
      double value =
          element.hasAttribute(name)
              ? Double.parseDouble(element.getAttribute(name).replace(',', '.'))
              : otherwise;
      return Double.isFinite(value) ? value : otherwise;
    } catch (NumberFormatException e) {
      throw FormatException.damaged("its OME " + name + " is not a number");
    }
  }

  private static List<Element> children(Element parent, String name) {
    List<Element> children = new ArrayList<>();
    for (Node node = parent.getFirstChild(); node != null; node = node.getNextSibling()) {
      if (node instanceof Element && name.equals(node.getNodeName().replaceFirst(".*:", ""))) {
        children.add((Element) node);
      }
    }
    return children;
  }

  /** With no document type there are no entities, so nothing outside the text is ever read. */
  private static Element parse(String xml) throws IOException {
    BinaryFile.arrayLength(8.0 * xml.length());
    try {
      DocumentBuilderFactory factory = DocumentBuilderFactory.newInstance();
      factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
      DocumentBuilder builder = factory.newDocumentBuilder();
      builder.setErrorHandler(new DefaultHandler());
      return builder.parse(new InputSource(new StringReader(xml.trim()))).getDocumentElement();
    } catch (SAXException e) {
      throw FormatException.damaged("its OME metadata are not plain, well-formed XML");
    } catch (ParserConfigurationException e) {
      throw new IllegalStateException(e);
    }
  }
}
