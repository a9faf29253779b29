package uk.duos.input.sheet;

import static uk.duos.input.sheet.XlsxParts.attribute;
import static uk.duos.input.sheet.XlsxParts.index;
import static uk.duos.input.sheet.XlsxParts.nextInside;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.poi.ss.usermodel.BuiltinFormats;

/** The cell styles of an {@code .xlsx} file. */
final class XlsxStyles {
  private final boolean from1904;
  private final CellStyle plain;
  private final Map<Integer, String> formats = new HashMap<>();
  private final BitSet struckFonts = new BitSet();
  private final List<CellStyle> styles = new ArrayList<>();

  XlsxStyles(boolean from1904) {
    this.from1904 = from1904;
    plain = CellStyle.of("General", false, from1904);
  }

  CellStyle get(int index) {
    return index < styles.size() ? styles.get(index) : plain;
  }

  void parse(XMLStreamReader xml) throws XMLStreamException {
    while (XlsxParts.nextElement(xml)) {
      switch (xml.getLocalName()) {
        case "numFmts" -> readFormats(xml);
        case "fonts" -> readFonts(xml);
        case "cellXfs" -> {
          readStyles(xml);
          return;
        }
        default -> {}
      }
    }
  }

  private void readFormats(XMLStreamReader xml) throws XMLStreamException {
    while (nextInside(xml, "numFmts")) {
      formats.put(index(attribute(xml, "numFmtId")), attribute(xml, "formatCode"));
    }
  }

  private void readFonts(XMLStreamReader xml) throws XMLStreamException {
    int font = -1;
    while (nextInside(xml, "fonts")) {
      if (xml.getLocalName().equals("font")) {
        font++;
      } else if (font >= 0 && xml.getLocalName().equals("strike")) {
        struckFonts.set(font, XlsxParts.isOn(xml));
      }
    }
  }

  private void readStyles(XMLStreamReader xml) throws XMLStreamException {
    Map<List<Object>, CellStyle> alike = new HashMap<>();
    while (nextInside(xml, "cellXfs")) {
      if (xml.getLocalName().equals("xf")) {
        String format =
            formats.computeIfAbsent(index(attribute(xml, "numFmtId")), XlsxStyles::builtIn);
        boolean struck = struckFonts.get(index(attribute(xml, "fontId")));
        styles.add(
            alike.computeIfAbsent(
                List.of(format, struck), key -> CellStyle.of(format, struck, from1904)));
      }
    }
  }

  private static String builtIn(int id) {
    String format = BuiltinFormats.getBuiltinFormat(id);
    return format == null || format.startsWith("reserved") ? "General" : format;
  }
}
