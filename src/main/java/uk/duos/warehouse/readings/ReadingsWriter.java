package uk.duos.warehouse.readings;

import com.google.common.collect.Lists;
import com.google.common.primitives.Ints;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import uk.duos.core.calendar.ChargingYear;
import uk.duos.core.meter.Delivery;
import uk.duos.core.meter.MeterDay;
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
      (a, b) -> {
        MeterDay one = a.row().day();
        MeterDay other = b.row().day();
        return one.meter().equals(other.meter())
            ? one.date().compareTo(other.date())
            : one.meter().compareTo(other.meter());
      };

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
    Set<String> commands = new HashSet<>();
    Set<String> meters = new HashSet<>();
    Set<LocalDate> days = new HashSet<>();
    try (ColumnFileWriter file =
        new ColumnFileWriter(folder.resolve(name), ReadingsTable.parquetSchema())) {
      for (List<StoredRow<Delivery>> month : year) {
        month.sort(ORDER);
        int groupRows =
            Ints.constrainToRange(month.size() / FEWEST_GROUPS + 1, FEWEST_GROUP_ROWS, GROUP_ROWS);
        for (List<StoredRow<Delivery>> group : Lists.partition(month, groupRows)) {
          ReadingsTable.write(file, group);
        }
        for (StoredRow<Delivery> row : month) {
          commands.add(row.command());
          days.add(row.row().day().date());
        }
        meters.add(month.get(0).row().day().meter());
        meters.add(month.get(month.size() - 1).row().day().meter());
      }
      return new DataFile(
          name,
          file.finish(Map.of()),
          year.stream().mapToLong(List::size).sum(),
          bounds(Collections.min(commands), Collections.min(meters), Collections.min(days)),
          bounds(Collections.max(commands), Collections.max(meters), Collections.max(days)));
    }
  }

  /** A value of each column by which files are skipped. */
  private static Map<String, String> bounds(String command, String meter, LocalDate day) {
    return Map.of(
        TableLayout.COMMAND,
        command,
        ReadingsTable.METER.name(),
        meter,
        ReadingsTable.DATE.name(),
        day.toString());
  }
}
