package uk.duos.job.publish;

import java.io.Closeable;
import java.io.IOException;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.parquet.schema.MessageType;
import org.jspecify.annotations.Nullable;
import uk.duos.core.shape.Field;
import uk.duos.io.Location;
import uk.duos.warehouse.parquet.ColumnFileWriter;
import uk.duos.warehouse.parquet.FieldCodec;
import uk.duos.warehouse.table.DataFile;

/**
 * A Parquet file of a published table. Its month is in the table's log and not in its rows. The log
 * has no bounds for it: where only some columns have them, a filter on another finds nothing
 * through delta-rs's Arrow datasets. Readers skip by the file's own footer.
 */
final class MonthFile implements Closeable {

  private final String name;
  private final List<Field> fields;
  private final int[] stored;
  private final ColumnFileWriter file;
  private final List<@Nullable Object[]> waiting = new ArrayList<>();
  private final Map<String, String> partition;
  private long rows;

  MonthFile(Location folder, String name, List<Field> fields, Object month) throws IOException {
    partition =
        month instanceof YearMonth ? Map.of(PublishedLayout.MONTH, month.toString()) : Map.of();
    this.name = name;
    this.fields = fields;
    stored =
        IntStream.range(0, fields.size())
            .filter(i -> !fields.get(i).name().equals(PublishedLayout.MONTH))
            .toArray();
    file =
        new ColumnFileWriter(
            folder.resolve(name),
            new MessageType(
                "row",
                Arrays.stream(stored).mapToObj(i -> FieldCodec.type(fields.get(i))).toList()));
  }

  void add(@Nullable Object[] row) {
    waiting.add(row);
  }

  /** Writes the rows that wait, as a row group. */
  void flush() throws IOException {
    if (waiting.isEmpty()) {
      return;
    }
    List<ColumnFileWriter.Column> columns = new ArrayList<>();
    for (int i : stored) {
      columns.add(new FieldCodec(fields.get(i)).column(waiting, row -> row[i]));
    }
    file.writeGroup(waiting.size(), columns);
    rows += waiting.size();
    waiting.clear();
  }

  DataFile finish() throws IOException {
    flush();
    return new DataFile(name, file.finish(Map.of()), rows, partition, partition);
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
