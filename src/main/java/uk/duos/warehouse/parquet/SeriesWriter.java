package uk.duos.warehouse.parquet;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageWriter;
import org.apache.parquet.column.statistics.Statistics;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;
import org.jspecify.annotations.Nullable;
import uk.duos.core.calendar.SettlementDays;
import uk.duos.core.meter.Series;

/**
 * Writes one channel's days as a column of arrays of integers, in which a missing reading is a
 * null. A row group's days make one page. One writer serves many columns in turn, to spare its
 * buffers.
 */
public final class SeriesWriter {
  private static final int NO_ARRAY = 0;
  private static final int NULL_ELEMENT = 2;
  private static final int VALUE = 3;

  /** A larger dictionary costs more time to sort than it saves in space. */
  private static final int MOST_SORTED = 1 << 14;

  private final Numbering numbering = new Numbering();
  private RunLengthCoder repetitions = new RunLengthCoder(1);
  private RunLengthCoder definitions = new RunLengthCoder(2);
  private int[] values = new int[0];
  private int[] ids = new int[0];
  private int present;
  private int levels;
  private int level;
  private int levelStart;

  public static Type type(String name) {
    return Types.optionalList().optionalElement(PrimitiveTypeName.INT32).named(name);
  }

  /** Writes a row group's column, given each row's day or null. */
  public <T> void write(
      List<T> rows, Function<T, @Nullable Series> day, ColumnDescriptor column, PageWriter pages)
      throws IOException {
    if (values.length < rows.size() * SettlementDays.MOST_PERIODS) {
      values = new int[rows.size() * SettlementDays.MOST_PERIODS];
      ids = new int[values.length];
    }
    repetitions = new RunLengthCoder(1);
    definitions = new RunLengthCoder(2);
    present = 0;
    levels = 0;
    levelStart = 0;
    for (T row : rows) {
      add(day.apply(row));
    }
    finish(rows.size(), column, pages);
  }

  private void add(@Nullable Series series) {
    repetitions.repeat(0, 1);
    if (series == null) {
      define(NO_ARRAY, 1);
      return;
    }
    repetitions.repeat(1, series.periods() - 1);
    int before = present;
    present = series.copyPresent(values, present);
    if (present - before == series.periods()) {
      define(VALUE, series.periods());
    } else {
      for (int p = 0; p < series.periods(); p++) {
        define(series.value(p) == Series.MISSING ? NULL_ELEMENT : VALUE, 1);
      }
    }
  }

  private void define(int next, int count) {
    if (next != level) {
      definitions.repeat(level, levels - levelStart);
      level = next;
      levelStart = levels;
    }
    levels += count;
  }

  private void finish(int rows, ColumnDescriptor column, PageWriter pages) throws IOException {
    definitions.repeat(level, levels - levelStart);
    // A channel that is not in use has one value throughout.
    boolean flat = present > 0 && Arrays.equals(values, 0, present - 1, values, 1, present);
    numbering.number(values, flat ? 1 : present, ids);
    int width = RunLengthCoder.widthFor(numbering.size);
    boolean dictionary = 32L * numbering.size + (long) width * present < 32L * present;
    BytesInput encoded;
    if (dictionary) {
      if (!flat && numbering.size <= MOST_SORTED) {
        numbering.sort(ids, present);
      }
      pages.writeDictionaryPage(
          new DictionaryPage(
              plain(numbering.values, numbering.size), numbering.size, Encoding.PLAIN));
      encoded = RunLengthCoder.ofIds(ids, present, numbering.size);
    } else {
      encoded = plain(values, present);
    }
    pages.writePage(
        BytesInput.concat(repetitions.withLength(), definitions.withLength(), encoded),
        levels,
        rows,
        Statistics.noopStats(column.getPrimitiveType()),
        Encoding.RLE,
        Encoding.RLE,
        dictionary ? Encoding.RLE_DICTIONARY : Encoding.PLAIN);
  }

  private static BytesInput plain(int[] numbers, int count) {
    byte[] bytes = new byte[count * Integer.BYTES];
    ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asIntBuffer().put(numbers, 0, count);
    return BytesInput.from(bytes);
  }

  /** Numbers different values from 0, in the order in which they first come. */
  private static final class Numbering {
    private int[] values = new int[1 << 12];

    /**
     * An open hash table, which is never more than a quarter full. A slot has a value in its upper
     * half, and its id plus one in the lower.
     */
    private long[] slots = new long[4 * values.length];

    private int size;

    /** Starts afresh, and gives the first of some values their numbers. */
    void number(int[] given, int count, int[] ids) {
      Arrays.fill(slots, 0);
      size = 0;
      for (int i = numberKnown(given, 0, count, ids);
          i < count;
          i = numberKnown(given, i, count, ids)) {
        if (size == values.length) {
          grow();
        }
        values[size] = given[i];
        enter(size++);
      }
    }

    /** Numbers values until one is new, and gives its place. */
    private int numberKnown(int[] given, int from, int to, int[] ids) {
      long[] table = slots;
      for (int i = from; i < to; i++) {
        long entry = table[slotOf(table, given[i])];
        if (entry == 0) {
          return i;
        }
        ids[i] = (int) entry - 1;
      }
      return to;
    }

    /**
     * Numbers the values again in order of size, in which they compress better. No more can be
     * added.
     */
    void sort(int[] ids, int count) {
      Arrays.sort(values, 0, size);
      int[] renumbered = new int[size];
      for (int id = 0; id < size; id++) {
        renumbered[(int) slots[slotOf(slots, values[id])] - 1] = id;
      }
      for (int i = 0; i < count; i++) {
        ids[i] = renumbered[ids[i]];
      }
    }

    private static int slotOf(long[] table, int value) {
      int mask = table.length - 1;
      int slot = (int) ((value * 0x9E3779B97F4A7C15L) >>> 40) & mask;
      while ((int) (table[slot] >>> 32) != value && table[slot] != 0) {
        slot = (slot + 1) & mask;
      }
      return slot;
    }

    private void enter(int id) {
      slots[slotOf(slots, values[id])] = (long) values[id] << 32 | (id + 1);
    }

    private void grow() {
      values = Arrays.copyOf(values, 2 * size);
      slots = new long[4 * values.length];
      for (int id = 0; id < size; id++) {
        enter(id);
      }
    }
  }
}
