package uk.duos.job.changes;

import com.google.common.collect.Iterables;
import com.google.common.collect.Iterators;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigValue;
import java.io.IOException;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import uk.duos.core.Program;
import uk.duos.core.aggregated.AggregatedLine;
import uk.duos.core.calendar.DateRange;
import uk.duos.core.changes.MonthChanges;
import uk.duos.core.changes.MonthChanges.Amount;
import uk.duos.core.compare.Reconciled;
import uk.duos.core.invoice.InvoiceLine;
import uk.duos.core.invoice.LedgerCause;
import uk.duos.core.invoice.Rebilling;
import uk.duos.core.line.ChargeLine;
import uk.duos.core.shape.SortedRows;
import uk.duos.job.recharge.TouchedMonths;
import uk.duos.job.run.JobContext;
import uk.duos.report.changes.ItemTotals;
import uk.duos.report.changes.SinceChapter;
import uk.duos.report.charges.ChargedLines;
import uk.duos.settings.RunSettings;
import uk.duos.warehouse.AuditTables;
import uk.duos.warehouse.BillTables;
import uk.duos.warehouse.ClaimTables;
import uk.duos.warehouse.CurrentRows;
import uk.duos.warehouse.MonthlyRows;
import uk.duos.warehouse.Tables;
import uk.duos.warehouse.WarehouseSnapshot;
import uk.duos.warehouse.journal.InputKind;
import uk.duos.warehouse.journal.JournalEntry;
import uk.duos.warehouse.journal.Load;
import uk.duos.warehouse.rule.MonthOwners;
import uk.duos.warehouse.table.RecordTable;
import uk.duos.warehouse.table.ResultRows;

/**
 * Opens a run's report with what has changed since the last run that charged. It compares only what
 * the run priced, and of those lines it reads three columns.
 */
public final class SinceLastRun {
  static final RecordTable<Amount> AMOUNTS =
      RecordTable.results(
          Tables.CHARGES.name(), Amount.class, RecordTable.Standing.LATEST_BY_MONTH, Amount.ORDER);

  /** The rows of up to this many meters are looked up and held. Those of more are streamed. */
  private static final int FEW = 100;

  private final JobContext context;
  private final WarehouseSnapshot snapshot;
  private final JournalEntry earlier;
  private final Optional<TouchedMonths> touched;
  private final StoredItems stored;
  private final List<YearMonth> was;
  private final List<YearMonth> now;
  private final List<YearMonth> both;
  private final long run;
  private long compared;

  private SinceLastRun(JobContext context, JournalEntry earlier, Optional<TouchedMonths> touched) {
    this.context = context;
    this.earlier = earlier;
    this.touched = touched;
    snapshot = context.snapshot();
    stored = new StoredItems(context.transaction(), earlier.run());
    now = context.months().map(DateRange::months).orElse(List.of());
    Set<YearMonth> charged =
        new TreeSet<>(earlier.months().map(DateRange::months).orElse(List.of()));
    charged.addAll(
        new CurrentRows(snapshot).ownersOfCharges(now, earlier.run()).byMonth().keySet());
    was = charged.stream().filter(context.reference().settings()::admits).toList();
    both = now.stream().filter(was::contains).toList();
    run = context.transaction().run();
  }

  /**
   * Reports on a run whose results are all staged, unless it is the first, or stores none.
   *
   * @param touched what it priced, unless that was everything
   * @param billed the days that its bills span
   * @param audited whether it has findings of its own
   */
  public static void report(
      JobContext context,
      ChargedLines lines,
      Optional<TouchedMonths> touched,
      Optional<DateRange> billed,
      boolean audited)
      throws IOException {
    Optional<JournalEntry> earlier =
        ChangesJob.charging(context.snapshot()).stream()
            .filter(run -> run.run() < context.runNumber())
            .reduce((one, later) -> later);
    if (earlier.isPresent() && !context.isLimited()) {
      new SinceLastRun(context, earlier.get(), touched).report(lines, billed, audited);
    }
  }

