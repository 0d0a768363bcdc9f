package dev.thinning.files.internal.excel;

import dev.thinning.files.InputException;
import dev.thinning.files.internal.Limits;
import dev.thinning.files.internal.packing.Archive;
import java.io.FilterReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.UnsupportedEncodingException;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.io.input.XmlStreamReader;

/**
 * Walks down one XML file of a workbook, and holds little of it. Names are taken without their
 * namespace, which is all that tells Strict Open XML from the usual kind.
 */
final class XmlPart {
  private static final int DEEPEST = 100;

  /** How XML spells a character that it cannot hold, such as a lone carriage return. */
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

  /** Does something with the element that the walk stands at. */
  interface Step {
    void take(XmlPart element) throws IOException, XMLStreamException;
  }

  private final XMLStreamReader xml;
  private int depth;

  /** The parser holds a whole tag or comment, so each may take only so much. */
  private long sinceLastEvent;

  private XmlPart(Reader text) throws XMLStreamException {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    // Newer JDKs count each &amp; against these, and no other entity can be declared here.
    factory.setProperty("http://www.oracle.com/xml/jaxp/properties/maxGeneralEntitySizeLimit", "0");
    factory.setProperty("http://www.oracle.com/xml/jaxp/properties/totalEntitySizeLimit", "0");
    xml =
        factory.createXMLStreamReader(
            new FilterReader(text) {
              @Override
              public int read(char[] buffer, int offset, int length) throws IOException {
                int count = super.read(buffer, offset, length);
                sinceLastEvent += count;
                requireShort(sinceLastEvent);
                return count;
              }
            });
  }

  /** Hands over each element just below the root. */
  static void read(Archive archive, String name, Step step) throws IOException {
    try (InputStream bytes = archive.open(name);
        Reader text = XmlStreamReader.builder().setInputStream(bytes).get()) {
      new XmlPart(text).forEachChild(root -> root.forEachChild(step));
    } catch (XMLStreamException | NumberFormatException | UnsupportedEncodingException e) {
      throw damaged(name + " is malformed");
    }
  }

  static InputException damaged(String how) {
    return new InputException("the workbook is damaged: " + how);
  }

  static void requireShort(long characters) {
    if (characters > Limits.RECORD_LENGTH) {
      throw Limits.exceeded(
          "a cell or a row of the workbook has", Limits.RECORD_LENGTH, "characters");
    }
  }

  private int next() throws XMLStreamException {
    sinceLastEvent = 0;
    int event = xml.next();
    if (event == XMLStreamConstants.START_ELEMENT && ++depth > DEEPEST) {
      throw Limits.exceeded("the workbook's XML has", DEEPEST, "levels");
    }
    if (event == XMLStreamConstants.END_ELEMENT || event == XMLStreamConstants.END_DOCUMENT) {
      depth--;
    }
    return event;
  }

  boolean is(String name) {
    return xml.getLocalName().equals(name);
  }

  /** Returns an attribute's value, which is empty if there is none. */
  String attribute(String name) {
    return Objects.requireNonNullElse(xml.getAttributeValue(null, name), "");
  }

  /** Walks to this element's end. What a step leaves of a child is passed over. */
  void forEachChild(Step step) throws IOException, XMLStreamException {
    for (int own = depth; depth >= own; ) {
      if (next() == XMLStreamConstants.START_ELEMENT && depth == own + 1) {
        step.take(this);
      }
    }
  }

  void forEach(String name, Step step) throws IOException, XMLStreamException {
    forEachChild(
        child -> {
          if (is(name)) {
            step.take(child);
          }
        });
  }

  /**
   * Returns the text of a value or a string, with all its styled runs but no hints on how it is
   * spoken.
   */
  String text() throws XMLStreamException {
    StringBuilder text = new StringBuilder();
    boolean wanted = is("v");
    int hint = Integer.MAX_VALUE;
    for (int own = depth; depth >= own; ) {
      int event = next();
      if (event == XMLStreamConstants.START_ELEMENT) {
        hint = is("rPh") ? depth : hint;
        wanted = is("t") && depth < hint;
      } else if (event == XMLStreamConstants.END_ELEMENT) {
        hint = depth < hint ? Integer.MAX_VALUE : hint;
        wanted = false;
      } else if (wanted && (xml.isCharacters() || event == XMLStreamConstants.CDATA)) {
        text.append(xml.getTextCharacters(), xml.getTextStart(), xml.getTextLength());
        requireShort(text.length());
      }
    }
    return text.indexOf("_x") < 0
        ? text.toString()
        : ESCAPE
            .matcher(text)
            .replaceAll(
                code ->
                    Matcher.quoteReplacement(
                        Character.toString(Integer.parseInt(code.group(1), 16))));
  }
}
