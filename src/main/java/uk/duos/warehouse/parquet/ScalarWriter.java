package uk.duos.warehouse.parquet;

import java.io.IOException;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.bytes.HeapByteBufferAllocator;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageWriter;
import org.apache.parquet.column.statistics.Statistics;
import org.apache.parquet.column.values.ValuesWriter;
import org.apache.parquet.column.values.plain.BooleanPlainValuesWriter;
import org.apache.parquet.column.values.plain.PlainValuesWriter;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;

/**
 * Writes a row group's optional column of single values as one page. Each different value is
 * converted, and compared for the statistics, only once.
 */
final class ScalarWriter {
  private static final int FIRST_SLAB = 1 << 10;
  private static final int USUAL_PAGE = 1 << 20;

  private ScalarWriter() {}

  /** Writes values, given how each is stored: as an Integer, Long, Boolean or Binary. */
  static void write(
      DistinctValues values,
      UnaryOperator<Object> toStored,
      ColumnDescriptor column,
      PageWriter pages)
      throws IOException {
    List<Object> stored = values.values.stream().map(toStored).toList();
    int rows = values.ids.length;
    int[] defined = new int[rows];
    int[] ids = new int[rows];
    int present = 0;
    for (int row = 0; row < rows; row++) {
      if (values.ids[row] != DistinctValues.NULL) {
        defined[row] = 1;
        ids[present++] = values.ids[row];
      }
    }
    Statistics<?> statistics = Statistics.createStats(column.getPrimitiveType());
    statistics.incrementNumNulls(rows - present);
    boolean flags = column.getPrimitiveType().getPrimitiveTypeName() == PrimitiveTypeName.BOOLEAN;
    boolean dictionary = !flags && 2 * stored.size() < present;
    RunLengthCoder definitions = new RunLengthCoder(1);
    definitions.finishWith(defined, defined.length);
    try (ValuesWriter plain =
        flags
            ? new BooleanPlainValuesWriter()
            : new PlainValuesWriter(
                FIRST_SLAB, USUAL_PAGE, HeapByteBufferAllocator.getInstance())) {
      for (int i = 0; i < (dictionary ? stored.size() : present); i++) {
        put(stored.get(dictionary ? i : ids[i]), plain, statistics);
      }
      if (dictionary) {
        pages.writeDictionaryPage(
            new DictionaryPage(plain.getBytes(), stored.size(), Encoding.PLAIN));
      }
      pages.writePage(
          BytesInput.concat(
              definitions.withLength(),
              dictionary ? RunLengthCoder.ofIds(ids, present, stored.size()) : plain.getBytes()),
          rows,
          rows,
          statistics,
          Encoding.RLE,
          Encoding.RLE,
          dictionary ? Encoding.RLE_DICTIONARY : Encoding.PLAIN);
    }
  }

  private static void put(Object stored, ValuesWriter plain, Statistics<?> statistics) {
    if (stored instanceof Long number) {
      plain.writeLong(number);
      statistics.updateStats((long) number);
    } else if (stored instanceof Integer number) {
      plain.writeInteger(number);
      statistics.updateStats((int) number);
    } else if (stored instanceof Boolean flag) {
      plain.writeBoolean(flag);
      statistics.updateStats((boolean) flag);
    } else {
      plain.writeBytes((Binary) stored);
      statistics.updateStats((Binary) stored);
    }
  }
}
