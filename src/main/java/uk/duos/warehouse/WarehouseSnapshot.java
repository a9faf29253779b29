package uk.duos.warehouse;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.FluentIterable;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.collect.Iterators;
import java.io.IOException;
import java.time.Clock;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import uk.duos.core.calendar.DateRange;
import uk.duos.core.meter.Receipt;
import uk.duos.core.problem.Problem;
import uk.duos.core.shape.SortedRows;
import uk.duos.core.site.Register;
import uk.duos.core.site.Site;
import uk.duos.io.Location;
import uk.duos.warehouse.delta.DeltaLog;
import uk.duos.warehouse.journal.InputKind;
import uk.duos.warehouse.journal.JournalEntry;
import uk.duos.warehouse.journal.Load;
import uk.duos.warehouse.journal.LoadedFile;
import uk.duos.warehouse.readings.MeterSelection;
import uk.duos.warehouse.readings.ReadingsTable;
import uk.duos.warehouse.readings.StoredReadings;
import uk.duos.warehouse.table.DataFile;
import uk.duos.warehouse.table.LoadedRows;
import uk.duos.warehouse.table.RecordFiles;
import uk.duos.warehouse.table.RecordTable;
import uk.duos.warehouse.table.StoredRow;
import uk.duos.warehouse.table.TableLayout;

/**
 * The warehouse as of one run: the rows of journalled commands, less withdrawn loads. Inside a
 * {@link RunTransaction} it also has what that command has staged so far.
 */
public final class WarehouseSnapshot {
  /** A merge of more files than this opens each only when it reaches the file's first row. */
  private static final int OPENED_AT_ONCE = 8;

  private final Location root;
  private final @Nullable Warehouse warehouse;
  private final @Nullable MemoryStore memory;
  private final Map<String, DeltaLog> logs;
  private final Map<String, List<DataFile>> staged = new LinkedHashMap<>();
  private final Map<String, JournalEntry> journal = new LinkedHashMap<>();
  private final NavigableMap<String, Long> runs = new TreeMap<>();
  private final List<Load> loads = new ArrayList<>();

  /** The run that withdrew each load, by the load's id. */
  private final Map<String, Long> withdrawnBy = new HashMap<>();

  /** Where the command in progress keeps its files, if not in the warehouse. */
  private @Nullable Location workFolder;

  WarehouseSnapshot(Warehouse warehouse, DamageCheck checked, long lastRun) {
    this.warehouse = warehouse;
    root = warehouse.root();
    memory = null;
    logs = Map.copyOf(checked.logs());
    checked.entries().stream()
        .filter(entry -> entry.row().run() <= lastRun)
        .forEach(
            entry -> {
              journal.put(entry.command(), entry.row());
              runs.put(entry.command(), entry.row().run());
            });
    journal.values().forEach(run -> run.withdraws().forEach(id -> withdrawnBy.put(id, run.run())));
    for (StoredRow<LoadedFile> stored : checked.loads()) {
      if (runs.containsKey(stored.command())
          && !withdrawnBy.containsKey(Load.id(stored.command(), stored.key()))) {
        loads.add(new Load(runOf(stored.command()), stored.command(), stored.key(), stored.row()));
      }
    }
  }

  /** An empty warehouse in memory. Its root is a place where nothing is. */
  WarehouseSnapshot(Location root) {
    this.root = root;
    warehouse = null;
    memory = new MemoryStore();
    logs = Map.of();
  }

  public Location root() {
    return root;
  }

  /** The rows of a command that has no warehouse. */
  public Optional<MemoryStore> memory() {
    return Optional.ofNullable(memory);
  }

  /** Starts a command that can stage results on this view, but never commit them. */
  public RunTransaction scratch() {
    return new RunTransaction(this, null, Clock.systemUTC());
  }

  /**
   * The same, but it writes nothing in the warehouse.
   *
   * @param folder a new folder for its files, which executors can reach; it is deleted at the end
   */
  public RunTransaction scratch(Location folder) {
    workFolder = folder;
    return scratch();
  }

  /** Where the command in progress writes rows of records, in a folder for each table. */
  Location workFolder() {
    return workFolder == null ? root() : workFolder;
  }

  /** Where a file's table is. Only the command in progress has files that the journal lacks. */
  Location rootOf(DataFile file) {
    String command = DataFile.commandOf(file.name());
    return runs.containsKey(command) && !journal.containsKey(command) ? workFolder() : root();
  }

