package uk.duos.settings;

import java.time.YearMonth;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import uk.duos.core.book.RuleBooks;
import uk.duos.core.calendar.DateRange;
import uk.duos.core.charge.MissingReactive;
import uk.duos.core.tariff.ResidualBands;
import uk.duos.core.transmission.TransmissionResidual;

/**
 * The settings that decide a charge.
 *
 * @param from the first month to charge, if the user gave one
 * @param to the last whole month, if the user gave an end
 * @param partMonth the days of the month after that, if the end is a day inside it
 */
public record ChargeSettings(
    @Nullable YearMonth from,
    @Nullable YearMonth to,
    @Nullable DateRange partMonth,
    MissingReactive missingReactive,
    RuleBooks books,
    ResidualBands residualBands,
    TransmissionResidual transmission) {

  /** Whether the months must be found from the readings. */
  public boolean isOpen() {
    return from == null || to == null;
  }

  /**
   * The whole months to charge, given the days that have data. There are none if neither the user
   * nor the data gives any.
   */
  public Optional<DateRange> months(Optional<DateRange> data) {
    YearMonth first =
        from != null ? from : data.map(days -> YearMonth.from(days.from())).orElse(to);
    YearMonth last = to != null ? to : data.map(days -> YearMonth.from(days.to())).orElse(from);
    if (first == null || last == null) {
      return Optional.empty();
    }
    if (partMonth != null && (first.isAfter(last) || (from == null && data.isEmpty()))) {
      return Optional.empty();
    }
    if (first.isAfter(last)) {
      // The end that the user gave lies beyond the data, so that month alone is charged.
      return Optional.of(DateRange.of(from != null ? first : last));
    }
    return Optional.of(DateRange.of(first, last));
  }

  /** Some whole months, and the part month if there is one. */
  public Optional<DateRange> withPartMonth(Optional<DateRange> months) {
    return partMonth == null ? months : Optional.of(months.map(partMonth::span).orElse(partMonth));
  }

  /** Whether the user asked for nothing but a part month. */
  public boolean isPartMonthAlone() {
    return partMonth != null && YearMonth.from(partMonth.from()).equals(from);
  }

  /** Whether a month is within whichever ends the user gave. The part month is. */
  public boolean admits(YearMonth month) {
    YearMonth last = partMonth == null ? to : YearMonth.from(partMonth.from());
    return (from == null || !month.isBefore(from)) && (last == null || !month.isAfter(last));
  }

  /** Whether a month comes before any part month, and so may be stored. */
  public boolean isWhole(YearMonth month) {
    return partMonth == null || month.isBefore(YearMonth.from(partMonth.from()));
  }
}
