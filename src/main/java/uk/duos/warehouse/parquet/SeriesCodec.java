package uk.duos.warehouse.parquet;

import java.util.Arrays;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.ColumnWriter;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;
import org.jspecify.annotations.Nullable;
import uk.duos.core.calendar.SettlementDays;
import uk.duos.core.meter.Series;

/**
 * Carries one channel's day to and from a Parquet array of integers, in which a missing reading is
 * a null.
 */
public final class SeriesCodec {
  private static final int NO_ARRAY = 0;
  private static final int NULL_ELEMENT = 2;
  private static final int VALUE = 3;

  private SeriesCodec() {}

  public static Type type(String name) {
    return Types.optionalList().optionalElement(PrimitiveTypeName.INT32).named(name);
  }

  public static void write(@Nullable Series series, ColumnWriter leaf) {
    if (series == null) {
      leaf.writeNull(0, NO_ARRAY);
      return;
    }
    for (int p = 0; p < series.periods(); p++) {
      int value = series.value(p);
      if (value == Series.MISSING) {
        leaf.writeNull(Math.min(p, 1), NULL_ELEMENT);
      } else {
        leaf.write(value, Math.min(p, 1), VALUE);
      }
    }
  }

  /** Each row's readings; null where the row has no array. */
  public static int[][] read(ColumnFileReader.Group group, String name) {
    int[][] rows = new int[group.rows()][];
    ColumnReader leaf = group.reader(name);
    int[] day = new int[SettlementDays.MOST_PERIODS];
    for (int row = 0; row < rows.length; row++) {
      int periods = 0;
      do {
        int level = leaf.getCurrentDefinitionLevel();
        if (level >= NULL_ELEMENT) {
          day[periods++] = level == VALUE ? leaf.getInteger() : Series.MISSING;
        }
        leaf.consume();
      } while (leaf.getCurrentRepetitionLevel() != 0);
      if (periods > 0) {
        rows[row] = Arrays.copyOf(day, periods);
      }
    }
    return rows;
  }
}
