package uk.duos.job.spark;

import com.google.common.collect.Iterables;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.function.Predicate;
import uk.duos.core.problem.Problem;
import uk.duos.core.problem.Problems;
import uk.duos.core.shape.Sorter;
import uk.duos.core.shape.StreamedList;
import uk.duos.warehouse.RunTransaction;
import uk.duos.warehouse.table.DataFile;
import uk.duos.warehouse.table.RecordFiles;
import uk.duos.warehouse.table.RecordTable;
import uk.duos.warehouse.table.ResultRows;

/** Rows that the driver makes or reads, and that go to working files if they are too many. */
public final class WorkingRows<T extends Record> {
  private final RunTransaction transaction;
  private final RecordTable<T> table;
  private final List<T> held = new ArrayList<>();
  private final List<DataFile> files = new ArrayList<>();

  /** Takes a {@link RecordTable#working working} table. */
  public WorkingRows(RunTransaction transaction, RecordTable<T> table) {
    this.transaction = transaction;
    this.table = table;
  }

  /** Sorts in a transaction's working files. */
  public static Sorter sorter(RunTransaction transaction) {
    return new Sorter() {
      @Override
      public <R extends Record> Iterable<R> sort(
          Class<R> type, Comparator<R> order, Iterator<R> rows) {
        WorkingRows<R> all =
            new WorkingRows<>(transaction, RecordTable.working("sorted", type, order));
        rows.forEachRemaining(all::add);
        return all.sorted();
      }
    };
  }

  public static WorkingRows<Problem> forProblems(RunTransaction transaction) {
    return new WorkingRows<>(transaction, PassSlice.PROBLEMS);
  }

  /** The problems that were added, which are {@link Problems#streamed streamed} if many. */
  public static List<Problem> problems(WorkingRows<Problem> added) {
    Iterable<Problem> sorted = added.sorted();
    return added.files.isEmpty() ? added.held : Problems.streamed(sorted);
  }

  /**
   * Stores those of some rows that pass a test as the run's results. It gives them all, from files
   * that outlive the command if it can.
   */
  public static <T extends Record> Iterable<T> store(
      RunTransaction transaction, RecordTable<T> table, Iterable<T> rows, Predicate<T> test)
      throws IOException {
    List<T> passed = new StreamedList<>(Iterables.filter(rows, test::test));
    transaction.addResults(table, passed);
    return rows instanceof ResultRows && Iterables.all(rows, test::test)
        ? transaction.inFiles(table, passed)
        : rows;
  }

  public void add(T row) {
    held.add(row);
    writeIfOver(Problems.MOST_HELD);
  }

  /** Every row that was added, in the table's order. */
  public Iterable<T> sorted() {
    writeIfOver(files.isEmpty() ? Problems.mostHeld() : 0);
    held.sort(table.order());
    return files.isEmpty() ? held : transaction.addResultFiles(table, files, false);
  }

  private void writeIfOver(int most) {
    if (held.size() > most && transaction.view().memory().isEmpty()) {
      try {
        files.add(
            RecordFiles.writeToMerge(transaction.workFolder(), table, transaction.id(), held));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      held.clear();
    }
  }
}
