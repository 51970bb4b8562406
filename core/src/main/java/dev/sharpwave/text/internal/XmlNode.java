package dev.sharpwave.text.internal;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** An XML element with no attributes, which is all that LSL and XDF use. */
public record XmlNode(String name, String text, List<XmlNode> children) {
  private static final int MAX_DEPTH = 64;
  private static final int MAX_ELEMENTS = 400_000;

  /** A document is too large, as opposed to malformed. */
  public static final class OverLimit extends IOException {
    private static final long serialVersionUID = 1;

    public OverLimit() {
      super("its XML is over " + MAX_DEPTH + " levels deep or over " + MAX_ELEMENTS + " elements");
    }
  }

  public static XmlNode leaf(String name, Object text) {
    return new XmlNode(name, text.toString(), List.of());
  }

  public static XmlNode branch(String name, List<XmlNode> children) {
    return new XmlNode(name, "", children);
  }

  /** Parses a document from a peer or a file. The caller bounds its length. */
  public static XmlNode parse(String xml) throws IOException {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
    String plain = xml.replace("\0", "").replace("\ufeff", "").strip();
    // Refused before parsing: the JDK's scanner prints to standard error on a damaged DTD.
    if (plain.contains("<!DOCTYPE")) {
      throw new IOException("its XML has a DTD, which is not allowed");
    }
    try {
      XMLStreamReader reader = factory.createXMLStreamReader(new StringReader(plain));
      reader.nextTag();
      return element(reader, 1, new int[1]);
    } catch (XMLStreamException e) {
      throw new IOException(
          "its XML cannot be read: "
              + Text.quote(
                  String.valueOf(e.getMessage()).replaceAll("(?s).*Message: |\\p{Cc}", "")),
          e);
    }
  }

  private static XmlNode element(XMLStreamReader reader, int depth, int[] elementCount)
      throws XMLStreamException, OverLimit {
    if (depth > MAX_DEPTH || ++elementCount[0] > MAX_ELEMENTS) {
      throw new OverLimit();
    }
    String name = reader.getLocalName();
    StringBuilder text = new StringBuilder();
    List<XmlNode> children = new ArrayList<>();
    while (reader.next() != XMLStreamConstants.END_ELEMENT) {
      if (reader.isStartElement()) {
        children.add(element(reader, depth + 1, elementCount));
      } else if (reader.isCharacters()) {
        text.append(reader.getText());
      }
    }
    return children.isEmpty() ? leaf(name, text) : branch(name, children);
  }

  /** The elements at a path of names such as {@code desc/channels/channel}. */
  public List<XmlNode> select(String path) {
    List<XmlNode> nodes = List.of(this);
    for (String step : path.split("/", -1)) {
      nodes =
          nodes.stream()
              .flatMap(node -> node.children.stream())
              .filter(node -> node.name.equals(step))
              .toList();
    }
    return nodes;
  }

  /** The text of the first child of that name, or nothing. */
  public String childText(String childName) {
    for (XmlNode child : children) {
      if (child.name.equals(childName)) {
        return child.text;
      }
    }
    return "";
  }

  public String toDocument() {
    StringBuilder out = new StringBuilder("<?xml version=\"1.0\"?>\n");
    write(out);
    return out.append('\n').toString();
  }

  private void write(StringBuilder out) {
    out.append('<').append(name).append('>');
    out.append(
        text.replaceAll("\\p{Cc}", " ")
            .replace("&", "&amp;")
            .replace("<", "&lt;")
            .replace(">", "&gt;"));
    children.forEach(child -> child.write(out));
    out.append("</").append(name).append('>');
  }
}
