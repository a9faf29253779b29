package uk.duos.input.table;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import uk.duos.core.Labels;
import uk.duos.core.problem.Code;
import uk.duos.input.cell.Dates;
import uk.duos.input.cell.Numbers;
import uk.duos.input.cell.Stamp;
import uk.duos.input.cell.Texts;

/** A cell of a typed table. A method that cannot give its type throws a {@link Refusal}. */
public final class TableCell {
  private static final Set<String> YES = Set.of("yes", "y", "true", "t", "1", "x");
  private static final Set<String> NO = Set.of("no", "n", "false", "f", "0");
  private static final Pattern LLFC = Pattern.compile("([0-9A-Z]{3}|\\d{1,2})(?:[.,]0+)?");
  private static final Pattern YEAR_MONTH = Pattern.compile("(?<y>\\d{4})[-/](?<m>\\d{1,2})");
  private static final Pattern MONTH_YEAR =
      Pattern.compile("(?<m>\\d{1,2}(?=[-/]\\d{4})|[A-Za-z]{3,9})[-/ ]+(?<y>\\d{4}|\\d{2})");

  private final String heading;
  private final String text;
  private final boolean number;
  private final Conventions conventions;

  TableCell(String heading, String text, boolean number, Conventions conventions) {
    this.heading = heading;
    this.text = text;
    this.number = number;
    this.conventions = conventions;
  }

  /** Whether the cell is empty, or holds only a dash, {@code n/a} or the like. */
  public boolean isBlank() {
    return Texts.isPlaceholder(text);
  }

  /** The text as it stands, for a reader to which {@code #N/A} is not the same as empty. */
  public String raw() {
    return text;
  }

  /** Null if the cell is blank, or else its value: {@code cell.optional(TableCell::date)}. */
  public <T> @Nullable T optional(Function<TableCell, T> type) {
    return isBlank() ? null : type.apply(this);
  }

  /** The text, which must not be blank. */
  public String text() {
    if (isBlank()) {
      throw new Refusal(
          TableCode.CELL_BLANK,
          "The column "
              + Texts.quote(heading)
              + " is blank, so the row was set aside. Fill it in.");
    }
    return text;
  }

  /** An ISO or day-first date. Any time of day is dropped. */
  public LocalDate date() {
    Stamp stamp = Dates.parseAny(text(), Dates.Order.DMY);
    Stamp swapped = Dates.dependsOnOrder(text) ? Dates.parse(text, Dates.Order.MDY) : stamp;
    String cure = "Write dates as YYYY-MM-DD, or day first.";
    if (stamp == null) {
      throw invalid(swapped == null ? "is not a date" : "has the month before the day", cure);
    }
    String proof = conventions.dates().monthFirst();
    if (proof != null && conventions.dates().dayFirst() == null && !stamp.equals(swapped)) {
      throw refusal(
          TableCode.DATE_AMBIGUOUS,
          "may have the month first, as " + Texts.quote(proof) + " has",
          cure);
    }
    if (conventions.dates().isInOrderOnlyMonthFirst() && !stamp.equals(swapped)) {
      throw refusal(
          TableCode.DATE_AMBIGUOUS,
          "may have the month first, as only then are the table's dates in order",
          "Write dates as YYYY-MM-DD, or with the month's name.");
    }
    return stamp.date();
  }

  /** Whether the cell is a date that looks as if it may have been written month first. */
  public boolean isDoubtfulDate() {
    Stamp swapped = Dates.dependsOnOrder(text) ? Dates.parse(text, Dates.Order.MDY) : null;
    return swapped != null
        && conventions.doubt().isPresent()
        && !swapped.equals(Dates.parse(text, Dates.Order.DMY));
  }

  /** A month such as {@code 2025-06} or {@code Jun-25}, or the month of a date. */
  public YearMonth month() {
    for (Pattern form : List.of(YEAR_MONTH, MONTH_YEAR)) {
      Matcher parts = form.matcher(text());
      if (parts.matches()) {
        String name = parts.group("m");
        int month = Character.isDigit(name.charAt(0)) ? Integer.parseInt(name) : Dates.month(name);
        if (month >= 1 && month <= 12) {
          return YearMonth.of(Dates.year(parts.group("y")), month);
        }
      }
    }
    return YearMonth.from(date());
  }

  /** A number, perhaps with thousands separators, a pound sign, or brackets for a minus. */
  public BigDecimal decimal() {
    return decimal("");
  }

  /** A number that may also be followed by its unit, as in {@code 140 kVA}. */
  public BigDecimal decimal(String unit) {
    int end = text().length() - unit.length();
    String figures =
        text.regionMatches(true, end, unit, 0, unit.length())
            ? text.substring(0, end).strip()
            : text;
    Numbers.Mark mark = number ? Numbers.Mark.POINT : conventions.numbers().markFor(figures);
    if (mark == null) {
      throw refusal(
          TableCode.NUMBER_AMBIGUOUS,
          "could have a decimal mark or a thousands separator",
          "Write it without a thousands separator, or with more or fewer than three decimal places.");
    }
    BigDecimal value = Numbers.parse(figures, mark);
    if (value == null) {
      throw invalid("is not a number", "Write it in figures, as in 1234.5.");
    }
    return value.scale() < 0 ? value.setScale(0, RoundingMode.UNNECESSARY) : value;
  }

  public boolean yesNo() {
    String key = text().toLowerCase(Locale.ROOT);
    if (!YES.contains(key) && !NO.contains(key)) {
      throw invalid("is not yes or no", "Write one of those.");
    }
    return YES.contains(key);
  }

  /** The 13-digit core of an MPAN in any usual form; any other meter id as it stands. */
  public String mpan() {
    return MeterIds.parse(text(), number);
  }

  /** Three characters in upper case, with any leading zeros put back. */
  public String llfc() {
    Matcher llfc = LLFC.matcher(text().toUpperCase(Locale.ROOT));
    if (!llfc.matches()) {
      throw invalid(
          "is not an LLFC",
          "Write its three letters or digits, in a column formatted as text so that 1E2 stays as it is.");
    }
    return "0".repeat(3 - llfc.group(1).length()) + llfc.group(1);
  }

  /** The constant that the cell names. */
  public <E extends Enum<E>> E choice(Class<E> type) {
    return Labels.parse(type, text())
        .orElseThrow(() -> invalid("is not known", "Write one of: " + Labels.choices(type) + "."));
  }

  /**
   * A refusal that names the column and the value: {@code invalid("is negative", "Correct it.")}.
   */
  public Refusal invalid(String fault, String cure) {
    return refusal(TableCode.CELL_INVALID, fault, cure);
  }

  /** The same under another code. */
  public Refusal refusal(Code code, String fault, String cure) {
    return new Refusal(
        code,
        "%s in the column %s %s, so the row was set aside. %s"
            .formatted(Texts.quote(text), Texts.quote(heading), fault, cure));
  }
}