  private <T extends Record> Iterator<StoredRow<T>> read(RecordTable<T> table, DataFile file) {
    return RecordFiles.read(rootOf(file), table, file);
  }

  /** The format that the warehouse is in. It rises when a later program first stores a run. */
  public int formatVersion() throws IOException {
    return log(Tables.JOURNAL).formatVersion();
  }

  /** The finished runs, in order. */
  public List<JournalEntry> journal() {
    return List.copyOf(journal.values());
  }

  /** The number of the last finished run, or 0. */
  public long lastRun() {
    return journal.values().stream().mapToLong(JournalEntry::run).max().orElse(0);
  }

  /** The loads that stand, earliest first. */
  public List<Load> loads() {
    return loads.stream()
        .sorted(Comparator.comparingLong(Load::run).thenComparing(Load::input))
        .toList();
  }

  public List<Load> loads(InputKind kind) {
    return loads().stream().filter(load -> load.file().kind() == kind).toList();
  }

  /** The run that made each load of readings, or that withdrew any load, by the load's id. */
  public Map<String, Long> changesOfLoads() {
    Map<String, Long> changes = new HashMap<>(withdrawnBy);
    loads(InputKind.READINGS).forEach(load -> changes.put(load.id(), load.run()));
    return changes;
  }

  /** The last load of each name, earliest first. */
  public Map<String, Load> latestLoads(InputKind kind) {
    Map<String, Load> latest = new LinkedHashMap<>();
    for (Load load : loads(kind)) {
      latest.remove(load.input());
      latest.put(load.input(), load);
    }
    return latest;
  }

  /**
   * The loads whose problems still hold: the last of each name or, for the register, those of the
   * last run to load one.
   */
  public List<Load> currentLoads(InputKind kind) {
    List<Load> latest = List.copyOf(latestLoads(kind).values());
    return latest.stream()
        .filter(
            load -> kind != InputKind.SITES || load.run() == latest.get(latest.size() - 1).run())
        .toList();
  }

  /** The loads behind the files that the last run was given. */
  public List<Load> inputsOfLastRun() {
    Set<String> ids =
        journal.values().stream()
            .skip(Math.max(0, journal.size() - 1))
            .flatMap(entry -> entry.inputs().stream())
            .collect(Collectors.toSet());
    return loads().stream().filter(load -> ids.contains(load.id())).toList();
  }

  /** The rows that some loads put in a table, for each of them in the order given. */
  public <T extends Record> Map<Load, List<T>> rows(RecordTable<T> table, List<Load> wanted)
      throws IOException {
    Map<String, List<T>> byId = new HashMap<>();
    for (StoredRow<T> stored :
        stored(table, wanted.stream().map(Load::command).collect(Collectors.toSet()))) {
      byId.computeIfAbsent(Load.id(stored.command(), stored.key()), unused -> new ArrayList<>())
          .add(stored.row());
    }
    Map<Load, List<T>> rows = new LinkedHashMap<>();
    wanted.forEach(load -> rows.put(load, byId.getOrDefault(load.id(), List.of())));
    return rows;
  }

  /** Where those rows are, for a table that may be too large to hold. */
  public <T extends Record> LoadedRows<T> locate(RecordTable<T> table, List<Load> wanted)
      throws IOException {
    return new LoadedRows<>(
        files(table, wanted.stream().map(Load::command).collect(Collectors.toSet())).stream()
            .map(file -> new LoadedRows.Part(rootOf(file), file))
            .toList(),
        memory == null ? List.of() : memory.rows(table),
        wanted.stream().map(Load::id).collect(Collectors.toSet()));
  }

  /** The problems that some loads met. */
  public List<Problem> problems(List<Load> wanted) throws IOException {
    return rows(Tables.LOAD_PROBLEMS, wanted).values().stream().flatMap(List::stream).toList();
  }

  /** Hands over each of them with the id of its load, and holds none. */
  public void scanProblems(List<Load> wanted, BiConsumer<String, Problem> taker)
      throws IOException {
    locate(Tables.LOAD_PROBLEMS, wanted)
        .scan(Tables.LOAD_PROBLEMS, problem -> problem, "code", (least, greatest) -> true, taker);
  }

