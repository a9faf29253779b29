package uk.duos.job.recharge;

import com.google.common.hash.HashFunction;
import com.google.common.hash.Hashing;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.time.temporal.TemporalAccessor;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Digests values by their content. It goes through every component of a record, so one that is
 * added later counts without being named here.
 */
final class Digest {
  private static final HashFunction TEXT = Hashing.murmur3_128();
  private static final long NULL = 0x9e3779b97f4a7c15L;

  private static final ClassValue<List<Method>> ACCESSORS =
      new ClassValue<>() {
        @Override
        protected List<Method> computeValue(Class<?> type) {
          Method[] methods =
              Arrays.stream(type.getRecordComponents())
                  .map(RecordComponent::getAccessor)
                  .toArray(Method[]::new);
          Method.setAccessible(methods, true);
          return List.of(methods);
        }
      };

  private Digest() {}

  /** The digest of some values in order. */
  static long ofAll(@Nullable Object... values) {
    return of(Arrays.asList(values));
  }

  static long of(@Nullable Object value) {
    if (value == null) {
      return NULL;
    } else if (value instanceof Long number) {
      return then(1, number);
    } else if (value instanceof String
        || value instanceof Number
        || value instanceof Boolean
        || value instanceof Enum<?>
        || value instanceof TemporalAccessor) {
      return TEXT.hashUnencodedChars(value.toString()).asLong();
    } else if (value instanceof Record record) {
      return ofRecord(record);
    } else if (value instanceof List<?> list) {
      long digest = 2;
      for (Object element : list) {
        digest = then(digest, of(element));
      }
      return digest;
    } else if (value instanceof Set<?> set) {
      return inAnyOrder(set);
    } else if (value instanceof Map<?, ?> map) {
      return inAnyOrder(map.entrySet());
    } else if (value instanceof Map.Entry<?, ?> entry) {
      return ofAll(entry.getKey(), entry.getValue());
    } else if (value instanceof Optional<?> optional) {
      return of(optional.orElse(null));
    }
    throw new IllegalArgumentException("There is no digest of a " + value.getClass());
  }

  private static long inAnyOrder(Collection<?> values) {
    return then(3, values.stream().mapToLong(Digest::of).sum());
  }

  /** The digest of a record, but for the components with some names. */
  static long ofRecord(Record record, String... leftOut) {
    List<String> skipped = Arrays.asList(leftOut);
    long digest = 4;
    try {
      for (Method accessor : ACCESSORS.get(record.getClass())) {
        if (!skipped.contains(accessor.getName())) {
          digest = then(digest, of(accessor.invoke(record)));
        }
      }
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("Cannot read a " + record.getClass(), e);
    }
    return digest;
  }

  /** Multiplying by an odd number and folding the halves together both lose nothing. */
  private static long then(long digest, long next) {
    long mixed = (digest * NULL + next) * 0xff51afd7ed558ccdL;
    mixed = (mixed ^ (mixed >>> 33)) * 0xc4ceb9fe1a85ec53L;
    return mixed ^ (mixed >>> 33);
  }
}
