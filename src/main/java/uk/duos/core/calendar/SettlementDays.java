package uk.duos.core.calendar;

import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;

/**
 * The half hours of a UK clock day: 48, or 46 and 50 when the clocks change. A <i>period</i> counts
 * elapsed half hours from clock midnight; a <i>slot</i> is the half hour that the clock shows. Both
 * start at 0.
 */
public final class SettlementDays {
  public static final ZoneId UK = ZoneId.of("Europe/London");
  public static final int SLOTS = 48;
  public static final int MOST_PERIODS = 50;
  public static final int HALF_HOUR_SECONDS = 1800;

  private SettlementDays() {}

  /** The number of half hours in a day. */
  public static int periods(LocalDate day) {
    int month = day.getMonthValue();
    if ((month != 3 && month != 10)
        || day.getDayOfMonth() < 25
        || day.getDayOfWeek() != DayOfWeek.SUNDAY) {
      return SLOTS;
    }
    return month == 3 ? 46 : 50;
  }

  /** The clock slot at which a period starts, in a day of this many periods. */
  public static int slot(int periods, int period) {
    if (periods == 46) {
      return period < 2 ? period : period + 2;
    }
    return periods == 50 && period >= 4 ? period - 2 : period;
  }

  /** When a period starts. */
  public static Instant start(LocalDate day, int period) {
    return day.atStartOfDay(UK).toInstant().plusSeconds((long) period * HALF_HOUR_SECONDS);
  }

  /** The settlement day that an instant falls in. */
  public static LocalDate dayOf(Instant instant) {
    return LocalDate.ofInstant(instant, UK);
  }

  /** The period of its settlement day that an instant falls in. */
  public static int periodOf(Instant instant) {
    return (int)
        (Duration.between(start(dayOf(instant), 0), instant).toSeconds() / HALF_HOUR_SECONDS);
  }

  /** A period's start in clock time with its offset: {@code 2025-06-06T16:30+01:00}. */
  public static String label(LocalDate day, int period) {
    ZonedDateTime time = start(day, period).atZone(UK);
    ZoneOffset offset = time.getOffset();
    return time.toLocalDateTime() + (offset.getTotalSeconds() == 0 ? "+00:00" : offset.getId());
  }
}
