package uk.duos.warehouse;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterables;
import java.io.IOException;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.parquet.column.statistics.Statistics;
import org.apache.parquet.io.api.Binary;
import uk.duos.io.Location;
import uk.duos.warehouse.parquet.ColumnFileReader;
import uk.duos.warehouse.readings.MeterSelection;
import uk.duos.warehouse.rule.MonthOwners;
import uk.duos.warehouse.table.DataFile;
import uk.duos.warehouse.table.RecordFiles;
import uk.duos.warehouse.table.RecordTable;
import uk.duos.warehouse.table.ResultRows;
import uk.duos.warehouse.table.StoredRow;
import uk.duos.warehouse.table.TableLayout;

/** A table's rows for some months, where different runs may have stored different months. */
public final class MonthlyRows<T extends Record> {
  private final WarehouseSnapshot snapshot;
  private final RecordTable<T> table;
  private final MonthOwners owners;
  private final int monthColumn;
  private final List<DataFile> files = new ArrayList<>();

  public MonthlyRows(WarehouseSnapshot snapshot, RecordTable<T> table, MonthOwners owners)
      throws IOException {
    this.snapshot = snapshot;
    this.table = table;
    this.owners = owners;
    monthColumn = table.shape().names().indexOf(MonthOwners.MONTH);
    for (DataFile file : snapshot.files(table, owners.commands())) {
      if (mayHoldAny(file)) {
        files.add(file);
      }
    }
  }

  /** The files that may hold the rows. They may hold others too. */
  public List<DataFile> files() {
    return files;
  }

  /** The rows, streamed in the table's order as often as they are asked for. */
  public Iterable<T> all() {
    return new ResultRows<>(
        Iterables.transform(
            Iterables.filter(snapshot.mergedRows(table, files, owners.commands()), this::stands),
            StoredRow::row),
        files.stream().map(file -> location(file).address()).toList(),
        true,
        owners.byMonth());
  }

  /** The rows of a few MPANs, in order. */
  public List<T> of(Set<String> mpans) throws IOException {
    List<T> rows = new ArrayList<>();
    for (DataFile file : files) {
      RecordFiles.scan(
          snapshot.rootOf(file),
          table,
          file,
          "mpan",
          MeterSelection.of(mpans)::anyBetween,
          stored -> {
            if (stands(stored)) {
              rows.add(stored.row());
            }
          });
    }
    rows.sort(table.order());
    return rows;
  }

  private boolean stands(StoredRow<T> stored) {
    return owners.holds(
        stored.command(),
        (YearMonth) requireNonNull(table.shape().value(stored.row(), monthColumn)));
  }

  private Location location(DataFile file) {
    return snapshot.rootOf(file).resolve(table.name()).resolve(file.name());
  }

  /** The table's log does not have a file's months, but its footer does. */
  private boolean mayHoldAny(DataFile file) throws IOException {
    try (ColumnFileReader reader = new ColumnFileReader(location(file))) {
      for (int group = 0; group < reader.groups(); group++) {
        Optional<Statistics<?>> range = reader.range(group, MonthOwners.MONTH);
        Map<YearMonth, String> within =
            range
                .map(own -> owners.between(text(own.genericGetMin()), text(own.genericGetMax())))
                .orElse(owners.byMonth());
        if (mayBeOf(file, within.values())) {
          return true;
        }
      }
    }
    return false;
  }

  private static boolean mayBeOf(DataFile file, Collection<String> commands) {
    return commands.stream().anyMatch(each -> file.mayHold(TableLayout.COMMAND, each, each));
  }

  private static String text(Object bound) {
    return ((Binary) bound).toStringUsingUTF8();
  }
}
