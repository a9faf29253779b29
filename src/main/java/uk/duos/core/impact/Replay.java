package uk.duos.core.impact;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import uk.duos.core.calendar.DateRange;
import uk.duos.core.calendar.SettlementDays;
import uk.duos.core.meter.MeterDay;
import uk.duos.core.meter.Readings;
import uk.duos.core.meter.Series;
import uk.duos.core.site.Site;

/** Lays twelve months of readings on a charging year, keeping weekdays and clock times. */
public final class Replay implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int WEEK = 7;

  private final DateRange source;
  private final DateRange year;
  private final LocalDate[] sourceDays;

  public Replay(DateRange source, DateRange year) {
    this.source = source;
    this.year = year;
    sourceDays = year.days().stream().map(day -> nearest(source, day)).toArray(LocalDate[]::new);
  }

  /** The day on the same day of the week that is nearest to the same date in the source. */
  private static LocalDate nearest(DateRange source, LocalDate day) {
    LocalDate sameDate = day.withYear(source.from().getYear());
    if (sameDate.isBefore(source.from())) {
      sameDate = day.withYear(source.from().getYear() + 1);
    }
    int ahead = Math.floorMod(day.toEpochDay() - sameDate.toEpochDay(), WEEK);
    LocalDate nearest = sameDate.plusDays(ahead > WEEK / 2 ? ahead - WEEK : ahead);
    if (nearest.isBefore(source.from())) {
      return nearest.plusWeeks(1);
    }
    return nearest.isAfter(source.to()) ? nearest.minusWeeks(1) : nearest;
  }

  /** The day whose readings a day of the year takes. */
  public LocalDate sourceOf(LocalDate day) {
    return sourceDays[(int) (day.toEpochDay() - year.from().toEpochDay())];
  }

  /** The days that the readings are laid on. */
  DateRange year() {
    return year;
  }

  /**
   * The source's readings on the year's dates, with the source day chosen for each meter and date.
   * Days of equal length share their arrays.
   */
  Readings of(Readings readings, BiFunction<String, LocalDate, LocalDate> chosen) {
    if (source.equals(year)) {
      return readings;
    }
    return (meter, date) -> {
      MeterDay day = year.contains(date) ? readings.day(meter, chosen.apply(meter, date)) : null;
      if (day == null) {
        return null;
      }
      int periods = SettlementDays.periods(date);
      return new MeterDay(
          meter,
          date,
          byClock(day.ai(), periods),
          byClock(day.ae(), periods),
          byClock(day.ri(), periods),
          byClock(day.re(), periods));
    };
  }

  /** A day's readings on a day of another length, matched by clock time. */
  public static @Nullable Series byClock(@Nullable Series series, int periods) {
    if (series == null || series.periods() == periods) {
      return series;
    }
    int[] values = new int[periods];
    long estimated = 0;
    for (int p = 0; p < periods; p++) {
      int taken = sourcePeriod(series.periods(), periods, p);
      values[p] = series.value(taken);
      estimated |= series.isEstimated(taken) ? 1L << p : 0;
    }
    return new Series(values, estimated);
  }

  /**
   * The source day's period for a period of another day: the first at its clock time or, where the
   * clocks skipped that, the one an hour later.
   */
  static int sourcePeriod(int sourcePeriods, int periods, int period) {
    int slot = SettlementDays.slot(periods, period);
    return slot < 4 ? slot : slot + sourcePeriods - SettlementDays.SLOTS;
  }

  /** The runs of the year's days whose source days have one row each in an MPAN's history. */
  public List<DateRange> registered(List<Site> history) {
    List<DateRange> rows =
        history.stream().flatMap(row -> row.days().intersect(source).stream()).toList();
    if (rows.equals(List.of(source))) {
      return List.of(year);
    }
    List<DateRange> runs = new ArrayList<>();
    int start = 0;
    for (int i = 0; i <= sourceDays.length; i++) {
      if (i == sourceDays.length || !inOne(rows, sourceDays[i])) {
        if (start < i) {
          runs.add(new DateRange(year.from().plusDays(start), year.from().plusDays(i - 1)));
        }
        start = i + 1;
      }
    }
    return runs;
  }

  private static boolean inOne(List<DateRange> rows, LocalDate day) {
    int count = 0;
    for (DateRange row : rows) {
      count += row.contains(day) ? 1 : 0;
    }
    return count == 1;
  }
}
