package uk.duos.warehouse;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterables;
import com.google.common.collect.Maps;
import java.io.IOException;
import java.time.YearMonth;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import uk.duos.core.calendar.DateRange;
import uk.duos.core.site.Site;
import uk.duos.warehouse.journal.InputKind;
import uk.duos.warehouse.journal.JournalEntry;
import uk.duos.warehouse.journal.Load;
import uk.duos.warehouse.rule.KeyRule;
import uk.duos.warehouse.rule.MonthOwners;
import uk.duos.warehouse.rule.MonthRule;
import uk.duos.warehouse.rule.RowRule;
import uk.duos.warehouse.table.DataFile;
import uk.duos.warehouse.table.RecordTable;
import uk.duos.warehouse.table.TableLayout;

/** Which rows of each table are current in a snapshot. Only finished runs count. */
public final class CurrentRows {
  /** Starts the options of a load of claims that counts only for the run that named it. */
  public static final String DRAFT = "draft";

  private static final List<String> BY_LOAD = List.of(TableLayout.COMMAND, TableLayout.INPUT);

  private final WarehouseSnapshot snapshot;

  public CurrentRows(WarehouseSnapshot snapshot) {
    this.snapshot = snapshot;
  }

  /** The committed files that may hold rows of some commands, or every file if those are null. */
  public List<DataFile> files(TableLayout table, @Nullable Set<String> commands)
      throws IOException {
    List<DataFile> files = snapshot.log(table).files();
    if (commands == null) {
      return files;
    }
    NavigableSet<String> sorted = new TreeSet<>(commands);
    return files.stream()
        .filter(
            file -> {
              String next = sorted.ceiling(file.least().getOrDefault(TableLayout.COMMAND, ""));
              return next != null && file.mayHold(TableLayout.COMMAND, next, next);
            })
        .toList();
  }

  /** The id of the command that started the warehouse, which its copies share. */
  public String firstCommand() {
    return runs().keySet().stream().findFirst().orElse("");
  }

  public RowRule rule(TableLayout table) throws IOException {
    if (!(table instanceof RecordTable<?> records)) {
      return ofLoads(snapshot.loads(InputKind.READINGS));
    }
    Map<String, JournalEntry> workedOut =
        Maps.filterValues(runs(), run -> run.results().contains(table.name()));
    return switch (records.standing()) {
      case EVERY_LOAD -> ofLoaded(records);
      case PART_OF_SCHEDULE -> ofSchedules(false);
      case FOR_REUSE -> ofRuns(Set.of());
      case EVERY_RUN ->
          ofRuns(table.equals(BudgetTables.BUDGETS) ? savedBudgets() : runs().keySet());
      case LATEST_RUN ->
          ofRuns(workedOut.isEmpty() ? Set.of() : Set.of(Iterables.getLast(workedOut.keySet())));
      case LATEST_BY_MONTH ->
          MonthRule.of(
              table.equals(Tables.LDNO)
                  ? MonthRule.Holds.BOTH
                  : table.equals(Tables.AGGREGATED)
                      ? MonthRule.Holds.VOLUMES
                      : MonthRule.Holds.SITES,
              workedOut);
    };
  }

  /** The commands whose charges and usage stood for some months when a run ended. */
  public MonthOwners ownersOfCharges(List<YearMonth> months, long run) {
    return ofCharges(run).owners(months);
  }

  /** Whether any charges are current for a month outside some days. */
  public boolean hasChargesOutside(DateRange days) {
    return ofCharges(snapshot.lastRun()).reachesOutside(days);
  }

  private MonthRule ofCharges(long lastRun) {
    return MonthRule.of(
        MonthRule.Holds.SITES,
        Maps.filterValues(
            runs(), run -> run.run() <= lastRun && run.results().contains(Tables.CHARGES.name())));
  }

  /** The commands that last saved a budget under each name. */
  private Set<String> savedBudgets() {
    List<Long> saving =
        BudgetTables.saved(snapshot).stream().map(BudgetTables.SavedBudget::run).toList();
    return Maps.filterValues(runs(), run -> saving.contains(run.run())).keySet();
  }

