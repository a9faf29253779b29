package uk.duos.input.cell;

import java.math.BigDecimal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads numbers as people write them, and learns from a file which decimal mark it uses. */
public final class Numbers {
  private static final int MOST_CHARACTERS = 50;
  private static final Pattern DRESSED =
      Pattern.compile(
          "(?i)([-+]?) ?(?:\u00A3|GBP)? ?([-+]?) ?([\\d.,](?:[\\d.,' ]*[\\d.])?(?:e[-+]?\\d{1,2})?) ?(?:\u00A3|GBP)? ?(-|CR)?");

  /** A binary fraction written out in full, whose far places can change nothing. */
  private static final Pattern ENDLESS = Pattern.compile("(-?\\d{1,15}[.,]\\d{30})\\d+");

  private static final Pattern WHOLE =
      Pattern.compile("\\d{1,15}[.,]0{1,6}|\\d(?:[.,]\\d{1,15})?[eE]\\+0?\\d");

  private static final Pattern WITH_POINT = form("\\.", "[,' ]");
  private static final Pattern WITH_COMMA = form(",", "[.' ]");

  /** The character before the decimal places. */
  public enum Mark {
    POINT,
    COMMA
  }

  private final char separator;
  private boolean sawPoint;
  private boolean sawComma;

  /** Starts to learn about a file with this separator. */
  public Numbers(char separator) {
    this.separator = separator;
  }

  private static Pattern form(String mark, String thousands) {
    return Pattern.compile(
        "(?:(?:\\d+|[1-9]\\d{0,2}(%2$s)\\d{3}(?:\\1\\d{3})*)(?:%1$s\\d*)?|%1$s\\d+)(?:[eE][-+]?\\d+)?"
            .formatted(mark, thousands));
  }

  /** The value under a decimal mark, or null. Brackets or a closing CR make it negative. */
  public static @Nullable BigDecimal parse(String text, Mark mark) {
    if (text.length() > MOST_CHARACTERS) {
      Matcher endless = ENDLESS.matcher(text);
      return endless.matches() ? parse(endless.group(1), mark) : null;
    }
    String bare = text.replace('\u2212', '-').replace("\u00A3(", "(");
    boolean bracketed = bare.startsWith("(") && bare.endsWith(")");
    Matcher parts =
        DRESSED.matcher(bracketed ? bare.substring(1, bare.length() - 1).strip() : bare);
    if (!parts.matches()
        || !(mark == Mark.POINT ? WITH_POINT : WITH_COMMA).matcher(parts.group(3)).matches()) {
      return null;
    }
    String signs =
        parts.group(1)
            + parts.group(2)
            + (parts.group(4) == null ? "" : "-")
            + (bracketed ? "-" : "");
    if (signs.length() > 1) {
      return null;
    }
    String digits = parts.group(3).replace(" ", "").replace("'", "");
    BigDecimal value =
        new BigDecimal(
            mark == Mark.POINT
                ? digits.replace(",", "")
                : digits.replace(".", "").replace(',', '.'));
    return signs.equals("-") ? value.negate() : value;
  }

  /**
   * An id or a heading in plain figures, if a program wrote it as {@code 22.0} or {@code 2.2E+01}.
   * Any other text is given back as it is.
   */
  public static String whole(String text) {
    if (!WHOLE.matcher(text).matches()) {
      return text;
    }
    BigDecimal value = new BigDecimal(text.replace(',', '.')).stripTrailingZeros();
    return value.scale() > 0 ? text : value.toPlainString();
  }

  /** Notes what a cell of text shows about the decimal mark. */
  public void learn(String text) {
    if ((!sawPoint && text.indexOf('.') >= 0) || (!sawComma && text.indexOf(',') >= 0)) {
      boolean point = parse(text, Mark.POINT) != null;
      boolean comma = parse(text, Mark.COMMA) != null;
      sawPoint |= point && !comma;
      sawComma |= comma && !point;
    }
  }

  /** The mark that the file's numbers prove, if they prove one and only one. */
  public @Nullable Mark proven() {
    return sawPoint == sawComma ? null : sawPoint ? Mark.POINT : Mark.COMMA;
  }

  /**
   * The mark under which to read a cell, or null if it has two values and the file does not say
   * which is meant. Commas between cells, or a workbook, mean British numbers.
   */
  public @Nullable Mark markFor(String text) {
    BigDecimal point = parse(text, Mark.POINT);
    BigDecimal comma = parse(text, Mark.COMMA);
    if (point == null || comma == null || point.compareTo(comma) == 0) {
      return point == null ? Mark.COMMA : Mark.POINT;
    } else if (sawPoint || sawComma) {
      return proven();
    }
    boolean british =
        separator == ',' || separator == 0 || (separator != ';' && text.indexOf(',') < 0);
    return british ? Mark.POINT : null;
  }
}
