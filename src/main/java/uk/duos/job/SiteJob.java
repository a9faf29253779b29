package uk.duos.job;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import java.io.IOException;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import uk.duos.core.audit.AuditFinding;
import uk.duos.core.calendar.DateRange;
import uk.duos.core.charge.ChargeCode;
import uk.duos.core.charge.Cluster;
import uk.duos.core.charge.PricedMonth;
import uk.duos.core.charge.Pricer;
import uk.duos.core.charge.Scenario;
import uk.duos.core.claim.Adjustment;
import uk.duos.core.compare.Reconciled;
import uk.duos.core.line.ChargeLine;
import uk.duos.core.line.Usage;
import uk.duos.core.problem.DuosException;
import uk.duos.core.problem.Problem;
import uk.duos.core.problem.Problems;
import uk.duos.input.table.MeterIds;
import uk.duos.io.Location;
import uk.duos.job.load.Portfolio;
import uk.duos.job.run.Job;
import uk.duos.job.run.JobContext;
import uk.duos.job.run.JobRequest;
import uk.duos.job.run.ReferenceData;
import uk.duos.job.run.RunOutput;
import uk.duos.job.run.SiteViews;
import uk.duos.job.sites.SiteHalfHours;
import uk.duos.report.Notice;
import uk.duos.report.Report;
import uk.duos.report.ReportFiles;
import uk.duos.report.Terminal;
import uk.duos.report.charges.ProblemsChapter;
import uk.duos.report.sites.SiteChapter;
import uk.duos.report.sites.SiteData;
import uk.duos.report.sites.SiteRows;
import uk.duos.settings.RunSettings;
import uk.duos.settings.Settings;
import uk.duos.warehouse.AuditTables;
import uk.duos.warehouse.BillTables;
import uk.duos.warehouse.ClaimTables;
import uk.duos.warehouse.Tables;
import uk.duos.warehouse.WarehouseSnapshot;
import uk.duos.warehouse.journal.InputKind;
import uk.duos.warehouse.journal.JournalEntry;
import uk.duos.warehouse.table.RecordTable;

/**
 * Writes one MPAN's page, with no Spark. From a warehouse it prices the MPAN's cluster as the last
 * run that charged did, and takes the stored bills, claims and findings. With no warehouse it loads
 * the folder into working files, and works them all out as the main job does.
 */
public final class SiteJob implements Job {
  private final String mpan;
  private final boolean fromFolder;
  private @Nullable Long run;

  private SiteJob(String mpan, boolean fromFolder) {
    this.mpan = Objects.requireNonNullElse(MeterIds.core(mpan), mpan.strip());
    this.fromFolder = fromFolder;
  }

  /** A job that reads the request's warehouse if there is one, or if only one will do. */
  public static SiteJob of(String mpan, JobRequest request) throws IOException {
    boolean needed =
        RunSettings.asOf(request.settings()).isPresent()
            || (request.settings().flags().hasPath("warehouse") && !request.folderGiven());
    return new SiteJob(mpan, !needed && !request.warehouse().hasRuns());
  }

  /** The run whose inputs were used, if they came from a warehouse. */
  public Optional<Long> shownRun() {
    return Optional.ofNullable(run);
  }

  @Override
  public String command() {
    return "site";
  }

  @Override
  public Access access(Settings settings) {
    return fromFolder ? Access.TEMPORARY : Access.READ;
  }

  @Override
  public Files files() {
    return Files.NONE;
  }

  @Override
  public boolean usesSpark() {
    return false;
  }

  @Override
  public void check(Settings settings) throws IOException {
    if (fromFolder) {
      new MainJob().check(settings);
    }
  }

  @Override
  public Optional<Portfolio> portfolio(JobRequest request) throws IOException {
    return fromFolder ? Optional.of(request.portfolio()) : Optional.empty();
  }

  @Override
  public Set<InputKind> reportsProblemsOf() {
    return fromFolder ? EnumSet.allOf(InputKind.class) : Set.of();
  }

  @Override
  public Set<InputKind> uses(Settings settings) {
    return EnumSet.of(
        InputKind.TARIFFS, InputKind.SITES, InputKind.READINGS, InputKind.BILLED, InputKind.CLAIMS);
  }

  private record Found(SiteRows rows, SiteHalfHours halfHours, List<Notice> notices) {}

