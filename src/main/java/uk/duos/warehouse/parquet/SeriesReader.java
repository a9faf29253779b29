package uk.duos.warehouse.parquet;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.apache.parquet.bytes.ByteBufferInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.bytes.BytesUtils;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Dictionary;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.ValuesType;
import org.apache.parquet.column.page.DataPage;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.DataPageV2;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.column.values.ValuesReader;
import org.jspecify.annotations.Nullable;
import uk.duos.core.meter.Series;

/**
 * Reads a column that {@link SeriesWriter} wrote, or that Spark wrote again in any of its
 * encodings. One reader serves many columns in turn, to spare its buffers.
 */
public final class SeriesReader {
  private int[] repetitions = new int[0];
  private int[] definitions = new int[0];
  private int[] values = new int[0];
  private int levels;
  private int present;

  /** Each row's readings; null where the row has no array, or is not wanted. */
  public int[][] read(ColumnFileReader.Group group, String name, boolean[] wanted)
      throws IOException {
    ColumnDescriptor column = group.leaves(name).get(0);
    PageReader pages = group.pages().getPageReader(column);
    int total = Math.toIntExact(pages.getTotalValueCount());
    if (total > values.length) {
      repetitions = new int[total];
      definitions = new int[total];
      values = new int[total];
    }
    levels = 0;
    present = 0;
    int[] dictionary = dictionary(pages.readDictionaryPage(), column);
    for (DataPage page = pages.readPage(); page != null; page = pages.readPage()) {
      add(page, column, dictionary);
    }
    return rows(wanted);
  }

  private static int[] dictionary(@Nullable DictionaryPage page, ColumnDescriptor column) {
    if (page == null) {
      return new int[0];
    }
    Dictionary dictionary = page.decode(column);
    int[] numbers = new int[page.getDictionarySize()];
    Arrays.setAll(numbers, dictionary::decodeToInt);
    return numbers;
  }

  private void add(DataPage page, ColumnDescriptor column, int[] dictionary) throws IOException {
    int end = levels + page.getValueCount();
    byte[] bytes;
    int at = 0;
    Encoding encoding;
    if (page instanceof DataPageV1 first) {
      bytes = padded(first.getBytes());
      Runs.decode(bytes, Integer.BYTES, 1, repetitions, levels, end);
      at += Integer.BYTES + BytesUtils.readIntLittleEndian(bytes, at);
      Runs.decode(bytes, at + Integer.BYTES, 2, definitions, levels, end);
      at += Integer.BYTES + BytesUtils.readIntLittleEndian(bytes, at);
      encoding = first.getValueEncoding();
    } else {
      DataPageV2 second = (DataPageV2) page;
      Runs.decode(padded(second.getRepetitionLevels()), 0, 1, repetitions, levels, end);
      Runs.decode(padded(second.getDefinitionLevels()), 0, 2, definitions, levels, end);
      bytes = padded(second.getData());
      encoding = second.getDataEncoding();
    }
    int last = present + countValues(levels, end);
    if (encoding.usesDictionary()) {
      Runs.decode(bytes, at + 1, bytes[at], values, present, last);
      for (int i = present; i < last; i++) {
        values[i] = dictionary[values[i]];
      }
    } else if (last > present) {
      ValuesReader reader = encoding.getValuesReader(column, ValuesType.VALUES);
      reader.initFromPage(
          last - present,
          ByteBufferInputStream.wrap(ByteBuffer.wrap(bytes, at, bytes.length - at - Runs.PADDING)));
      for (int i = present; i < last; i++) {
        values[i] = reader.readInteger();
      }
    }
    levels = end;
    present = last;
  }

  /** Only the level of a value has both its bits set. */
  private int countValues(int from, int to) {
    int count = 0;
    for (int i = from; i < to; i++) {
      count += definitions[i] & definitions[i] >> 1;
    }
    return count;
  }

  private static byte[] padded(BytesInput input) throws IOException {
    int size = Math.toIntExact(input.size());
    byte[] bytes = new byte[size + Runs.PADDING];
    input.toInputStream().readNBytes(bytes, 0, size);
    return bytes;
  }

  private int[][] rows(boolean[] wanted) {
    int[][] rows = new int[wanted.length][];
    int start = 0;
    int value = 0;
    for (int row = 0; row < rows.length; row++) {
      int end = start + 1;
      while (end < levels && repetitions[end] != 0) {
        end++;
      }
      int count = present == levels ? end - start : countValues(start, end);
      if (wanted[row] && definitions[start] >= SeriesWriter.NULL_ELEMENT) {
        rows[row] =
            count == end - start
                ? Arrays.copyOfRange(values, value, value + count)
                : withGaps(start, end, value);
      }
      start = end;
      value += count;
    }
    return rows;
  }

  private int[] withGaps(int start, int end, int firstValue) {
    int[] day = new int[end - start];
    int value = firstValue;
    for (int p = 0; p < day.length; p++) {
      day[p] = definitions[start + p] == SeriesWriter.VALUE ? values[value++] : Series.MISSING;
    }
    return day;
  }
}
