package uk.duos.input.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import uk.duos.core.problem.Loaded;
import uk.duos.core.problem.Problem;
import uk.duos.input.cell.DateEvidence;
import uk.duos.input.cell.Numbers;
import uk.duos.input.cell.Remarks;
import uk.duos.input.cell.Texts;

/** A table whose header has been found. Its rows stay in the file until {@link #map} reads them. */
public final class Table {
  private static final int MOST_PROBLEMS_OF_A_KIND = 100;
  private static final int ANY_ROWS = Integer.MAX_VALUE / 2;

  private final Grid grid;
  private final TableSpec spec;
  private final List<String> headings;
  private final long headerLine;
  private final Map<Column, Integer> columns;
  private @Nullable Conventions surveyed;

  Table(Grid grid, TableSpec spec, List<String> headings, long headerLine) {
    this.grid = grid;
    this.spec = spec;
    this.headings = List.copyOf(headings);
    this.headerLine = headerLine;
    this.columns = spec.locate(headings);
    columns.forEach(this::refuseRepeat);
  }

  private void refuseRepeat(Column column, int index) {
    String heading = headings.get(index);
    if (headings.stream().filter(heading::equalsIgnoreCase).count() > 1) {
      throw new Refusal(
          TableCode.COLUMN_REPEATED
              .error(
                  "Two columns are headed "
                      + Texts.quote(heading)
                      + ", so nothing was read."
                      + " Keep the one that holds "
                      + column.name()
                      + " and rename the other.")
              .at(source(), headerLine));
    }
  }

  /** The file, with {@code !} and the entry or sheet where there are several. */
  public String source() {
    return grid.name();
  }

  /** What kind of file holds the table. */
  public String describe() {
    return grid.describe();
  }

  public long headerLine() {
    return headerLine;
  }

  /** The headings as they were typed. */
  public List<String> headings() {
    return headings;
  }

  public boolean has(Column column) {
    return columns.containsKey(column);
  }

  /** A column's position among the headings, or -1. */
  public int indexOf(Column column) {
    return columns.getOrDefault(column, -1);
  }

  /** The positions of the headed columns that are none of those looked for. */
  public List<Integer> unclaimed() {
    return IntStream.range(0, headings.size())
        .filter(i -> !headings.get(i).isEmpty() && !columns.containsValue(i))
        .boxed()
        .toList();
  }

  /** A warning that names the {@link #unclaimed} columns, if there are any. */
  public Optional<Problem> unclaimedWarning() {
    return unusedWarning(unclaimed());
  }

  /** The same for the columns at some positions. */
  public Optional<Problem> unusedWarning(List<Integer> positions) {
    String names =
        positions.stream().map(i -> Texts.quote(headings.get(i))).collect(Collectors.joining(", "));
    return names.isEmpty()
        ? Optional.empty()
        : Optional.of(
            TableCode.COLUMN_UNKNOWN
                .warning(
                    "These columns were not used: %s. If one matters, give it a name that %s has: %s."
                        .formatted(
                            names,
                            spec.what(),
                            spec.optional().stream()
                                .filter(c -> !has(c))
                                .map(Column::name)
                                .collect(Collectors.joining(", "))))
                .at(source(), headerLine));
  }

  /**
   * Makes a value of each row. A {@link Refusal} from the parser sets that row aside as a problem,
   * and a null passes over it. Empty rows, totals and repeats of the header are not shown to it.
   */
  public <T> Loaded<T> map(Function<TableRow, @Nullable T> parser) {
    List<T> values = new ArrayList<>();
    try {
      return new Loaded<>(
          values,
          scan(
              Limits.TYPED_ROWS,
              row -> Optional.ofNullable(parser.apply(row)).ifPresent(values::add)));
    } catch (Refusal e) {
      return new Loaded<>(List.of(), List.of(e.in(source())));
    }
  }

  /**
   * The same for a reader that holds no rows, so there may be any number. It gives the problems.
   *
   * @throws Refusal if the table cannot be read, when no row that was shown counts
   */
  public List<Problem> forEach(Consumer<TableRow> reader) {
    return scan(ANY_ROWS, reader);
  }

  /**
   * The same for a small table, which also shows each row that is set aside, for any reason.
   *
   * @param isNote whether a row that has only this text is a note, and not data
   */
  public List<Problem> forEach(
      Consumer<TableRow> reader, Consumer<TableRow> setAside, Predicate<String> isNote) {
    return scan(Limits.TYPED_ROWS, reader, setAside, isNote);
  }

