package uk.duos.core.charge;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.StringJoiner;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import uk.duos.core.Decimals;
import uk.duos.core.book.RuleBook;
import uk.duos.core.calendar.DateRange;
import uk.duos.core.calendar.SettlementDays;
import uk.duos.core.line.CapacityExcess;
import uk.duos.core.line.Element;
import uk.duos.core.line.PeakDemand;
import uk.duos.core.line.Usage;
import uk.duos.core.meter.Channel;
import uk.duos.core.meter.MeterDay;
import uk.duos.core.meter.Readings;
import uk.duos.core.meter.Series;
import uk.duos.core.problem.Finding;
import uk.duos.core.problem.Problem;
import uk.duos.core.schedule.Direction;
import uk.duos.core.schedule.Scheme;
import uk.duos.core.site.Arrangement;
import uk.duos.core.site.Site;
import uk.duos.core.tariff.AppliedTariff;

/** Counts one MPAN's own half hours over a month, and reports what they lack. */
final class MonthTally {
  /** Demand of this many times the agreed capacity is more likely a fault in the data. */
  private static final BigDecimal SPIKE = BigDecimal.valueOf(3);

  /** A run of equal readings is suspect once it is this long: a week. */
  private static final int FLAT_HALF_HOURS = 7 * SettlementDays.SLOTS;

  private final Site site;
  private long wh;
  private int halfHours;
  private int missing;
  private int estimated;
  private int reactiveMissing;
  private long uncountedWh;
  private int runValue = Series.MISSING;
  private int runLength;
  private boolean flat;
  private boolean anyEnergy;
  private @Nullable Group group;
  private @Nullable DateRange charged;
  private @Nullable DateRange gaps;
  private @Nullable DateRange noReactive;
  private @Nullable DateRange wrongWay;
  private @Nullable DateRange deEnergised;
  private long deEnergisedWh;

  /** Starts the tally of the MPAN that has this row. */
  MonthTally(Site site) {
    this.site = site;
  }

  /** Counts a day on which the MPAN is in a group. */
  void count(DayCover cover, Group in) {
    count(cover);
    ChargingTerms terms = in.terms();
    if (terms.scope() == ChargingTerms.Scope.NOTHING) {
      return;
    }
    group = in;
    if (charged == null || !charged.contains(cover.date())) {
      charged = charged == null ? in.days() : charged.span(in.days());
    }
    if (cover.missing() != 0) {
      gaps = including(gaps, cover.date());
    }
    if (cover.reactiveMissing() != 0
        && (terms.charges(Element.REACTIVE) || terms.charges(Element.EXCEEDED_CAPACITY))) {
      noReactive = including(noReactive, cover.date());
    }
    long otherWay = total(cover.day(), in.direction().opposite().channel());
    if (otherWay > 0 && !hasPartner(in)) {
      uncountedWh += otherWay;
      wrongWay = including(wrongWay, cover.date());
    }
  }

  /** Whether the other direction of a shared metering reference has an MPAN of its own. */
  private boolean hasPartner(Group in) {
    return site.arrangement() == Arrangement.GROSS_BOUNDARY
        && in.neighbours().stream()
            .anyMatch(
                other ->
                    other.meter().equals(site.meter())
                        && !in.terms().members().contains(other.mpan()));
  }

  /** Counts registered days that are not charged. */
  void countUncharged(Site row, DateRange days, Readings readings) {
    Direction direction = row.presumedDirection();
    for (LocalDate date : days.days()) {
      MeterDay day = readings.day(row.meter(), date);
      if (row.energised()) {
        count(DayCover.of(date, day, direction));
        wh += total(day, direction.channel());
      } else if (total(day, Channel.AI) + total(day, Channel.AE) > 0) {
        deEnergisedWh += total(day, Channel.AI) + total(day, Channel.AE);
        deEnergised = including(deEnergised, date);
      }
    }
  }

  private void count(DayCover cover) {
    halfHours += cover.periods();
    missing += Long.bitCount(cover.missing());
    estimated += Long.bitCount(cover.estimated());
    reactiveMissing += Long.bitCount(cover.reactiveMissing());
    Series active = cover.active();
    int level = active == null ? Series.MISSING : level(active);
    anyEnergy = anyEnergy || (active != null && active.total() > 0);
    runLength = level > 0 ? (level == runValue ? runLength : 0) + cover.periods() : 0;
    runValue = level;
    flat |= runLength >= FLAT_HALF_HOURS;
  }

