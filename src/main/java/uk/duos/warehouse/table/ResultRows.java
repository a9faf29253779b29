package uk.duos.warehouse.table;

import java.time.YearMonth;
import java.util.Iterator;
import java.util.List;
import java.util.Map;

/**
 * Rows of results, streamed from their files in the table's order.
 *
 * @param files the addresses of the Parquet files, which hold no other rows unless there are owners
 * @param kept whether the files outlive the command, if it is stored
 * @param owners if there are any, only the rows of each month's own command count
 */
public record ResultRows<T>(
    Iterable<T> rows, List<String> files, boolean kept, Map<YearMonth, String> owners)
    implements Iterable<T> {
  @Override
  public Iterator<T> iterator() {
    return rows.iterator();
  }
}