  private void report(ChargedLines lines, Optional<DateRange> billed, boolean audited)
      throws IOException {
    MonthChanges months = new MonthChanges();
    addSites(months, lines);
    addVolumes(months);
    ItemTotals items = new ItemTotals();
    stored.follow(bills(billed), withEarlier(ClaimTables.BACKDATING), items::add);
    if (audited && stored.lastWith(AuditTables.FINDINGS, earlier.run()).isPresent()) {
      stored.findings(run, items::add);
    }
    context.output().count("rows_compared", compared);
    String version =
        snapshot.journal().stream()
            .filter(repeated -> repeated.run() == context.runNumber())
            .map(JournalEntry::programVersion)
            .findFirst()
            .orElseGet(Program::version);
    List<String> differing =
        ChangesJob.differing(earlier, RunSettings.json(context.settings()), version);
    context
        .output()
        .opening(
            SinceChapter.of(
                earlier.run(),
                months,
                months.largest().isEmpty() || !differing.isEmpty()
                    ? Optional.empty()
                    : cause(months.largest().get(0), lines),
                differing,
                items,
                Optional.ofNullable(context.reference().settings().partMonth())
                    .map(days -> YearMonth.from(days.from())),
                context.reference().register().names()));
  }

  private Set<Long> withEarlier(RecordTable<?> table) {
    Set<Long> runs = new HashSet<>(Set.of(run));
    stored.lastWith(table, earlier.run()).ifPresent(runs::add);
    return runs;
  }

  private Optional<Set<String>> fewIn(List<YearMonth> months) {
    return touched.flatMap(own -> own.fewIn(months, FEW));
  }

  /** The two reconciliations, or just the MPANs of them that can differ. */
  private Map<Long, Iterable<Reconciled>> bills(Optional<DateRange> billed) throws IOException {
    Optional<Set<String>> few =
        billed
            .map(DateRange::months)
            .filter(months -> both.containsAll(months) && months.stream().allMatch(earlier::covers))
            .filter(unused -> hasSameBills())
            .flatMap(this::fewIn);
    Map<Long, Iterable<Reconciled>> bills = new HashMap<>();
    for (long each : withEarlier(BillTables.RECONCILIATION)) {
      bills.put(
          each,
          Iterables.transform(
              few.isPresent()
                  ? snapshot.resultsOf(BillTables.RECONCILIATION, each, few.get())
                  : snapshot.results(BillTables.RECONCILIATION, each),
              this::counted));
    }
    return bills;
  }

  /** Whether the earlier run checked the same bills, to the same tolerance. */
  private boolean hasSameBills() {
    Set<String> readings =
        snapshot.loads(InputKind.READINGS).stream().map(Load::id).collect(Collectors.toSet());
    return earlier.workedOut(BillTables.RECONCILIATION.name())
        && snapshot.loads(InputKind.BILLED).stream().allMatch(load -> load.run() <= earlier.run())
        && snapshot.changesOfLoads().entrySet().stream()
            .allMatch(load -> load.getValue() <= earlier.run() || readings.contains(load.getKey()))
        && tolerance(earlier.settings()).equals(tolerance(RunSettings.json(context.settings())));
  }

  private static Optional<ConfigValue> tolerance(String settings) {
    return Optional.ofNullable(ConfigFactory.parseString(settings).root().get("tolerance"));
  }

  private void addSites(MonthChanges changes, ChargedLines lines) throws IOException {
    Map<YearMonth, String> reused =
        lines.all() instanceof ResultRows<ChargeLine> rows ? rows.owners() : Map.of();
    MonthOwners after =
        new MonthOwners(
            new TreeMap<>(
                Maps.toMap(now, month -> reused.getOrDefault(month, context.transaction().id()))));
    List<YearMonth> quiet = new ArrayList<>();
    for (YearMonth month : both) {
      quiet.add(month);
      if (fewIn(quiet).isEmpty()) {
        quiet.remove(month);
      }
    }
    changes.add(
        amounts(new CurrentRows(snapshot).ownersOfCharges(was, earlier.run()), quiet),
        Set.copyOf(was),
        amounts(after, quiet),
        Set.copyOf(now));
  }

