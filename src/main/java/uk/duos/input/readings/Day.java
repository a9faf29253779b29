package uk.duos.input.readings;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import uk.duos.core.calendar.SettlementDays;

/**
 * A settlement day, placed among the half hours since 1970.
 *
 * @param first the half hour at clock midnight
 */
record Day(LocalDate date, int number, int first, int periods) {
  /** The clocks have changed on today's dates since this year. */
  static final int FIRST_YEAR = 1996;

  static final int LAST_YEAR = 2099;
  static final int SECONDS = 86_400;

  private static final int EARLIEST = (int) LocalDate.of(FIRST_YEAR, 1, 1).toEpochDay();
  private static final int LATEST = (int) LocalDate.of(LAST_YEAR, 12, 31).toEpochDay();

  /** Room for a shift of dates, an offset and an end label to step outside those years. */
  private static final int MARGIN = 16;

  /** Threads may race to fill this, and all write equal immutable values. */
  private static final @Nullable Day[] KNOWN = new Day[LATEST - EARLIEST + 2 * MARGIN];

  static boolean isInRange(long epochDay) {
    return epochDay >= EARLIEST && epochDay <= LATEST;
  }

  static Day of(int epochDay) {
    Day day = KNOWN[epochDay - EARLIEST + MARGIN];
    if (day == null) {
      LocalDate date = LocalDate.ofEpochDay(epochDay);
      long start = SettlementDays.start(date, 0).getEpochSecond();
      day =
          new Day(
              date,
              epochDay,
              (int) (start / SettlementDays.HALF_HOUR_SECONDS),
              SettlementDays.periods(date));
      KNOWN[epochDay - EARLIEST + MARGIN] = day;
    }
    return day;
  }

  /** The day that holds a half hour. */
  static Day holding(int halfHour) {
    Day day = of(halfHour / SettlementDays.SLOTS);
    return halfHour < day.first + day.periods ? day : of(day.number + 1);
  }

  boolean isSpring() {
    return periods < SettlementDays.SLOTS;
  }

  boolean isAutumn() {
    return periods > SettlementDays.SLOTS;
  }

  /** Whether the whole day is in summer time. */
  boolean isSummer() {
    return periods == SettlementDays.SLOTS && first != number * SettlementDays.SLOTS;
  }

  /** When the day starts by a time basis, in seconds since 1970. */
  long start(TimeBasis basis) {
    return basis == TimeBasis.UTC
        ? (long) number * SECONDS
        : (long) first * SettlementDays.HALF_HOUR_SECONDS;
  }

  /** The instant of a clock time. One in the repeated autumn hour is taken as its first. */
  long instant(int clockSeconds) {
    int changed = clockSeconds < 7200 ? 0 : periods - SettlementDays.SLOTS;
    return start(TimeBasis.CLOCK)
        + clockSeconds
        + (long) changed * SettlementDays.HALF_HOUR_SECONDS;
  }
}
