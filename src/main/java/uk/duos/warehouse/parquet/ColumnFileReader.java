package uk.duos.warehouse.parquet;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReaderImpl;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.column.statistics.Statistics;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.LocalInputFile;
import org.apache.parquet.io.api.PrimitiveConverter;
import org.apache.parquet.schema.MessageType;
import uk.duos.io.HadoopLocation;
import uk.duos.io.Location;

/** Reads chosen row groups and columns of a Parquet file. Columns are found by name. */
public final class ColumnFileReader implements Closeable {
  private static final PrimitiveConverter UNUSED = new PrimitiveConverter() {};

  private final ParquetFileReader file;
  private final MessageType schema;

  public ColumnFileReader(Location location) throws IOException {
    Optional<Path> local = location.localPath();
    InputFile input =
        local.isPresent()
            ? new LocalInputFile(local.get())
            : HadoopInputFile.fromPath(
                new org.apache.hadoop.fs.Path(location.address()),
                HadoopLocation.configuration(location));
    file =
        ParquetFileReader.open(
            input,
            ParquetReadOptions.builder(new PlainParquetConfiguration())
                .withCodecFactory(new ZstdCodecs())
                .withUseHadoopVectoredIo(false)
                .usePageChecksumVerification(true)
                .build());
    schema = file.getFileMetaData().getSchema();
  }

  public int groups() {
    return file.getRowGroups().size();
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

  /** Reads some top-level columns of a row group. */
  public Group read(int group, List<String> names) throws IOException {
    MessageType wanted =
        new MessageType(
            schema.getName(),
            schema.getFields().stream().filter(field -> names.contains(field.getName())).toList());
    file.setRequestedSchema(wanted);
    Set<String> constant = new HashSet<>();
    for (ColumnChunkMetaData chunk : file.getRowGroups().get(group).getColumns()) {
      if (chunk.getPath().size() == 1 && isConstant(chunk.getStatistics(), chunk.getValueCount())) {
        constant.add(chunk.getPath().toDotString());
      }
    }
    return new Group(wanted, file.readRowGroup(group), constant);
  }

  private static boolean isConstant(Statistics<?> statistics, long values) {
    return statistics.getNumNulls() == values
        || (statistics.getNumNulls() == 0
            && statistics.hasNonNullValue()
            && statistics.genericGetMin().equals(statistics.genericGetMax()));
  }

  @Override
  public void close() throws IOException {
    file.close();
  }

  /**
   * One row group's pages.
   *
   * @param constant the columns whose statistics show one value in every row
   */
  public record Group(MessageType schema, PageReadStore pages, Set<String> constant) {

    public int rows() {
      return Math.toIntExact(pages.getRowCount());
    }

    /**
     * The leaves of a top-level column: one, or two for a map. None if the file lacks the column.
     */
    public List<ColumnDescriptor> leaves(String name) {
      return schema.getColumns().stream()
          .filter(column -> column.getPath()[0].equals(name))
          .toList();
    }

    public ColumnReader reader(ColumnDescriptor leaf) {
      return new ColumnReaderImpl(leaf, pages.getPageReader(leaf), UNUSED, null);
    }

    /** The reader of a column that has one leaf. */
    public ColumnReader reader(String name) {
      return reader(leaves(name).get(0));
    }
  }
}
