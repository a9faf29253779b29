package uk.duos.input.bills;

import com.typesafe.config.ConfigUtil;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import uk.duos.core.calendar.DateRange;
import uk.duos.core.compare.BillCode;
import uk.duos.core.compare.BilledColumn;
import uk.duos.core.problem.Problem;
import uk.duos.input.cell.Dates;
import uk.duos.input.cell.Remarks;
import uk.duos.input.cell.Stamp;
import uk.duos.input.cell.Texts;
import uk.duos.input.register.SiteColumn;
import uk.duos.input.table.Column;
import uk.duos.input.table.Refusal;
import uk.duos.input.table.Table;
import uk.duos.input.table.TableCell;
import uk.duos.input.table.TableCode;
import uk.duos.input.table.TableRow;
import uk.duos.input.table.TableSpec;

/** The columns of a table of bills, and those that say whose each row is and for which days. */
final class BillColumns {
  static final int NONE = -1;

  private static final Column MPAN =
      new Column(
          SiteColumn.MPAN.column().name(),
          Stream.concat(
                  SiteColumn.MPAN.column().synonyms().stream(),
                  Stream.of("supply no", "supply num", "MPAN ref"))
              .toList());
  private static final List<String> PERIODS =
      List.of(
          "",
          "period",
          "bill",
          "billed",
          "bill period",
          "billing period",
          "billing",
          "invoice",
          "invoice period",
          "charge",
          "charge period",
          "charging period",
          "supply",
          "supply period",
          "consumption",
          "consumption period",
          "read",
          "reading");
  private static final Column FROM = edge("from", "start", "begin");
  private static final Column TO = edge("to", "end", "finish", "until");
  private static final Column MONTH =
      Column.of(
          "month",
          "billing month",
          "bill month",
          "charge month",
          "supply month",
          "consumption month",
          "billing period",
          "bill period",
          "supply period",
          "charge period",
          "invoice period",
          "period",
          "invoice month",
          "date",
          "mth",
          "mnth",
          "bill mth",
          "year month");
  private static final Column ISSUED =
      Column.of("invoice date", "bill date", "tax point", "tax point date");
  private static final Column INVOICE =
      Column.of(
          "invoice",
          "invoice number",
          "invoice no",
          "invoice num",
          "invoice ref",
          "invoice reference",
          "invoice id",
          "inv no",
          "inv",
          "bill number",
          "bill no",
          "bill ref",
          "bill reference",
          "bill id",
          "document number",
          "document no",
          "reference",
          "ref");
  private static final Column TYPE =
      Column.of("invoice type", "bill type", "document type", "transaction type", "type");

  /** Headings that can only be a column of elements. */
  static final Column ELEMENT =
      Column.of(
          "element",
          "charge element",
          "charge type",
          "charge name",
          "charge description",
          "component",
          "charge component",
          "cost element",
          "line item",
          "line description");

  /** Headings that are a column of elements unless the elements have columns of their own. */
  static final Column DESCRIPTION =
      Column.of("description", "item", "details", "charge", "type", "category");

  static final Column UNIT =
      Column.of("rate unit", "rate units", "price unit", "unit", "unit of measure", "UOM");

  private static final Pattern WHOLE_MONTH =
      Pattern.compile("\\d{4}-\\d{2}|[A-Za-z]{3,9}[- ](\\d{4}|\\d{2})");
  private static final Pattern CREDIT = Pattern.compile("(?i)cr|crn|credit( note)?|reversal");
  private static final int FIRST_YEAR = 1990;
  private static final int LAST_YEAR = 2099;
  private static final int MOST_YEARS = 7;

  private final Table table;
  private final BillOptions options;
  private final Map<Integer, String> used = new HashMap<>();
  private final Column meters;
  private final int mpan;
  private final int from;
  private final int to;
  private final int month;
  private final int invoice;
  private final int type;
  private final List<Problem> doubts = new ArrayList<>();
  private @Nullable MonthFirstDoubt monthFirst;

