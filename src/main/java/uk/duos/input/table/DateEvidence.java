package uk.duos.input.table;

import java.time.LocalDate;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a file's dates show about whether the day or the month comes first. */
public final class DateEvidence {
  private static final int MOST_KEPT = 144;

  private final Set<LocalDate> ifDayFirst = new HashSet<>();
  private final Set<LocalDate> ifMonthFirst = new HashSet<>();
  private @Nullable String dayFirst;
  private @Nullable String monthFirst;
  private @Nullable String either;

  /** Notes what a cell shows, if it is a date. */
  public void learn(String text) {
    if (!Dates.dependsOnOrder(text)) {
      return;
    }
    Stamp day = Dates.parse(text, Dates.Order.DMY);
    Stamp month = Dates.parse(text, Dates.Order.MDY);
    if (day != null && month != null) {
      if (either == null && !day.equals(month)) {
        either = text;
      }
      if (ifDayFirst.size() < MOST_KEPT) {
        ifDayFirst.add(day.date());
        ifMonthFirst.add(month.date());
      }
    } else if (day != null && dayFirst == null) {
      dayFirst = text;
    } else if (month != null && monthFirst == null) {
      monthFirst = text;
    }
  }

  /** The first date that can only be day first. */
  public @Nullable String dayFirst() {
    return dayFirst;
  }

  /** The first date that can only be month first. */
  public @Nullable String monthFirst() {
    return monthFirst;
  }

  /** The first date that is another day in the other order. */
  public @Nullable String either() {
    return either;
  }

  /** How many of the dates that allow both orders are followed by the next day, in one order. */
  public long runs(Dates.Order order) {
    Set<LocalDate> days = order == Dates.Order.DMY ? ifDayFirst : ifMonthFirst;
    return days.stream().filter(day -> days.contains(day.plusDays(1))).count();
  }

  /** Whether nothing proves the order, and month first would put every date on the 1st. */
  boolean suggestsMonthFirst() {
    return either != null
        && dayFirst == null
        && monthFirst == null
        && ifMonthFirst.stream().allMatch(day -> day.getDayOfMonth() == 1);
  }
}
