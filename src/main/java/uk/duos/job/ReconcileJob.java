package uk.duos.job;

import com.google.common.collect.Streams;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import uk.duos.core.calendar.DateRange;
import uk.duos.core.charge.Cluster;
import uk.duos.core.compare.Reconciled;
import uk.duos.core.compare.Reconciler;
import uk.duos.core.compare.ResentInvoices;
import uk.duos.core.problem.DuosException;
import uk.duos.core.site.Site;
import uk.duos.core.tariff.NotFinalRates;
import uk.duos.input.bills.BillOptions;
import uk.duos.job.bills.BillCheck;
import uk.duos.job.bills.StoredBills;
import uk.duos.job.load.Portfolio;
import uk.duos.job.run.Job;
import uk.duos.job.run.JobContext;
import uk.duos.job.run.JobRequest;
import uk.duos.job.run.ReferenceData;
import uk.duos.job.run.RunOutput;
import uk.duos.job.run.TagReports;
import uk.duos.job.run.UsedRates;
import uk.duos.job.spark.PassResults;
import uk.duos.job.spark.ReadingsPass;
import uk.duos.job.spark.WorkingRows;
import uk.duos.report.bills.Disputes;
import uk.duos.report.bills.QueryFiles;
import uk.duos.report.bills.Reconciliation;
import uk.duos.report.bills.ReconciliationChapter;
import uk.duos.report.bills.ReconciliationTotals;
import uk.duos.report.tags.TagLayouts;
import uk.duos.report.text.Words;
import uk.duos.settings.ChargeSettings;
import uk.duos.settings.LetterSettings;
import uk.duos.settings.Options;
import uk.duos.settings.Settings;
import uk.duos.warehouse.BillTables;
import uk.duos.warehouse.WarehouseSnapshot;
import uk.duos.warehouse.journal.InputKind;
import uk.duos.warehouse.journal.Load;

/** Checks every bill in the warehouse, in one scan of the billed meters' readings. */
public final class ReconcileJob implements Job {

  @Override
  public String command() {
    return "reconcile";
  }

  @Override
  public boolean takesOnly() {
    return true;
  }

  @Override
  public void check(Settings settings) {
    settings.get(Options.TOLERANCE);
    BillOptions.of(settings.merged());
    LetterSettings.read(settings);
  }

  /** Bills that the request gives are loaded first, beside the others. */
  @Override
  public Optional<Portfolio> portfolio(JobRequest request) throws IOException {
    return request.gives(InputKind.BILLED)
        ? Optional.of(request.portfolio(Set.of(InputKind.BILLED)))
        : Optional.empty();
  }

  @Override
  public Set<InputKind> uses(Settings settings) {
    return EnumSet.of(InputKind.TARIFFS, InputKind.SITES, InputKind.READINGS, InputKind.BILLED);
  }

  /** The bills' own problems come with the reconciliation. */
  @Override
  public Set<InputKind> reportsProblemsOf() {
    return SITE_SPECIFIC;
  }

  @Override
  public boolean showsSites() {
    return true;
  }

  @Override
  public void run(JobContext context) throws IOException {
    TagReports.tags(context);
    if (!hasBills(context.snapshot())) {
      throw new DuosException(
          "No bills are loaded. Put them in the portfolio's billed/ folder and run 'duos load', or name them with --billed.");
    }
    Settings settings = context.settings();
    context
        .output()
        .heading(
            "DUoS bill check",
            "Bills"
                + settings.get(Options.FROM).map(month -> " from " + Words.month(month)).orElse("")
                + Optional.ofNullable(context.ownReference().settings().to())
                    .map(month -> " up to " + Words.month(month))
                    .orElse("")
                + " against the published charges",
            context.months());
    report(context);
  }

