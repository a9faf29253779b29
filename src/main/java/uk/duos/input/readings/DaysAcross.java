package uk.duos.input.readings;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import uk.duos.core.calendar.SettlementDays;
import uk.duos.input.table.Grid;
import uk.duos.input.table.RawRow;
import uk.duos.input.table.Stamp;

/**
 * A table with a column for each date and a row for each time of day, shown as a reading per row.
 *
 * @param dates the position of each column that is headed by a date
 */
record DaysAcross(Grid grid, long headerLine, List<String> headings, List<Integer> dates)
    implements Grid {
  private static final int MOST_TITLES = 30;
  private static final int FEWEST_DATES = 3;

  /** The grid turned round if its dates run across, or else as it is. */
  static Grid unfold(Grid grid) throws IOException {
    List<Grid> found = new ArrayList<>();
    int[] seen = {0};
    grid.scan(
        row -> {
          List<String> cells = row.texts();
          List<Integer> dates =
              IntStream.range(0, cells.size()).filter(i -> isDay(cells.get(i))).boxed().toList();
          boolean across =
              dates.size() >= FEWEST_DATES
                  && dates.get(0) > 0
                  && cells.stream().noneMatch(cell -> Sample.isNumber(cell) && !isDay(cell));
          if (across) {
            found.add(new DaysAcross(grid, row.line(), cells, dates));
          }
          return !across
              && (dates.isEmpty() || cells.size() < SettlementDays.SLOTS)
              && ++seen[0] < MOST_TITLES;
        });
    return found.isEmpty() ? grid : found.get(0);
  }

  private static boolean isDay(String cell) {
    Stamp stamp = Sample.date(cell);
    return stamp != null && stamp.seconds() <= 0;
  }

  @Override
  public String name() {
    return grid.name();
  }

  @Override
  public String describe() {
    return grid.describe() + ", with a column for each date";
  }

  @Override
  public char separator() {
    return grid.separator();
  }

  @Override
  public void scan(Predicate<RawRow> visitor) throws IOException {
    RawRow out = new RawRow();
    List<String> firstTime = new ArrayList<>();
    grid.scan(
        row -> {
          if (row.line() == headerLine) {
            return visitor.test(header(out));
          }
          Optional<String> time =
              IntStream.range(0, dates.get(0))
                  .mapToObj(row::text)
                  .filter(DaysAcross::isTime)
                  .findFirst();
          if (row.line() < headerLine || time.isEmpty()) {
            return visitor.test(row);
          }
          if (firstTime.isEmpty()) {
            firstTime.add(time.get());
          }
          boolean closing = !isMidnight(firstTime.get(0));
          return dates.stream()
              .allMatch(column -> visitor.test(unfolded(row, column, out, closing)));
        });
  }

  private RawRow header(RawRow out) {
    out.begin(headerLine);
    headings
        .subList(0, dates.get(0))
        .forEach(heading -> out.add(heading.isEmpty() ? "period" : heading, false));
    out.add("date", false);
    out.add("value", false);
    return out;
  }

  private static boolean isTime(String cell) {
    return (cell.contains(":") && StampReader.time(cell) != null) || ReadingRows.period(cell) > 0;
  }

  private static boolean isMidnight(String cell) {
    return cell.matches("0?0:00(:00)?");
  }

  /** Where the day does not open at midnight, midnight closes it. */
  private RawRow unfolded(RawRow row, int column, RawRow out, boolean closing) {
    out.begin(row.line());
    for (int i = 0; i < dates.get(0); i++) {
      out.add(closing && isMidnight(row.text(i)) ? "24:00" : row.text(i), row.isNumber(i));
    }
    out.add(headings.get(column), false);
    out.add(row.text(column), row.isNumber(column));
    return out;
  }
}
