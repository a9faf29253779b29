package uk.duos.input.readings;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import uk.duos.input.table.Grid;
import uk.duos.input.table.RawRow;
import uk.duos.input.table.Texts;

/**
 * A table with columns for the year, the month and the day, and perhaps the hour and the minute,
 * shown with one for the date and one for the time. A part that it lacks is -1.
 */
record DateParts(Grid grid, long headerLine, int year, int month, int day, int hour, int minute)
    implements Rewritten {
  private static final int MOST_TITLES = 30;

  /** The grid with its dates put together if it has them only in parts, or else as it is. */
  static Grid join(Grid grid) throws IOException {
    List<Grid> found = new ArrayList<>();
    grid.scan(
        row -> {
          List<String> keys = row.texts().stream().map(Texts::key).toList();
          if (keys.containsAll(List.of("year", "month", "day"))
              && keys.stream().noneMatch(key -> key.matches(".*(date|timestamp).*"))) {
            int minute = keys.contains("hour") ? keys.indexOf("minute") : -1;
            found.add(
                new DateParts(
                    grid,
                    row.line(),
                    keys.indexOf("year"),
                    keys.indexOf("month"),
                    keys.indexOf("day"),
                    minute < 0 ? -1 : keys.indexOf("hour"),
                    minute));
          }
          boolean header = keys.contains("mpan") && keys.size() > 3;
          return found.isEmpty() && !header && row.line() < MOST_TITLES;
        });
    return found.isEmpty() ? grid : found.get(0);
  }

  @Override
  public String describe() {
    return grid.describe() + ", with each date in parts";
  }

  @Override
  public void scan(Predicate<RawRow> visitor) throws IOException {
    RawRow out = new RawRow();
    grid.scan(
        row -> {
          boolean header = Texts.key(row.text(year)).equals("year");
          if (row.line() < headerLine || (!header && !row.text(year).matches("\\d{4}"))) {
            return visitor.test(row);
          }
          out.beginAs(row);
          for (int i = 0; i < row.size(); i++) {
            if (i == year) {
              out.add(header ? "date" : date(row), false);
            } else if (i == hour) {
              out.add(header ? "time" : row.text(hour) + ":" + minutes(row), false);
            } else if (i == month || i == day || i == minute) {
              out.add(header ? ColumnMapping.IGNORED : "", false);
            } else {
              out.add(row.text(i), row.isNumber(i));
            }
          }
          return visitor.test(out);
        });
  }

  private String date(RawRow row) {
    return row.text(year) + "-" + row.text(month) + "-" + row.text(day);
  }

  private String minutes(RawRow row) {
    String text = row.text(minute);
    return text.length() == 1 ? "0" + text : text;
  }
}
