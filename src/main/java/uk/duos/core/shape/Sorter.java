package uk.duos.core.shape;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;

/**
 * Puts flat records in order, in files if they are too many to hold. Equal rows keep their order.
 */
public interface Sorter {
  /** Holds every row. */
  Sorter IN_MEMORY =
      new Sorter() {
        @Override
        public <T extends Record> Iterable<T> sort(
            Class<T> type, Comparator<T> order, Iterator<T> rows) {
          List<T> all = new ArrayList<>();
          rows.forEachRemaining(all::add);
          all.sort(order);
          return all;
        }
      };

  /** Reads the rows now. What it gives can be read any number of times. */
  <T extends Record> Iterable<T> sort(Class<T> type, Comparator<T> order, Iterator<T> rows);
}