  /** One run's amounts: in the quiet months those of the few meters priced, and elsewhere all. */
  private Iterator<Amount> amounts(MonthOwners owners, List<YearMonth> quiet) throws IOException {
    MonthOwners busy = owners.without(quiet);
    Set<String> meters = fewIn(quiet).orElse(Set.of());
    List<YearMonth> unchanged =
        quiet.stream().filter(month -> fewIn(List.of(month)).orElseThrow().isEmpty()).toList();
    MonthOwners revised = owners.without(busy.byMonth().keySet()).without(unchanged);
    return Iterators.transform(
        SortedRows.merge(
            List.of(
                new MonthlyRows<>(snapshot, AMOUNTS, busy).all().iterator(),
                new MonthlyRows<>(snapshot, AMOUNTS, revised).of(meters).iterator()),
            Amount.ORDER),
        this::counted);
  }

  private <T> T counted(T row) {
    compared++;
    return row;
  }

  private void addVolumes(MonthChanges changes) throws IOException {
    Map<YearMonth, Amount> before = new TreeMap<>();
    for (long each : lastToCharge()) {
      before.putAll(volumes(each));
    }
    before.keySet().removeIf(month -> !context.reference().settings().admits(month));
    Map<YearMonth, Amount> after = volumes(run);
    changes.add(
        before.values().iterator(),
        before.keySet(),
        after.values().iterator(),
        Sets.union(after.keySet(), Set.copyOf(now)));
  }

  /** The earlier run, and before it those that last charged the months which it left out. */
  private NavigableSet<Long> lastToCharge() {
    List<JournalEntry> latestFirst = Lists.reverse(ChangesJob.charging(snapshot));
    NavigableSet<Long> runs = new TreeSet<>(Set.of(earlier.run()));
    for (YearMonth month : was) {
      latestFirst.stream()
          .filter(each -> each.run() <= earlier.run() && each.covers(month))
          .findFirst()
          .ifPresent(each -> runs.add(each.run()));
    }
    return runs;
  }

  private Map<YearMonth, Amount> volumes(long of) throws IOException {
    Map<YearMonth, Amount> months = new TreeMap<>();
    for (AggregatedLine line : snapshot.results(Tables.AGGREGATED, of)) {
      months.merge(
          line.month(),
          new Amount("", line.month(), line.amount()),
          (one, other) -> new Amount("", one.month(), one.amount().add(other.amount())));
    }
    return months;
  }

  /** The ledger's first reason for a revision, from the lines of its cluster. */
  private Optional<LedgerCause> cause(MonthChanges.Revision revision, ChargedLines lines)
      throws IOException {
    if (revision.mpan().isEmpty()) {
      return Optional.empty();
    }
    Set<String> mpans = new HashSet<>(Set.of(revision.mpan()));
    context.reference().clusters().stream()
        .filter(cluster -> cluster.mpans().contains(revision.mpan()))
        .forEach(cluster -> mpans.addAll(cluster.mpans()));
    MonthOwners owner =
        new CurrentRows(snapshot).ownersOfCharges(List.of(revision.month()), earlier.run());
    return Rebilling.between(
            inMonth(new MonthlyRows<>(snapshot, Tables.CHARGES, owner).of(mpans), revision.month()),
            inMonth(lines.ofSites().apply(mpans), revision.month()),
            context.reference().register(),
            false)
        .stream()
        .filter(line -> revision.mpan().equals(line.mpan()))
        .map(InvoiceLine::reason)
        .min(Comparator.naturalOrder());
  }

  private static List<InvoiceLine> inMonth(List<ChargeLine> lines, YearMonth month) {
    return lines.stream().filter(line -> line.month().equals(month)).map(InvoiceLine::of).toList();
  }
}