  @Override
  public void run(JobContext context) throws IOException {
    Found found = fromFolder ? workedOut(context) : stored(context);
    SiteRows rows = found.rows().only(mpan);
    if (rows.register().sites().isEmpty()
        && Iterables.isEmpty(Iterables.concat(rows.bills(), rows.problems()))) {
      throw new DuosException(
          (run == null ? "The register" : "The register of run " + run)
              + " has no MPAN '"
              + Terminal.safe(mpan)
              + "', and nor has any bill or reading. Check it, or add it to the register"
              + (run == null ? "." : " and run again."));
    }
    RunOutput output = context.output();
    output.table("charges", ChargeLine.class, rows.lines());
    output.table("usage", Usage.class, rows.usage());
    output.table("reconciliation", Reconciled.class, rows.bills());
    output.table("backdating", Adjustment.class, rows.claims());
    output.table("audit", AuditFinding.class, rows.findings());
    output.total("charges", rows.lines(), ChargeLine::amount);
    output.problems(ImmutableList.copyOf(rows.problems()));

    String name = rows.register().names().get(mpan);
    Report report =
        Report.of(
            name == null ? "MPAN " + mpan : name + ", MPAN " + mpan,
            RunOutput.describe(rows.months())
                + (run == null ? " · from the files, with no warehouse" : " · run " + run),
            SiteChapter.of(rows, found.notices()),
            ProblemsChapter.of(output.problems()));
    Terminal.print(output.summary(), report);
    Location folder = context.request().reports();
    if (folder != null) {
      String file = "site-" + mpan.replaceAll("[^A-Za-z0-9_-]", "-");
      ReportFiles.interactiveHtml(
          folder, file, report.withData(SiteData.ofOne(rows, found.halfHours())));
      output.summary().printf("%nThe page is %s%n", folder.resolve(file + ".html"));
    }
  }

  private static Found workedOut(JobContext context) throws IOException {
    JobContext all = context.aside();
    all.output().problems(context.output().problems());
    new ChargeJob().run(all);
    ReconcileJob.report(all);
    BackdateJob.report(all);
    if (!context.settings().isOn("no-audit")) {
      AuditJob.report(all);
    }
    return new Found(
        SiteViews.rows(all),
        new SiteHalfHours(
            all.snapshot(),
            all.reference().scenario(),
            all.reference().clusters(),
            Integer.MAX_VALUE),
        List.of());
  }

  private Found stored(JobContext context) throws IOException {
    WarehouseSnapshot latest = context.snapshot();
    Optional<JournalEntry> charged =
        context.isRepeat() ? Optional.empty() : lastWith(latest, Tables.CHARGES);
    WarehouseSnapshot snapshot =
        charged.isEmpty() || charged.get().run() == latest.lastRun()
            ? latest
            : latest.warehouse().asOf(charged.get().run());
    run = snapshot.lastRun();
    ReferenceData own =
        charged.isPresent()
            ? context.referenceOf(
                snapshot, RunSettings.repeating(context.settings(), charged.get()))
            : context.ownReference();
    Optional<DateRange> months =
        charged.isPresent() ? own.settings().months(charged.get().months()) : context.months();
    ReferenceData reference = months.map(own::withDays).orElse(own);
    SiteHalfHours halfHours =
        new SiteHalfHours(snapshot, reference.scenario(), reference.clusters(), Integer.MAX_VALUE);

    Cluster cluster =
        reference.clusters().stream()
            .filter(each -> each.mpans().contains(mpan))
            .findFirst()
            .orElse(Cluster.of(mpan));
    Map<YearMonth, Set<String>> meters = new TreeMap<>();
    months.ifPresent(
        days -> days.months().forEach(month -> meters.put(month, Set.copyOf(cluster.meters()))));
    Scenario scenario = reference.scenario();
    List<ChargeLine> lines = new ArrayList<>();
    List<Usage> usage = new ArrayList<>();
    List<Problem> problems = storedProblems(latest);
    halfHours.eachMonth(
        meters,
        (month, readings) -> {
          PricedMonth priced = Pricer.price(scenario, cluster, month, readings);
          lines.addAll(priced.lines());
          usage.addAll(priced.usage());
          problems.addAll(priced.problems());
        });
    return new Found(
        new SiteRows(
            reference.register(),
            months,
            lines,
            usage,
            current(latest, BillTables.RECONCILIATION),
            current(latest, ClaimTables.BACKDATING),
            current(latest, AuditTables.FINDINGS),
            Problems.condense(problems)),
        halfHours,
        context.isRepeat() ? List.of() : ExplainJob.cautions(latest, charged, "these months"));
  }

  private static Optional<JournalEntry> lastWith(WarehouseSnapshot snapshot, RecordTable<?> table) {
    return snapshot.journal().stream()
        .filter(entry -> entry.workedOut(table.name()))
        .reduce((earlier, later) -> later);
  }

  private <T extends Record> List<T> current(WarehouseSnapshot snapshot, RecordTable<T> table)
      throws IOException {
    Optional<JournalEntry> last = lastWith(snapshot, table);
    return last.isEmpty() ? List.of() : snapshot.resultsOf(table, last.get().run(), mpan);
  }

  /** What the runs behind the page said of the MPAN, apart from what pricing it says again. */
  private List<Problem> storedProblems(WarehouseSnapshot snapshot) throws IOException {
    Set<Long> runs = new TreeSet<>();
    for (RecordTable<?> table :
        List.of(Tables.CHARGES, BillTables.RECONCILIATION, ClaimTables.BACKDATING)) {
      lastWith(snapshot, table).ifPresent(entry -> runs.add(entry.run()));
    }
    List<Problem> own = new ArrayList<>();
    for (long each : runs) {
      for (Problem problem : snapshot.results(Tables.PROBLEMS, each)) {
        if (mpan.equals(problem.mpan())
            && Arrays.stream(ChargeCode.values())
                .noneMatch(code -> code.name().equals(problem.code()))) {
          own.add(problem);
        }
      }
    }
    return own;
  }
}
