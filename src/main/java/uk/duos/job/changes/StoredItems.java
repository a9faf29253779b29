package uk.duos.job.changes;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.io.IOException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import uk.duos.core.audit.AuditFinding;
import uk.duos.core.changes.FindingChanges;
import uk.duos.core.changes.FollowedItem;
import uk.duos.core.changes.ItemHistory;
import uk.duos.core.claim.Adjustment;
import uk.duos.core.compare.Reconciled;
import uk.duos.job.spark.WorkingRows;
import uk.duos.report.bills.Disputes;
import uk.duos.warehouse.AuditTables;
import uk.duos.warehouse.BillTables;
import uk.duos.warehouse.ClaimTables;
import uk.duos.warehouse.RunTransaction;
import uk.duos.warehouse.WarehouseSnapshot;
import uk.duos.warehouse.journal.JournalEntry;
import uk.duos.warehouse.table.RecordTable;

/**
 * Follows the queries, claims and findings that the runs stored.
 *
 * @param earlier the run that is compared with
 */
record StoredItems(RunTransaction transaction, long earlier) {
  private static final RecordTable<Adjustment> BY_MPAN =
      RecordTable.working(
          "claimed",
          Adjustment.class,
          Comparator.comparing(Adjustment::mpan).thenComparing(Adjustment.ORDER));

  /** The last run, up to one, that worked a table out. */
  Optional<Long> lastWith(RecordTable<?> table, long by) {
    return runsWith(table).map(JournalEntry::run).filter(run -> run <= by).max(Long::compare);
  }

  private Stream<JournalEntry> runsWith(RecordTable<?> table) {
    return transaction.view().journal().stream()
        .filter(run -> run.results().contains(table.name()));
  }

  /** Every item as it stands now, with the money of every run. */
  void followAll(Consumer<FollowedItem> items) throws IOException {
    Map<Long, Iterable<Reconciled>> bills = new HashMap<>();
    for (long run : telling(BillTables.RECONCILIATION)) {
      bills.put(run, transaction.view().results(BillTables.RECONCILIATION, run));
    }
    follow(bills, telling(ClaimTables.BACKDATING), items);
    Optional<Long> audit = lastWith(AuditTables.FINDINGS, Long.MAX_VALUE);
    if (audit.isPresent()) {
      findings(audit.get(), items);
    }
  }

  /** The queries and claims, as some runs have them. */
  void follow(
      Map<Long, Iterable<Reconciled>> bills, Set<Long> backdating, Consumer<FollowedItem> items)
      throws IOException {
    WarehouseSnapshot snapshot = transaction.view();
    Map<Long, Iterable<Adjustment>> claims = new HashMap<>();
    for (long run : backdating) {
      WorkingRows<Adjustment> rows = new WorkingRows<>(transaction, BY_MPAN);
      snapshot.results(ClaimTables.BACKDATING, run).forEach(rows::add);
      claims.put(run, rows.sorted());
    }
    new ItemHistory(bills, claims, earlier, Disputes::excess).follow(items);
  }

  /** One run's findings against the earlier run's. */
  void findings(long run, Consumer<FollowedItem> items) throws IOException {
    WarehouseSnapshot snapshot = transaction.view();
    Optional<Long> was = lastWith(AuditTables.FINDINGS, earlier);
    FindingChanges.between(
            was.isEmpty()
                ? List.<AuditFinding>of()
                : snapshot.results(AuditTables.FINDINGS, was.get()),
            snapshot.results(AuditTables.FINDINGS, run))
        .forEach(items);
  }

  /**
   * The runs whose rows of a table must be read: the two that are compared, and those on each side
   * of a change in the bills, the claims or the months. No credit can show in any other.
   */
  private Set<Long> telling(RecordTable<?> table) {
    Set<Long> runs = new HashSet<>();
    lastWith(table, earlier).ifPresent(runs::add);
    lastWith(table, Long.MAX_VALUE).ifPresent(runs::add);
    JournalEntry previous = null;
    boolean changed = true;
    for (JournalEntry run : transaction.view().journal()) {
      changed |= changesBillsOrClaims(run);
      if (run.results().contains(table.name())) {
        if (changed || (previous != null && !window(previous).equals(window(run)))) {
          runs.add(run.run());
          runs.add(previous == null ? run.run() : previous.run());
        }
        previous = run;
        changed = false;
      }
    }
    return runs;
  }

  private static boolean changesBillsOrClaims(JournalEntry run) {
    Map<String, String> written = run.written();
    return written == null
        || !run.withdraws().isEmpty()
        || written.containsKey(BillTables.BILLED.name())
        || written.containsKey(ClaimTables.CLAIMS.name());
  }

  /** The months that the user asked for. The day of an accrual moves none. */
  private static String window(JournalEntry run) {
    Config settings = ConfigFactory.parseString(run.settings());
    return Stream.of("from", "to")
        .map(key -> settings.hasPath(key) ? settings.getString(key) : "")
        .map(text -> text.replaceFirst("^(\\d{4}-\\d\\d)-(?:[01]\\d|2[0-7])$", "$1-"))
        .collect(Collectors.joining(" "));
  }
}
