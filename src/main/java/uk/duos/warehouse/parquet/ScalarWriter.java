package uk.duos.warehouse.parquet;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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
import org.jspecify.annotations.Nullable;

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
      @Nullable Object[] values,
      UnaryOperator<Object> toStored,
      ColumnDescriptor column,
      PageWriter pages)
      throws IOException {
    Map<Object, Integer> known = new HashMap<>();
    List<Object> stored = new ArrayList<>();
    int[] defined = new int[values.length];
    int[] ids = new int[values.length];
    int present = 0;
    Object last = null;
    int id = 0;
    for (int row = 0; row < values.length; row++) {
      Object value = values[row];
      if (value != null) {
        // Values run on from row to row.
        if (!Objects.equals(value, last)) {
          Integer before = known.putIfAbsent(value, stored.size());
          id = before == null ? stored.size() : before;
          last = value;
          if (before == null) {
            stored.add(toStored.apply(value));
          }
        }
        defined[row] = 1;
        ids[present++] = id;
      }
    }
    Statistics<?> statistics = Statistics.createStats(column.getPrimitiveType());
    statistics.incrementNumNulls(values.length - present);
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
          values.length,
          values.length,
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
