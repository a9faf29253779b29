package uk.duos.job.changes;

import com.google.common.collect.Iterables;
import com.google.common.collect.Iterators;
import com.google.common.collect.Maps;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigObject;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import uk.duos.core.Decimals;
import uk.duos.core.aggregated.AggregatedLine;
import uk.duos.core.calendar.DateRange;
import uk.duos.core.changes.ChargeChange;
import uk.duos.core.changes.ChargeComparer;
import uk.duos.core.changes.FollowedItem;
import uk.duos.core.changes.MonthChanges.Amount;
import uk.duos.core.changes.MovedCharge;
import uk.duos.core.charge.Cluster;
import uk.duos.core.line.ChargeLine;
import uk.duos.core.problem.DuosException;
import uk.duos.core.problem.Problem;
import uk.duos.core.problem.UsageException;
import uk.duos.core.site.Site;
import uk.duos.io.Location;
import uk.duos.job.run.InquiryJob;
import uk.duos.job.run.JobContext;
import uk.duos.job.run.ReferenceData;
import uk.duos.job.run.RunOutput;
import uk.duos.job.spark.WorkingRows;
import uk.duos.report.Block;
import uk.duos.report.Notice;
import uk.duos.report.Report;
import uk.duos.report.ReportFiles;
import uk.duos.report.Terminal;
import uk.duos.report.changes.ChangesChapter;
import uk.duos.report.changes.FollowedItemsChapter;
import uk.duos.report.changes.ItemTotals;
import uk.duos.report.charges.FolderNotices;
import uk.duos.report.text.CsvFile;
import uk.duos.settings.RunSettings;
import uk.duos.warehouse.AuditTables;
import uk.duos.warehouse.BillTables;
import uk.duos.warehouse.ClaimTables;
import uk.duos.warehouse.CurrentRows;
import uk.duos.warehouse.MonthlyRows;
import uk.duos.warehouse.Tables;
import uk.duos.warehouse.WarehouseSnapshot;
import uk.duos.warehouse.journal.JournalEntry;
import uk.duos.warehouse.rule.MonthOwners;
import uk.duos.warehouse.table.RecordTable;

/**
 * Compares the stored results of the last run that charged with an earlier one's, with no Spark.
 */
public final class ChangesJob implements InquiryJob {
  /** The MPANs whose changes are traced to their files together. */
  private static final int BATCH = 256;

  private static final RecordTable<ChargeChange> ROWS =
      RecordTable.working("changes", ChargeChange.class, ChargeChange.ORDER);
  private static final RecordTable<FollowedItem> ITEMS =
      RecordTable.working("changes_items", FollowedItem.class, FollowedItem.ORDER);

  private final Optional<Long> since;
  private long earlier;
  private long later;

  /** A job that compares with a given run, or else with the last but one that charged. */
  public ChangesJob(Optional<Long> since) {
    this.since = since;
  }

  /** The run that was compared with, once the job has run. */
  public long earlierRun() {
    return earlier;
  }

  /** The last run that charged, once the job has run. */
  public long laterRun() {
    return later;
  }

  @Override
  public String command() {
    return "changes";
  }

  @Override
  public boolean usesSpark() {
    return false;
  }

  @Override
  public void run(JobContext context) throws IOException {
    WarehouseSnapshot latest = context.snapshot();
    List<JournalEntry> charged = charging(latest);
    JournalEntry was = earlierOf(latest, charged, since);
    JournalEntry now = charged.get(charged.size() - 1);
    earlier = was.run();
    later = now.run();

    RunOutput output = context.output();
    ChangesChapter charges = new ChangesChapter();
    WorkingRows<ChargeChange> moved = new WorkingRows<>(context.transaction(), ROWS);
    List<String> differing = differing(was, now.settings(), now.programVersion());
    for (ChargeChange found : rows(context, was, now)) {
      ChargeChange row =
          !differing.isEmpty()
                  && found.isUnexplained()
                  && !found.mpan().isEmpty()
                  && now.covers(found.month())
              ? found.ofSettings(ChangesChapter.differing(differing))
              : found;
      charges.add(row);
      moved.add(row);
    }
    StoredItems stored = new StoredItems(context.transaction(), earlier);
    ItemTotals totals = new ItemTotals();
    WorkingRows<FollowedItem> followed = new WorkingRows<>(context.transaction(), ITEMS);
    stored.followAll(
        item -> {
          totals.add(item);
          followed.add(item);
        });
    Iterable<ChargeChange> rows = moved.sorted();
    Iterable<FollowedItem> items = followed.sorted();
    Location folder = context.request().reports();
    if (folder != null) {
      CsvFile.write(folder.resolve(ChangesChapter.FILE), ChargeChange.class, rows);
      CsvFile.write(folder.resolve(FollowedItemsChapter.FILE), FollowedItem.class, items);
    }
    MonthOwners shared = shared(latest, was, now);
    BigDecimal same = total(latest, shared);
    BigDecimal before = same.add(totalOutside(shared, latest, was));
    BigDecimal after = same.add(totalOutside(shared, latest, now));
    output.table(ChangesChapter.FILE, ChargeChange.class, rows);
    output.table(FollowedItemsChapter.FILE, FollowedItem.class, items);
    output.total("before", before);
    output.total("after", after);
    output.total("difference", after.subtract(before));
    output.total("recovered", totals.recovered());
    charges.causes().forEach((cause, sum) -> output.total("cause_" + cause, sum));
    output.count("changes_rows", charges.rows());
    output.count("changes_items_rows", totals.count());

    Map<String, String> names = latest.register().names();
    Report report =
        Report.of(
            "What changed since run " + earlier,
            "Run " + describe(was) + " against run " + describe(now),
            charges.build(earlier, before, later, after, notices(context, was, now), names),
            FollowedItemsChapter.of(totals, basis(stored), names));
    Terminal.print(output.summary(), report);
    if (folder != null) {
      ReportFiles.interactiveHtml(folder, "changes", report);
      output.summary().printf("%nThe page is %s%n", folder.resolve("changes.html"));
    }
  }

