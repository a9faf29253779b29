package uk.duos.job.recharge;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.Serializable;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.parquet.io.api.Binary;
import org.jspecify.annotations.Nullable;
import uk.duos.core.calendar.DateRange;
import uk.duos.core.shape.Field;
import uk.duos.core.shape.SortedRows;
import uk.duos.io.Location;
import uk.duos.job.spark.TaskRunner;
import uk.duos.warehouse.WarehouseSnapshot;
import uk.duos.warehouse.journal.Load;
import uk.duos.warehouse.parquet.ColumnFileReader;
import uk.duos.warehouse.parquet.FieldCodec;
import uk.duos.warehouse.readings.ReadingsTable;
import uk.duos.warehouse.readings.StoredReadings;
import uk.duos.warehouse.table.DataFile;
import uk.duos.warehouse.table.RecordTable;
import uk.duos.warehouse.table.TableLayout;

/**
 * Finds the meters and months of the loads that were made or withdrawn since each month was last
 * charged. It reads the keys of those loads' rows, and no reading.
 *
 * @param changedBy the run that last made or withdrew each such load, by the load's id
 * @param chargedBy the run that last charged each month
 */
record TouchingLoads(
    Location warehouse,
    Map<String, Long> changedBy,
    NavigableMap<YearMonth, Long> chargedBy,
    YearMonth first)
    implements Serializable {

  private static final List<Field> KEYS =
      List.of(
          RecordTable.text(TableLayout.COMMAND),
          RecordTable.text(TableLayout.INPUT),
          ReadingsTable.METER,
          ReadingsTable.DATE);

  private static final int ROWS_IN_TASK = 500_000;

  /** The keys of this many rows are read sooner than Spark can start a job. */
  private static final int MOST_ROWS_IN_PROCESS = 2 * ROWS_IN_TASK;

  /** Adds what is touched among some months, which start no earlier than the first. */
  static TouchedMonths find(
      WarehouseSnapshot snapshot,
      NavigableMap<YearMonth, Long> chargedBy,
      YearMonth first,
      TaskRunner tasks)
      throws IOException {
    Set<DataFile> files = new LinkedHashSet<>();
    Map<String, Long> changedBy = snapshot.changesOfLoads();
    for (long run : Set.copyOf(chargedBy.values())) {
      List<DateRange> months =
          chargedBy.entrySet().stream()
              .filter(entry -> entry.getValue() == run)
              .map(entry -> DateRange.of(entry.getKey()))
              .toList();
      Set<String> commands =
          changedBy.entrySet().stream()
              .filter(entry -> entry.getValue() > run)
              .map(entry -> Load.commandOf(entry.getKey()))
              .collect(Collectors.toSet());
      snapshot.files(ReadingsTable.LAYOUT, commands).stream()
          .filter(file -> months.stream().anyMatch(StoredReadings.days(file)::overlaps))
          .forEach(files::add);
    }
    TouchedMonths touched = new TouchedMonths(first);
    if (!files.isEmpty()) {
      long earliest = chargedBy.values().stream().min(Long::compare).orElseThrow();
      changedBy.values().removeIf(run -> run <= earliest);
      boolean few = files.stream().mapToLong(DataFile::rows).sum() <= MOST_ROWS_IN_PROCESS;
      (few ? TaskRunner.inProcess() : tasks)
          .map(
              "Finding what changed",
              new TouchingLoads(snapshot.root(), changedBy, chargedBy, first),
              SortedRows.batches(List.copyOf(files), DataFile::rows, ROWS_IN_TASK).stream()
                  .map(ArrayList::new)
                  .toList(),
              TouchingLoads::in)
          .forEach(touched::addAll);
    }
    return touched;
  }

  private TouchedMonths in(List<DataFile> files) throws IOException {
    TouchedMonths touched = new TouchedMonths(first);
    Set<String> commands =
        changedBy.keySet().stream().map(Load::commandOf).collect(Collectors.toSet());
    for (DataFile file : files) {
      try (ColumnFileReader reader = ReadingsTable.open(warehouse, file)) {
        for (int group = 0; group < reader.groups(); group++) {
          if (reader.rows(group) > 0 && mayBeOf(reader, group, commands)) {
            ColumnFileReader.Group rows =
                reader.batches(group, KEYS.stream().map(Field::name).toList());
            do {
              add(KEYS.stream().map(key -> new FieldCodec(key).read(rows)).toList(), touched);
            } while (rows.nextBatch());
          }
        }
      }
    }
    return touched;
  }

  /** Compaction puts the rows of many commands in one file. */
  private static boolean mayBeOf(ColumnFileReader reader, int group, Set<String> commands) {
    return reader
        .range(group, TableLayout.COMMAND)
        .map(
            range -> {
              String least = ((Binary) range.genericGetMin()).toStringUsingUTF8();
              String greatest = ((Binary) range.genericGetMax()).toStringUsingUTF8();
              return commands.stream()
                  .anyMatch(each -> least.compareTo(each) <= 0 && greatest.compareTo(each) >= 0);
            })
        .orElse(true);
  }

  private void add(List<@Nullable Object[]> keys, TouchedMonths touched) {
    String command = "";
    String input = "";
    long changed = 0;
    for (int row = 0; row < keys.get(0).length; row++) {
      if (!command.equals(keys.get(0)[row]) || !input.equals(keys.get(1)[row])) {
        command = String.valueOf(keys.get(0)[row]);
        input = String.valueOf(keys.get(1)[row]);
        changed = changedBy.getOrDefault(Load.id(command, input), 0L);
      }
      LocalDate date = (LocalDate) requireNonNull(keys.get(3)[row]);
      YearMonth month = YearMonth.of(date.getYear(), date.getMonthValue());
      if (changed > chargedBy.getOrDefault(month, Long.MAX_VALUE)) {
        touched.add(String.valueOf(keys.get(2)[row]), month);
      }
    }
  }
}
