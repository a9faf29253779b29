package uk.duos.job;

import java.io.IOException;
import java.time.YearMonth;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import uk.duos.core.Labels;
import uk.duos.core.aggregated.AggregatedLine;
import uk.duos.core.book.RuleBooks;
import uk.duos.core.calendar.DateRange;
import uk.duos.core.charge.MeasuredSupply;
import uk.duos.core.charge.Scenario;
import uk.duos.core.extract.CapacityExtract;
import uk.duos.core.extract.ChargedResults;
import uk.duos.core.extract.Extract;
import uk.duos.core.extract.ExtractCode;
import uk.duos.core.extract.ExtractPeriod;
import uk.duos.core.extract.Extracted;
import uk.duos.core.extract.LossEnergy;
import uk.duos.core.extract.LossesExtract;
import uk.duos.core.extract.PortfolioExtract;
import uk.duos.core.extract.ResidualBandsExtract;
import uk.duos.core.extract.RevenueExtract;
import uk.duos.core.extract.SupplyDays;
import uk.duos.core.extract.VolumesExtract;
import uk.duos.core.ldno.LdnoLine;
import uk.duos.core.line.ChargeLine;
import uk.duos.core.line.Usage;
import uk.duos.core.problem.UsageException;
import uk.duos.core.tariff.Catalogue;
import uk.duos.core.tariff.ResidualBands;
import uk.duos.job.run.Job;
import uk.duos.job.run.JobContext;
import uk.duos.job.run.ReferenceData;
import uk.duos.job.run.RunOutput;
import uk.duos.job.run.TagReports;
import uk.duos.job.spark.PassResults;
import uk.duos.job.spark.ReadingsPass;
import uk.duos.settings.Options;
import uk.duos.settings.Settings;
import uk.duos.warehouse.Tables;
import uk.duos.warehouse.table.RecordTable;

/** Charges the warehouse afresh, and sums the results into an extract in the same pass. */
public final class ExtractJob implements Job {
  private static final RecordTable<SupplyDays> SUPPLIES =
      RecordTable.working("supplies", SupplyDays.class, SupplyDays.ORDER);
  private static final RecordTable<LossEnergy> LOSSES =
      RecordTable.working("losses", LossEnergy.class, LossEnergy.ORDER);

  static final String TITLE = "DUoS extract";

  private final Extract extract;

  /** Takes the extract's name. */
  public ExtractJob(String name) {
    extract =
        Labels.parse(Extract.class, name)
            .orElseThrow(
                () ->
                    new UsageException(
                        "There is no extract named '"
                            + name
                            + "'. Use "
                            + Labels.choices(Extract.class)
                            + "."));
  }

  /** The name of the extract's table and files. */
  public String table() {
    return ExtractOutput.name(extract);
  }

  @Override
  public String command() {
    return "extract " + Labels.of(extract);
  }

  /** In {@code duos.conf}, the same setting may also name the tags of other reports. */
  private static ExtractPeriod period(Settings settings) {
    return (settings.flags().hasPath(Options.BY.name())
            ? settings.get(Options.BY)
            : settings.texts(Options.BY.name()).stream()
                .flatMap(text -> Options.BY.parser().apply(text).stream())
                .findFirst())
        .orElse(ExtractPeriod.YEAR);
  }

  @Override
  public void check(Settings settings) {
    period(settings);
    if (settings.flags().hasPath(Options.BY.name())
        && extract != Extract.REVENUE
        && extract != Extract.LOSSES) {
      throw new UsageException(
          "--by is for the revenue and losses extracts. The periods of "
              + Labels.of(extract)
              + " are fixed: choose its months with --from and --to.");
    }
  }

  @Override
  public boolean usesEveryAnnex() {
    return true;
  }

