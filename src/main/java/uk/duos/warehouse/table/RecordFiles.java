package uk.duos.warehouse.table;

import com.google.common.collect.AbstractIterator;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.MessageType;
import org.jspecify.annotations.Nullable;
import uk.duos.core.shape.Field;
import uk.duos.core.shape.Shape;
import uk.duos.io.Location;
import uk.duos.warehouse.parquet.ColumnFileReader;
import uk.duos.warehouse.parquet.ColumnFileWriter;
import uk.duos.warehouse.parquet.DistinctValues;
import uk.duos.warehouse.parquet.FieldCodec;
import uk.duos.warehouse.parquet.RowChecksum;

/** Writes and reads the files of a table of flat records. */
public final class RecordFiles {
  private static final int GROUP_ROWS = 20_000;

  /** For files of which many are read at once, or only a part is wanted. */
  private static final int SMALL_GROUP_ROWS = 4096;

  private RecordFiles() {}

  /** Writes one command's results as a file in the table's order. */
  public static <T extends Record> DataFile writeResults(
      Location warehouse, RecordTable<T> table, String command, List<T> rows) throws IOException {
    Stream<T> ordered = table.order() == null ? rows.stream() : rows.stream().sorted(table.order());
    return write(
        warehouse, table, command, ordered.map(row -> new StoredRow<>(command, "", row)).toList());
  }

  /** The same, for one of many files that are read side by side, each a row group at a time. */
  public static <T extends Record> DataFile writeToMerge(
      Location warehouse, RecordTable<T> table, String command, List<T> rows) throws IOException {
    return write(
        warehouse,
        table,
        command,
        rows.stream().sorted(table.order()).map(row -> new StoredRow<>(command, "", row)).toList(),
        SMALL_GROUP_ROWS);
  }

  /** Writes rows, of which there must be some, as a file. */
  public static <T extends Record> DataFile write(
      Location warehouse, RecordTable<T> table, String command, List<StoredRow<T>> rows)
      throws IOException {
    return write(warehouse, table, command, rows, GROUP_ROWS);
  }

  /** Writes rows so that the file and its parts can be skipped by a column of text or dates. */
  public static <T extends Record> DataFile writeSkippable(
      Location warehouse,
      RecordTable<T> table,
      String command,
      List<StoredRow<T>> rows,
      String column)
      throws IOException {
    DataFile file = write(warehouse, table, command, rows, SMALL_GROUP_ROWS);
    int index = table.shape().names().indexOf(column);
    NavigableSet<String> values =
        rows.stream()
            .map(row -> table.shape().value(row.row(), index))
            .distinct()
            .map(String::valueOf)
            .collect(Collectors.toCollection(TreeSet::new));
    return file.between(column, values.first(), values.last());
  }

  private static <T extends Record> DataFile write(
      Location warehouse,
      RecordTable<T> table,
      String command,
      List<StoredRow<T>> rows,
      int groupRows)
      throws IOException {
    List<Field> fields = table.fields();
    Shape<T> shape = table.shape();
    int first = fields.size() - shape.fields().size();
    String name = DataFile.newName(command);
    Cells<StoredRow<T>> cells =
        (stored, i) ->
            i >= first
                ? shape.value(stored.row(), i - first)
                : i == 0 ? stored.command() : stored.key();
    Written written =
        write(
            warehouse.resolve(table.name()).resolve(name),
            fields,
            rows,
            cells,
            Map.of(),
            groupRows);
    NavigableSet<String> commands =
        rows.stream().map(StoredRow::command).collect(Collectors.toCollection(TreeSet::new));
    return new DataFile(
        name,
        written.bytes(),
        rows.size(),
        Map.of(TableLayout.COMMAND, commands.first()),
        Map.of(TableLayout.COMMAND, commands.last()),
        written.checksum());
  }

  /** Counts a file's rows, by the command that wrote them. */
  public static Map<String, RowTally> tally(Location warehouse, RecordTable<?> table, DataFile file)
      throws IOException {
    List<Field> fields = table.fields();
    Map<String, RowTally> found = new HashMap<>();
    try (ColumnFileReader reader =
        new ColumnFileReader(warehouse.resolve(table.name()).resolve(file.name()))) {
      for (int group = 0; group < reader.groups(); group++) {
        List<@Nullable Object[]> columns = columns(reader, group, fields);
        long[] checksums = RowChecksum.ofRows(columns.stream().map(DistinctValues::new).toList());
        for (int row = 0; row < checksums.length; row++) {
          found.merge(
              String.valueOf(columns.get(0)[row]), new RowTally(1, checksums[row]), RowTally::plus);
        }
      }
    }
    return found;
  }

  private static List<@Nullable Object[]> columns(
      ColumnFileReader reader, int group, List<Field> fields) throws IOException {
    return columns(reader.read(group, fields.stream().map(Field::name).toList()), fields);
  }

  private static List<@Nullable Object[]> columns(
      ColumnFileReader.Group pages, List<Field> fields) {
    return fields.stream().map(field -> new FieldCodec(field).read(pages)).toList();
  }

  private static <R> List<DistinctValues> columns(List<R> rows, int count, Cells<R> cells) {
    @Nullable Object[][] columns = new Object[count][rows.size()];
    int at = 0;
    for (R row : rows) {
      for (int column = 0; column < count; column++) {
        columns[column][at] = cells.at(row, column);
      }
      at++;
    }
    return Arrays.stream(columns).map(DistinctValues::new).toList();
  }

