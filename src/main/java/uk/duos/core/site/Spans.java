package uk.duos.core.site;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import uk.duos.core.calendar.DateRange;

/** Cuts a span of days wherever the register changes. */
public final class Spans {
  private Spans() {}

  /** The first day of each row, and the day after its last. */
  public static NavigableSet<LocalDate> edges(Collection<Site> rows) {
    NavigableSet<LocalDate> edges = new TreeSet<>();
    for (Site row : rows) {
      edges.add(row.from());
      edges.add(row.days().to().plusDays(1));
    }
    return edges;
  }

  /** A span in parts, with a new one starting on each of some days. */
  public static List<DateRange> cut(DateRange span, NavigableSet<LocalDate> starts) {
    List<DateRange> parts = new ArrayList<>();
    LocalDate from = span.from();
    for (LocalDate start : starts.subSet(span.from(), false, span.to(), true)) {
      parts.add(new DateRange(from, start.minusDays(1)));
      from = start;
    }
    parts.add(new DateRange(from, span.to()));
    return parts;
  }
}
