package org.sparserecon.io.ome;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.sparserecon.io.BinaryFile;
import org.sparserecon.io.FormatException;
import org.w3c.dom.Element;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** An OME document: its images, or where they are described. */
public final class OmeXml {
  private final Element root;

  public OmeXml(String xml) throws IOException {
    root = parse(xml);
  }

  public static boolean isOne(String text) {
    return text.trim().startsWith("<") && (text.contains("<OME") || text.contains(":OME"));
  }

  /** That of the file which holds this document; empty if it has none. */
  public String uuid() {
    return root.getAttribute("UUID");
  }

  /** The name of the file that describes this one's planes; empty if this document does. */
  public String metadataFile() {
    return Elements.child(root, "BinaryOnly").getAttribute("MetadataFile");
  }

  public List<OmeImage> images() {
    List<OmeImage> images = new ArrayList<>();
    for (Element image : Elements.children(root, "Image")) {
      images.add(new OmeImage(root, image, images.size()));
    }
    return images;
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
