package uk.duos.warehouse.parquet;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReaderImpl;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.column.statistics.Statistics;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.apache.parquet.hadoop.metadata.ColumnPath;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.SeekableInputStream;
import org.apache.parquet.io.api.PrimitiveConverter;
import org.apache.parquet.schema.MessageType;
import org.jspecify.annotations.Nullable;
import uk.duos.io.HadoopLocation;
import uk.duos.io.Location;

/** Reads chosen row groups and columns of a Parquet file. Columns are found by name. */
public final class ColumnFileReader implements Closeable {
  private static final PrimitiveConverter UNUSED = new PrimitiveConverter() {};

  /** The most rows in a batch. */
  public static final int BATCH_ROWS = 2048;

  /** Some top-level columns, and the leaves of those that the file has. */
  private record Chosen(
      List<String> names, MessageType schema, Map<String, List<ColumnDescriptor>> leaves) {
    static Chosen from(MessageType whole, List<String> names) {
      MessageType schema =
          new MessageType(
              whole.getName(),
              whole.getFields().stream().filter(field -> names.contains(field.getName())).toList());
      return new Chosen(
          names,
          schema,
          schema.getColumns().stream().collect(Collectors.groupingBy(leaf -> leaf.getPath()[0])));
    }
  }

  private final ZstdCodecs codecs = new ZstdCodecs();
  private final InputFile input;
  private final ParquetFileReader file;
  private final MessageType schema;
  private @Nullable SeekableInputStream stream;
  private @Nullable Chosen chosen;

  public ColumnFileReader(Location location) throws IOException {
    Optional<Path> local = location.localPath();
    input =
        local.isPresent()
            ? new UncopiedInputFile(local.get())
            : HadoopInputFile.fromPath(
                new org.apache.hadoop.fs.Path(location.address()),
                HadoopLocation.configuration(location));
    file =
        ParquetFileReader.open(
            input,
            ParquetReadOptions.builder(new PlainParquetConfiguration())
                .withCodecFactory(codecs)
                .withUseHadoopVectoredIo(false)
                .usePageChecksumVerification(true)
                .build());
    schema = file.getFileMetaData().getSchema();
  }

  public int groups() {
    return file.getRowGroups().size();
  }

  public long rows(int group) {
    return file.getRowGroups().get(group).getRowCount();
  }

  /** The statistics of a plain column in a row group, if it has a least and a greatest value. */
  public Optional<Statistics<?>> range(int group, String name) {
    for (ColumnChunkMetaData chunk : file.getRowGroups().get(group).getColumns()) {
      if (chunk.getPath().toDotString().equals(name) && chunk.getStatistics().hasNonNullValue()) {
        return Optional.of(chunk.getStatistics());
      }
    }
    return Optional.empty();
  }

  /** Reads some top-level columns of a row group, with all its rows in one batch. */
  public Group read(int group, List<String> names) throws IOException {
    return read(group, names, Integer.MAX_VALUE);
  }

  private Group read(int group, List<String> names, int batchRows) throws IOException {
    if (chosen == null || !chosen.names().equals(names)) {
      chosen = Chosen.from(schema, names);
      file.setRequestedSchema(chosen.schema());
    }
    Map<String, List<ColumnDescriptor>> wanted = chosen.leaves();
    if (rows(group) > batchRows) {
      return new Group(wanted, streamed(file.getRowGroups().get(group)), rows(group), batchRows);
    }
    PageReadStore pages = file.readRowGroup(group);
    return new Group(wanted, pages::getPageReader, rows(group), batchRows);
  }

  /**
   * Reads some top-level columns of a row group of any size, holding a page of each at a time. It
   * starts at the first batch of rows, and the file must stay open until the last.
   */
  public Group batches(int group, List<String> names) throws IOException {
    return read(group, names, BATCH_ROWS);
  }

  private Function<ColumnDescriptor, PageReader> streamed(BlockMetaData group) throws IOException {
    if (stream == null) {
      stream = input.newStream();
    }
    SeekableInputStream shared = stream;
    return leaf -> {
      ColumnChunkMetaData chunk =
          group.getColumns().stream()
              .filter(column -> column.getPath().equals(ColumnPath.get(leaf.getPath())))
              .findFirst()
              .orElseThrow();
      return new StreamedPages(shared, chunk, codecs.getDecompressor(chunk.getCodec()));
    };
  }

  @Override
  public void close() throws IOException {
    try (file) {
      if (stream != null) {
        stream.close();
      }
    }
  }

  /** One row group's pages, at one batch of its rows. */
  public static final class Group {
    private final Map<String, List<ColumnDescriptor>> leaves;
    private final Function<ColumnDescriptor, PageReader> pages;
    private final Map<ColumnDescriptor, ScalarReader> scalars = new HashMap<>();
    private final int batchRows;
    private final Map<ColumnDescriptor, ColumnReader> readers = new HashMap<>();
    private long rowsLeft;

    private Group(
        Map<String, List<ColumnDescriptor>> leaves,
        Function<ColumnDescriptor, PageReader> pages,
        long rows,
        int batchRows) {
      this.leaves = leaves;
      this.pages = pages;
      this.batchRows = batchRows;
      rowsLeft = rows;
    }

    /** How many rows this batch has. */
    public int rows() {
      return (int) Math.min(rowsLeft, batchRows);
    }

    /** Moves on, once every column of this batch has been read. It is false after the last. */
    public boolean nextBatch() {
      rowsLeft -= rows();
      return rowsLeft > 0;
    }

    /** A leaf's pages, which may be asked for once. */
    PageCursor cursor(ColumnDescriptor leaf) {
      return new PageCursor(leaf, pages.apply(leaf));
    }

    /** The reader of a column of single values, which keeps its place from batch to batch. */
    ScalarReader scalars(ColumnDescriptor leaf, UnaryOperator<Object> fromStored) {
      return scalars.computeIfAbsent(leaf, unused -> new ScalarReader(cursor(leaf), fromStored));
    }

    /**
     * The leaves of a top-level column: one, or two for a map. None if the file lacks the column.
     */
    public List<ColumnDescriptor> leaves(String name) {
      return leaves.getOrDefault(name, List.of());
    }

    public ColumnReader reader(ColumnDescriptor leaf) {
      return readers.computeIfAbsent(
          leaf, unused -> new ColumnReaderImpl(leaf, pages.apply(leaf), UNUSED, null));
    }
  }
}
