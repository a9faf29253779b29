package uk.duos.warehouse;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterables;
import io.delta.kernel.exceptions.ConcurrentWriteException;
import io.delta.kernel.exceptions.TableAlreadyExistsException;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import uk.duos.core.Program;
import uk.duos.core.calendar.DateRange;
import uk.duos.core.problem.DuosException;
import uk.duos.core.problem.Problem;
import uk.duos.io.Location;
import uk.duos.warehouse.delta.DeltaLog;
import uk.duos.warehouse.integrity.LastRunFile;
import uk.duos.warehouse.journal.JournalEntry;
import uk.duos.warehouse.journal.Load;
import uk.duos.warehouse.journal.LoadedFile;
import uk.duos.warehouse.readings.DeliveryWriter;
import uk.duos.warehouse.readings.ReadingsWriter;
import uk.duos.warehouse.table.DataFile;
import uk.duos.warehouse.table.RecordFiles;
import uk.duos.warehouse.table.RecordTable;
import uk.duos.warehouse.table.ResultRows;
import uk.duos.warehouse.table.RowTally;
import uk.duos.warehouse.table.StoredRow;
import uk.duos.warehouse.table.TableLayout;

/**
 * One command's writes, which take effect together or not at all. Files are staged, each table gets
 * one commit, and a last commit to the journal makes them all count.
 */
public final class RunTransaction implements Closeable {
  private static final DateTimeFormatter STAMP =
      DateTimeFormatter.ofPattern("uuuuMMdd'T'HHmmss", Locale.ROOT).withZone(ZoneOffset.UTC);
  private static final int ATTEMPTS = 5;
  private static final int MOST_ROWS_IN_FILE = 100_000;

  private final WarehouseSnapshot view;
  private final @Nullable WriterLock lock;
  private final Clock clock;
  private final String id;
  private final long run;
  private final Set<String> results = new TreeSet<>();
  private final List<String> withdrawn = new ArrayList<>();
  private final Map<String, List<DataFile>> ofDriver = new HashMap<>();
  private final Set<String> offered = new HashSet<>();

  private @Nullable String basis;
  private List<YearMonth> storedMonths = List.of();

  /** Starts a change, which can be committed only if it has the lock. */
  RunTransaction(WarehouseSnapshot view, @Nullable WriterLock lock, Clock clock) {
    this.clock = clock;
    id = STAMP.format(clock.instant()) + "-" + UUID.randomUUID().toString().substring(0, 13);
    this.view = view;
    this.lock = lock;
    run = view.lastRun() + 1;
    view.admit(id, run);
  }

  /** Starts a command that has no warehouse, and holds what it loads in memory. */
  public static RunTransaction inMemory() {
    Location nowhere =
        Location.local(Path.of(System.getProperty("java.io.tmpdir"), "duos-" + UUID.randomUUID()));
    return new WarehouseSnapshot(nowhere.resolve("none")).scratch(nowhere);
  }

  /** The warehouse with what has been staged so far. */
  public WarehouseSnapshot view() {
    return view;
  }

  /** The id that this command's rows carry. */
  public String id() {
    return id;
  }

  /** Where this command's tasks write their results, in a folder for each table. */
  public Location workFolder() {
    return view.workFolder();
  }

  /** The number that this command will have in the journal. */
  public long run() {
    return run;
  }

  /** Whether this command has the lock, and so can be stored. */
  public boolean canCommit() {
    return lock != null;
  }

  /**
   * Records that a later run may reuse this one's charges.
   *
   * @param digest of all that they rest on but the readings
   * @param stored the months whose charges are staged, in order, if any are
   */
  public void charged(String digest, List<YearMonth> stored) {
    basis = digest;
    storedMonths = List.copyOf(stored);
  }

  /** Whether nothing has been staged or withdrawn. */
  public boolean isEmpty() {
    return view.staged().isEmpty() && results.isEmpty() && withdrawn.isEmpty();
  }