  BillColumns(Table table, BillOptions options) {
    this.table = table;
    this.options = options;
    meters = anyOf(options, MPAN);
    mpan = use(find(MPAN), "mpan");
    invoice = use(find(INVOICE), "invoice");
    int start = find(FROM);
    int end = find(TO);
    int period = find(MONTH);
    if (start == NONE && end == NONE && period == NONE) {
      List<Integer> dates = unheadedDates();
      start = dates.isEmpty() ? NONE : dates.get(0);
      end = dates.size() < 2 ? NONE : dates.get(1);
    }
    from = use(end == NONE ? NONE : start, "from");
    to = use(start == NONE ? NONE : end, "to");
    month =
        from != NONE
            ? NONE
            : use(
                IntStream.of(period, start, end, find(ISSUED))
                    .filter(index -> index != NONE)
                    .findFirst()
                    .orElse(NONE),
                "month");
    type = find(TYPE);
    if (mpan == NONE) {
      throw missing(
          "The settings leave it with no column for the MPAN, so nothing was read. Correct "
              + BillOptions.COLUMNS
              + ".");
    } else if (from == NONE && month == NONE) {
      throw missing(
          "The header has no column for from and to, or for the month, which a bill needs, so nothing was read. Add it, or give its heading or number in duos.conf, as in "
              + BillOptions.COLUMNS
              + " { month = 1 }.");
    } else if (month != NONE && mapped(month) == null && ISSUED.matches(heading(month))) {
      doubt(
          "The only date found is %s, so each row is taken to be for that month. Invoices are usually dated after the month that they charge: add from and to, or name them in %s."
              .formatted(Texts.quote(heading(month)), BillOptions.COLUMNS));
    }
    IntStream.range(0, table.headings().size()).forEach(this::checkPosition);
  }

  /** The column of months that has no heading, or those of first and last days, or none. */
  private List<Integer> unheadedDates() {
    UnheadedDates dates =
        UnheadedDates.among(
            table,
            unused().stream()
                .filter(i -> mapped(i) == null && UnheadedDates.isNoHeading(heading(i)))
                .toList());
    List<Integer> numbers = dates.columns().stream().map(index -> index + 1).toList();
    if (numbers.isEmpty() || dates.wholeMonths()) {
      return dates.columns();
    } else if (find(ISSUED) != NONE && numbers.size() == 1) {
      return List.of();
    } else if (numbers.size() > 1) {
      throw missing(
          "The columns %s hold dates and have no headings, so nothing was read. Say which give the days billed in duos.conf, as in %s { from = %s, to = %s }."
              .formatted(numbers, BillOptions.COLUMNS, numbers.get(0), numbers.get(1)));
    }
    doubt(
        "Column %s has no heading and holds the only dates, so each row is taken to be for its date's month. If so, confirm it in duos.conf with %s { month = %1$s }. If they are dates of issue, add from and to."
            .formatted(numbers.get(0), BillOptions.COLUMNS));
    return dates.columns();
  }

  /** A number in the settings applies to every file, and may have been meant for another. */
  private void checkPosition(int index) {
    String usual = mapped(index);
    if (usual == null || options.column(heading(index)) != null) {
      return;
    }
    ChargeCaption own = ChargeCaption.of(heading(index));
    if (own.kind() != ChargeCaption.Kind.UNKNOWN
        && own.kind() != ChargeCaption.Kind.SHARED
        && (usual.equals(BillOptions.IGNORE)
            ? own.isCandidate()
            : own.item() != ChargeCaption.of(usual).item())) {
      doubt(
          "Column %s is headed %s, but %s gives its number to %s, and that was followed. If the number is meant for another file, map that file's column by its heading."
              .formatted(index + 1, Texts.quote(heading(index)), BillOptions.COLUMNS, usual));
    }
  }

  private void doubt(String message) {
    doubts.add(BillCode.BILL_DOUBTFUL.warning(message).at(table.source(), table.headerLine()));
  }

  /** One end of the days billed, as in "To", "Bill End Date" and "Date to". */
  private static Column edge(String... words) {
    List<String> names = new ArrayList<>();
    for (String period : PERIODS) {
      for (String word : words) {
        Stream.of("%s %s", "%s %s date", "%s date %s", "%2$s of %1$s")
            .forEach(form -> names.add(form.formatted(period, word).strip()));
      }
    }
    return new Column(words[0], List.copyOf(names));
  }

  /** A header has an MPAN and a date of some kind. */
  static TableSpec spec(BillOptions options) {
    return new TableSpec(
        "a bill",
        List.of(anyOf(options, MPAN), anyOf(options, FROM, MONTH, TO, ISSUED)),
        List.of());
  }

