package uk.duos.core.problem;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import uk.duos.core.calendar.DateRange;
import uk.duos.core.shape.SortedRows;
import uk.duos.core.shape.StreamedList;

/** Makes a fault that repeats into one row with its span. */
public final class Problems {
  /** More problems than this stay in files, and a result lists only this many. */
  public static final int MOST_HELD = 100_000;

  public static final String MOST_HELD_PROPERTY = "problems.mostHeld";

  /** Condensed problems that are streamed from storage. */
  private static final class Streamed extends StreamedList<Problem> {
    Streamed(Iterable<Problem> sorted) {
      super(() -> new Condenser(sorted.iterator()));
    }
  }

  /**
   * Problems that may be joined share a code, an MPAN and a file, so they are neighbours when
   * sorted.
   */
  private static final class Condenser implements Iterator<Problem> {
    private final Iterator<List<Problem>> runs;
    private Iterator<Problem> run = Collections.emptyIterator();

    Condenser(Iterator<Problem> sorted) {
      runs =
          SortedRows.runs(
              sorted,
              (a, b) ->
                  a.severity() == b.severity()
                      && a.code().equals(b.code())
                      && Objects.equals(a.mpan(), b.mpan())
                      && Objects.equals(a.file(), b.file()));
    }

    @Override
    public boolean hasNext() {
      return run.hasNext() || runs.hasNext();
    }

    @Override
    public Problem next() {
      if (!run.hasNext()) {
        run = condense(runs.next()).iterator();
      }
      return run.next();
    }
  }

  private Problems() {}

  /** {@link #MOST_HELD}, unless a test has lowered it with a system property. */
  public static int mostHeld() {
    return Integer.getInteger(MOST_HELD_PROPERTY, MOST_HELD);
  }

  /** Condenses problems that are in {@link Problem#ORDER} as they are read, and holds none. */
  public static List<Problem> streamed(Iterable<Problem> sorted) {
    return new Streamed(sorted);
  }

  public static boolean isStreamed(Collection<Problem> problems) {
    return problems instanceof Streamed;
  }

  /** The problems that pass a test, which are streamed if they were. */
  public static List<Problem> where(List<Problem> problems, Predicate<Problem> test) {
    return isStreamed(problems)
        ? streamed(() -> problems.stream().filter(test).iterator())
        : problems.stream().filter(test).toList();
  }

  /** One list after another or, if any is streamed, all of them {@link #join joined}. */
  public static List<Problem> concat(List<? extends Collection<Problem>> parts) {
    return parts.stream().anyMatch(Problems::isStreamed)
        ? join(parts)
        : parts.stream().<Problem>flatMap(Collection::stream).toList();
  }

  /** Condenses several lists into one, which is streamed if any of them is. */
  public static List<Problem> join(List<? extends Collection<Problem>> parts) {
    List<Problem> held =
        condense(
            parts.stream().filter(part -> !isStreamed(part)).flatMap(Collection::stream).toList());
    List<Collection<Problem>> sorted = new ArrayList<>(parts);
    sorted.removeIf(part -> !isStreamed(part));
    if (sorted.isEmpty()) {
      return held;
    }
    sorted.add(held);
    return streamed(
        () -> SortedRows.merge(sorted.stream().map(Collection::iterator).toList(), Problem.ORDER));
  }

  /**
   * The problems in {@link Problem#ORDER}, with those that differ only in adjoining or overlapping
   * days joined.
   */
  public static List<Problem> condense(Iterable<Problem> problems) {
    Map<Problem, List<DateRange>> spans = new HashMap<>();
    for (Problem problem : problems) {
      Problem undated =
          new Problem(
              problem.severity(),
              problem.code(),
              problem.file(),
              problem.line(),
              problem.mpan(),
              null,
              null,
              problem.message());
      List<DateRange> known = spans.computeIfAbsent(undated, unused -> new ArrayList<>(1));
      if (problem.from() != null && problem.to() != null) {
        add(known, new DateRange(problem.from(), problem.to()));
      }
    }
    return spans.entrySet().stream()
        .flatMap(
            entry ->
                entry.getValue().isEmpty()
                    ? Stream.of(entry.getKey())
                    : entry.getValue().stream().map(entry.getKey()::during))
        .sorted(Problem.ORDER)
        .toList();
  }

  private static void add(List<DateRange> spans, DateRange span) {
    DateRange reach = new DateRange(span.from().minusDays(1), span.to().plusDays(1));
    DateRange joined = spans.stream().filter(reach::overlaps).reduce(span, DateRange::span);
    spans.removeIf(reach::overlaps);
    spans.add(joined);
  }
}
