package uk.duos.job;

import com.google.common.collect.Iterables;
import java.io.IOException;
import java.time.YearMonth;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import uk.duos.core.aggregated.AggregatedLine;
import uk.duos.core.aggregated.Movement;
import uk.duos.core.charge.PricedMonth;
import uk.duos.core.charge.Pricer;
import uk.duos.core.charge.Scenario;
import uk.duos.core.ldno.LdnoLine;
import uk.duos.core.line.ChargeLine;
import uk.duos.core.line.Usage;
import uk.duos.core.problem.Problem;
import uk.duos.core.problem.Problems;
import uk.duos.core.shape.StreamedList;
import uk.duos.job.recharge.Recharge;
import uk.duos.job.run.Job;
import uk.duos.job.run.JobContext;
import uk.duos.job.run.ReferenceData;
import uk.duos.job.run.RunOutput;
import uk.duos.job.run.TagReports;
import uk.duos.job.run.UsedRates;
import uk.duos.job.spark.PassResults;
import uk.duos.job.spark.ReadingsPass;
import uk.duos.job.spark.WorkingRows;
import uk.duos.report.Chapter;
import uk.duos.report.aggregated.AggregatedChapter;
import uk.duos.report.charges.BulkCharge;
import uk.duos.report.charges.ChargeTotals;
import uk.duos.report.charges.ChargedLines;
import uk.duos.report.charges.ChargesChapter;
import uk.duos.report.charges.ReadinessChapter;
import uk.duos.report.ldno.LdnoChapter;
import uk.duos.report.tags.TagLayouts;
import uk.duos.settings.ChargeSettings;
import uk.duos.settings.Settings;
import uk.duos.warehouse.Tables;

/** Charges every meter in the warehouse. */
public final class ChargeJob implements Job {

  @Override
  public String command() {
    return "charge";
  }

  @Override
  public boolean takesOnly() {
    return true;
  }

  @Override
  public boolean accrues() {
    return true;
  }

  @Override
  public void check(Settings settings) {
    settings.isOn("all");
  }

  @Override
  public boolean showsSites() {
    return true;
  }

  @Override
  public void run(JobContext context) throws IOException {
    report(context);
  }

  /** Charges, stores and reports the context's months, and gives the sites' charges. */
  static Charges report(JobContext context) throws IOException {
    TagReports.tags(context);
    RunOutput output = context.output();
    Charges charges = Accrual.addTo(charge(context, true), context);
    ChargeSettings settings = context.reference().settings();
    AggregatedCharges aggregated =
        AggregatedCharges.of(
            context, settings.withPartMonth(settings.months(context.volumes().days())));
    Iterable<AggregatedLine> lines =
        settings.isPartMonthAlone()
            ? aggregated.lines()
            : WorkingRows.store(
                context.transaction(),
                Tables.AGGREGATED,
                aggregated.lines(),
                line -> settings.isWhole(line.month()));
    output.listActions();
    output.heading("DUoS charges", RunOutput.describe(context.days()), context.months());
    output.total("charges", charges.summed().totals().total());
    output.total("aggregated", aggregated.lines(), AggregatedLine::amount);
    sites(context, charges, aggregated);
    if (!context.volumes().isEmpty()) {
      volumes(aggregated, lines, output);
    }
    LdnoCharges ldno = LdnoCharges.of(context, aggregated, true).accrued(context);
    if (LdnoCharges.apply(context.reference(), context.volumes())) {
      embedded(ldno, output);
    }
    return charges;
  }

