package uk.duos.core.shape;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.function.BiPredicate;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** Streams of rows that are in order, and may be too many to hold. */
public final class SortedRows {
  private record Head<T>(T row, int source, Iterator<T> rest) {}

  private SortedRows() {}

  /**
   * Merges sorted sources. Of equal rows, those of an earlier source come first. A source is asked
   * for its second row only when its first is given, and is let go after its last.
   */
  public static <T> Iterator<T> merge(List<Iterator<T>> sources, Comparator<? super T> order) {
    Comparator<Head<T>> earlier =
        (a, b) -> {
          int rows = order.compare(a.row(), b.row());
          return rows != 0 ? rows : Integer.compare(a.source(), b.source());
        };
    PriorityQueue<Head<T>> heads = new PriorityQueue<>(earlier);
    for (int i = 0; i < sources.size(); i++) {
      if (sources.get(i).hasNext()) {
        heads.add(new Head<>(sources.get(i).next(), i, sources.get(i)));
      }
    }
    return new Iterator<>() {
      /** Rows come in long runs from one source, which stays out of the queue meanwhile. */
      private @Nullable Head<T> first = heads.poll();

      @Override
      public boolean hasNext() {
        return first != null;
      }

      @Override
      public T next() {
        Head<T> head = Optional.ofNullable(first).orElseThrow();
        first =
            head.rest().hasNext()
                ? new Head<>(head.rest().next(), head.source(), head.rest())
                : heads.poll();
        if (first != null && !heads.isEmpty() && earlier.compare(first, heads.element()) > 0) {
          heads.add(first);
          first = heads.remove();
        }
        return head.row();
      }
    };
  }

  /** Cuts items into runs that weigh no more than a limit, unless one item alone does. */
  public static <T> List<List<T>> batches(List<T> items, ToLongFunction<T> weight, long most) {
    List<List<T>> batches = new ArrayList<>();
    int start = 0;
    long sum = 0;
    for (int i = 0; i < items.size(); i++) {
      long own = weight.applyAsLong(items.get(i));
      if (i > start && sum + own > most) {
        batches.add(items.subList(start, i));
        start = i;
        sum = 0;
      }
      sum += own;
    }
    batches.add(items.subList(start, items.size()));
    return batches;
  }

  /** Each run of neighbouring rows that belong with the run's first. */
  public static <T> Iterator<List<T>> runs(Iterator<T> rows, BiPredicate<T, T> together) {
    return new Iterator<>() {
      private @Nullable T first = rows.hasNext() ? rows.next() : null;

      @Override
      public boolean hasNext() {
        return first != null;
      }

      @Override
      public List<T> next() {
        T start = Optional.ofNullable(first).orElseThrow();
        List<T> run = new ArrayList<>(List.of(start));
        first = null;
        while (first == null && rows.hasNext()) {
          T row = rows.next();
          if (together.test(start, row)) {
            run.add(row);
          } else {
            first = row;
          }
        }
        return run;
      }
    };
  }
}