  /** The problems that some loads met, by load. */
  public Map<Load, List<Problem>> problemsByLoad(List<Load> wanted) throws IOException {
    return rows(Tables.LOAD_PROBLEMS, wanted);
  }

  /** The register: each MPAN's rows from the last run that named it. */
  public Register register() throws IOException {
    return register(Set.of());
  }

  /** The register as it would be if some loads were withdrawn. */
  public Register register(Set<Load> without) throws IOException {
    Map<String, List<Site>> histories =
        new CurrentRows(this)
            .sites(without).values().stream()
                .flatMap(List::stream)
                .collect(Collectors.groupingBy(Site::mpan));
    return new Register(histories.values().stream().flatMap(List::stream).toList());
  }

  /** The readings that stand, in a form that can be sent to executors. */
  public StoredReadings readings() throws IOException {
    return readings(loads(InputKind.READINGS));
  }

  /** The readings of some loads alone. */
  public StoredReadings readings(Collection<Load> standing) throws IOException {
    return new StoredReadings(
        root(),
        files(
            ReadingsTable.LAYOUT, standing.stream().map(Load::command).collect(Collectors.toSet())),
        standing.stream().collect(Collectors.toMap(Load::id, this::receipt)));
  }

  /** How a load ranks among the others. */
  public Receipt receipt(Load load) {
    return new Receipt(
        load.run(), load.input(), entryOf(load).map(run -> run.formatVersion() > 1).orElse(true));
  }

  /** The run that made a load. It is empty for a load of the command in progress. */
  public Optional<JournalEntry> entryOf(Load load) {
    return Optional.ofNullable(journal.get(load.command()));
  }

  /** One run's results, streamed in the table's order as often as they are asked for. */
  public <T extends Record> Iterable<T> results(RecordTable<T> table, long run) throws IOException {
    Optional<MonthlyRows<T>> shared = withReused(table, run);
    return shared.isPresent() ? shared.get().all() : results(table, commandsOf(run));
  }

  /** A run's charges or usage, of which earlier runs may have stored some months. */
  private <T extends Record> Optional<MonthlyRows<T>> withReused(RecordTable<T> table, long run)
      throws IOException {
    Optional<DateRange> months =
        journal.values().stream()
            .filter(entry -> entry.run() == run && entry.basis() != null)
            .findFirst()
            .flatMap(JournalEntry::months);
    return months.isPresent() && (table.equals(Tables.CHARGES) || table.equals(Tables.USAGE))
        ? Optional.of(
            new MonthlyRows<>(
                this, table, new CurrentRows(this).ownersOfCharges(months.get().months(), run)))
        : Optional.empty();
  }

  /** One MPAN's rows among a run's results, in order. It skips the row groups that lack it. */
  public <T extends Record> List<T> resultsOf(RecordTable<T> table, long run, String mpan)
      throws IOException {
    return resultsOf(table, run, Set.of(mpan));
  }

  /** The same, for a few MPANs. */
  public <T extends Record> List<T> resultsOf(RecordTable<T> table, long run, Set<String> mpans)
      throws IOException {
    if (mpans.isEmpty()) {
      return List.of();
    }
    Optional<MonthlyRows<T>> shared = withReused(table, run);
    if (shared.isPresent()) {
      return shared.get().of(mpans);
    }
    Set<String> commands = commandsOf(run);
    List<T> rows = new ArrayList<>();
    for (DataFile file : files(table, commands)) {
      RecordFiles.scan(
          rootOf(file),
          table,
          file,
          "mpan",
          MeterSelection.of(mpans)::anyBetween,
          stored -> {
            if (commands.contains(stored.command())) {
              rows.add(stored.row());
            }
          });
    }
    rows.sort(table.order());
    return rows;
  }

  /** The id of the command that made a run, if there is such a run. */
  public Set<String> commandsOf(long run) {
    return runs.keySet().stream()
        .filter(command -> runOf(command) == run)
        .collect(Collectors.toSet());
  }

  /** The results of every run, streamed in the table's order: a ledger. */
  public <T extends Record> Iterable<T> results(RecordTable<T> table) throws IOException {
    return results(table, commands());
  }

