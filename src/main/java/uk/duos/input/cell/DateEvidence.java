package uk.duos.input.cell;

import java.time.LocalDate;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a file's dates show about which of their parts comes first. */
public final class DateEvidence {
  private static final int MOST_KEPT = 144;

  /** A British spreadsheet saves 04/07/2025, and an American one 7/4/2025. */
  private static final Pattern UNPADDED = Pattern.compile("(?:\\d/[1-9]\\d?|1\\d/\\d)/\\d{4}");

  private final Set<LocalDate> ifDayFirst = new HashSet<>();
  private final Set<LocalDate> ifMonthFirst = new HashSet<>();
  private final Set<LocalDate> ifYearFirst = new HashSet<>();
  private final Set<LocalDate> ifYearLast = new HashSet<>();
  private @Nullable String yearFirst;
  private @Nullable String dayFirst;
  private @Nullable String monthFirst;
  private @Nullable String either;
  private boolean american;
  private LocalDate lastIfDayFirst = LocalDate.MIN;
  private LocalDate lastIfMonthFirst = LocalDate.MIN;
  private boolean fallsIfDayFirst;
  private boolean fallsIfMonthFirst;
  private boolean risesIfMonthFirst;

  /** Notes what a cell shows, if it is a date. */
  public void learn(String text) {
    if (!Dates.dependsOnOrder(text)) {
      return;
    }
    Stamp day = Dates.parse(text, Dates.Order.DMY);
    Stamp month = Dates.parse(text, Dates.Order.MDY);
    Stamp year = Dates.parse(text, Dates.Order.YMD);
    if (year != null && ifYearFirst.size() < MOST_KEPT) {
      yearFirst = yearFirst == null ? text : yearFirst;
      ifYearFirst.add(year.date());
      Stream.of(day, month).filter(Objects::nonNull).forEach(last -> ifYearLast.add(last.date()));
    }
    if (day != null && month != null) {
      if (either == null && !day.equals(month)) {
        either = text;
      }
      american = american || UNPADDED.matcher(text).lookingAt();
      fallsIfDayFirst |= day.date().isBefore(lastIfDayFirst);
      fallsIfMonthFirst |= month.date().isBefore(lastIfMonthFirst);
      risesIfMonthFirst |=
          !lastIfMonthFirst.equals(LocalDate.MIN) && month.date().isAfter(lastIfMonthFirst);
      lastIfDayFirst = day.date();
      lastIfMonthFirst = month.date();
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
    return runs(order == Dates.Order.DMY ? ifDayFirst : ifMonthFirst);
  }

  /**
   * A date of a file whose days follow one another best if a two-figure year comes first.
   *
   * @param orAsWell whether it is enough that they follow one another no worse
   */
  public @Nullable String likelyYearFirst(boolean orAsWell) {
    return runs(ifYearFirst) + (orAsWell ? 1 : 0) > runs(ifYearLast) ? yearFirst : null;
  }

  private static long runs(Set<LocalDate> days) {
    return days.stream().filter(day -> days.contains(day.plusDays(1))).count();
  }

  /** Whether some date that allows both orders is spelt as an American spreadsheet saves it. */
  public boolean isSpeltAmerican() {
    return american;
  }

  /**
   * Whether two signs agree that the month comes first, and nothing proves otherwise: the spelling,
   * and three or more dates that run forwards only that way.
   */
  public boolean isInOrderOnlyMonthFirst() {
    return american
        && dayFirst == null
        && ifMonthFirst.size() > 2
        && fallsIfDayFirst
        && !fallsIfMonthFirst;
  }

  /** Whether day first would put every date that allows both orders on the 1st. */
  public boolean startsMonthsIfDayFirst() {
    return startMonths(ifDayFirst);
  }

  private static boolean startMonths(Set<LocalDate> days) {
    return days.stream().allMatch(day -> day.getDayOfMonth() == 1);
  }

  /**
   * Whether nothing proves the order, and either month first would put every date on the 1st, or
   * the dates are spelt as an American spreadsheet saves them and show no pattern day first.
   */
  public boolean suggestsMonthFirst() {
    return either != null
        && dayFirst == null
        && monthFirst == null
        && (startMonths(ifMonthFirst)
            || (american
                && !startMonths(ifDayFirst)
                && runs(ifDayFirst) == 0
                && (fallsIfDayFirst || !fallsIfMonthFirst || !risesIfMonthFirst)));
  }
}
