package uk.duos.core.extract;

import java.io.Serializable;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import uk.duos.core.Decimals;
import uk.duos.core.aggregated.Volume;
import uk.duos.core.calendar.SettlementDays;
import uk.duos.core.charge.MeasuredSupply;
import uk.duos.core.meter.Readings;
import uk.duos.core.meter.Series;
import uk.duos.core.schedule.Direction;
import uk.duos.core.site.Site;
import uk.duos.core.tariff.Catalogue;

/**
 * Energy in one loss period, on the way to the losses extract.
 *
 * @param day any of its days, all of which are in one month and under one schedule
 * @param lossPeriod from 1, or 0 if it is not known
 */
public record LossEnergy(
    String distributor,
    String gspGroup,
    LocalDate day,
    String llfc,
    Direction direction,
    BillingBasis source,
    int lossPeriod,
    BigDecimal kwh,
    long halfHours,
    long missing,
    long estimated)
    implements Serializable {

  public static final Comparator<LossEnergy> ORDER = Comparator.comparing(LossEnergy::day);

  private static final int PERIODS = 10;

  /** Divides a supply's energy among the loss periods. */
  public static List<LossEnergy> of(MeasuredSupply supply, Catalogue catalogue, Readings readings) {
    Site site = supply.site();
    long[] wh = new long[PERIODS];
    long[] halfHours = new long[PERIODS];
    long[] missing = new long[PERIODS];
    long[] estimated = new long[PERIODS];
    for (LocalDate day : supply.days().days()) {
      int[] bySlot = periods(catalogue, site.distributor(), site.gspGroup(), day);
      Series active = supply.active(readings, day);
      long estimates = supply.estimated(readings, day);
      int count = SettlementDays.periods(day);
      for (int p = 0; p < count; p++) {
        int period = bySlot[SettlementDays.slot(count, p)];
        int value = active == null ? Series.MISSING : active.value(p);
        halfHours[period]++;
        estimated[period] += estimates >> p & 1;
        if (value == Series.MISSING) {
          missing[period]++;
        } else if (supply.bearsReadings()) {
          wh[period] += value;
        }
      }
    }
    return IntStream.range(0, PERIODS)
        .filter(period -> halfHours[period] > 0)
        .mapToObj(
            period ->
                new LossEnergy(
                    site.distributor(),
                    site.gspGroup(),
                    supply.days().from(),
                    site.llfc(),
                    supply.direction(),
                    BillingBasis.SITES,
                    period,
                    Decimals.kilo(wh[period]),
                    halfHours[period],
                    missing[period],
                    estimated[period]))
        .toList();
  }

  /** Divides a row of volumes likewise. Only volumes by half hour can be placed. */
  static List<LossEnergy> of(Volume row, Direction direction, Catalogue catalogue) {
    Map<Integer, BigDecimal> kwh = new TreeMap<>();
    int count = row.periods().size();
    if (count == 0) {
      kwh.put(LossClass.NO_PERIOD, row.totalKwh());
    } else {
      int[] bySlot = periods(catalogue, row.distributor(), row.gspGroup(), row.date());
      for (int p = 0; p < count; p++) {
        if (!row.periods().get(p).isEmpty()) {
          kwh.merge(
              bySlot[SettlementDays.slot(count, p)],
              new BigDecimal(row.periods().get(p)),
              BigDecimal::add);
        }
      }
    }
    return kwh.entrySet().stream()
        .map(
            part ->
                new LossEnergy(
                    row.distributor(),
                    row.gspGroup(),
                    row.date(),
                    row.llfc(),
                    direction,
                    BillingBasis.AGGREGATED,
                    part.getKey(),
                    part.getValue(),
                    0,
                    0,
                    0))
        .toList();
  }

  private static int[] periods(
      Catalogue catalogue, String distributor, String gspGroup, LocalDate day) {
    return catalogue
        .on(distributor, gspGroup, day)
        .map(index -> LossClass.periods(index.schedule(), day))
        .orElseGet(() -> new int[SettlementDays.SLOTS]);
  }
}