  /** Writes records as a Parquet file that belongs to no table, with notes in its footer. */
  public static <T extends Record> void export(
      Location file, Class<T> type, List<T> rows, Map<String, String> notes) throws IOException {
    Shape<T> shape = Shape.of(type);
    write(file, shape.fields(), rows, shape::value, notes, GROUP_ROWS);
  }

  private interface Cells<R> {
    @Nullable Object at(R row, int column);
  }

  private record Written(long bytes, long checksum) {}

  private static <R> Written write(
      Location location,
      List<Field> fields,
      List<R> rows,
      Cells<R> cells,
      Map<String, String> notes,
      int groupRows)
      throws IOException {
    FieldCodec[] codecs = fields.stream().map(FieldCodec::new).toArray(FieldCodec[]::new);
    try (ColumnFileWriter file =
        new ColumnFileWriter(
            location, new MessageType("row", fields.stream().map(FieldCodec::type).toList()))) {
      long checksum = 0;
      for (List<R> group : Lists.partition(rows, groupRows)) {
        List<DistinctValues> columns = columns(group, codecs.length, cells);
        file.writeGroup(
            group.size(),
            IntStream.range(0, codecs.length)
                .mapToObj(i -> codecs[i].column(columns.get(i)))
                .toList());
        checksum += Arrays.stream(RowChecksum.ofRows(columns)).sum();
      }
      return new Written(file.finish(notes), checksum);
    }
  }

  private static <T extends Record> StoredRow<T> rowAt(
      Shape<T> shape, List<@Nullable Object[]> columns, int row) {
    @Nullable Object[] values = new Object[shape.fields().size()];
    int first = columns.size() - values.length;
    for (int i = 0; i < values.length; i++) {
      values[i] = columns.get(first + i)[row];
    }
    return new StoredRow<>(
        String.valueOf(columns.get(0)[row]),
        first > 1 ? String.valueOf(columns.get(1)[row]) : "",
        shape.create(values));
  }

  /**
   * Hands over the rows that have a wanted value in a column of text or dates, holding a batch at a
   * time.
   *
   * @param anyBetween whether any wanted value lies between two, both included
   */
  public static <T extends Record> void scan(
      Location warehouse,
      RecordTable<T> table,
      DataFile file,
      String column,
      BiPredicate<String, String> anyBetween,
      Consumer<StoredRow<T>> taker)
      throws IOException {
    List<Field> fields = table.fields();
    List<String> names = fields.stream().map(Field::name).toList();
    Shape<T> shape = table.shape();
    try (ColumnFileReader reader =
        new ColumnFileReader(warehouse.resolve(table.name()).resolve(file.name()))) {
      for (int group = 0; group < reader.groups(); group++) {
        if (!reader
            .range(group, column)
            .map(range -> anyBetween.test(text(range.genericGetMin()), text(range.genericGetMax())))
            .orElse(true)) {
          continue;
        }
        ColumnFileReader.Group pages =
            reader.rows(group) > GROUP_ROWS
                ? reader.batches(group, names)
                : reader.read(group, names);
        do {
          List<@Nullable Object[]> columns = columns(pages, fields);
          @Nullable Object[] keys = columns.get(names.indexOf(column));
          for (int row = 0; row < keys.length; row++) {
            String key = String.valueOf(keys[row]);
            if (anyBetween.test(key, key)) {
              taker.accept(rowAt(shape, columns, row));
            }
          }
        } while (pages.nextBatch());
      }
    }
  }

  private static String text(Object bound) {
    return bound instanceof Binary text
        ? text.toStringUsingUTF8()
        : LocalDate.ofEpochDay((Integer) bound).toString();
  }

  /** A file's rows, of which it holds only the first until the second is asked for. */
  public static <T extends Record> Iterator<StoredRow<T>> readWhenReached(
      Location warehouse, RecordTable<T> table, DataFile file) {
    List<Field> fields = table.fields();
    try (ColumnFileReader reader =
        new ColumnFileReader(warehouse.resolve(table.name()).resolve(file.name()))) {
      StoredRow<T> first =
          rowAt(
              table.shape(),
              columns(reader.batches(0, fields.stream().map(Field::name).toList()), fields),
              0);
      return Iterables.concat(List.of(first), Iterables.skip(() -> read(warehouse, table, file), 1))
          .iterator();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * A file's rows. It holds one row group at a time and keeps no file open, so it may be abandoned
   * at any point.
   */
  public static <T extends Record> Iterator<StoredRow<T>> read(
      Location warehouse, RecordTable<T> table, DataFile file) {
    Location location = warehouse.resolve(table.name()).resolve(file.name());
    List<Field> fields = table.fields();
    Shape<T> shape = table.shape();
    return new AbstractIterator<>() {
      private List<@Nullable Object[]> columns = List.of();
      private int group;
      private int groups = 1;
      private int row;

      @Override
      protected @Nullable StoredRow<T> computeNext() {
        while (columns.isEmpty() || row == columns.get(0).length) {
          if (group >= groups) {
            return endOfData();
          }
          nextGroup();
        }
        return rowAt(shape, columns, row++);
      }

      private void nextGroup() {
        try (ColumnFileReader reader = new ColumnFileReader(location)) {
          groups = reader.groups();
          if (group < groups) {
            columns = columns(reader, group++, fields);
            row = 0;
          }
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
      }
    };
  }
}
