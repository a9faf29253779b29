package uk.duos.core.charge;

import java.util.Arrays;
import uk.duos.core.calendar.SettlementDays;
import uk.duos.core.line.Quality;
import uk.duos.core.meter.Series;
import uk.duos.core.tariff.ScheduleIndex;

/** One MPAN's active energy by time band, and how good each band's readings are. */
final class EnergyMeasure {
  private final long[] wh = new long[ScheduleIndex.UNKNOWN_BAND + 1];
  private int incompleteBands;
  private int estimatedBands;

  /** Adds a day, given the band of each clock half hour. */
  void add(DayCover cover, byte[] bandBySlot) {
    Series active = cover.active();
    int periods = cover.periods();
    if (active != null) {
      // Bands last for hours, so each stretch is summed before it is stored.
      int band = bandBySlot[0];
      long stretch = 0;
      for (int p = 0; p < periods; p++) {
        int next = bandBySlot[SettlementDays.slot(periods, p)];
        if (next != band) {
          wh[band] += stretch;
          band = next;
          stretch = 0;
        }
        stretch += Math.max(active.value(p), 0);
      }
      wh[band] += stretch;
      estimatedBands |= bandsOf(active.estimated(), periods, bandBySlot);
    }
    incompleteBands |= bandsOf(cover.missing(), periods, bandBySlot);
  }

  private static int bandsOf(long mask, int periods, byte[] bandBySlot) {
    int bands = 0;
    for (long left = mask; left != 0; left &= left - 1) {
      bands |= 1 << bandBySlot[SettlementDays.slot(periods, Long.numberOfTrailingZeros(left))];
    }
    return bands;
  }

  /** Adds the measure of other days. */
  void add(EnergyMeasure other) {
    Arrays.setAll(wh, band -> wh[band] + other.wh[band]);
    incompleteBands |= other.incompleteBands;
    estimatedBands |= other.estimatedBands;
  }

  long wh(int band) {
    return wh[band];
  }

  long totalWh() {
    return wh[0] + wh[1] + wh[2] + wh[ScheduleIndex.UNKNOWN_BAND];
  }

  /**
   * Energy that could not be placed might belong to any band, so it makes every band incomplete.
   */
  Quality quality(int band) {
    if ((incompleteBands >> band & 1) != 0 || wh[ScheduleIndex.UNKNOWN_BAND] > 0) {
      return Quality.INCOMPLETE;
    }
    return (estimatedBands >> band & 1) != 0 ? Quality.ESTIMATED : Quality.ACTUAL;
  }
}
