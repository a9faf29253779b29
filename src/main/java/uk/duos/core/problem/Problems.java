package uk.duos.core.problem;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import uk.duos.core.calendar.DateRange;

/** Makes a fault that repeats into one row with its span. */
public final class Problems {
  private Problems() {}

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
