package uk.duos.warehouse.readings;

import com.google.common.collect.Comparators;
import com.google.common.collect.Lists;
import com.google.common.primitives.Ints;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Function;
import uk.duos.core.calendar.ChargingYear;
import uk.duos.core.meter.Delivery;
import uk.duos.io.Location;
import uk.duos.warehouse.parquet.ColumnFileWriter;
import uk.duos.warehouse.table.DataFile;
import uk.duos.warehouse.table.StoredRow;
import uk.duos.warehouse.table.TableLayout;

/**
 * Writes deliveries so that one month, or one meter, reads little: a file holds one charging year,
 * and a row group holds one month of a few dozen neighbouring meters.
 */
public final class ReadingsWriter implements DeliveryWriter {
  public static final int GROUP_ROWS = 2048;

  /** A month with few rows is still cut into this many groups, so that one meter reads little. */
  private static final int FEWEST_GROUPS = 8;

  private static final int FEWEST_GROUP_ROWS = 512;

  /** About 130 MB of meter-days with three channels. */
  public static final int MOST_BUFFERED = 150_000;

  private static final Comparator<StoredRow<Delivery>> ORDER =
      Comparator.comparing((StoredRow<Delivery> stored) -> stored.row().day().meter())
          .thenComparing(stored -> stored.row().day().date());

  private final Location folder;
  private final String command;
  private final List<DataFile> files = new ArrayList<>();
  private final NavigableMap<YearMonth, List<StoredRow<Delivery>>> months = new TreeMap<>();
  private int buffered;

  public ReadingsWriter(Location warehouse, String command) {
    this.command = command;
    folder = warehouse.resolve(ReadingsTable.LAYOUT.name());
  }

  @Override
  public void add(StoredRow<Delivery> row) {
    LocalDate date = row.row().day().date();
    months
        .computeIfAbsent(
            YearMonth.of(date.getYear(), date.getMonthValue()), unused -> new ArrayList<>())
        .add(row);
    if (++buffered == MOST_BUFFERED) {
      flush();
    }
  }

  @Override
  public List<DataFile> finish() {
    flush();
    return files;
  }

  private void flush() {
    try {
      while (!months.isEmpty()) {
        Map<YearMonth, List<StoredRow<Delivery>>> year =
            months.headMap(
                YearMonth.from(ChargingYear.of(months.firstKey().atDay(1)).days().to()), true);
        files.add(write(year.values()));
        year.clear();
      }
      buffered = 0;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private DataFile write(Collection<List<StoredRow<Delivery>>> year) throws IOException {
    String name = DataFile.newName(command);
    Map<String, String> least = new HashMap<>();
    Map<String, String> greatest = new HashMap<>();
    try (ColumnFileWriter file =
        new ColumnFileWriter(folder.resolve(name), ReadingsTable.parquetSchema())) {
      for (List<StoredRow<Delivery>> month : year) {
        month.sort(ORDER);
        int groupRows =
            Ints.constrainToRange(month.size() / FEWEST_GROUPS + 1, FEWEST_GROUP_ROWS, GROUP_ROWS);
        for (List<StoredRow<Delivery>> group : Lists.partition(month, groupRows)) {
          ReadingsTable.write(file, group);
          bounds(group, -1)
              .forEach((column, value) -> least.merge(column, value, Comparators::min));
          bounds(group, 1)
              .forEach((column, value) -> greatest.merge(column, value, Comparators::max));
        }
      }
      return new DataFile(
          name, file.finish(Map.of()), year.stream().mapToLong(List::size).sum(), least, greatest);
    }
  }

  /** The least (-1) or greatest (1) value of each column by which files are skipped. */
  private static Map<String, String> bounds(List<StoredRow<Delivery>> rows, int sign) {
    return Map.of(
        TableLayout.COMMAND,
        bound(rows, StoredRow::command, sign),
        ReadingsTable.METER.name(),
        bound(rows, row -> row.row().day().meter(), sign),
        ReadingsTable.DATE.name(),
        bound(rows, row -> row.row().day().date(), sign));
  }

  private static <V extends Comparable<? super V>> String bound(
      List<StoredRow<Delivery>> rows, Function<StoredRow<Delivery>, V> value, int sign) {
    return rows.stream()
        .map(value)
        .max((one, other) -> sign * one.compareTo(other))
        .orElseThrow()
        .toString();
  }
}
