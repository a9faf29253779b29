package uk.duos.input.sheet;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeParseException;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import uk.duos.core.Decimals;

/**
 * What a cell's style says about its value.
 *
 * @param dated whether the format shows a date or a time
 * @param from1904 whether the workbook counts days from 1904
 */
record CellStyle(String format, boolean dated, boolean struck, boolean from1904) {
  private static final MathContext EXCEL_DIGITS = new MathContext(15, RoundingMode.HALF_UP);
  private static final BigDecimal DAY_SECONDS = BigDecimal.valueOf(86_400);
  private static final BigDecimal YEAR_10000 = BigDecimal.valueOf(2_957_003);
  private static final int LARGEST_EXPONENT = 340;
  private static final Pattern LITERALS =
      Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^\\]]*]|general|e[+-]");
  private static final Pattern DATE_PARTS = Pattern.compile("[dmyhs]");

  static CellStyle of(String format, boolean struck, boolean from1904) {
    String codes = LITERALS.matcher(format.toLowerCase(Locale.ROOT)).replaceAll("");
    return new CellStyle(format, DATE_PARTS.matcher(codes).find(), struck, from1904);
  }

  /** A cell of text, or null if it is only white space. */
  @Nullable Cell text(int row, int column, String text, boolean struckText) {
    return text.isBlank()
        ? null
        : new Cell(row, column, text, null, null, format, struck || struckText, false);
  }

  Cell error(int row, int column, String text) {
    return new Cell(row, column, text, null, null, format, struck, true);
  }

  /** A cell from the digits in which its binary value was saved. */
  Cell number(int row, int column, String digits) {
    BigDecimal value;
    try {
      value = new BigDecimal(digits, EXCEL_DIGITS);
    } catch (NumberFormatException e) {
      return error(row, column, "#NUM!");
    }
    if (Math.abs((long) value.scale()) > LARGEST_EXPONENT) {
      return error(row, column, "#NUM!");
    }
    value = Decimals.atLeast(0, value);
    if (!dated || value.signum() < 0 || value.compareTo(YEAR_10000) >= 0) {
      return new Cell(row, column, value.toPlainString(), value, null, format, struck, false);
    }
    long seconds = value.multiply(DAY_SECONDS).setScale(0, RoundingMode.HALF_UP).longValue();
    LocalDateTime time = epoch(seconds).atStartOfDay().plusSeconds(seconds);
    return new Cell(row, column, iso(time, seconds), value, time, format, struck, false);
  }

  /** A cell whose date was saved as ISO text, as strict Open XML does. */
  @Nullable Cell isoDate(int row, int column, String text) {
    try {
      LocalDateTime time =
          text.contains("T")
              ? LocalDateTime.parse(text.replace("Z", ""))
              : LocalDate.parse(text).atStartOfDay();
      return new Cell(row, column, iso(time, Long.MAX_VALUE), null, time, format, struck, false);
    } catch (DateTimeParseException e) {
      return text(row, column, text, false);
    }
  }

  /** Excel believes in 29 February 1900, so its first two months are a day out from the rest. */
  private LocalDate epoch(long seconds) {
    return from1904
        ? LocalDate.of(1904, 1, 1)
        : LocalDate.of(1899, 12, seconds < 60 * 86_400L ? 31 : 30);
  }

  private static String iso(LocalDateTime time, long seconds) {
    if (seconds <= 86_400) {
      return seconds == 86_400 ? "24:00" : time.toLocalTime().toString();
    }
    return time.toLocalTime().equals(LocalTime.MIDNIGHT)
        ? time.toLocalDate().toString()
        : time.toString();
  }
}
