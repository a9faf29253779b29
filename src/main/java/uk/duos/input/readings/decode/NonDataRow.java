package uk.duos.input.readings.decode;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import uk.duos.input.cell.Remarks;
import uk.duos.input.cell.Texts;
import uk.duos.input.readings.layout.MeasuredQuantity;
import uk.duos.input.readings.layout.ReadingsLayout;
import uk.duos.input.readings.layout.RowSample;
import uk.duos.input.readings.layout.TitleHints;
import uk.duos.input.table.MeterIds;
import uk.duos.input.table.RawRow;

/** What a row is when it has no date where the others have one. */
public enum NonDataRow {
  /** Empty, a total, or the header again. */
  FILLER,
  /** A title or a footer. */
  NOTE,
  /** A header that differs from the first. */
  OTHER_HEADER,
  /** A row of readings whose date is wrong. */
  BAD_DATA;

  /** All that is shown of a row whose flags have been put beside their values. */
  public static final String FLAGS_MOVED = "(flags)";

  private static final int MOST_WORDS_IN_A_NOTE = 23;
  private static final Pattern SUMMARY =
      Pattern.compile("(?i)(max(imum)?|min(imum)?|average|mean|count|rows|records)\\b.*");

  public static NonDataRow of(RawRow row, ReadingsLayout layout) {
    List<String> cells = row.texts();
    List<String> filled = cells.stream().filter(cell -> !cell.isEmpty()).toList();
    if (filled.stream().allMatch(Texts::isPlaceholder)
        || isHeader(cells, layout)
        || Remarks.isTotal(filled.get(0))
        || SUMMARY.matcher(filled.get(0)).matches()) {
      return FILLER;
    } else if (isOtherHeader(filled, layout)) {
      return OTHER_HEADER;
    } else if (filled.stream().limit(3).anyMatch(Remarks::isTotal)) {
      return FILLER;
    } else if (filled.size() == 1) {
      return Character.isDigit(filled.get(0).charAt(0))
              && !Remarks.isNote(filled.get(0))
              && (layout.meter() != ReadingsLayout.NONE || TitleHints.coreIn(filled.get(0)) == null)
          ? BAD_DATA
          : NOTE;
    }
    boolean values =
        Arrays.stream(layout.valueColumns())
            .mapToObj(row::text)
            .anyMatch(cell -> RowSample.isNumber(cell) && MeterIds.core(cell) == null);
    boolean meter =
        layout.meter() != ReadingsLayout.NONE && MeterIds.core(row.text(layout.meter())) != null;
    return values
            || (filled.size() > MOST_WORDS_IN_A_NOTE
                && filled.stream().filter(cell -> cell.length() == 1).count()
                    > MOST_WORDS_IN_A_NOTE)
            || (meter && !row.text(layout.timing().date()).isEmpty() && filled.size() > 2)
        ? BAD_DATA
        : NOTE;
  }

  /** It heads a date, and is about as wide as the first header or else heads a quantity too. */
  private static boolean isOtherHeader(List<String> filled, ReadingsLayout layout) {
    return filled.size() > 1
        && filled.stream().noneMatch(cell -> RowSample.isDate(cell))
        && filled.stream().anyMatch(RowSample::isDateHeading)
        && (2 * filled.size() > layout.headings().size()
            || (filled.stream()
                    .allMatch(
                        cell ->
                            cell.length() < 30 && !cell.endsWith(":") && !RowSample.isNumber(cell))
                && filled.stream()
                    .anyMatch(
                        cell ->
                            MeasuredQuantity.of(cell).isStated()
                                || Texts.key(cell).matches("mpan|value"))));
  }

  /** Headings that were mapped or merged with another row need not be the same. */
  private static boolean isHeader(List<String> cells, ReadingsLayout layout) {
    return cells.size() == layout.headings().size()
        && IntStream.range(0, cells.size())
            .allMatch(
                i ->
                    layout.heading(i).equalsIgnoreCase(cells.get(i))
                        || layout.heading(i).endsWith(" " + cells.get(i)));
  }

  public static String text(RawRow row) {
    return String.join(" ", row.texts()).strip();
  }
}
