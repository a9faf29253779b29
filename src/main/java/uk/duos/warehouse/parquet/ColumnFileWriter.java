package uk.duos.warehouse.parquet;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.parquet.bytes.HeapByteBufferAllocator;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnWriteStore;
import org.apache.parquet.column.ColumnWriter;
import org.apache.parquet.column.ParquetProperties;
import org.apache.parquet.hadoop.ColumnChunkPageWriteStore;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;
import org.apache.parquet.schema.MessageType;
import org.jspecify.annotations.Nullable;
import uk.duos.core.meter.Series;
import uk.duos.io.Location;

/** Writes a Parquet file whose caller decides where each row group ends. */
public final class ColumnFileWriter implements Closeable {
  private final MessageType schema;
  private final ParquetProperties properties;
  private final CountingOutput output;
  private final ParquetFileWriter file;

  /** Fills one row group. */
  @FunctionalInterface
  public interface RowWriter<T> {
    /** Writes a row to the leaf columns, which are in the schema's order. */
    void write(T row, ColumnWriter[] columns);
  }

  public ColumnFileWriter(Location location, MessageType schema) throws IOException {
    this.schema = schema;
    ParquetProperties.Builder builder =
        ParquetProperties.builder().withSizeStatisticsEnabled(false);
    for (ColumnDescriptor column : schema.getColumns()) {
      builder.withStatisticsEnabled(
          String.join(".", column.getPath()), column.getMaxRepetitionLevel() == 0);
    }
    properties = builder.build();
    output = new CountingOutput(location.create());
    file =
        new ParquetFileWriter(
            output, schema, ParquetFileWriter.Mode.OVERWRITE, 0, 0, null, properties);
    file.start();
  }

  public <T> void writeGroup(List<T> rows, RowWriter<T> writer) throws IOException {
    writeGroup(rows, writer, Map.of());
  }

  /**
   * Writes a row group that has arrays of readings.
   *
   * @param writer is given only the other columns
   * @param series how to take each of those columns from a row, by name
   */
  public <T> void writeGroup(
      List<T> rows, RowWriter<T> writer, Map<String, Function<T, @Nullable Series>> series)
      throws IOException {
    MessageType others =
        new MessageType(
            schema.getName(),
            schema.getFields().stream()
                .filter(field -> !series.containsKey(field.getName()))
                .toList());
    try (ColumnChunkPageWriteStore pages =
            new ColumnChunkPageWriteStore(
                new ZstdCodecs(),
                schema,
                HeapByteBufferAllocator.getInstance(),
                properties.getColumnIndexTruncateLength());
        ColumnWriteStore store = properties.newColumnWriteStore(others, pages)) {
      for (ColumnDescriptor column : schema.getColumns()) {
        Function<T, @Nullable Series> day = series.get(column.getPath()[0]);
        if (day != null) {
          SeriesWriter.write(rows, day, column, pages.getPageWriter(column));
        }
      }
      ColumnWriter[] columns =
          others.getColumns().stream().map(store::getColumnWriter).toArray(ColumnWriter[]::new);
      for (T row : rows) {
        writer.write(row, columns);
        store.endRecord();
      }
      file.startBlock(rows.size());
      store.flush();
      pages.flushToFileWriter(file);
      file.endBlock();
    }
  }

  /** Ends the file with notes in its footer, and gives its size in bytes. */
  public long finish(Map<String, String> notes) throws IOException {
    file.end(notes);
    return output.position;
  }

  @Override
  public void close() throws IOException {
    output.close();
  }

  /** One stream, as both the file and the stream that Parquet asks for. */
  private static final class CountingOutput extends PositionOutputStream implements OutputFile {
    private final OutputStream out;
    private long position;
    private boolean closed;

    CountingOutput(OutputStream out) {
      this.out = out;
    }

    @Override
    public long getPos() {
      return position;
    }

    @Override
    public void write(int value) throws IOException {
      out.write(value);
      position++;
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      out.write(bytes, offset, length);
      position += length;
    }

    @Override
    public void close() throws IOException {
      if (!closed) {
        closed = true;
        out.close();
      }
    }

    @Override
    public PositionOutputStream create(long blockSize) {
      return this;
    }

    @Override
    public PositionOutputStream createOrOverwrite(long blockSize) {
      return this;
    }

    @Override
    public boolean supportsBlockSize() {
      return false;
    }

    @Override
    public long defaultBlockSize() {
      return 0;
    }
  }
}
