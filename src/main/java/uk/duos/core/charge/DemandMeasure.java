package uk.duos.core.charge;

import java.math.BigDecimal;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import uk.duos.core.calendar.SettlementDays;
import uk.duos.core.line.PeakDemand;
import uk.duos.core.line.Quality;
import uk.duos.core.meter.MeterDay;
import uk.duos.core.meter.Readings;
import uk.duos.core.meter.Series;
import uk.duos.core.site.Site;

/** Measures a group's peak demand and chargeable reactive energy. */
final class DemandMeasure {
  /** Reactive energy is free up to this many hundredths of the active energy. */
  static final int FREE_HUNDREDTHS = 33;

  /** Above this, the sum of two squares may not fit in a long. */
  private static final long LARGEST_NARROW = Integer.MAX_VALUE;

  /** Stands for the square once a half hour has been too large, so that every day is searched. */
  private static final long WIDE = -1;

  private @Nullable PeakDemand peak;
  private long peakSquared;
  private long chargeableHundredths;
  private Quality quality = Quality.ACTUAL;
  private boolean reactiveMeasured = true;

  /**
   * Measures one day.
   *
   * @param noReactive a bit for each period whose reactive energy counts as zero
   */
  void add(LocalDate date, DayLoad load, long noReactive) {
    quality = quality.worse(load.quality());
    reactiveMeasured &= load.reactiveMeasured();
    int periods = SettlementDays.periods(date);
    long chargeable = 0;
    // Masks stand in for branches, and nothing is called: this loop sees every reading.
    long notable = 0;
    for (int p = 0; p < periods; p++) {
      long a = load.active(p);
      long r = reactive(load, p, noReactive) & (-a >> 63);
      long excess = 100 * r - FREE_HUNDREDTHS * a;
      chargeable += excess & ~(excess >> 63);
      notable |= (peakSquared - (a * a + r * r)) | (LARGEST_NARROW - (a | r));
    }
    chargeableHundredths += chargeable;
    if (notable < 0) {
      findPeak(date, load, noReactive);
    }
  }

  private static long reactive(DayLoad load, int period, long noReactive) {
    return noReactive != 0 && (noReactive >>> period & 1) != 0 ? 0 : load.reactive(period);
  }

  private void findPeak(LocalDate date, DayLoad load, long noReactive) {
    int periods = SettlementDays.periods(date);
    for (int p = 0; p < periods; p++) {
      long a = load.active(p);
      long r = reactive(load, p, noReactive);
      if (a > 0 && ((a | r) > LARGEST_NARROW || peakSquared == WIDE)) {
        peak = PeakDemand.larger(peak, new PeakDemand(date, p, a, r));
        peakSquared = WIDE;
      } else if (a > 0 && a * a + r * r > peakSquared) {
        peak = new PeakDemand(date, p, a, r);
        peakSquared = a * a + r * r;
      }
    }
  }

  /**
   * The half hours in which the point of connection, over all its MPANs, both imports and exports.
   */
  static long importingAndExporting(Group group, LocalDate date, Readings readings) {
    long importing = 0;
    long exporting = 0;
    for (Site site : group.neighbours()) {
      MeterDay day = readings.day(site.meter(), date);
      if (day != null) {
        importing |= positive(day.ai());
        exporting |= positive(day.ae());
      }
    }
    return importing & exporting;
  }

  private static long positive(@Nullable Series series) {
    long periods = 0;
    for (int p = 0; series != null && p < series.periods(); p++) {
      periods |= series.value(p) > 0 ? 1L << p : 0;
    }
    return periods;
  }

  @Nullable PeakDemand peak() {
    return peak;
  }

  /** Exact, before any rounding. */
  BigDecimal chargeableKvarh() {
    return BigDecimal.valueOf(chargeableHundredths, 5);
  }

  Quality quality() {
    return quality;
  }

  /** Whether every half hour with active energy had a reactive reading. */
  boolean reactiveMeasured() {
    return reactiveMeasured;
  }
}
