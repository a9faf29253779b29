package uk.duos.warehouse.parquet;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.apache.parquet.column.Dictionary;
import org.apache.parquet.column.values.ValuesReader;
import org.apache.parquet.io.ParquetDecodingException;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.jspecify.annotations.Nullable;

/** Reads a column that has at most one value in a row. Each of its dictionary's is made once. */
final class ScalarReader {
  private final PageCursor at;
  private final PrimitiveTypeName type;
  private final UnaryOperator<Object> fromStored;
  private final @Nullable Object[] made;

  /** Starts on a column, given how to make a value of an Integer, Long, Boolean or Binary. */
  ScalarReader(PageCursor at, UnaryOperator<Object> fromStored) {
    this.at = at;
    this.fromStored = fromStored;
    type = at.column.getPrimitiveType().getPrimitiveTypeName();
    made = new Object[at.dictionary == null ? 0 : at.dictionary.getMaxId() + 1];
  }

  /** Fills an array of nulls with the next rows' values. */
  void read(@Nullable Object[] values) throws IOException {
    for (int row = 0; row < values.length; ) {
      if (!at.hasMore()) {
        throw new ParquetDecodingException("A column ends before its rows do");
      }
      int count = Math.min(values.length - row, Math.min(at.levels, at.definitions.alike()));
      if (at.definitions.peek() == at.column.getMaxDefinitionLevel()) {
        present(values, row, row + count);
      }
      at.definitions.skip(count);
      at.levels -= count;
      row += count;
    }
  }

  private void present(@Nullable Object[] values, int from, int to) {
    ValuesReader others = at.others;
    for (int row = from; row < to; ) {
      if (others != null) {
        values[row++] = fromStored.apply(next(others));
      } else {
        int count = Math.min(to - row, at.ids.alike());
        Arrays.fill(values, row, row + count, entry(at.ids.peek()));
        at.ids.skip(count);
        row += count;
      }
    }
  }

  private Object next(ValuesReader values) {
    return switch (type) {
      case INT32 -> values.readInteger();
      case INT64 -> values.readLong();
      case BOOLEAN -> values.readBoolean();
      default -> values.readBytes();
    };
  }

  private Object entry(int id) {
    Object value = made[id];
    if (value == null) {
      Dictionary dictionary = requireNonNull(at.dictionary);
      value =
          fromStored.apply(
              switch (type) {
                case INT32 -> dictionary.decodeToInt(id);
                case INT64 -> dictionary.decodeToLong(id);
                case BOOLEAN -> dictionary.decodeToBoolean(id);
                default -> dictionary.decodeToBinary(id);
              });
      made[id] = value;
    }
    return value;
  }
}
