package uk.duos.input.schedule;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import uk.duos.core.Decimals;
import uk.duos.core.schedule.Direction;
import uk.duos.core.schedule.EhvTariff;
import uk.duos.core.schedule.Rate;
import uk.duos.core.schedule.Tariff;
import uk.duos.input.sheet.Cell;

/** The rates of one row, with where each came from and why any cannot be used. */
public final class RowRates {
  private static final BigDecimal TOO_LARGE = BigDecimal.TEN.pow(10);
  private static final Pattern NO_CHARGE = Pattern.compile("(?i)-*|n/a");
  private static final Pattern PLAIN =
      Pattern.compile("[-+]?(\\d{1,20}(\\.\\d{0,30})?|\\.\\d{1,30})");
  private static final Pattern DRESSED =
      Pattern.compile("(\\(|- ?)?((?:\\d{1,3}(?:,\\d{3})+\\.|\\d{1,20}\\.?)\\d{0,30})(?: ?p)?\\)?");

  private final Map<Rate, BigDecimal> values = new EnumMap<>(Rate.class);
  private final Map<String, String> cells = new HashMap<>();
  private final Map<String, String> faults = new HashMap<>();

  /** A published figure: rounded half up to six places, without trailing zeros. */
  public static BigDecimal tidy(BigDecimal number) {
    return Decimals.kept(number);
  }

  /** A cell's number, whether stored as one or as plain text, if it is of a believable size. */
  public static Optional<BigDecimal> number(@Nullable Cell cell) {
    if (cell == null) {
      return Optional.empty();
    }
    return Optional.ofNullable(cell.number())
        .or(
            () ->
                Optional.of(TypedText.plain(cell.text()))
                    .filter(PLAIN.asMatchPredicate())
                    .map(BigDecimal::new))
        .filter(RowRates::isBelievable)
        .map(RowRates::tidy);
  }

  public static boolean isBelievable(BigDecimal number) {
    return number.abs().compareTo(TOO_LARGE) < 0;
  }

  public static boolean meansNoCharge(String text) {
    return NO_CHARGE.matcher(TypedText.plain(text)).matches();
  }

  /** Takes a rate from a workbook's cell. */
  public void read(Rate rate, ScheduleSheet sheet, @Nullable Cell cell) {
    if (cell == null || (cell.number() == null && meansNoCharge(cell.text()))) {
      return;
    }
    Optional<BigDecimal> number = number(cell).or(() -> mend(sheet, cell));
    if (number.isEmpty()) {
      boolean unsaved = cell.text().equals(Cell.UNCALCULATED);
      refuse(
          rate,
          sheet.where(cell) + " holds " + TypedText.quote(cell.text()) + ", which is not a rate");
      cells.put(rate.column(), sheet.where(cell));
      sheet.warn(
          ScheduleCode.CELL_UNREADABLE,
          cell,
          unsaved ? "a formula was saved without its value" : "a rate is not a number",
          "Charges at that rate are left out. "
              + (unsaved ? "Open the workbook in Excel and save it." : ScheduleSheet.CORRECT));
      return;
    }
    put(rate, number.get(), sheet.where(cell));
    boolean daily = rate == Rate.FIXED || rate == Rate.CAPACITY || rate == Rate.EXCEEDED_CAPACITY;
    if (number.get().scale() > (daily ? 2 : 3)) {
      sheet.warn(
          ScheduleCode.RATE_UNROUNDED,
          cell.row(),
          cell.reference() + " " + number.get().toPlainString(),
          "a rate has more decimal places than are usually published",
          "It is used to six places. If the distributor bills the rounded rate, put that in a corrections file.");
    }
  }

  /** Reads text such as {@code (0.25)}, {@code 1,176.25} or {@code 3.1p}. */
  private static Optional<BigDecimal> mend(ScheduleSheet sheet, Cell cell) {
    String text = TypedText.plain(cell.text());
    Matcher dressed = DRESSED.matcher(text);
    if (!dressed.matches() || text.startsWith("(") != text.endsWith(")")) {
      return Optional.empty();
    }
    BigDecimal size = tidy(new BigDecimal(dressed.group(2).replace(",", "")));
    if (!isBelievable(size)) {
      return Optional.empty();
    }
    BigDecimal number = dressed.group(1) == null ? size : size.negate();
    sheet.warn(
        ScheduleCode.CELL_MENDED,
        cell.row(),
        cell.reference() + " " + TypedText.quote(text) + " is read as " + number.toPlainString(),
        "a rate is written as text",
        "Nothing need be done if that is right.");
    return Optional.of(number);
  }

  public void put(Rate rate, BigDecimal value, String where) {
    values.put(rate, value);
    cells.put(rate.column(), where);
  }

  public void refuse(Rate rate, String why) {
    values.remove(rate);
    faults.put(rate.column(), why);
  }

  /** Whether no rate is given, not even a zero or an unreadable one. */
  public boolean isBlank() {
    return cells.isEmpty();
  }

  public Tariff tariff(int annex, String name, List<String> open, List<String> closed) {
    return Tariff.of(annex, name, open, closed, values, Map.copyOf(cells), Map.copyOf(faults));
  }

  /** What both sides of an EHV row share. */
  public record SiteRow(
      int annex, LocalDate startsOn, int number, String name, @Nullable Integer residualBand) {}

  public EhvTariff side(
      SiteRow row, Direction direction, List<String> llfcs, List<String> meters, boolean struck) {
    return new EhvTariff(
        row.annex(),
        row.startsOn(),
        row.number(),
        row.name(),
        direction,
        llfcs,
        meters,
        values.get(Rate.SUPER_RED),
        values.get(Rate.FIXED),
        values.get(Rate.CAPACITY),
        values.get(Rate.EXCEEDED_CAPACITY),
        struck,
        Map.copyOf(cells),
        Map.copyOf(faults),
        row.residualBand());
  }
}