  /**
   * The results of every run that have one value in a text column. Files that cannot hold it are
   * not opened, and the others are read one after another, so the rows are in no set order.
   */
  <T extends Record> Iterable<T> resultsWith(RecordTable<T> table, String column, Object value)
      throws IOException {
    Set<String> commands = commands();
    int index = table.shape().names().indexOf(column);
    return FluentIterable.from(
            files(table)
                .filter(file -> file.mayHold(column, value.toString(), value.toString()))
                .toList())
        .<StoredRow<T>>transformAndConcat(file -> () -> read(table, file))
        .filter(
            stored ->
                commands.contains(stored.command())
                    && value.equals(table.shape().value(stored.row(), index)))
        .transform(StoredRow::row);
  }

  /** The ids of the commands whose rows count. */
  Set<String> commands() {
    return Set.copyOf(runs.keySet());
  }

  private <T extends Record> Iterable<T> results(RecordTable<T> table, Set<String> commands)
      throws IOException {
    return merged(table, files(table, commands), commands);
  }

  <T extends Record> Iterable<T> merged(
      RecordTable<T> table, List<DataFile> files, Set<String> commands) {
    return Iterables.transform(mergedRows(table, files, commands), StoredRow::row);
  }

  <T extends Record> Iterable<StoredRow<T>> mergedRows(
      RecordTable<T> table, List<DataFile> files, Set<String> commands) {
    return () ->
        SortedRows.merge(
            files.stream()
                .map(file -> ordered(table, file, commands, files.size() > OPENED_AT_ONCE))
                .toList(),
            orderOf(table));
  }

  private static <T extends Record> Comparator<StoredRow<T>> orderOf(RecordTable<T> table) {
    return Comparator.comparing(StoredRow::row, requireNonNull(table.order()));
  }

  /** A command writes its results in order. A file that another tool joined from several is not. */
  private <T extends Record> Iterator<StoredRow<T>> ordered(
      RecordTable<T> table, DataFile file, Set<String> commands, boolean whenReached) {
    boolean sorted = commands.contains(DataFile.commandOf(file.name()));
    Iterator<StoredRow<T>> rows =
        Iterators.filter(
            sorted && whenReached
                ? RecordFiles.readWhenReached(rootOf(file), table, file)
                : read(table, file),
            stored -> commands.contains(stored.command()));
    return sorted ? rows : ImmutableList.sortedCopyOf(orderOf(table), () -> rows).iterator();
  }

  /** Whether a table has ever been written. */
  public boolean has(TableLayout table) throws IOException {
    return memory == null && log(table).exists();
  }

  /** Every row that some commands wrote to a small table. */
  <T extends Record> List<StoredRow<T>> stored(RecordTable<T> table, Set<String> commands)
      throws IOException {
    if (memory != null) {
      return memory.rows(table);
    }
    List<StoredRow<T>> rows = new ArrayList<>();
    for (DataFile file : files(table, commands)) {
      Iterators.addAll(
          rows, Iterators.filter(read(table, file), stored -> commands.contains(stored.command())));
    }
    return rows;
  }

  /** The files that may hold rows of some commands. */
  public List<DataFile> files(TableLayout table, Set<String> commands) throws IOException {
    if (commands.isEmpty() || memory != null) {
      return List.of();
    }
    return files(table)
        .filter(
            file ->
                commands.stream()
                    .anyMatch(command -> file.mayHold(TableLayout.COMMAND, command, command)))
        .toList();
  }

  private Stream<DataFile> files(TableLayout table) throws IOException {
    return Stream.concat(
        log(table).files().stream(), staged.getOrDefault(table.name(), List.of()).stream());
  }

  DeltaLog log(TableLayout table) throws IOException {
    DeltaLog log = logs.get(table.name());
    return log == null ? warehouse().log(table) : log;
  }

  public Warehouse warehouse() {
    return requireNonNull(warehouse, "This command has no warehouse");
  }

  long runOf(String command) {
    return requireNonNull(runs.get(command));
  }

  /** Lets a command in progress see its own rows. */
  void admit(String command, long run) {
    runs.put(command, run);
  }

  void admit(Load load) {
    loads.add(load);
  }

  /** Lets a command in progress see that it has withdrawn a load. */
  void dismiss(Load load) {
    loads.remove(load);
    withdrawnBy.put(load.id(), lastRun() + 1);
  }

  /** The files that the command in progress has written, by table. */
  Map<String, List<DataFile>> staged() {
    return staged;
  }
}