  private static JournalEntry earlierOf(
      WarehouseSnapshot latest, List<JournalEntry> charged, Optional<Long> since) {
    if (since.isPresent() && latest.journal().stream().noneMatch(run -> run.run() == since.get())) {
      throw new UsageException(
          "--since: the warehouse has no run " + since.get() + ". 'duos status' lists the runs.");
    }
    if (charged.size() < 2) {
      throw new DuosException(
          (charged.isEmpty()
                  ? "No run has charged"
                  : "Only run " + charged.get(0).run() + " has charged")
              + ", so there is nothing to compare. It takes two: use 'duos run' again when new files have come.");
    }
    List<JournalEntry> choices = charged.subList(0, charged.size() - 1);
    JournalEntry previous = choices.get(choices.size() - 1);
    if (since.isEmpty()) {
      return previous;
    }
    long wanted = since.get();
    return choices.stream()
        .filter(run -> run.run() == wanted)
        .findFirst()
        .orElseThrow(
            () ->
                new UsageException(
                    "--since: run "
                        + wanted
                        + (wanted == charged.get(choices.size()).run()
                            ? " is the last that charged"
                            : " did not charge")
                        + ". Name an earlier run that charged, such as "
                        + previous.run()
                        + ". 'duos status' lists the runs."));
  }

  /** The changes, streamed from the stored lines. */
  private static Iterable<ChargeChange> rows(JobContext context, JournalEntry was, JournalEntry now)
      throws IOException {
    WarehouseSnapshot before = context.snapshot().warehouse().asOf(was.run());
    WarehouseSnapshot after = context.snapshot().warehouse().asOf(now.run());
    ReferenceData own = context.referenceOf(after, RunSettings.repeating(context.settings(), now));
    ReferenceData reference = now.months().map(own::withDays).orElse(own);
    List<Site> everyRow = new ArrayList<>(before.register().sites());
    everyRow.addAll(reference.register().sites());
    ChargeComparer comparer =
        new ChargeComparer(reference.register(), Cluster.of(everyRow, reference.catalogue()));
    ResponsibleFiles files = new ResponsibleFiles(before, after, comparer);

    Set<YearMonth> shared = shared(after, was, now).byMonth().keySet();
    Iterable<ChargeLine> sitesBefore =
        new MonthlyRows<>(before, Tables.CHARGES, owners(before, was).without(shared)).all();
    Iterable<ChargeLine> sitesAfter =
        new MonthlyRows<>(after, Tables.CHARGES, owners(after, now).without(shared)).all();
    Iterable<AggregatedLine> volumesBefore = before.results(Tables.AGGREGATED, was.run());
    Iterable<AggregatedLine> volumesAfter = after.results(Tables.AGGREGATED, now.run());
    Set<YearMonth> siteMonths = new HashSet<>();
    was.months().ifPresent(days -> siteMonths.addAll(days.months()));
    Set<YearMonth> volumeMonths = new HashSet<>();
    volumesBefore.forEach(line -> volumeMonths.add(line.month()));
    return () -> {
      Iterator<List<MovedCharge>> moved =
          Iterators.concat(
              comparer.ofSites(
                  sitesBefore.iterator(),
                  sitesAfter.iterator(),
                  month -> !siteMonths.contains(month)),
              comparer.ofVolumes(
                  volumesBefore.iterator(),
                  volumesAfter.iterator(),
                  month -> !volumeMonths.contains(month)));
      return Iterators.concat(
          Iterators.transform(
              Iterators.partition(Iterators.filter(moved, some -> !some.isEmpty()), BATCH),
              batch -> files.rows(batch.stream().flatMap(List::stream).toList()).iterator()));
    };
  }

  private Block basis(StoredItems stored) {
    return Block.facts("What was compared")
        .and("Queries", basis(stored, BillTables.RECONCILIATION))
        .and("Claims", basis(stored, ClaimTables.BACKDATING))
        .and("Leads and savings", basis(stored, AuditTables.FINDINGS));
  }

