package uk.duos.warehouse.parquet;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import org.apache.parquet.bytes.HeapByteBufferAllocator;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnWriteStore;
import org.apache.parquet.column.ColumnWriter;
import org.apache.parquet.column.ParquetProperties;
import org.apache.parquet.column.page.PageWriteStore;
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
  /** Parquet's coder writes only lists and maps, by which nothing is skipped. */
  private static final ParquetProperties PROPERTIES =
      ParquetProperties.builder()
          .withSizeStatisticsEnabled(false)
          .withStatisticsEnabled(false)
          .build();

  private final MessageType schema;
  private final ZstdCodecs codecs = new ZstdCodecs();
  private final CountingOutput output;
  private final ParquetFileWriter file;
  private final SeriesWriter seriesWriter = new SeriesWriter();

  /** Fills one top-level column of a row group. */
  @FunctionalInterface
  public interface Column {
    /** Writes the column that is the only one of a schema. */
    void write(MessageType alone, PageWriteStore pages) throws IOException;
  }

  public ColumnFileWriter(Location location, MessageType schema) throws IOException {
    this.schema = schema;
    output = new CountingOutput(location.create());
    file =
        new ParquetFileWriter(
            output, schema, ParquetFileWriter.Mode.OVERWRITE, 0, 0, null, PROPERTIES);
    file.start();
  }

  /** A column of arrays of readings, given each row's day or null. */
  public <T> Column series(List<T> rows, Function<T, @Nullable Series> day) {
    return (alone, pages) -> {
      ColumnDescriptor leaf = alone.getColumns().get(0);
      seriesWriter.write(rows, day, leaf, pages.getPageWriter(leaf));
    };
  }

  /** A column that Parquet's own coder writes, a row at a time, to each of its leaves. */
  public static Column rowByRow(int rows, ObjIntConsumer<List<ColumnWriter>> writer) {
    return (alone, pages) -> {
      try (ColumnWriteStore store = PROPERTIES.newColumnWriteStore(alone, pages)) {
        List<ColumnWriter> leaves =
            alone.getColumns().stream().map(store::getColumnWriter).toList();
        for (int row = 0; row < rows; row++) {
          writer.accept(leaves, row);
          store.endRecord();
        }
        store.flush();
      }
    };
  }

  /** Writes a row group, given its columns in the schema's order. */
  public void writeGroup(int rows, List<Column> columns) throws IOException {
    try (ColumnChunkPageWriteStore pages =
        new ColumnChunkPageWriteStore(
            codecs,
            schema,
            HeapByteBufferAllocator.getInstance(),
            PROPERTIES.getColumnIndexTruncateLength())) {
      for (int i = 0; i < columns.size(); i++) {
        columns.get(i).write(new MessageType(schema.getName(), schema.getType(i)), pages);
      }
      file.startBlock(rows);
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
    codecs.release();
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
