package uk.duos.core.book;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import uk.duos.core.calendar.DateRange;

/**
 * Every rule book, by distributor and date.
 *
 * @param books in rising order of precedence; the first is the standard one
 */
public record RuleBooks(List<RuleBook> books) implements Serializable {

  public RuleBooks {
    books = List.copyOf(books);
  }

  /** The book of a distributor on a day: its own, or else one that names no distributor. */
  public RuleBook on(String distributor, LocalDate day) {
    RuleBook chosen = books.get(0);
    for (RuleBook book : books) {
      LocalDate from = book.from();
      boolean applies =
          book.distributors().isEmpty()
              ? chosen.distributors().isEmpty()
              : book.distributors().contains(distributor);
      if (applies && (from == null || !from.isAfter(day))) {
        chosen = book;
      }
    }
    return chosen;
  }

  /** The days inside a span on which a book starts. */
  public List<LocalDate> changes(DateRange span) {
    List<LocalDate> days = new ArrayList<>();
    for (RuleBook book : books) {
      LocalDate from = book.from();
      if (from != null && span.contains(from)) {
        days.add(from);
      }
    }
    return days;
  }
}
