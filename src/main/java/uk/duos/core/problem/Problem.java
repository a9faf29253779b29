package uk.duos.core.problem;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import uk.duos.core.calendar.DateRange;

/** A row of {@code problems.csv}. Start one from a {@link Code}. */
public record Problem(
    Severity severity,
    String code,
    @Nullable String file,
    @Nullable Long line,
    @Nullable String mpan,
    @Nullable LocalDate from,
    @Nullable LocalDate to,
    String message)
    implements Serializable {

  /** Errors first, then by code and place. */
  public static final Comparator<Problem> ORDER =
      Comparator.comparing(Problem::severity)
          .thenComparing(Problem::code)
          .thenComparing(Problem::mpan, Comparator.nullsFirst(Comparator.naturalOrder()))
          .thenComparing(Problem::file, Comparator.nullsFirst(Comparator.naturalOrder()))
          .thenComparing(Problem::from, Comparator.nullsFirst(Comparator.naturalOrder()))
          .thenComparing(Problem::line, Comparator.nullsFirst(Comparator.naturalOrder()))
          .thenComparing(Problem::to, Comparator.nullsFirst(Comparator.naturalOrder()))
          .thenComparing(Problem::message);

  /** The same problem, placed in a file. */
  public Problem in(String name) {
    return new Problem(severity, code, name, line, mpan, from, to, message);
  }

  /** The same problem, placed on a line (or spreadsheet row) of a file, counted from 1. */
  public Problem at(String name, long number) {
    return new Problem(severity, code, name, number, mpan, from, to, message);
  }

  /** The same problem, about one meter. */
  public Problem about(String meter) {
    return new Problem(severity, code, file, line, meter, from, to, message);
  }

  /** The same problem, over a span of days. */
  public Problem during(DateRange days) {
    return new Problem(severity, code, file, line, mpan, days.from(), days.to(), message);
  }

  /** The same problem, in other words. */
  public Problem saying(String words) {
    return new Problem(severity, code, file, line, mpan, from, to, words);
  }

  public boolean isError() {
    return severity == Severity.ERROR;
  }

  /** The place and the message on one line, for a terminal. */
  public String describe() {
    StringJoiner place = new StringJoiner(", ", "", ": ").setEmptyValue("");
    if (file != null) {
      place.add(line == null ? file : file + " line " + line);
    }
    if (mpan != null) {
      place.add(mpan);
    }
    if (from != null && to != null) {
      place.add(new DateRange(from, to).toString());
    }
    return place + message;
  }
}