  /** What the dates in all its columns show about their order. */
  public DateEvidence dates() {
    try {
      return conventions(ANY_ROWS).dates();
    } catch (IOException e) {
      throw Refusal.unreadable(e);
    }
  }

  private Conventions conventions(int mostRows) throws IOException {
    if (surveyed == null) {
      surveyed = survey(mostRows);
    }
    return surveyed;
  }

  private List<Problem> scan(int mostRows, Consumer<TableRow> reader) {
    return scan(mostRows, reader, row -> {}, Remarks::isNote);
  }

  private List<Problem> scan(
      int mostRows,
      Consumer<TableRow> reader,
      Consumer<TableRow> setAside,
      Predicate<String> isNote) {
    FirstProblems problems = new FirstProblems(source(), MOST_PROBLEMS_OF_A_KIND);
    try {
      Conventions conventions = conventions(mostRows);
      conventions
          .doubt()
          .map(TableCode.DATE_AMBIGUOUS::warning)
          .ifPresent(doubt -> problems.add(doubt.in(source())));
      grid.scan(
          raw -> {
            if (raw.line() > headerLine) {
              TableRow row = new TableRow(this, conventions, raw, problems::add);
              try {
                if (isData(row, isNote)) {
                  reader.accept(row);
                }
              } catch (Refusal e) {
                row.report(e.at(source(), raw.line()));
                setAside.accept(row);
              }
            }
            return true;
          });
    } catch (IOException e) {
      throw Refusal.unreadable(e);
    }
    return grid instanceof DataTableGrid rows ? rows.quoteRows(problems.all()) : problems.all();
  }

  private Conventions survey(int mostRows) throws IOException {
    Conventions conventions = new Conventions(new Numbers(grid.separator()), new DateEvidence());
    grid.scan(
        row -> {
          if (row.line() - headerLine > mostRows) {
            throw Limits.exceeded(
                "The table has more than " + mostRows + " rows", "Split it into several files.");
          }
          for (int i = 0; i < row.size() && row.line() > headerLine; i++) {
            if (!row.isNumber(i)) {
              conventions.learn(row.text(i));
            }
          }
          return true;
        });
    return conventions;
  }

  private boolean isData(TableRow row, Predicate<String> isNote) {
    List<String> cells = row.texts();
    List<String> filled = cells.stream().filter(cell -> !Texts.isPlaceholder(cell)).toList();
    if (filled.stream().allMatch(Remarks::isRule)
        || (cells.size() <= headings.size()
            && cells.equals(headings.subList(0, cells.size()))
            && headings.stream().skip(cells.size()).allMatch(String::isEmpty))) {
      return false;
    }
    boolean lacksRequired =
        spec.required().stream()
            .anyMatch(
                c ->
                    row.cell(c).isBlank()
                        && row.cell(spec.standIns().getOrDefault(c, c)).isBlank());
    if (lacksRequired && filled.stream().limit(2).anyMatch(Remarks::isTotal)) {
      return false;
    }
    if (lacksRequired && filled.size() == 1 && isNote.test(filled.get(0))) {
      row.report(
          TableCode.ROW_IS_NOTE.warning(
              Texts.quote(filled.get(0))
                  + " was taken for a note. If it is data, fill in the rest of its row."));
      return false;
    }
    if (cells.size() > headings.size() && grid.separator() != 0) {
      throw new Refusal(
          TableCode.ROW_MISALIGNED,
          "The row has %s cells and the header %s, so it was set aside. Put quotes round any value that holds a '%s', or give the last column a heading."
              .formatted(cells.size(), headings.size(), grid.separator()));
    }
    return true;
  }

  /** Keeps the first problems of each code, and counts the rest. */
  public static final class FirstProblems {
    private final String source;
    private final int most;
    private final List<Problem> kept = new ArrayList<>();
    private final Map<String, Integer> counts = new HashMap<>();
    private final Map<String, Problem> firstOver = new TreeMap<>();

    public FirstProblems(String source, int most) {
      this.source = source;
      this.most = most;
    }

    public void add(Problem problem) {
      if (counts.merge(problem.code(), 1, Integer::sum) <= most) {
        kept.add(problem);
      } else {
        firstOver.putIfAbsent(problem.code(), problem);
      }
    }

    public List<Problem> all() {
      List<Problem> all = new ArrayList<>(kept);
      firstOver.forEach(
          (code, first) ->
              all.add(
                  new Problem(
                      first.severity(),
                      code,
                      source,
                      first.line(),
                      null,
                      null,
                      null,
                      "From this line on, %s more rows have a fault of this kind. The first: %s"
                          .formatted(counts.getOrDefault(code, 0) - most, first.message()))));
      return all;
    }
  }
}
