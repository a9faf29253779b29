package uk.duos.core.charge;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import uk.duos.core.calendar.SettlementDays;
import uk.duos.core.line.Quality;
import uk.duos.core.meter.MeterDay;
import uk.duos.core.meter.Readings;
import uk.duos.core.meter.Series;
import uk.duos.core.schedule.Direction;
import uk.duos.core.site.Site;

/** The readings of a group's members on one day, added up half hour by half hour. */
public final class DayLoad {
  private static final long[] NO_SUMS = {};
  private static final Series NOTHING = new Series(new int[SettlementDays.MOST_PERIODS], 0);

  private final boolean estimating;
  private final int reactiveRatio;
  private long[] active = NO_SUMS;
  private long[] reactiveImport = NO_SUMS;
  private long[] reactiveExport = NO_SUMS;

  // Most groups have one member. Its series are read as they are until there is more to add.
  private Series loneActive = NOTHING;
  private Series loneImport = NOTHING;
  private Series loneExport = NOTHING;
  private boolean empty = true;
  private boolean summed;

  // How many members lack active readings, have estimates, and lack reactive readings.
  private int incomplete;
  private int estimated;
  private int withoutReactive;

  DayLoad(Group group, MissingReactive missingReactive) {
    estimating =
        missingReactive == MissingReactive.ESTIMATE && group.direction() == Direction.IMPORT;
    reactiveRatio = group.book().reactiveRatio();
  }

  /** A group's load on a day, as its demand is measured. */
  public static DayLoad of(
      Group group, MissingReactive missingReactive, LocalDate date, Readings readings) {
    DayLoad load = new DayLoad(group, missingReactive);
    for (Site member : group.members()) {
      if (group.bearsReadings(member)) {
        load.add(DayCover.of(date, readings.day(member.meter(), date), group.direction()));
      }
    }
    return load;
  }

  void add(DayCover member) {
    count(member, 1);
  }

  /** Takes out a member that was added. The sums are whole numbers, so nothing is left of it. */
  void remove(DayCover member) {
    count(member, -1);
  }

  void clear() {
    loneActive = NOTHING;
    loneImport = NOTHING;
    loneExport = NOTHING;
    empty = true;
    summed = false;
    incomplete = 0;
    estimated = 0;
    withoutReactive = 0;
  }

  private void count(DayCover cover, int sign) {
    incomplete += cover.missing() == 0 ? 0 : sign;
    estimated += cover.estimated() == 0 ? 0 : sign;
    MeterDay day = cover.day();
    if (day == null) {
      return;
    }
    boolean lacksReactive = cover.reactiveMissing() != 0;
    withoutReactive += lacksReactive ? sign : 0;
    if (empty && sign > 0 && !(lacksReactive && estimating)) {
      loneActive = requireNonNullElse(cover.active(), NOTHING);
      loneImport = requireNonNullElse(day.ri(), NOTHING);
      loneExport = requireNonNullElse(day.re(), NOTHING);
    } else {
      if (!summed) {
        summed = true;
        active = zeroed(active);
        reactiveImport = zeroed(reactiveImport);
        reactiveExport = zeroed(reactiveExport);
        sum(loneActive, loneImport, loneExport, 1);
      }
      sum(cover.active(), day.ri(), day.re(), sign);
      if (lacksReactive && estimating) {
        estimate(requireNonNull(cover.active()), cover.reactiveMissing(), sign);
      }
    }
    empty = false;
  }

  private static long[] zeroed(long[] sums) {
    Arrays.fill(sums, 0);
    return sums.length > 0 ? sums : new long[SettlementDays.MOST_PERIODS];
  }

  private void sum(@Nullable Series energy, @Nullable Series ri, @Nullable Series re, int sign) {
    count(energy, active, sign);
    count(ri, reactiveImport, sign);
    count(re, reactiveExport, sign);
  }

  private static void count(@Nullable Series series, long[] sums, int sign) {
    if (series != null) {
      for (int p = 0; p < series.periods(); p++) {
        sums[p] += (long) sign * Math.max(series.value(p), 0);
      }
    }
  }

  private void estimate(Series imported, long periods, int sign) {
    for (long left = periods; left != 0; left &= left - 1) {
      int p = Long.numberOfTrailingZeros(left);
      reactiveImport[p] += sign * (((long) imported.value(p) * reactiveRatio + 5_000) / 10_000);
    }
  }

  public long active(int period) {
    return summed ? active[period] : Math.max(loneActive.value(period), 0);
  }

  /** The larger of the two reactive channels. */
  public long reactive(int period) {
    return summed
        ? Math.max(reactiveImport[period], reactiveExport[period])
        : Math.max(Math.max(loneImport.value(period), loneExport.value(period)), 0);
  }

  Quality quality() {
    if (incomplete > 0 || (withoutReactive > 0 && !estimating)) {
      return Quality.INCOMPLETE;
    }
    return estimated > 0 || withoutReactive > 0 ? Quality.ESTIMATED : Quality.ACTUAL;
  }

  boolean reactiveMeasured() {
    return withoutReactive == 0;
  }
}
