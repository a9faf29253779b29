package uk.duos.job;

import com.google.common.collect.Iterables;
import java.io.IOException;
import java.time.LocalDate;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import uk.duos.core.audit.Audit;
import uk.duos.core.audit.AuditFinding;
import uk.duos.core.audit.AuditScope;
import uk.duos.core.audit.CapacityChoice;
import uk.duos.core.audit.ClusterAuditor;
import uk.duos.core.audit.DraftClaim;
import uk.duos.core.audit.LeadMonth;
import uk.duos.core.calendar.DateRange;
import uk.duos.core.claim.ClaimRow;
import uk.duos.core.problem.DuosException;
import uk.duos.core.problem.Problem;
import uk.duos.core.problem.Problems;
import uk.duos.core.tariff.NotFinalRates;
import uk.duos.job.load.ClaimLoads;
import uk.duos.job.run.Job;
import uk.duos.job.run.JobContext;
import uk.duos.job.run.ReferenceData;
import uk.duos.job.run.RunOutput;
import uk.duos.job.run.TagReports;
import uk.duos.job.run.UsedRates;
import uk.duos.job.spark.PassResults;
import uk.duos.job.spark.ReadingsPass;
import uk.duos.report.Chapter;
import uk.duos.report.audit.AuditChapter;
import uk.duos.report.tags.TagLayouts;
import uk.duos.settings.Options;
import uk.duos.settings.Settings;
import uk.duos.warehouse.AuditTables;
import uk.duos.warehouse.ClaimTables;
import uk.duos.warehouse.WarehouseSnapshot;
import uk.duos.warehouse.journal.InputKind;

/** Audits every registered site, reading each reading at most once. */
public final class AuditJob implements Job {

  @Override
  public String command() {
    return "audit";
  }

  @Override
  public boolean takesOnly() {
    return true;
  }

  @Override
  public void check(Settings settings) {
    settings.get(Options.REQUEST_DATE);
  }