  /** A header whose dates have no heading, or whose MPAN is known only by its position. */
  static TableSpec looseSpec(BillOptions options) {
    return new TableSpec(
        "a bill",
        options.givesPositionOf(MPAN) ? List.of() : List.of(anyOf(options, MPAN)),
        List.of());
  }

  /** A header that has a date, whatever else it lacks. */
  static TableSpec datedSpec(BillOptions options) {
    return new TableSpec("a bill", List.of(anyOf(options, FROM, MONTH, TO, ISSUED)), List.of());
  }

  /** Whether there are dates in a column that has no heading, or is mapped by its position. */
  static boolean hasUnheadedDates(Table table, BillOptions options) {
    return !UnheadedDates.among(
            table,
            IntStream.range(0, table.headings().size())
                .filter(
                    i ->
                        UnheadedDates.isNoHeading(table.headings().get(i))
                            || options.column(i + 1) != null)
                .boxed()
                .toList())
        .columns()
        .isEmpty();
  }

  private static Column anyOf(BillOptions options, Column... columns) {
    return new Column(
        columns[0].name(),
        Arrays.stream(columns)
            .flatMap(
                column ->
                    Stream.of(
                        options.headingsOf(column), List.of(column.name()), column.synonyms()))
            .flatMap(List::stream)
            .toList());
  }

  static boolean isUsual(String name) {
    return Stream.of(MPAN, FROM, TO, MONTH, INVOICE, ELEMENT, UNIT)
        .anyMatch(column -> column.matches(name));
  }

  Table table() {
    return table;
  }

  String heading(int index) {
    return table.headings().get(index);
  }

  /**
   * What the settings call a column: its heading in quotes or, if that is blank or repeats, its
   * number.
   */
  String settingName(int index) {
    return heading(index).isEmpty()
            || table.headings().stream().filter(heading(index)::equalsIgnoreCase).count() > 1
        ? String.valueOf(index + 1)
        : ConfigUtil.quoteString(heading(index));
  }

  /** The name that the settings give a column, by its heading or else its position, or null. */
  @Nullable String mapped(int index) {
    String named = options.column(heading(index));
    String placed = options.column(index + 1);
    return named != null
            || placed == null
            || Stream.of(MPAN, INVOICE, ELEMENT).anyMatch(column -> column.matches(heading(index)))
            || table.headings().contains(String.valueOf(index + 1))
        ? named
        : placed;
  }

  /** The columns that are neither used yet nor ignored by the settings. */
  List<Integer> unused() {
    return IntStream.range(0, table.headings().size())
        .filter(i -> !used.containsKey(i) && !BillOptions.IGNORE.equals(mapped(i)))
        .boxed()
        .toList();
  }

  /** Those of them that are headed, or mapped. */
  List<Integer> free() {
    return unused().stream().filter(i -> !heading(i).isEmpty() || mapped(i) != null).toList();
  }

  /** The free column that is mapped to this one, or else the one with its likeliest name. */
  int find(Column column) {
    List<Integer> free = free();
    for (int index : free) {
      String usual = mapped(index);
      if (usual != null && column.matches(usual)) {
        return index;
      }
    }
    for (String name :
        Stream.concat(Stream.of(column.name()), column.synonyms().stream()).toList()) {
      List<Integer> found =
          free.stream()
              .filter(i -> mapped(i) == null && Column.of(name).matches(heading(i)))
              .toList();
      if (found.size() > 1 && heading(found.get(0)).equalsIgnoreCase(heading(found.get(1)))) {
        throw tie(found.get(0), found.get(1), column.name());
      } else if (!found.isEmpty()) {
        return found.get(0);
      }
    }
    return NONE;
  }

  /** Notes what a column is used as, and gives it back. */
  int use(int index, String as) {
    if (index != NONE) {
      used.put(index, as);
    }
    return index;
  }

  /** What was made of each column. */
  List<BilledColumn> uses() {
    return IntStream.range(0, table.headings().size())
        .filter(i -> !heading(i).isEmpty() || used.containsKey(i))
        .mapToObj(
            i ->
                new BilledColumn(
                    table.source(),
                    heading(i).isEmpty() ? "column " + (i + 1) : heading(i),
                    used.get(i)))
        .toList();
  }

