package uk.duos.input.bills;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import uk.duos.input.cell.DateEvidence;
import uk.duos.input.cell.Dates;
import uk.duos.input.cell.Stamp;
import uk.duos.input.cell.Texts;
import uk.duos.input.table.Table;
import uk.duos.input.table.TableCode;
import uk.duos.input.table.TableRow;

/**
 * A reason to think that a bill's dates have the month first, where nothing proves that they do
 * not.
 *
 * @param columns those that give the days billed
 */
record MonthFirstDoubt(List<Integer> columns, String reason) {
  /** A date that is a real one in both orders. */
  private record Either(LocalDate dayFirst, LocalDate monthFirst) {
    static @Nullable Either of(String text) {
      Stamp day = Dates.parse(text.strip(), Dates.Order.DMY);
      Stamp month = Dates.parse(text.strip(), Dates.Order.MDY);
      return day == null || month == null ? null : new Either(day.date(), month.date());
    }

    boolean differs() {
      return !dayFirst.equals(monthFirst);
    }
  }

  /** How the periods that depend on the order would fall if the month came first. */
  private static final class Tally {
    final Map<String, Set<LocalDate>> movedStarts = new HashMap<>();
    boolean fitsMonths = true;

    void add(String meter, List<Either> ends) {
      if (ends.stream().anyMatch(Either::differs)) {
        Either start = ends.get(0);
        fitsMonths &=
            start.monthFirst().getDayOfMonth() == 1
                && (ends.size() == 1
                    || ends.get(1).monthFirst().equals(start.monthFirst().plusMonths(1)));
        if (fitsMonths && start.differs()) {
          movedStarts.computeIfAbsent(meter, key -> new HashSet<>()).add(start.monthFirst());
        }
      }
    }
  }

  /**
   * The doubt, or null. The rows are read only if the table's dates leave the order open.
   *
   * @param meter the column of MPANs
   * @param anyDay whether a bill may be dated any day, so that only two in January are odd
   */
  static @Nullable MonthFirstDoubt of(
      Table table, List<Integer> columns, int meter, boolean anyDay) {
    DateEvidence dates = table.dates();
    if (dates.either() == null || dates.dayFirst() != null) {
      return null;
    }
    String proof = dates.monthFirst();
    if (proof != null) {
      return new MonthFirstDoubt(columns, "as " + Texts.quote(proof) + " has");
    }
    Tally tally = new Tally();
    table.forEach(
        row ->
            tally.add(
                row.cell(meter).raw(),
                columns.stream().flatMap(index -> ends(row, index).stream()).toList()));
    return tally.fitsMonths
            && tally.movedStarts.values().stream()
                .anyMatch(starts -> starts.size() > (anyDay ? 1 : 0))
        ? new MonthFirstDoubt(
            columns, "which would start each such bill on the 1st of a month and not in January")
        : null;
  }

  private static List<Either> ends(TableRow row, int column) {
    List<Either> ends = new ArrayList<>();
    for (String text : Dates.ends(row.cell(column).raw())) {
      Either date = Either.of(text);
      if (date != null) {
        ends.add(date);
      }
    }
    return ends;
  }

  /** Refuses a row whose days depend on the order. */
  void check(TableRow row) {
    for (int column : columns) {
      if (ends(row, column).stream().anyMatch(Either::differs)) {
        throw row.cell(column)
            .refusal(
                TableCode.DATE_AMBIGUOUS,
                "may have the month first, " + reason,
                "Write dates as YYYY-MM-DD, or with the month's name.");
      }
    }
  }
}
