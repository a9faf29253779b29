package uk.duos.input.sheet;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/**
 * A string in an {@code .xlsx} file.
 *
 * @param struck whether every part of it is struck through
 */
record RichText(String text, boolean struck) {
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");
  private static final int LONGEST = 1 << 20;

  /** Reads to the end of the element that the reader is on. */
  static RichText read(XMLStreamReader xml) throws XMLStreamException {
    String parent = xml.getLocalName();
    StringBuilder text = new StringBuilder();
    boolean allStruck = true;
    boolean runStruck = false;
    boolean phonetic = false;
    while (XlsxParts.nextInside(xml, parent)) {
      switch (xml.getLocalName()) {
        case "r" -> runStruck = false;
        case "strike" -> runStruck = XlsxParts.isOn(xml);
        case "rPh" -> phonetic = true;
        case "t" -> {
          String run = xml.getElementText();
          if (!phonetic && text.length() < LONGEST) {
            text.append(run);
            allStruck = allStruck && (runStruck || run.isBlank());
          }
        }
        default -> {}
      }
    }
    return new RichText(unescape(text.toString()), allStruck);
  }

  /** Excel writes a control character as {@code _x000D_}. */
  static String unescape(String text) {
    return text.contains("_x")
        ? ESCAPE
            .matcher(text)
            .replaceAll(
                m -> Matcher.quoteReplacement(Character.toString(Integer.parseInt(m.group(1), 16))))
        : text;
  }
}