  /** Records input files and their problems, by name, and gives their loads. */
  public List<Load> addLoads(Map<String, LoadedFile> files, Map<String, List<Problem>> problems)
      throws IOException {
    List<Load> loads =
        files.entrySet().stream()
            .map(file -> new Load(run, id, file.getKey(), file.getValue()))
            .toList();
    addRows(
        Tables.LOADS,
        files.entrySet().stream()
            .collect(Collectors.toMap(Map.Entry::getKey, file -> List.of(file.getValue()))));
    addRows(Tables.LOAD_PROBLEMS, problems);
    loads.forEach(view::admit);
    return loads;
  }

  /**
   * Stages rows under the values of the table's key: for most tables, the names of their input
   * files.
   */
  public <T extends Record> void addRows(RecordTable<T> table, Map<String, List<T>> byKey)
      throws IOException {
    List<StoredRow<T>> rows = new ArrayList<>();
    new TreeMap<>(byKey)
        .forEach((key, own) -> own.forEach(row -> rows.add(new StoredRow<>(id, key, row))));
    if (view.memory().isPresent()) {
      view.memory().get().add(table, rows);
    } else if (!rows.isEmpty()) {
      addFiles(table, List.of(RecordFiles.write(workFolder(), table, id, rows)));
    }
  }

  /** Stages results that were worked out on the driver. */
  public <T extends Record> void addResults(RecordTable<T> table, List<T> rows) throws IOException {
    List<DataFile> files = view.memory().isPresent() ? List.of() : write(table, rows);
    ofDriver.computeIfAbsent(table.name(), unused -> new ArrayList<>()).addAll(files);
    addResultFiles(table, files, true);
  }

  /**
   * Rows that the driver streams, in files: those that it staged for the table, or else working
   * ones.
   */
  public <T extends Record> Iterable<T> inFiles(RecordTable<T> table, List<T> rows)
      throws IOException {
    List<DataFile> staged = ofDriver.get(table.name());
    return resultRows(table, staged == null ? write(table, rows) : staged, staged != null);
  }

  private <T extends Record> List<DataFile> write(RecordTable<T> table, List<T> rows)
      throws IOException {
    List<DataFile> files = new ArrayList<>();
    for (List<T> part : Iterables.partition(rows, MOST_ROWS_IN_FILE)) {
      files.add(RecordFiles.writeResults(workFolder(), table, id, part));
    }
    return files;
  }

  /** Stages results that share one value in a text column, by which their file can be skipped. */
  <T extends Record> void addResultsWith(
      RecordTable<T> table, String column, Object value, List<T> rows) throws IOException {
    if (!rows.isEmpty()) {
      DataFile file = RecordFiles.writeResults(workFolder(), table, id, rows);
      addResultFiles(
          table, List.of(file.between(column, value.toString(), value.toString())), true);
    }
  }

  /**
   * Takes files of results that executors wrote, and gives their rows in the table's order.
   *
   * @param keep false for working rows, which are deleted when the command ends
   */
  public <T extends Record> Iterable<T> addResultFiles(
      RecordTable<T> table, List<DataFile> files, boolean keep) {
    if (keep) {
      results.add(table.name());
      addFiles(table, files);
    }
    return resultRows(table, files, keep);
  }

  private <T extends Record> Iterable<T> resultRows(
      RecordTable<T> table, List<DataFile> files, boolean keep) {
    return new ResultRows<>(
        view.merged(table, files, Set.of(id)),
        files.stream()
            .map(file -> workFolder().resolve(table.name()).resolve(file.name()).address())
            .toList(),
        keep,
        Map.of());
  }

  /** Leaves the results staged so far out of the commit. They can be read until the end. */
  public void dropResults() {
    view.staged().keySet().removeAll(results);
    results.clear();
    ofDriver.clear();
  }

  /** Where the tasks of a load put their readings. */
  public DeliveryWriter.Factory readingsWriters() {
    if (view.memory().isPresent()) {
      return view.memory().get()::writer;
    }
    Location root = view.root();
    String command = id;
    return () -> new ReadingsWriter(root, command);
  }

  /** Stages files that have been written to a table's folder. */
  public void addFiles(TableLayout table, List<DataFile> files) {
    if (!files.isEmpty()) {
      view.staged().computeIfAbsent(table.name(), unused -> new ArrayList<>()).addAll(files);
    }
  }

