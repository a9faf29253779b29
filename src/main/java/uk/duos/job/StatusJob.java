package uk.duos.job;

import com.typesafe.config.ConfigFactory;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import uk.duos.core.problem.Problems;
import uk.duos.core.site.Register;
import uk.duos.core.tariff.ScheduleNeeds;
import uk.duos.job.run.InquiryJob;
import uk.duos.job.run.JobContext;
import uk.duos.job.run.RunOutput;
import uk.duos.report.Terminal;
import uk.duos.report.charges.ProblemsChapter;
import uk.duos.report.charges.ReadinessChapter;
import uk.duos.warehouse.WarehouseSnapshot;
import uk.duos.warehouse.journal.InputKind;
import uk.duos.warehouse.journal.JournalEntry;

/** Says what is loaded, and what is missing. */
public final class StatusJob implements InquiryJob {
  private static final int LATEST_RUNS = 20;

  @Override
  public String command() {
    return "status";
  }

  @Override
  public void run(JobContext context) throws IOException {
    RunOutput output = context.output();
    WarehouseSnapshot snapshot = context.snapshot();
    PrintWriter out = output.summary();
    // In duos.conf, "files" is the block of patterns.
    boolean everyFile = context.settings().withFile(ConfigFactory.empty()).isOn("files");
    output.tellDifferences();
    out.println("Warehouse " + snapshot.root() + ", format version " + snapshot.formatVersion());
    printRuns(out, snapshot.journal(), everyFile);
    printLoads(out, snapshot, everyFile);
    Register register = context.reference().register();
    out.println();
    out.println(
        "The register has "
            + register.mpans().size()
            + " MPANs. Months: "
            + RunOutput.describe(context.months())
            + ".");
    context
        .months()
        .ifPresent(
            months ->
                printSchedules(
                    out, ScheduleNeeds.of(register, context.reference().catalogue(), months)));
    Charges charges = ChargeJob.charge(context, false);
    output.problems(charges.problems());
    out.println();
    Terminal.print(out, ReadinessChapter.forTerminal(charges.usage(), register.names()));
    out.println();
    Terminal.print(out, ProblemsChapter.of(Problems.join(List.of(charges.problems()))));
  }

  private static void printRuns(PrintWriter out, List<JournalEntry> journal, boolean all) {
    table(
        out,
        List.of("Run", "Command", "Finished (UTC)", "Months"),
        journal.stream()
            .skip(all ? 0 : Math.max(0, journal.size() - LATEST_RUNS))
            .map(
                run ->
                    List.of(
                        run.run(),
                        run.command(),
                        run.finishedAt().truncatedTo(ChronoUnit.SECONDS).toString(),
                        run.months()
                            .map(
                                days ->
                                    YearMonth.from(days.from())
                                        + " to "
                                        + YearMonth.from(days.to()))
                            .orElse(""))));
  }

  private static void printLoads(PrintWriter out, WarehouseSnapshot snapshot, boolean all) {
    if (all) {
      table(
          out,
          List.of("Run", "Part", "File", "Rows"),
          snapshot.loads().stream()
              .map(
                  load ->
                      List.of(load.run(), load.file().kind(), load.input(), load.file().rows())));
    } else {
      table(
          out,
          List.of("Part", "Files", "Rows"),
          Arrays.stream(InputKind.values())
              .map(
                  kind ->
                      List.of(
                          kind,
                          snapshot.loads(kind).size(),
                          snapshot.loads(kind).stream()
                              .mapToLong(load -> load.file().rows())
                              .sum())));
    }
  }

  private static void printSchedules(PrintWriter out, List<ScheduleNeeds.Need> needs) {
    table(
        out,
        List.of("Distributor", "GSP group", "Year", "MPANs", "Schedule"),
        needs.stream()
            .map(
                need ->
                    List.of(
                        need.distributor(),
                        need.gspGroup(),
                        need.year().toString(),
                        need.mpans(),
                        need.describe())));
  }

  private static void table(PrintWriter out, List<String> headers, Stream<? extends List<?>> rows) {
    out.println();
    Terminal.table(out, headers, rows.toList());
  }
}