  Refusal tie(int one, int other, String what) {
    return new Refusal(
        TableCode.COLUMN_REPEATED
            .error(
                "Both %s and %s could hold the %s, so nothing was read. Rename one, or say which in duos.conf: %s { \"%s\" = %s }."
                    .formatted(
                        Texts.quote(heading(one)),
                        Texts.quote(heading(other)),
                        what,
                        BillOptions.COLUMNS,
                        what,
                        settingName(one)))
            .at(table.source(), table.headerLine()));
  }

  Refusal missing(String message) {
    return new Refusal(
        TableCode.COLUMN_MISSING.error(message).at(table.source(), table.headerLine()));
  }

  /** Warnings of columns that may not mean what they were taken to. */
  List<Problem> doubts() {
    return doubts;
  }

  /** Whether a row has no date, and the label of a total in place of its MPAN. */
  boolean isTotal(TableRow row) {
    return Remarks.isTotal(row.cell(mpan).raw()) && row.cell(from == NONE ? month : from).isBlank();
  }

  /** Says whether the dates may have the month first. If so, {@link #head} refuses them. */
  boolean checkDateOrder() {
    monthFirst =
        MonthFirstDoubt.of(
            table,
            from == NONE ? List.of(month) : List.of(from, to),
            mpan,
            month != NONE
                && (ISSUED.matches(heading(month)) || Texts.key(heading(month)).equals("date")));
    return monthFirst != null;
  }

  /** Whose a row is, and for which days. */
  record Head(String mpan, DateRange days, @Nullable String invoice) {}

  Head head(TableRow row) {
    String id = mpan == table.indexOf(meters) ? row.mpan(meters) : row.cell(mpan).mpan();
    if (monthFirst != null) {
      monthFirst.check(row);
    }
    DateRange days = from == NONE ? period(row.cell(month)) : span(row);
    if (days.from().getYear() < FIRST_YEAR
        || days.to().getYear() > LAST_YEAR
        || days.from().plusYears(MOST_YEARS).isBefore(days.to())) {
      throw row.cell(from == NONE ? month : from)
          .invalid("gives the period " + days + ", which no bill can have", "Correct the dates.");
    }
    return new Head(id, days, invoice == NONE ? null : row.cell(invoice).optional(TableCell::text));
  }

  /** Warns of a row that is headed as a credit but adds to the charges. */
  void checkSign(TableRow row, BigDecimal amount) {
    if (type != NONE && amount.signum() > 0 && CREDIT.matcher(row.cell(type).raw()).matches()) {
      row.report(
          BillCode.BILL_DOUBTFUL.warning(
              "The row is marked "
                  + Texts.quote(row.cell(type).raw())
                  + " but its amount is positive, so it counts as a charge. If it is a credit, make the amount negative."));
    }
  }

  private DateRange span(TableRow row) {
    if (row.cell(to).isBlank()) {
      return period(row.cell(from));
    }
    LocalDate first =
        isMonth(row.cell(from)) ? row.cell(from).month().atDay(1) : row.cell(from).date();
    LocalDate last =
        isMonth(row.cell(to)) ? row.cell(to).month().atEndOfMonth() : row.cell(to).date();
    if (last.isBefore(first)) {
      throw row.cell(to)
          .invalid("is before the row's first day, " + first, "Correct one of the two dates.");
    }
    if (first.getDayOfMonth() == 1 && last.getDayOfMonth() == 1 && last.isAfter(first)) {
      row.report(
          BillCode.BILL_DOUBTFUL.warning(
              "The row runs from the 1st to the 1st, and both days are counted. If the last is not charged, end the row on the day before."));
    }
    return new DateRange(first, last);
  }

  private static boolean isMonth(TableCell cell) {
    return WHOLE_MONTH.matcher(cell.raw()).matches();
  }

  /** One cell's days: two dates with a dash between, or the month of one. */
  static DateRange period(TableCell cell) {
    String[] ends = Dates.ends(cell.text());
    if (ends.length != 2) {
      return DateRange.of(cell.month());
    }
    Stamp first = Dates.parse(ends[0].strip(), Dates.Order.DMY);
    Stamp last = Dates.parse(ends[1].strip(), Dates.Order.DMY);
    if (first == null || last == null || last.date().isBefore(first.date())) {
      throw cell.invalid(
          "is not a period", "Write a month, or two dates, as in 2025-04-01 to 2025-04-30.");
    }
    return new DateRange(first.date(), last.date());
  }
}