  private String basis(StoredItems stored, RecordTable<?> table) {
    Optional<Long> was = stored.lastWith(table, earlier);
    Optional<Long> now = stored.lastWith(table, Long.MAX_VALUE);
    if (now.isEmpty()) {
      return "No run has worked them out";
    } else if (was.isEmpty()) {
      return "Those of run " + now.get() + ". None had been worked out by run " + earlier;
    }
    return was.equals(now)
        ? "Those of run " + now.get() + ". They have not been worked out since"
        : "Run " + was.get() + " against run " + now.get();
  }

  private static List<Notice> notices(JobContext context, JournalEntry was, JournalEntry now)
      throws IOException {
    WarehouseSnapshot latest = context.snapshot();
    List<Notice> notices = new ArrayList<>(FolderNotices.of(context.output().problems()));
    if (latest.loads().stream()
            .anyMatch(load -> load.run() > now.run() && CHARGED.contains(load.file().kind()))
        || latest.journal().stream()
            .anyMatch(run -> run.run() > now.run() && !run.withdraws().isEmpty())) {
      notices.add(
          Notice.outOfDate(
              "Files have been loaded or withdrawn since run "
                  + now.run()
                  + " charged. To see what they change, use 'duos charge' first."));
    }
    for (JournalEntry run : List.of(was, now)) {
      DateRange part =
          RunSettings.charging(RunSettings.repeating(context.settings(), run)).partMonth();
      if (Iterables.any(
          latest.results(Tables.PROBLEMS, run.run()),
          problem -> problem.isError() && !isWithin(problem, part))) {
        notices.add(
            Notice.incomplete(
                "Run "
                    + run.run()
                    + " had errors. Any charge that they left out counts here as nothing."));
      }
    }
    List<YearMonth> kept = now.months().map(DateRange::months).orElse(List.of());
    if (!kept.containsAll(was.months().map(DateRange::months).orElse(List.of()))) {
      notices.add(
          Notice.caution(
              "Run "
                  + was.run()
                  + " charged months that run "
                  + now.run()
                  + " did not. Their charges are shown as removed."));
    }
    List<String> differing = differing(was, now.settings(), now.programVersion());
    if (!differing.isEmpty()) {
      notices.add(
          Notice.caution(
              ChangesChapter.differing(differing)
                  + " A charge that no file moved is put down to that. One that a file also moved is all under that file's cause."));
    }
    return notices;
  }

  /** The settings that charges rest on, in which a run differs from a later one. */
  static List<String> differing(JournalEntry was, String settings, String version) {
    ConfigObject before = ConfigFactory.parseString(was.settings()).root();
    ConfigObject after = ConfigFactory.parseString(settings).root();
    List<String> differing =
        Stream.of("built-in-rates", "missing-reactive", "rule-books")
            .filter(key -> !Objects.equals(before.get(key), after.get(key)))
            .collect(Collectors.toCollection(ArrayList::new));
    if (!was.programVersion().equals(version)) {
      differing.add("the version of duos");
    }
    return differing;
  }

  /** An error in a part month leaves nothing out of what is stored. */
  private static boolean isWithin(Problem problem, @Nullable DateRange part) {
    LocalDate from = problem.from();
    return from != null && part != null && part.contains(from);
  }

  /** Where the lines of a run's months are stored. */
  static MonthOwners owners(WarehouseSnapshot snapshot, JournalEntry run) {
    return new CurrentRows(snapshot)
        .ownersOfCharges(run.months().map(DateRange::months).orElse(List.of()), run.run());
  }

  /** The months for which two runs have the very same stored lines. */
  private static MonthOwners shared(
      WarehouseSnapshot snapshot, JournalEntry was, JournalEntry now) {
    return new MonthOwners(
        new TreeMap<>(
            Maps.difference(owners(snapshot, was).byMonth(), owners(snapshot, now).byMonth())
                .entriesInCommon()));
  }

  private static BigDecimal total(WarehouseSnapshot snapshot, MonthOwners months)
      throws IOException {
    BigDecimal sum = Decimals.NO_POUNDS;
    for (Amount line : new MonthlyRows<>(snapshot, SinceLastRun.AMOUNTS, months).all()) {
      sum = sum.add(line.amount());
    }
    return sum;
  }

  private static BigDecimal totalOutside(
      MonthOwners shared, WarehouseSnapshot snapshot, JournalEntry run) throws IOException {
    BigDecimal sum = total(snapshot, owners(snapshot, run).without(shared.byMonth().keySet()));
    for (AggregatedLine line : snapshot.results(Tables.AGGREGATED, run.run())) {
      sum = sum.add(line.amount());
    }
    return sum;
  }

  private static String describe(JournalEntry run) {
    return run.run() + " (" + RunOutput.describe(run.months()) + ")";
  }

  /** The runs that charged. One with no month stores no site's lines, but may store volumes'. */
  static List<JournalEntry> charging(WarehouseSnapshot snapshot) {
    return snapshot.journal().stream()
        .filter(run -> run.chargedSites() || run.workedOut(Tables.AGGREGATED.name()))
        .toList();
  }
}
