package uk.duos.core.charge;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import uk.duos.core.Decimals;
import uk.duos.core.calendar.DateRange;
import uk.duos.core.line.Usage;
import uk.duos.core.meter.MeterDay;
import uk.duos.core.meter.Readings;
import uk.duos.core.problem.Finding;
import uk.duos.core.problem.Problem;
import uk.duos.core.site.Register;
import uk.duos.core.site.Site;

/** The one calculation. Every report is this, run on one scenario or on several and compared. */
public final class Pricer {
  private Pricer() {}

  /** Prices a cluster's month. The register drives it, so days with no readings are billed too. */
  public static PricedMonth price(
      Scenario scenario, Cluster cluster, YearMonth month, Readings readings) {
    List<Problem> problems = new ArrayList<>();
    MonthPlan plan = new MonthPlan(scenario, cluster, month, problems::add);
    return price(
        scenario,
        plan,
        problems,
        cluster.meters(),
        month,
        readings,
        (group, tally) -> MeasuredGroup.measure(group, scenario, readings, tally));
  }

  /**
   * Prices the MPANs that {@code measure} measures.
   *
   * @param problems the plan's, to which the rest are added
   * @param meters those to check for readings on days that are not registered
   */
  static PricedMonth price(
      Scenario scenario,
      MonthPlan plan,
      List<Problem> problems,
      List<String> meters,
      YearMonth month,
      Readings readings,
      BiFunction<Group, Function<Site, MonthTally>, MeasuredGroup> measure) {
    Map<String, MonthTally> tallies = new TreeMap<>();
    Function<Site, MonthTally> tally =
        site -> tallies.computeIfAbsent(site.mpan(), unused -> new MonthTally(site));
    List<MeasuredGroup> measured =
        plan.groups().stream().map(group -> measure.apply(group, tally)).toList();
    plan.uncharged()
        .forEach(
            left -> tally.apply(left.site()).countUncharged(left.site(), left.days(), readings));

    Map<MonthMaximum.Lead, MonthMaximum> maxima = MonthMaximum.byLead(measured);
    Map<String, List<BillingSegment>> segments = BillingSegment.byMpan(measured, scenario.breaks());
    List<LineWorking> workings = new ArrayList<>();
    List<Usage> usage = new ArrayList<>();
    tallies.forEach(
        (mpan, own) -> {
          MonthMaximum overall = null;
          BigDecimal kvarh = null;
          for (BillingSegment segment : segments.getOrDefault(mpan, List.of())) {
            LineWriter writer = new LineWriter(segment, workings::add, problems::add);
            writer.writeUnits();
            if (segment.isLead()) {
              MonthMaximum maximum =
                  requireNonNull(maxima.get(MonthMaximum.Lead.of(segment.terms())));
              writer.writeGroupCharges(maximum);
              overall =
                  overall == null || overall.equals(maximum) ? maximum : overall.then(maximum);
              kvarh = Decimals.orZero(kvarh).add(segment.chargeableKvarh());
            }
          }
          usage.add(own.usage(month, overall, kvarh));
          own.report(scenario.missingReactive(), problems::add);
        });
    meters.forEach(
        meter ->
            reportUnregistered(
                scenario.register(), meter, scenario.daysOf(month), readings, problems::add));
    return new PricedMonth(workings, usage, problems);
  }

  /** Ignores partial days: UTC readings spill an hour into the day next to a registered one. */
  private static void reportUnregistered(
      Register register,
      String meter,
      DateRange month,
      Readings readings,
      Consumer<Problem> problems) {
    List<DateRange> covered = register.covering(meter).stream().map(Site::days).toList();
    if (covered.stream()
        .anyMatch(days -> days.contains(month.from()) && days.contains(month.to()))) {
      return;
    }
    Problem problem =
        ChargeCode.NOT_REGISTERED.error(new DaysUnregistered(covered.isEmpty())).about(meter);
    for (LocalDate date : month.days()) {
      MeterDay day =
          covered.stream().anyMatch(days -> days.contains(date)) ? null : readings.day(meter, date);
      if (day != null && day.isWhole()) {
        problems.accept(problem.during(DateRange.of(date)));
      }
    }
  }

  record DaysUnregistered(boolean meterUnknown) implements Finding {}
}
