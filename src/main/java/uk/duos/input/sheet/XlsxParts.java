package uk.duos.input.sheet;

import com.ctc.wstx.stax.WstxInputFactory;
import java.io.FileNotFoundException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** The XML parts of an {@code .xlsx} file, each read with a limit on how far it may unpack. */
final class XlsxParts implements AutoCloseable {
  /** For a sheet, which is streamed. */
  static final long STREAMED_BYTES = 4L << 30;

  /** For a part that is kept in memory. */
  static final long HELD_BYTES = 128L << 20;

  private static final int LONGEST_TEXT = 1 << 20;
  private static final XMLInputFactory XML = factory();

  private final ZipFile zip;

  /** Reads one part. */
  interface Parser {
    void parse(XMLStreamReader xml) throws XMLStreamException;
  }

  XlsxParts(Path file) {
    try {
      zip = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1);
    } catch (IOException e) {
      throw Refusals.damaged(e);
    }
  }

  private static XMLInputFactory factory() {
    WstxInputFactory factory = new WstxInputFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    factory.getConfig().doParseLazily(false);
    factory.getConfig().setMaxTextLength(LONGEST_TEXT);
    return factory;
  }

  boolean has(String part) {
    return entry(part).isPresent();
  }

  void parse(String part, long mostBytes, Parser parser) {
    ZipEntry entry =
        entry(part).orElseThrow(() -> Refusals.damaged(new FileNotFoundException(part)));
    try (InputStream in = new Bounded(zip.getInputStream(entry), mostBytes)) {
      XMLStreamReader xml = XML.createXMLStreamReader(in);
      try {
        parser.parse(xml);
      } finally {
        xml.close();
      }
    } catch (IOException | XMLStreamException e) {
      throw Refusals.damaged(e);
    }
  }

  /** The parts that a part refers to, by the id of the relationship. */
  Map<String, Link> links(String part) {
    String folder = part.substring(0, part.lastIndexOf('/') + 1);
    String list = folder + "_rels/" + part.substring(folder.length()) + ".rels";
    Map<String, Link> links = new LinkedHashMap<>();
    if (has(list)) {
      parse(
          list,
          HELD_BYTES,
          xml -> {
            while (nextElement(xml)) {
              String target = attribute(xml, "Target");
              String type = attribute(xml, "Type");
              links.put(
                  attribute(xml, "Id"),
                  new Link(
                      type.substring(type.lastIndexOf('/') + 1),
                      target.startsWith("/") ? target.substring(1) : folder + target));
            }
          });
    }
    return links;
  }

  /** A part, and what kind it is: {@code worksheet}, {@code styles} and so on. */
  record Link(String kind, String part) {}

  /** Moves to the next opening tag, if there is one. */
  static boolean nextElement(XMLStreamReader xml) throws XMLStreamException {
    while (xml.hasNext()) {
      if (xml.next() == XMLStreamConstants.START_ELEMENT) {
        return true;
      }
    }
    return false;
  }

  /** Moves to the next opening tag, unless the named element closes first. */
  static boolean nextInside(XMLStreamReader xml, String parent) throws XMLStreamException {
    while (xml.hasNext()) {
      int event = xml.next();
      if (event == XMLStreamConstants.START_ELEMENT) {
        return true;
      }
      if (event == XMLStreamConstants.END_ELEMENT && xml.getLocalName().equals(parent)) {
        return false;
      }
    }
    return false;
  }

  /** An attribute in any namespace, or an empty string. */
  static String attribute(XMLStreamReader xml, String name) {
    for (int i = 0; i < xml.getAttributeCount(); i++) {
      if (xml.getAttributeLocalName(i).equals(name)) {
        return xml.getAttributeValue(i);
      }
    }
    return "";
  }

  /** A position in one of the workbook's lists. An absent one is the first. */
  static int index(String digits) throws XMLStreamException {
    try {
      return digits.isEmpty() ? 0 : Integer.parseUnsignedInt(digits.strip()) & Integer.MAX_VALUE;
    } catch (NumberFormatException e) {
      throw new XMLStreamException("Not an index: " + digits, e);
    }
  }

  /** Whether a switch such as {@code <strike/>} is on. */
  static boolean isOn(XMLStreamReader xml) {
    return !Set.of("0", "false").contains(attribute(xml, "val"));
  }

  private Optional<? extends ZipEntry> entry(String part) {
    ZipEntry exact = zip.getEntry(part);
    return exact != null
        ? Optional.of(exact)
        : zip.stream()
            .filter(e -> e.getName().replace('\\', '/').equalsIgnoreCase(part))
            .findFirst();
  }

  @Override
  public void close() {
    try {
      zip.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Counts what is really unpacked, since a zip's own sizes can lie. */
  private static final class Bounded extends FilterInputStream {
    private long left;

    Bounded(InputStream in, long mostBytes) {
      super(in);
      left = mostBytes;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
      int count = super.read(bytes, offset, length);
      left -= count;
      if (left < 0) {
        throw Refusals.tooLarge();
      }
      return count;
    }
  }
}
