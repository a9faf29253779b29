package uk.duos.core.shape;

import java.util.AbstractList;
import java.util.Iterator;
import java.util.List;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Predicate;

/** A list that is too long to hold. It is read afresh each time, so iterate over it. */
public class StreamedList<T> extends AbstractList<T> {
  private final Iterable<T> rows;

  public StreamedList(Iterable<T> rows) {
    this.rows = rows;
  }

  /** The rows that pass a test, which are streamed if they were. */
  public static <T> List<T> where(List<T> rows, Predicate<T> test) {
    return rows instanceof StreamedList
        ? new StreamedList<>(() -> rows.stream().filter(test).iterator())
        : rows.stream().filter(test).toList();
  }

  @Override
  public Iterator<T> iterator() {
    return rows.iterator();
  }

  @Override
  public Spliterator<T> spliterator() {
    return Spliterators.spliteratorUnknownSize(iterator(), Spliterator.ORDERED);
  }

  @Override
  public boolean isEmpty() {
    return !iterator().hasNext();
  }

  @Override
  public T get(int index) {
    return stream().skip(index).findFirst().orElseThrow(() -> new IndexOutOfBoundsException(index));
  }

  @Override
  public int size() {
    return Math.toIntExact(stream().count());
  }
}
