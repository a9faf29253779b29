package uk.duos.core.charge;

import java.io.Serializable;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Set;
import uk.duos.core.book.RuleBooks;
import uk.duos.core.calendar.DateRange;
import uk.duos.core.site.Register;
import uk.duos.core.tariff.TariffSource;

/**
 * Everything but the readings that decides a charge. Each report prices two scenarios and compares.
 *
 * @param breaks days on which a new line starts even though nothing changed
 * @param utcBands whether to place half hours in bands by UTC, as a faulty billing system would
 * @param lastDay where an accrual stops
 */
public record Scenario(
    Register register,
    TariffSource tariffs,
    RuleBooks books,
    MissingReactive missingReactive,
    Set<LocalDate> breaks,
    boolean utcBands,
    LocalDate lastDay)
    implements Serializable {

  public Scenario {
    breaks = Set.copyOf(breaks);
  }

  /** The charges as they are. */
  public static Scenario of(
      Register register, TariffSource tariffs, RuleBooks books, MissingReactive missingReactive) {
    return new Scenario(
        register, tariffs, books, missingReactive, Set.of(), false, DateRange.FOREVER);
  }

  public Scenario withRegister(Register other) {
    return new Scenario(other, tariffs, books, missingReactive, breaks, utcBands, lastDay);
  }

  public Scenario withTariffs(TariffSource other) {
    return new Scenario(register, other, books, missingReactive, breaks, utcBands, lastDay);
  }

  public Scenario withBreaks(Set<LocalDate> other) {
    return new Scenario(register, tariffs, books, missingReactive, other, utcBands, lastDay);
  }

  public Scenario withUtcBands() {
    return new Scenario(register, tariffs, books, missingReactive, breaks, true, lastDay);
  }

  /** The same, with one month charged only as far as a day. */
  public Scenario until(LocalDate day) {
    return new Scenario(register, tariffs, books, missingReactive, breaks, utcBands, day);
  }

  /** The days of a month that are charged. */
  DateRange daysOf(YearMonth month) {
    return new DateRange(
        month.atDay(1), YearMonth.from(lastDay).equals(month) ? lastDay : month.atEndOfMonth());
  }
}