  /** Checks the bills, if any are loaded, and gives the days that they span. */
  static Optional<DateRange> report(JobContext context) throws IOException {
    if (!hasBills(context.snapshot())) {
      context.clearResults(BillTables.RECONCILIATION);
      context.output().files(QueryFiles::clear);
      return Optional.empty();
    }
    RunOutput output = context.output();
    BigDecimal tolerance =
        context.settings().get(Options.TOLERANCE).orElse(Reconciler.DEFAULT_TOLERANCE);
    WarehouseSnapshot snapshot = context.snapshot();
    List<Load> loads = StoredBills.currentFiles(snapshot.loads(InputKind.BILLED));
    StoredBills bills = StoredBills.of(snapshot, snapshot.loads(InputKind.BILLED));
    StoredBills.Extent extent = bills.extent(context.tasks());
    ReferenceData own = context.ownReference();
    ReferenceData reference = extent.days().map(own::withDays).orElse(own);
    PassResults results = reconcile(context, reference, bills, extent, tolerance);
    Iterable<Reconciled> rows = results.keep(BillTables.RECONCILIATION);
    Reconciliation found =
        new Reconciliation(
            rows,
            snapshot.rows(BillTables.COLUMNS, loads).values().stream()
                .flatMap(List::stream)
                .toList(),
            Stream.concat(
                    snapshot.problems(loads).stream(),
                    results
                        .sums(ResentInvoices.Overlaps.class, new ResentInvoices.Overlaps())
                        .warnings()
                        .stream())
                .toList(),
            results.problems(),
            tolerance,
            notFinal(rows, reference));
    ReconciliationTotals totals =
        results.sums(ReconciliationTotals.class, new ReconciliationTotals());
    output.total("billed", totals.billed());
    output.total("overbilled", totals.overbilled());
    output.total("underbilled", totals.underbilled());
    output.total("unverifiable", totals.unverifiable());
    output.total("rate_error", totals.rateError());
    UsedRates used =
        UsedRates.of(
            context, reference, rows, Reconciled::mpan, row -> new DateRange(row.from(), row.to()));
    output.problems(found.ofFiles());
    output.problems(found.ofChecks());
    output.table(ReconciliationChapter.FILE, Reconciled.class, found.rows());
    Map<String, String> names = reference.register().names();
    Disputes disputes = new Disputes(rows, totals, WorkingRows.sorter(context.transaction()));
    QueryFiles queries =
        new QueryFiles(
            disputes,
            reference.register().sites().stream().map(Site::supplier).collect(Collectors.toSet()));
    output.files(folder -> queries.write(folder, names, LetterSettings.read(context.settings())));
    disputes.addTo(output.actions().ranker());
    output.actions().wording().knowQueries(queries.pages());
    output.chapter(
        used.report(
            output,
            TagReports.add(
                context,
                ReconciliationChapter.of(found, totals, names, queries),
                TagLayouts.reconciliation(),
                rows)));
    return extent.days();
  }

  private static long notFinal(Iterable<Reconciled> rows, ReferenceData reference) {
    NotFinalRates rates = new NotFinalRates(reference.catalogue());
    return rates.isEmpty()
        ? 0
        : Streams.stream(rows)
            .filter(
                row ->
                    rates.apply(
                        reference.register().history(row.mpan()),
                        new DateRange(row.from(), row.to())))
            .count();
  }

  private static boolean hasBills(WarehouseSnapshot snapshot) {
    return !snapshot.loads(InputKind.BILLED).isEmpty();
  }

  /** Reconciles the last load of each bill file. */
  private static PassResults reconcile(
      JobContext context,
      ReferenceData reference,
      StoredBills bills,
      StoredBills.Extent extent,
      BigDecimal tolerance) {
    // A line may cross any month's end, so there is one window for them all.
    List<DateRange> window =
        extent
            .days()
            .map(days -> DateRange.of(YearMonth.from(days.from()), YearMonth.from(days.to())))
            .stream()
            .toList();
    Reconciler reconciler =
        new Reconciler(reference.scenario(), tolerance, wanted(reference.settings()));
    return context.run(
        new ReadingsPass(
            "Checking bills",
            clusters(reference, extent.billed()),
            window,
            false,
            new BillCheck(reconciler, bills),
            extent.lines()));
  }

  /** Only the user's own limits count: a bill for a month with no readings is still reported. */
  private static DateRange wanted(ChargeSettings settings) {
    return new DateRange(
        settings.from() == null ? LocalDate.EPOCH : settings.from().atDay(1),
        settings.to() == null || settings.isPartMonthAlone()
            ? DateRange.FOREVER
            : settings.to().atEndOfMonth());
  }

  /** The clusters that have a bill, and one for each billed MPAN that the register lacks. */
  private static List<Cluster> clusters(ReferenceData reference, Set<String> billed) {
    return Stream.concat(
            reference.clusters().stream()
                .filter(cluster -> cluster.meters().stream().anyMatch(billed::contains)),
            billed.stream()
                .filter(mpan -> reference.register().covering(mpan).isEmpty())
                .map(Cluster::of))
        .toList();
  }
}