  @Override
  public void run(JobContext context) throws IOException {
    ExtractPeriod period = period(context.settings());
    if (!context.settings().flags().hasPath(Options.BY.name())) {
      TagReports.tags(context);
    }
    ReferenceData reference = context.reference();
    Scenario scenario = reference.scenario();
    PassResults results =
        measure(context, scenario, extract == Extract.LOSSES ? reference.catalogue() : null);
    Optional<DateRange> volumeMonths = reference.settings().months(context.volumes().days());
    AggregatedCharges aggregated = AggregatedCharges.of(context, volumeMonths);
    ChargedResults figures =
        new ChargedResults(
            results.use(Tables.CHARGES),
            results.use(Tables.USAGE),
            results.use(SUPPLIES),
            aggregated.bill(),
            context.months(),
            volumeMonths);
    LdnoCharges ldno =
        extract == Extract.PORTFOLIO
            ? LdnoCharges.of(context, aggregated, false)
            : LdnoCharges.NONE;
    ResidualBands limits = reference.settings().residualBands();
    Extracted<?> extracted =
        switch (extract) {
          case VOLUMES -> VolumesExtract.of(figures, scenario);
          case REVENUE -> RevenueExtract.of(figures, period);
          case RESIDUAL_BANDS -> ResidualBandsExtract.of(figures, scenario, limits);
          case PORTFOLIO -> PortfolioExtract.of(figures, reference.register(), ldno.lines());
          case CAPACITY -> CapacityExtract.of(figures, scenario, limits);
          case LOSSES ->
              LossesExtract.of(
                  figures,
                  results.use(LOSSES),
                  volumeMonths.map(months -> volumeEnergy(context, months)).orElse(List.of()),
                  reference.catalogue(),
                  period);
        };
    RunOutput output = context.output();
    output.problems(reference.problems(context.months()));
    Stream.of(results.problems(), aggregated.problems(), ldno.problems(), extracted.problems())
        .forEach(output::problems);
    if (extracted.rows().isEmpty()) {
      output.problems(
          List.of(
              ExtractCode.EXTRACT_EMPTY.warning(
                  "Nothing in these months belongs in the extract. "
                      + (extract == Extract.PORTFOLIO
                          ? "It covers sites and volumes that state a host_distributor and a boundary."
                          : "Check --from and --to, and the register."))));
    }
    output.heading(TITLE, context.months());
    output.table("charges.csv", ChargeLine.class, figures.lines());
    output.table("usage.csv", Usage.class, figures.usage());
    if (!context.volumes().isEmpty()) {
      output.table("aggregated.csv", AggregatedLine.class, aggregated.lines());
    }
    if (extract == Extract.PORTFOLIO) {
      output.tableOfParts("ldno.csv", LdnoLine.class, ldno.parts());
    }
    output.total("charges", figures.lines(), ChargeLine::amount);
    output.total("aggregated", figures.aggregated().lines(), AggregatedLine::amount);
    output.count(
        "controls_untied",
        extracted.controls().stream().filter(control -> !control.ties()).count());
    ExtractOutput.add(extract, extracted, context);
  }

  /**
   * One pass, which divides energy among loss periods if it is given schedules, and otherwise among
   * unit rates.
   */
  private static PassResults measure(
      JobContext context, Scenario scenario, @Nullable Catalogue losses) {
    ReadingsPass.Work charging = ChargeJob.work(scenario);
    return context.run(
        new ReadingsPass(
            "Extracting",
            context.reference().clusters(),
            context.months().stream()
                .flatMap(days -> days.months().stream())
                .map(DateRange::of)
                .toList(),
            true,
            (cluster, month, readings, sink) -> {
              charging.process(cluster, month, readings, sink);
              for (MeasuredSupply supply :
                  MeasuredSupply.of(scenario, cluster, YearMonth.from(month.from()), readings)) {
                if (losses == null) {
                  sink.add(SUPPLIES, SupplyDays.of(supply, readings));
                } else {
                  LossEnergy.of(supply, losses, readings)
                      .forEach(energy -> sink.add(LOSSES, energy));
                }
              }
            }));
  }

  private static Iterable<LossesExtract.VolumeEnergy> volumeEnergy(
      JobContext context, DateRange months) {
    Catalogue catalogue = context.reference().catalogue();
    RuleBooks books = context.reference().settings().books();
    return context
        .volumes()
        .map(
            "Adding up volumes",
            months,
            (held, part) -> LossesExtract.VolumeEnergy.of(held.standing(months), catalogue, books));
  }
}
