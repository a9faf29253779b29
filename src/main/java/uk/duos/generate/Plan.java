package uk.duos.generate;

import java.time.YearMonth;
import uk.duos.core.calendar.DateRange;
import uk.duos.core.problem.UsageException;

/**
 * What to make up. An MPAN's terms and readings on a day depend on the seed alone, not on how many
 * MPANs or which months are asked for.
 *
 * @param oneFile whether all readings go in one file, instead of a few for each month
 */
public record Plan(int mpans, YearMonth first, int months, long seed, boolean oneFile) {
  /** The month in which a portfolio ends, unless it is told otherwise. */
  public static final YearMonth USUAL_END = YearMonth.of(2026, 3);

  private static final int MOST_MPANS = 1_000_000;
  private static final YearMonth EARLIEST = YearMonth.of(2000, 1);
  private static final YearMonth LATEST = YearMonth.of(2099, 12);

  public Plan {
    if (mpans < 1 || mpans > MOST_MPANS) {
      throw new UsageException("--mpans must be from 1 to " + MOST_MPANS + ", not " + mpans + ".");
    }
    if (months < 1) {
      throw new UsageException("There is no month to generate: --to must not be before --from.");
    }
    YearMonth last = first.plusMonths(months - 1);
    if (first.isBefore(EARLIEST) || last.isAfter(LATEST)) {
      throw new UsageException(
          "The months must lie between "
              + EARLIEST
              + " and "
              + LATEST
              + ", not "
              + first
              + " to "
              + last
              + ".");
    }
  }

  /** Whole charging years, ending in {@link #USUAL_END}. */
  public static Plan of(int mpans, int years, long seed) {
    return new Plan(mpans, USUAL_END.minusYears(years).plusMonths(1), 12 * years, seed, false);
  }

  /** The same portfolio over other months. */
  public Plan during(YearMonth firstMonth, int count) {
    return new Plan(mpans, firstMonth, count, seed, oneFile);
  }

  /** The same portfolio with its readings in one file. */
  public Plan inOneFile() {
    return new Plan(mpans, first, months, seed, true);
  }

  public YearMonth last() {
    return first.plusMonths(months - 1);
  }

  public DateRange days() {
    return DateRange.of(first, last());
  }
}
