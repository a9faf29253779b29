package uk.duos.job.recharge;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import uk.duos.core.problem.Problem;
import uk.duos.core.shape.Sums;
import uk.duos.job.spark.PassResults;
import uk.duos.warehouse.MonthlyRows;
import uk.duos.warehouse.WarehouseSnapshot;
import uk.duos.warehouse.rule.MonthOwners;
import uk.duos.warehouse.table.RecordTable;

/**
 * The results of a recharge that left some months where earlier runs stored them. Its own rows have
 * already been staged.
 */
final class RechargedResults implements PassResults {
  final TouchedMonths touched;
  private final PassResults ofTasks;
  private final WarehouseSnapshot snapshot;
  private final MonthOwners owners;
  private final Map<String, MonthlyRows<?>> tables = new HashMap<>();

  RechargedResults(
      PassResults ofTasks, WarehouseSnapshot snapshot, MonthOwners owners, TouchedMonths touched) {
    this.touched = touched;
    this.ofTasks = ofTasks;
    this.snapshot = snapshot;
    this.owners = owners;
  }

  @Override
  public <T extends Record> Iterable<T> keep(RecordTable<T> table) {
    return use(table);
  }

  @Override
  public <T extends Record> Iterable<T> use(RecordTable<T> table) {
    try {
      return rows(table).all();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public <T extends Record> List<T> rowsOf(RecordTable<T> table, Set<String> mpans) {
    try {
      return rows(table).of(mpans);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public <S extends Sums<S>> S sums(Class<S> kind, S empty) {
    return ofTasks.sums(kind, empty);
  }

  @Override
  public List<Problem> problems() {
    return ofTasks.problems();
  }

  @SuppressWarnings("unchecked") // A table's rows are kept under its own name.
  private synchronized <T extends Record> MonthlyRows<T> rows(RecordTable<T> table)
      throws IOException {
    MonthlyRows<?> rows = tables.get(table.name());
    if (rows == null) {
      rows = new MonthlyRows<>(snapshot, table, owners);
      tables.put(table.name(), rows);
    }
    return (MonthlyRows<T>) rows;
  }
}