  /** The loads that make the list of claims: those of the last run to load one, drafts aside. */
  public List<Load> claims() {
    List<Load> lists =
        snapshot.loads(InputKind.CLAIMS).stream()
            .filter(load -> !load.file().options().startsWith(DRAFT))
            .toList();
    return lists.stream().filter(load -> load.run() == lists.get(lists.size() - 1).run()).toList();
  }

  /** The finished runs by their commands' ids, earliest first. */
  private Map<String, JournalEntry> runs() {
    Map<Long, String> commands = Maps.uniqueIndex(snapshot.commands(), snapshot::runOf);
    return Maps.uniqueIndex(snapshot.journal(), entry -> requireNonNull(commands.get(entry.run())));
  }

  private RowRule ofLoaded(RecordTable<?> table) throws IOException {
    if (table.equals(Tables.SITES)) {
      return ofSites();
    } else if (table.equals(Tables.SCHEDULES)) {
      return ofSchedules(true);
    } else if (table.equals(ClaimTables.CLAIMS)) {
      return ofLoads(claims());
    } else if (table.equals(BillTables.BILLED) || table.equals(BillTables.COLUMNS)) {
      return ofLoads(snapshot.latestLoads(InputKind.BILLED).values());
    }
    return ofLoads(snapshot.loads());
  }

  private RowRule ofRuns(Set<String> commands) {
    Map<List<Object>, Map<String, Object>> shown = new HashMap<>();
    commands.forEach(command -> shown.put(List.of(command), run(snapshot.runOf(command))));
    return new KeyRule(List.of(TableLayout.COMMAND), shown);
  }

  private static RowRule ofLoads(Collection<Load> loads) {
    Map<List<Object>, Map<String, Object>> shown = new HashMap<>();
    loads.forEach(load -> shown.put(List.of(load.command(), load.input()), run(load.run())));
    return new KeyRule(BY_LOAD, shown);
  }

  /** The register's rows, by load: each MPAN's from the last run that named it. */
  Map<Load, List<Site>> sites(Set<Load> without) throws IOException {
    Map<Load, List<Site>> rows =
        snapshot.rows(
            Tables.SITES,
            snapshot.loads(InputKind.SITES).stream()
                .filter(load -> !without.contains(load))
                .toList());
    Map<String, Long> namedBy = new HashMap<>();
    rows.forEach((load, sites) -> sites.forEach(site -> namedBy.put(site.mpan(), load.run())));
    rows.replaceAll(
        (load, sites) ->
            sites.stream()
                .filter(site -> namedBy.getOrDefault(site.mpan(), 0L) == load.run())
                .toList());
    return rows;
  }

  private RowRule ofSites() throws IOException {
    Map<List<Object>, Map<String, Object>> shown = new HashMap<>();
    sites(Set.of())
        .forEach(
            (load, sites) -> {
              Map<String, Object> run = run(load.run());
              sites.forEach(
                  site -> shown.put(List.of(load.command(), load.input(), site.mpan()), run));
            });
    return new KeyRule(List.of(TableLayout.COMMAND, TableLayout.INPUT, "mpan"), shown);
  }

  /** The rule for the schedules themselves, or else for one of their annexes. */
  private RowRule ofSchedules(boolean heads) throws IOException {
    Map<List<Object>, Map<String, Object>> shown = new HashMap<>();
    for (var current : ScheduleStore.heads(snapshot, snapshot.loads(InputKind.TARIFFS))) {
      for (ScheduleStore.Head head : current.getValue()) {
        shown.put(
            List.of(current.getKey().command(), head.scheduleId()),
            heads
                ? run(current.getKey().run())
                : Map.of(
                    "distributor",
                    head.distributor(),
                    "gsp_group",
                    head.gspGroup(),
                    "effective_from",
                    head.effectiveFrom(),
                    "source",
                    head.source()));
      }
    }
    return new KeyRule(List.of(TableLayout.COMMAND, RecordTable.SCHEDULE), shown);
  }

  private static Map<String, Object> run(long run) {
    return Map.of(RowRule.RUN, run);
  }
}