  /**
   * Charges the context's months.
   *
   * @param store whether the lines and usage become this run's results, in which case only what has
   *     changed is priced
   */
  public static Charges charge(JobContext context, boolean store) {
    ReferenceData reference = context.reference();
    List<Problem> problems = context.bearing(reference.problems(context.months()));
    if (context.months().isEmpty()) {
      return new Charges(
          Optional.empty(), ChargedLines.of(List.of()), List.of(), problems, Optional.empty());
    }
    Scenario scenario = reference.scenario();
    ReadingsPass pass =
        ReadingsPass.monthly(
                "Charging", reference.clusters(), context.months().get(), work(scenario))
            .withEveryMeter();
    PassResults results = store ? Recharge.run(context, scenario, pass) : context.run(pass);
    return new Charges(
        context.months(),
        new ChargedLines(
            store ? results.keep(Tables.CHARGES) : results.use(Tables.CHARGES),
            results.sums(ChargeTotals.class, new ChargeTotals()),
            mpans -> results.rowsOf(Tables.CHARGES, mpans)),
        store ? results.keep(Tables.USAGE) : results.use(Tables.USAGE),
        Problems.join(List.of(problems, results.problems())),
        Recharge.touchedBy(results));
  }

  /** Prices a month, and gives the sink its lines, their sums, usage and problems. */
  static ReadingsPass.Work work(Scenario scenario) {
    return (cluster, month, readings, sink) -> {
      PricedMonth bill = Pricer.price(scenario, cluster, YearMonth.from(month.from()), readings);
      ChargeTotals totals = sink.sums(ChargeTotals.class, ChargeTotals::new);
      for (ChargeLine line : bill.lines()) {
        if (sink.wants(line.mpan())) {
          sink.add(Tables.CHARGES, line);
          totals.add(line);
        }
      }
      bill.usage().forEach(usage -> sink.add(Tables.USAGE, usage));
      bill.problems().forEach(sink::problem);
    };
  }

  /** The sites' lines, and the totals of every charge. */
  private static void sites(JobContext context, Charges charges, AggregatedCharges aggregated) {
    ReferenceData reference = context.reference();
    RunOutput output = context.output();
    Map<String, String> names = reference.register().names();
    boolean volumesAlone = aggregated.any() && reference.register().sites().isEmpty();
    output.problems(charges.problems());
    output.table("charges.csv", ChargeLine.class, charges.lines());
    output.table("usage.csv", Usage.class, charges.usage());
    Chapter chapter =
        ChargesChapter.of(
            charges.summed(),
            charges.usage(),
            names,
            new StreamedList<>(
                Iterables.transform(
                    aggregated.lines(),
                    line ->
                        new BulkCharge(
                            line.month(), line.supplier(), line.element(), line.amount()))),
            volumesAlone ? List.of() : charges.months().map(reference::facts).orElse(List.of()),
            Iterables.concat(
                Iterables.filter(charges.problems(), problem -> problem.mpan() != null),
                aggregated.bill().problems()));
    output.chapter(
        UsedRates.ofCharges(context)
            .report(
                output,
                TagReports.addFrom(
                    context,
                    chapter,
                    TagLayouts.charges(),
                    totals -> {
                      charges.lines().forEach(totals::add);
                      aggregated.lines().forEach(line -> totals.addVolumes(line.amount()));
                    })));
    if (!volumesAlone) {
      output.lastChapter(ReadinessChapter.of(charges.usage(), names));
    }
  }

  private static void volumes(
      AggregatedCharges charges, Iterable<AggregatedLine> lines, RunOutput output) {
    output.problems(charges.problems());
    output.table(AggregatedChapter.LINES, AggregatedLine.class, lines);
    output.table(AggregatedChapter.RUNS, Movement.class, charges.movements());
    if (charges.any()) {
      output.chapter(AggregatedChapter.of(charges.bill(), charges.movements(), charges.facts()));
    }
  }

  private static void embedded(LdnoCharges result, RunOutput output) {
    output.problems(result.problems());
    output.tableOfParts(LdnoChapter.LINES, LdnoLine.class, result.parts());
    if (!Iterables.isEmpty(result.lines())) {
      output.chapter(LdnoChapter.of(result.lines(), result.problems()));
    }
  }
}
