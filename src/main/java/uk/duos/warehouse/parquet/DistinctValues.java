package uk.duos.warehouse.parquet;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A column as its different values and each row's choice, so that each is worked on only once. */
public final class DistinctValues {
  /** The id of a row that has no value. */
  static final int NULL = -1;

  /** In the order in which they first appear. */
  final List<Object> values = new ArrayList<>();

  /** The place of each row's value among those. */
  final int[] ids;

  public DistinctValues(@Nullable Object[] rows) {
    ids = new int[rows.length];
    Map<Object, Integer> known = new HashMap<>();
    Object last = null;
    int id = NULL;
    for (int row = 0; row < rows.length; row++) {
      Object value = rows[row];
      // Values run on from row to row.
      if (!Objects.equals(value, last)) {
        last = value;
        id = value == null ? NULL : idOf(value, known);
      }
      ids[row] = id;
    }
  }

  private int idOf(Object value, Map<Object, Integer> known) {
    Integer id = known.get(value);
    if (id != null) {
      return id;
    }
    known.put(value, values.size());
    values.add(value);
    return values.size() - 1;
  }

  @Nullable Object at(int row) {
    return ids[row] == NULL ? null : values.get(ids[row]);
  }
}