  /** The one value of a day whose readings are all equal, or else {@link Series#MISSING}. */
  private static int level(Series series) {
    for (int p = 1; p < series.periods(); p++) {
      if (series.value(p) != series.value(0)) {
        return Series.MISSING;
      }
    }
    return series.value(0);
  }

  void addEnergy(long more) {
    wh += more;
  }

  /**
   * The MPAN's usage, given its maximum and chargeable kVArh as a lead, which are null if it never
   * was one.
   */
  Usage usage(
      YearMonth month, @Nullable MonthMaximum maximum, @Nullable BigDecimal chargeableKvarh) {
    PeakDemand peak = maximum == null ? null : maximum.peak();
    CapacityExcess excess = maximum == null ? null : maximum.excess();
    PeakDemand exceeding = excess == null || excess.kva().signum() == 0 ? null : excess.peak();
    BigDecimal demand =
        peak != null ? peak.kva() : maximum != null && missing < halfHours ? BigDecimal.ZERO : null;
    return new Usage(
        site.mpan(),
        month,
        Decimals.kilo(wh),
        demand,
        peak == null ? null : peak.label(),
        excess == null ? null : excess.kva(),
        chargeableKvarh,
        halfHours,
        missing,
        estimated,
        reactiveMissing,
        excess == null ? null : excess.capacityKva(),
        exceeding == null ? null : exceeding.label(),
        suspect(excess));
  }

  private String suspect(@Nullable CapacityExcess excess) {
    StringJoiner labels = new StringJoiner(" ");
    boolean metered = group == null || group.terms().tariff().kind().scheme() != Scheme.UNMETERED;
    if (excess != null
        && excess.capacityKva().signum() > 0
        && excess.kva().add(excess.capacityKva()).compareTo(excess.capacityKva().multiply(SPIKE))
            > 0) {
      labels.add("spike");
    }
    if (flat && metered) {
      labels.add("flat");
    }
    if (missing < halfHours && !anyEnergy) {
      labels.add("zeros");
    }
    if (noReactive != null && reactiveMissing == halfHours - missing) {
      labels.add("no_reactive");
    }
    return labels.toString();
  }

  void report(MissingReactive setting, Consumer<Problem> found) {
    BiConsumer<Problem, DateRange> problems =
        (problem, days) -> found.accept(problem.about(site.mpan()).during(days));
    if (deEnergised != null) {
      problems.accept(
          ChargeCode.CONSUMPTION_WHILE_DE_ENERGISED.warning(
              new UsedWhileDeEnergised(Decimals.kilo(deEnergisedWh))),
          deEnergised);
    }
    if (group == null || charged == null) {
      return;
    }
    Channel channel = group.direction().channel();
    if (missing == halfHours) {
      String reference = site.meter().equals(site.mpan()) ? null : site.meter();
      problems.accept(ChargeCode.NO_READINGS.error(new MonthUnread(channel, reference)), charged);
    } else if (gaps != null) {
      problems.accept(
          ChargeCode.READINGS_GAP.warning(new ReadingsGap(missing, halfHours, channel)), gaps);
    }
    if (noReactive != null) {
      boolean estimates = setting == MissingReactive.ESTIMATE && channel == Channel.AI;
      problems.accept(
          ChargeCode.REACTIVE_MISSING.warning(new ReactiveGap(estimates, group.book())),
          noReactive);
    }
    if (wrongWay != null) {
      problems.accept(
          ChargeCode.WRONG_DIRECTION.warning(
              new WrongDirection(Decimals.kilo(uncountedWh), group.terms().tariff())),
          wrongWay);
    }
  }

  private static long total(@Nullable MeterDay day, Channel channel) {
    Series series = day == null ? null : day.series(channel);
    return series == null ? 0 : series.total();
  }

  private static DateRange including(@Nullable DateRange span, LocalDate day) {
    return span == null ? DateRange.of(day) : span.span(DateRange.of(day));
  }

  record UsedWhileDeEnergised(BigDecimal kwh) implements Finding {}

  record MonthUnread(Channel channel, @Nullable String reference) implements Finding {}

  record ReadingsGap(int missing, int halfHours, Channel channel) implements Finding {}

  record ReactiveGap(boolean estimated, RuleBook book) implements Finding {}

  record WrongDirection(BigDecimal kwh, AppliedTariff tariff) implements Finding {}
}