  /** Withdraws a load from this run onward. Its rows stay, so that earlier runs can be repeated. */
  public void withdraw(Load load) {
    withdrawn.add(load.id());
    view.dismiss(load);
  }

  /**
   * Makes everything staged count.
   *
   * @param months the months charged, if any were
   * @param inputs the loads behind the files that the command was given
   */
  public void commit(String command, String settings, @Nullable DateRange months, List<Load> inputs)
      throws IOException {
    if (lock == null) {
      throw new IllegalStateException("A repeated run is never stored");
    }
    DeltaLog journal = journal();
    Map<String, String> written = new TreeMap<>();
    for (String table : List.copyOf(view.staged().keySet())) {
      List<DataFile> files = requireNonNull(view.staged().remove(table));
      append(Tables.named(table), files);
      written.put(
          table,
          files.stream()
              .map(file -> new RowTally(file.rows(), file.checksum()))
              .reduce(RowTally.NONE, RowTally::plus)
              .text());
    }
    YearMonth first = months == null ? null : YearMonth.from(months.from());
    YearMonth last = months == null ? null : YearMonth.from(months.to());
    JournalEntry entry =
        new JournalEntry(
            run,
            command,
            clock.instant(),
            Program.version(),
            Warehouse.FORMAT_VERSION,
            settings,
            Iterables.getFirst(storedMonths, first),
            Iterables.getLast(storedMonths, last),
            List.copyOf(results),
            inputs.stream().map(Load::id).toList(),
            withdrawn,
            written,
            first,
            last,
            basis);
    try {
      offer(
          journal,
          List.of(
              RecordFiles.write(
                  view.root(), Tables.JOURNAL, id, List.of(new StoredRow<>(id, "", entry)))),
          List.of());
    } catch (ConcurrentWriteException | TableAlreadyExistsException e) {
      throw overtaken(e);
    }
    LastRunFile.write(view.root(), run);
  }

  /**
   * The journal's log as this command found it. It is made before any other table, so that tables
   * with no journal are damage, and never the remains of a first command that was killed.
   */
  private DeltaLog journal() throws IOException {
    DeltaLog found = view.log(Tables.JOURNAL);
    if (found.exists()) {
      return found;
    }
    try {
      offer(found, List.of(), List.of());
    } catch (ConcurrentWriteException | TableAlreadyExistsException e) {
      throw overtaken(e);
    }
    DeltaLog made = view.warehouse().log(Tables.JOURNAL);
    if (!made.sizes().isEmpty()) {
      throw overtaken(new ConcurrentWriteException());
    }
    return made;
  }

  private void append(TableLayout table, List<DataFile> files) throws IOException {
    DeltaLog log = view.log(table);
    for (int attempt = 1; ; attempt++) {
      try {
        offer(log, files, List.of());
        return;
      } catch (ConcurrentWriteException | TableAlreadyExistsException e) {
        if (attempt == ATTEMPTS) {
          throw overtaken(e);
        }
        log = view.warehouse().log(table);
      }
    }
  }

  /**
   * Commits to one table. Even if that fails the log may name the files, so they are never cleared
   * away.
   */
  void offer(DeltaLog log, List<DataFile> added, List<DataFile> removed) throws IOException {
    added.forEach(file -> offered.add(file.name()));
    log.commit(added, removed);
  }

  private DuosException overtaken(RuntimeException cause) {
    return new DuosException(
        "Another command wrote to the warehouse at "
            + view.root()
            + " while this one ran, so this one stored nothing. Run it again.",
        cause);
  }

  /**
   * Clears away every file that this command wrote and did not commit, and lets the next writer in.
   */
  @Override
  public void close() throws IOException {
    try {
      if (!workFolder().equals(view.root())) {
        workFolder().delete();
      }
      for (Location folder : view.root().exists() ? view.root().children() : List.<Location>of()) {
        for (Location file : folder.isFolder() ? folder.children() : List.<Location>of()) {
          if (file.name().startsWith(id) && !offered.contains(file.name())) {
            file.delete();
          }
        }
      }
    } catch (IOException e) {
      LoggerFactory.getLogger(RunTransaction.class)
          .warn("Unneeded files are left for 'duos maintain' to delete", e);
    } finally {
      if (lock != null) {
        lock.close();
      }
    }
  }
}
