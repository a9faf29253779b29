package uk.duos.warehouse.journal;

import java.time.Instant;
import java.time.YearMonth;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import uk.duos.core.calendar.DateRange;

/**
 * One command that finished. Rows in the other tables count only once their command is here.
 *
 * @param run counted from 1
 * @param settings the resolved settings and rule books, as JSON
 * @param firstMonth the first month that it charged or, if it stored the charges of only some
 *     months, the first of those
 * @param results the tables of results that it worked out, even if they came out empty
 * @param inputs the ids of the loads behind the files that it was given, whether new or already
 *     loaded
 * @param withdraws the ids of the loads that it withdrew
 * @param written the rows that it added to each table, and their checksum; null in format 1
 * @param firstCharged the first month that it charged, whether it priced or reused it; null in
 *     format 1
 * @param basis a digest of all that its sites' charges rest on but the readings; null if no later
 *     run may reuse them
 */
public record JournalEntry(
    long run,
    String command,
    Instant finishedAt,
    String programVersion,
    int formatVersion,
    String settings,
    @Nullable YearMonth firstMonth,
    @Nullable YearMonth lastMonth,
    List<String> results,
    List<String> inputs,
    List<String> withdraws,
    @Nullable Map<String, String> written,
    @Nullable YearMonth firstCharged,
    @Nullable YearMonth lastCharged,
    @Nullable String basis) {

  /** The months that it covered, if it has any. */
  public Optional<DateRange> months() {
    YearMonth first = firstCharged == null ? firstMonth : firstCharged;
    YearMonth last = lastCharged == null ? lastMonth : lastCharged;
    return first == null || last == null
        ? Optional.empty()
        : Optional.of(DateRange.of(first, last));
  }

  public boolean covers(YearMonth month) {
    return months().filter(days -> days.contains(month.atDay(1))).isPresent();
  }

  /** Whether it charged sites, even if it found nothing changed and so stored no line. */
  public boolean chargedSites() {
    return basis != null || results.contains("charges");
  }

  /** Whether it worked a table out. */
  public boolean workedOut(String table) {
    return results.contains(table)
        || (chargedSites() && (table.equals("charges") || table.equals("usage")));
  }
}
