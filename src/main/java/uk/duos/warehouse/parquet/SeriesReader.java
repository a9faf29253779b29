package uk.duos.warehouse.parquet;

import com.google.common.primitives.Ints;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Dictionary;
import org.apache.parquet.column.values.ValuesReader;
import org.apache.parquet.io.ParquetDecodingException;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;
import uk.duos.core.meter.Series;

/**
 * Reads a column that {@link SeriesWriter} wrote, or that another program wrote again in any
 * encoding. It holds one page at a time, and decodes only the rows that are wanted.
 */
public final class SeriesReader {
  private static final int[] NOTHING = {};

  private @Nullable PageCursor cursor;
  private int[] dictionary = NOTHING;

  /**
   * The definition level of a reading. It is lower if the writer declared fewer things nullable.
   */
  private int ofValue;

  /** The least level at which a row has an array. */
  private int ofElement;

  /** The last day whose readings were all the same. Such days come in runs, and can share it. */
  private int[] flat = NOTHING;

  /** Starts on a row group's column. If the file has no such column, no row has an array. */
  public void open(ColumnFileReader.Group group, String name) {
    List<ColumnDescriptor> leaves = group.leaves(name);
    cursor = null;
    if (!leaves.isEmpty()) {
      ColumnDescriptor column = leaves.get(0);
      cursor = group.cursor(column);
      dictionary = numbers(cursor.dictionary);
      ofValue = column.getMaxDefinitionLevel();
      ofElement =
          column.getPrimitiveType().isRepetition(Type.Repetition.OPTIONAL) ? ofValue - 1 : ofValue;
    }
  }

  /**
   * The readings of the next rows; null where a row has no array, or is not wanted. Rows may share
   * an array, so none may be changed.
   */
  public int[][] next(boolean[] wanted) throws IOException {
    int[][] rows = new int[wanted.length][];
    PageCursor at = cursor;
    for (int row = 0; at != null && row < rows.length; row++) {
      if (!at.hasMore()) {
        throw new ParquetDecodingException("A column of readings ends before its rows do");
      }
      int[] day = restOfRowInPage(at, wanted[row]);
      // A row may run on into the next page.
      while (at.hasMore() && at.repetitions.peek() != 0) {
        day = Ints.concat(day, restOfRowInPage(at, wanted[row]));
      }
      if (day.length > 0) {
        rows[row] = day;
      }
    }
    return rows;
  }

  private static int skipRow(PageCursor at) {
    int length = at.repetitions.skipRow(at.levels);
    if (length > 0) {
      return length;
    }
    at.repetitions.skip(1);
    length = 1;
    while (length < at.levels && at.repetitions.peek() != 0) {
      int more = Math.min(at.repetitions.alike(), at.levels - length);
      at.repetitions.skip(more);
      length += more;
    }
    return length;
  }

  private int[] restOfRowInPage(PageCursor at, boolean wanted) {
    int length = skipRow(at);
    at.levels -= length;
    int level = at.definitions.peek();
    if (wanted
        && level == ofValue
        && at.others == null
        && at.definitions.alike() >= length
        && at.ids.alike() >= length) {
      return flatDay(at, length);
    }
    int[] day = wanted && level >= ofElement ? new int[length] : NOTHING;
    for (int p = 0; p < length; ) {
      int end = Math.min(length, p + at.definitions.alike());
      if (at.definitions.peek() == ofValue) {
        values(at, day, p, end);
      } else if (day.length > 0) {
        Arrays.fill(day, p, end, Series.MISSING);
      }
      at.definitions.skip(end - p);
      p = end;
    }
    return day;
  }

  private int[] flatDay(PageCursor at, int length) {
    int value = dictionary[at.ids.peek()];
    at.ids.skip(length);
    at.definitions.skip(length);
    if (flat.length != length || flat[0] != value) {
      flat = new int[length];
      Arrays.fill(flat, value);
    }
    return flat;
  }

  /** Reads the next values into part of a day, or skips them if it is empty. */
  private void values(PageCursor at, int[] day, int from, int to) {
    ValuesReader reader = at.others;
    if (reader != null && day.length > 0) {
      for (int p = from; p < to; p++) {
        day[p] = reader.readInteger();
      }
    } else if (reader != null) {
      reader.skip(to - from);
    } else if (day.length > 0) {
      at.ids.read(dictionary, day, from, to);
    } else {
      at.ids.skip(to - from);
    }
  }

  private static int[] numbers(@Nullable Dictionary dictionary) {
    if (dictionary == null) {
      return NOTHING;
    }
    int[] numbers = new int[dictionary.getMaxId() + 1];
    Arrays.setAll(numbers, dictionary::decodeToInt);
    return numbers;
  }
}
