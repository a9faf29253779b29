package uk.duos.report;

import com.google.common.base.CharMatcher;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import uk.duos.core.calendar.SettlementDays;
import uk.duos.core.line.Element;
import uk.duos.report.page.TableData;

/**
 * The part of a table that a page shows, as text.
 *
 * @param totals the total row, if there is one
 * @param cut says how many rows are shown; empty if all are
 */
public record ShownRows(ReportTable<?> table, List<Row> rows, List<Row> totals, String cut) {
  private static final int LONGEST_UNWRAPPED = 20;
  private static final int LONGEST_NAME = 60;
  private static final int MOST_COLUMNS_ON_A_PHONE = 2;
  private static final int MOST_COLUMNS_ON_PAPER = 13;

  private static final CharMatcher SIGNS = CharMatcher.anyOf("£,%");

  /** The headings of the sum that matters most, where a table has several. */
  private static final Pattern ANSWER =
      Pattern.compile(
          "(Total|Value|Difference|Change|Refund|Saving|Net|Amount|Adjustment|Margin|Variance"
              + "|Before VAT|Unpaid now)\\b.*");

  /** The headings of numbers and codes that do not tell a reader what a row is. */
  private static final Set<String> NO_NAME =
      Set.of("Line", "Distributor", "Network", "Host", "Boundary", "GSP group");

  /** A row and the blocks that it opens to. */
  public record Row(String css, List<Cell> cells, List<Block> working) {}

  /** A value, with its colour if it is an element. */
  public record Cell(String css, String text, @Nullable Colour swatch) {}

  public static <T> ShownRows of(ReportTable<T> table) {
    List<Row> rows = new ArrayList<>();
    return of(table, rows, TableScan.of(table, table.limit(), row -> rows.add(row(table, row))));
  }

  /** The same, and puts in {@code data} as many of the table's rows as it has room for. */
  static <T> ShownRows of(ReportTable<T> table, TableData data) {
    List<Row> rows = new ArrayList<>();
    int[] offered = {0};
    TableScan<T> scan =
        TableScan.of(
            table,
            table.limit(),
            row -> {
              rows.add(row(table, row));
              data.add(plain(table, row));
              offered[0]++;
            },
            row -> {
              offered[0]++;
              if (data.isFull()) {
                return false;
              }
              data.add(plain(table, row));
              return true;
            });
    if (offered[0] > data.rows()) {
      data.cut(
          IntStream.range(0, table.columns().size())
              .mapToObj(i -> plain(table.columns().get(i).format(), scan.total(i)))
              .toList());
    }
    return of(table, rows, scan);
  }

  /** A phone shows each row of a wide table as a card. So does paper, for the widest. */
  @Nullable String css() {
    int columns = table.columns().size();
    if (columns > MOST_COLUMNS_ON_PAPER) {
      return "wide widest";
    }
    return columns > MOST_COLUMNS_ON_A_PHONE ? "wide" : null;
  }

  /** The column that says what a row is. Its cell opens the row's working. */
  int nameColumn() {
    return columnsThat(
            column -> !column.format().isNumeric() && !NO_NAME.contains(column.heading()))
        .findFirst()
        .orElse(0);
  }

  /** Each column's part on a phone, which shows {@code name} and {@code amount} side by side. */
  List<String> roles() {
    Predicate<ReportColumn<?>> money = column -> column.format() == Format.POUNDS;
    int amount =
        columnsThat(money.and(column -> ANSWER.matcher(column.heading()).matches()))
            .max()
            .orElse(columnsThat(money).min().orElse(-1));
    int name = nameColumn();
    return columnsThat(column -> true)
        .mapToObj(i -> i == name ? "name" : i == amount ? "amount" : "")
        .toList();
  }

  List<TableData.Column> dataColumns() {
    List<String> roles = roles();
    List<TableData.Column> columns = new ArrayList<>();
    for (int i = 0; i < roles.size(); i++) {
      Map<String, String> colours = new TreeMap<>();
      for (Row row : rows) {
        Cell cell = row.cells().get(i);
        if (cell.swatch() != null) {
          colours.put(cell.text(), cell.swatch().hex());
        }
      }
      ReportColumn<?> column = table.columns().get(i);
      columns.add(
          new TableData.Column(
              column.heading(), Page.css(column.format()), column.summed(), roles.get(i), colours));
    }
    return columns;
  }

  private IntStream columnsThat(Predicate<ReportColumn<?>> test) {
    return IntStream.range(0, table.columns().size())
        .filter(i -> test.test(table.columns().get(i)));
  }

  private static <T> ShownRows of(ReportTable<T> table, List<Row> rows, TableScan<T> scan) {
    List<Cell> sums =
        IntStream.range(0, table.columns().size())
            .mapToObj(i -> cell(table.columns().get(i), scan.total(i)))
            .toList();
    return new ShownRows(
        table,
        rows,
        scan.hasTotals() ? List.of(new Row("total", sums, List.of())) : List.of(),
        scan.isCut() ? scan.extent() + " are shown." : "");
  }

  private static <T> List<String> plain(ReportTable<T> table, T row) {
    return table.columns().stream().map(c -> plain(c.format(), c.value().of(row))).toList();
  }

  /** A value as a script sorts and saves it. Numbers and dates are as in a CSV file. */
  private static String plain(Format format, @Nullable Object value) {
    if (value instanceof Number && format.isNumeric()) {
      return SIGNS.removeFrom(format.text(value));
    }
    if (format == Format.DATE && value instanceof OffsetDateTime time) {
      return time.atZoneSameInstant(SettlementDays.UK).toOffsetDateTime().toString();
    }
    boolean isDate = value instanceof LocalDate || value instanceof YearMonth;
    return isDate && format == Format.DATE ? String.valueOf(value) : format.text(value);
  }

  private static <T> Row row(ReportTable<T> table, T row) {
    List<Block> working = table.working().apply(row);
    List<Cell> cells = table.columns().stream().map(c -> cell(c, c.value().of(row))).toList();
    return new Row(working.isEmpty() ? "" : "opens", cells, working);
  }

  private static Cell cell(ReportColumn<?> column, @Nullable Object value) {
    String text = column.format().text(value);
    Colour swatch = value instanceof Element element ? Colour.of(element) : null;
    return new Cell(css(column.format(), text), text, swatch);
  }

  /** Whether a cell is a number, short text, words that may wrap, or long text. */
  private static String css(Format format, String text) {
    if (format.isNumeric()) {
      return "n";
    }
    if (text.length() > LONGEST_NAME) {
      return "l";
    }
    return format == Format.TEXT && text.length() > LONGEST_UNWRAPPED ? "w" : "s";
  }
}
