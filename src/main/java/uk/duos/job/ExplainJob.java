package uk.duos.job;

import java.io.IOException;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import uk.duos.core.calendar.DateRange;
import uk.duos.core.charge.Cluster;
import uk.duos.core.charge.PricedMonth;
import uk.duos.core.charge.Pricer;
import uk.duos.core.charge.Scenario;
import uk.duos.core.line.ChargeLine;
import uk.duos.core.line.Usage;
import uk.duos.core.meter.Deliveries;
import uk.duos.core.problem.DuosException;
import uk.duos.core.site.Register;
import uk.duos.input.table.MeterIds;
import uk.duos.io.Location;
import uk.duos.job.run.InquiryJob;
import uk.duos.job.run.JobContext;
import uk.duos.job.run.ReferenceData;
import uk.duos.job.run.RunOutput;
import uk.duos.report.Notice;
import uk.duos.report.Report;
import uk.duos.report.ReportFiles;
import uk.duos.report.Terminal;
import uk.duos.report.charges.FolderNotices;
import uk.duos.report.explain.Explanation;
import uk.duos.report.jargon.Jargon;
import uk.duos.report.text.Words;
import uk.duos.settings.RunSettings;
import uk.duos.settings.Settings;
import uk.duos.warehouse.WarehouseSnapshot;
import uk.duos.warehouse.journal.InputKind;
import uk.duos.warehouse.journal.JournalEntry;

/**
 * Shows the working of one MPAN's month, on the inputs and settings of the last run that charged
 * it. It reads a few row groups on the driver, with no Spark.
 */
public final class ExplainJob implements InquiryJob {
  private final String mpan;
  private final YearMonth month;
  private long run;

  public ExplainJob(String mpan, YearMonth month) {
    this.mpan = Objects.requireNonNullElse(MeterIds.core(mpan), mpan.strip());
    this.month = month;
  }

  /** The run whose inputs were used. */
  public long explainedRun() {
    return run;
  }

  @Override
  public String command() {
    return "explain";
  }

  @Override
  public Set<InputKind> uses(Settings settings) {
    return SITE_SPECIFIC;
  }

  @Override
  public boolean usesSpark() {
    return false;
  }

  @Override
  public void run(JobContext context) throws IOException {
    RunOutput output = context.output();
    List<Notice> notices = new ArrayList<>(FolderNotices.of(output.problems()));
    WarehouseSnapshot snapshot = context.snapshot();
    Optional<JournalEntry> charged =
        context.isRepeat() ? Optional.empty() : lastToCharge(snapshot, month);
    if (!context.isRepeat()) {
      notices.addAll(cautions(snapshot, charged, "this month"));
      if (charged.isPresent()) {

        snapshot =
            charged.get().run() == snapshot.lastRun()
                ? snapshot
                : snapshot.warehouse().asOf(charged.get().run());
      }
    }
    run = snapshot.lastRun();
    ReferenceData reference =
        (charged.isPresent()
                ? context.referenceOf(
                    snapshot, RunSettings.repeating(context.settings(), charged.get()))
                : context.ownReference())
            .withDays(DateRange.of(month));
    Explanation explanation = explain(snapshot, reference, output);
    output.problems(explanation.problems());
    Report report =
        Report.of(
            "MPAN " + mpan + ", " + Words.month(month),
            "as of run " + run,
            Jargon.explained(
                    List.of(
                        explanation.chapter(
                            notices, context.request().settings().isOn("half-hours"))))
                .get(0));
    Terminal.print(output.summary(), report);
    Location folder = context.request().reports();
    if (folder != null) {
      String name = "explain-" + mpan.replaceAll("[^A-Za-z0-9_-]", "-") + "-" + month;
      ReportFiles.write(folder, name, report);
      output.tell("The working is in " + folder.resolve(name + ".html"));
    }
  }

  private static Optional<JournalEntry> lastToCharge(WarehouseSnapshot snapshot, YearMonth month) {
    return snapshot.journal().stream()
        .filter(run -> run.chargedSites() && run.covers(month))
        .reduce((earlier, later) -> later);
  }

  /** What to say of figures that rest on the run that charged some months, or on none. */
  static List<Notice> cautions(
      WarehouseSnapshot latest, Optional<JournalEntry> charged, String months) {
    if (charged.isEmpty()) {
      return List.of(
          Notice.caution(
              "No run has charged "
                  + months
                  + ". This is what it would cost on what is loaded now."));
    }
    long run = charged.get().run();
    Set<InputKind> priced = Set.of(InputKind.TARIFFS, InputKind.SITES, InputKind.READINGS);
    boolean changed =
        latest.loads().stream()
                .anyMatch(load -> load.run() > run && priced.contains(load.file().kind()))
            || latest.journal().stream()
                .anyMatch(later -> later.run() > run && !later.withdraws().isEmpty());
    return changed
        ? List.of(
            Notice.caution(
                "Files have been loaded or withdrawn since run "
                    + run
                    + " charged "
                    + months
                    + ". To see the charges with them, use 'duos charge', or --as-of "
                    + latest.lastRun()
                    + "."))
        : List.of();
  }

  private Explanation explain(WarehouseSnapshot snapshot, ReferenceData reference, RunOutput output)
      throws IOException {
    Register register = reference.register();
    if (register.history(mpan).isEmpty()) {
      throw new DuosException(
          "The register of run "
              + snapshot.lastRun()
              + " has no MPAN '"
              + Terminal.safe(mpan)
              + "'. Check it, or load a register that has it and charge again.");
    }
    DateRange days = DateRange.of(month);
    if (register.history(mpan).stream().noneMatch(site -> site.days().overlaps(days))) {
      throw new DuosException(
          "No row of the register covers "
              + Terminal.safe(mpan)
              + " in "
              + month
              + ", so it has no charges then. Its first row starts on "
              + register.history(mpan).get(0).from()
              + ". Check the month, or extend the register.");
    }

    Cluster cluster =
        reference.clusters().stream()
            .filter(each -> each.mpans().contains(mpan))
            .findFirst()
            .orElseThrow();
    Deliveries readings = snapshot.readings().read(cluster.meters(), days);
    Scenario scenario = reference.scenario();
    PricedMonth priced = Pricer.price(scenario, cluster, month, readings);
    List<ChargeLine> lines =
        priced.lines().stream().filter(line -> line.mpan().equals(mpan)).toList();
    output.table("charges", ChargeLine.class, lines);
    output.table(
        "usage",
        Usage.class,
        priced.usage().stream().filter(usage -> usage.mpan().equals(mpan)).toList());
    output.total("charges", lines, ChargeLine::amount);
    return new Explanation(mpan, month, priced, scenario, readings);
  }
}
