package uk.duos.core;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToLongFunction;

/** Packs items, in their order, into batches of a size. */
public final class Batches {
  private Batches() {}

  /**
   * Runs of items that weigh at most {@code most} together. A heavier item is alone in its batch.
   */
  public static <T> List<List<T>> of(List<T> items, ToLongFunction<T> weight, long most) {
    List<List<T>> batches = new ArrayList<>();
    long filled = 0;
    for (T item : items) {
      long own = weight.applyAsLong(item);
      if (batches.isEmpty() || filled + own > most) {
        batches.add(new ArrayList<>());
        filled = 0;
      }
      batches.get(batches.size() - 1).add(item);
      filled += own;
    }
    return batches;
  }
}
