package uk.duos.warehouse.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Hashing;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import uk.duos.core.Labels;

/**
 * The checksum of a row's values as they are stored. Journals hold sums of these, so it must never
 * change. A null adds nothing, so a column that is added later leaves it the same.
 */
public final class RowChecksum {
  private static final int MOST_TEXTS = 4096;

  private final @Nullable Object[] lastValues;
  private final long[] lastHashes;

  /** Labels, units and tariffs are few, but change from row to row. */
  private final Map<Object, Long> ofTexts = new HashMap<>();

  public RowChecksum(int columns) {
    lastValues = new Object[columns];
    lastHashes = new long[columns];
  }

  public long of(IntFunction<@Nullable Object> row) {
    long sum = 0;
    for (int column = 0; column < lastHashes.length; column++) {
      Object value = row.apply(column);
      if (value != null) {
        // Values run on from row to row.
        if (!Objects.equals(value, lastValues[column])) {
          lastValues[column] = value;
          lastHashes[column] = ofCell(column, value);
        }
        sum += lastHashes[column];
      }
    }
    return mix(sum);
  }

  /** The checksum of each row of some columns. */
  public static long[] ofRows(List<DistinctValues> columns) {
    RowChecksum checksum = new RowChecksum(columns.size());
    long[] sums = new long[columns.get(0).ids.length];
    for (int column = 0; column < columns.size(); column++) {
      DistinctValues cells = columns.get(column);
      long[] hashes = new long[cells.values.size()];
      for (int id = 0; id < hashes.length; id++) {
        hashes[id] = checksum.ofCell(column, cells.values.get(id));
      }
      for (int row = 0; row < sums.length; row++) {
        sums[row] += cells.ids[row] == DistinctValues.NULL ? 0 : hashes[cells.ids[row]];
      }
    }
    Arrays.setAll(sums, row -> mix(sums[row]));
    return sums;
  }

  private long ofCell(int column, Object value) {
    return mix(mix(column + 1L) + hash(value));
  }

  private long hash(Object value) {
    if (value instanceof BigDecimal number) {
      BigDecimal plain = number.stripTrailingZeros();
      return mix(plain.unscaledValue().longValue()) + plain.scale();
    } else if (value instanceof Number whole) {
      return whole.longValue();
    } else if (value instanceof LocalDate date) {
      return date.toEpochDay();
    } else if (value instanceof Instant instant) {
      return instant.toEpochMilli();
    } else if (value instanceof List<?> list) {
      long hash = list.size();
      for (Object element : list) {
        hash = mix(hash) + text(element);
      }
      return hash;
    } else if (value instanceof Map<?, ?> map) {
      return map.entrySet().stream()
          .mapToLong(entry -> mix(mix(text(entry.getKey())) + text(entry.getValue())))
          .sum();
    }
    if (ofTexts.size() == MOST_TEXTS) {
      ofTexts.clear();
    }
    return ofTexts.computeIfAbsent(
        value, key -> text(key instanceof Enum<?> label ? Labels.of(label) : key));
  }

  private static long text(Object value) {
    return Hashing.farmHashFingerprint64().hashBytes(value.toString().getBytes(UTF_8)).asLong();
  }

  /** The last step of SplitMix64, which spreads each bit over all the others. */
  private static long mix(long value) {
    long mixed = (value ^ (value >>> 30)) * 0xbf58476d1ce4e5b9L;
    mixed = (mixed ^ (mixed >>> 27)) * 0x94d049bb133111ebL;
    return mixed ^ (mixed >>> 31);
  }
}