  @Override
  public Set<InputKind> uses(Settings settings) {
    return SITE_SPECIFIC;
  }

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
    DateRange months =
        context
            .months()
            .orElseThrow(
                () ->
                    new DuosException(
                        "No meter has a whole day of readings, so there are no months to audit. Load readings, or name the months with --from and --to."));
    context.output().heading("DUoS audit", context.months());
    report(context, months, true);
  }

  /** Its part of the main job, which adds no problem and so never changes the exit status. */
  static void report(JobContext context) throws IOException {
    if (context.months().isPresent() && !context.reference().register().mpans().isEmpty()) {
      report(context, context.months().get(), false);
    }
  }

  /**
   * Audits some months.
   *
   * @param alone whether the audit is the whole command, whose problems are then the audit's
   */
  private static void report(JobContext context, DateRange months, boolean alone)
      throws IOException {
    RunOutput output = context.output();
    Result result =
        audit(
            context,
            months,
            context.settings().get(Options.REQUEST_DATE).orElse(months.to().plusDays(1)));
    Audit.Outcome outcome = result.outcome();
    UsedRates used =
        UsedRates.of(
                context,
                result.reference(),
                outcome.findings(),
                AuditFinding::mpan,
                row -> new DateRange(row.from(), row.to()))
            .and(UsedRates.of(context, result.reference(), months));
    if (alone) {
      output.problems(used.quirks());
      output.problems(outcome.problems());
      output.actions().wording().knowUnvaluedClaims(claimed(context));
    }
    output.actions().ranker().addAudit(outcome, result.capacities());
    output.actions().wording().knowCapacities(result.capacities());
    output.table(AuditChapter.FINDINGS_FILE, AuditFinding.class, outcome.findings());
    output.table(AuditChapter.CAPACITY_FILE, CapacityChoice.class, result.capacities());
    output.table(AuditChapter.CLAIMS_FILE, DraftClaim.class, outcome.draftsThatRaise(false));
    output.table(AuditChapter.UNDERCHARGES_FILE, DraftClaim.class, outcome.draftsThatRaise(true));
    output.total("leads", gains(outcome, AuditFinding.Status.LEAD), AuditFinding::value);
    output.total("savings", gains(outcome, AuditFinding.Status.SAVING), AuditFinding::value);
    Chapter chapter =
        AuditChapter.of(
            result.remit(),
            outcome,
            result.capacities(),
            claimed(context),
            new NotFinalRates(result.reference().catalogue()),
            alone);
    output.chapter(
        output.restingOn(
            TagReports.add(context, chapter, TagLayouts.audit(), outcome.findings()),
            used.schedules()));
  }

  private static List<AuditFinding> gains(Audit.Outcome outcome, AuditFinding.Status status) {
    return outcome.findings().stream()
        .filter(finding -> finding.status() == status && finding.value().signum() > 0)
        .toList();
  }

  /** The MPANs that the user's own claims name. */
  private static Set<String> claimed(JobContext context) throws IOException {
    WarehouseSnapshot snapshot = context.snapshot();
    return snapshot.rows(ClaimTables.CLAIMS, ClaimLoads.standing(snapshot)).values().stream()
        .flatMap(List::stream)
        .map(ClaimRow::mpan)
        .collect(Collectors.toSet());
  }

  /**
   * What an audit found.
   *
   * @param capacities a row for each site that pays for capacity, streamed from storage
   */
  private record Result(
      ReferenceData reference,
      AuditScope remit,
      Audit.Outcome outcome,
      Iterable<CapacityChoice> capacities) {}

  /** Runs the audit of some months, and stores its rows as this run's results. */
  private static Result audit(JobContext context, DateRange months, LocalDate requestedOn)
      throws IOException {
    // Daily charges need no readings, so every year of the register is looked at.
    ReferenceData reference =
        context
            .reference()
            .withDays(new DateRange(LocalDate.EPOCH, DateRange.later(months.to(), requestedOn)));
    AuditScope remit =
        new AuditScope(
            reference.scenario(),
            reference.settings().residualBands(),
            reference.settings().transmission(),
            months,
            requestedOn);
    Audit audit = new Audit(remit, reference.catalogue());
    ClusterAuditor examiner = audit.examiner();
    ReadingsPass.Work work =
        (cluster, window, readings, sink) ->
            examiner.examine(cluster, window, readings, new Rows(sink));
    List<PassResults> passes =
        audit.rounds().stream()
            .map(
                round ->
                    new ReadingsPass("Auditing", round.clusters(), round.windows(), false, work))
            .map(context::run)
            .toList();
    PassResults charged = passes.get(0);
    Audit.Outcome all =
        audit.conclude(
            charged.use(AuditTables.FINDINGS),
            charged.use(AuditTables.CLAIMS),
            Iterables.concat(passes.stream().map(pass -> pass.keep(AuditTables.MONTHS)).toList()));
    Audit.Outcome outcome = context.limit().map(limit -> all.only(limit::shows)).orElse(all);
    context.transaction().addResults(AuditTables.FINDINGS, outcome.findings());
    context.transaction().addResults(AuditTables.CLAIMS, outcome.drafts());
    return new Result(
        reference,
        remit,
        new Audit.Outcome(
            outcome.findings(),
            outcome.drafts(),
            Problems.join(List.of(charged.problems(), outcome.problems()))),
        charged.keep(AuditTables.CAPACITY));
  }

  private record Rows(ReadingsPass.Sink sink) implements ClusterAuditor.Results {
    @Override
    public void finding(AuditFinding finding) {
      sink.add(AuditTables.FINDINGS, finding);
    }

    @Override
    public void capacity(CapacityChoice choice) {
      sink.add(AuditTables.CAPACITY, choice);
    }

    @Override
    public void draft(DraftClaim row) {
      sink.add(AuditTables.CLAIMS, row);
    }

    @Override
    public void month(LeadMonth month) {
      sink.add(AuditTables.MONTHS, month);
    }

    @Override
    public void problem(Problem problem) {
      sink.problem(problem);
    }
  }
}
