package uk.duos.input.sheet;

import static uk.duos.input.sheet.XlsxParts.attribute;
import static uk.duos.input.sheet.XlsxParts.index;
import static uk.duos.input.sheet.XlsxParts.nextInside;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** One pass over the XML of a worksheet. */
final class XlsxSheet {
  private static final int MOST_COLUMNS = 16_384;

  private final XMLStreamReader xml;
  private final List<RichText> strings;
  private final XlsxStyles styles;
  private int row;
  private int column;

  XlsxSheet(XMLStreamReader xml, List<RichText> strings, XlsxStyles styles) {
    this.xml = xml;
    this.strings = strings;
    this.styles = styles;
  }

  void readWhile(Predicate<SheetRow> reader) throws XMLStreamException {
    while (nextInside(xml, "sheetData")) {
      if (xml.getLocalName().equals("row")) {
        List<Cell> cells = readRow();
        if (!cells.isEmpty() && !reader.test(new SheetRow(row, cells))) {
          return;
        }
      }
    }
  }

  private List<Cell> readRow() throws XMLStreamException {
    String number = attribute(xml, "r");
    row = number.isEmpty() ? row + 1 : index(number);
    column = -1;
    List<Cell> cells = new ArrayList<>();
    while (nextInside(xml, "row")) {
      Cell cell = xml.getLocalName().equals("c") ? readCell() : null;
      if (cell != null) {
        cells.add(cell);
      }
    }
    return Collections.unmodifiableList(cells);
  }

  private @Nullable Cell readCell() throws XMLStreamException {
    moveTo(attribute(xml, "r"));
    String type = attribute(xml, "t");
    String styleId = attribute(xml, "s");
    String value = "";
    RichText inline = null;
    boolean formula = false;
    while (nextInside(xml, "c")) {
      switch (xml.getLocalName()) {
        case "v" -> value = xml.getElementText();
        case "is" -> inline = RichText.read(xml);
        case "f" -> formula = true;
        default -> {}
      }
    }
    if (inline != null) {
      return styles.get(index(styleId)).text(row, column, inline.text(), inline.struck());
    }
    if (value.isBlank()) {
      return formula && !type.equals("str")
          ? styles.get(index(styleId)).error(row, column, Cell.UNCALCULATED)
          : null;
    }
    return cell(type, value, styles.get(index(styleId)));
  }

  private @Nullable Cell cell(String type, String value, CellStyle style)
      throws XMLStreamException {
    return switch (type) {
      case "s" -> {
        int index = index(value);
        if (index >= strings.size()) {
          throw new XMLStreamException("There is no shared string " + index);
        }
        yield style.text(row, column, strings.get(index).text(), strings.get(index).struck());
      }
      case "str", "inlineStr" -> style.text(row, column, RichText.unescape(value), false);
      case "b" -> style.text(row, column, value.equals("0") ? "FALSE" : "TRUE", false);
      case "e" -> style.error(row, column, value);
      case "d" -> style.isoDate(row, column, value);
      default -> style.number(row, column, value.strip());
    };
  }

  /** A cell with no reference follows the one before. */
  private void moveTo(String reference) throws XMLStreamException {
    int number = 0;
    for (int i = 0; i < reference.length() && reference.charAt(i) >= 'A' && i < 4; i++) {
      number = number * 26 + (reference.charAt(i) & 0x1f);
    }
    int next = number == 0 ? column + 1 : number - 1;
    if (next <= column || next >= MOST_COLUMNS) {
      throw new XMLStreamException("Cell " + reference + " is out of place");
    }
    column = next;
  }
}
