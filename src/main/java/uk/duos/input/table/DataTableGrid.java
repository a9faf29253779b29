package uk.duos.input.table;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.LongPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.parquet.schema.Type;
import uk.duos.core.problem.Problem;
import uk.duos.input.cell.Texts;
import uk.duos.io.DataTable;

/**
 * The rows of a {@link DataTable}, with its partition values as columns and without its deleted
 * rows. Lines count on through its files.
 *
 * @param datesOnly whether an instant at midnight in the UK is given as that day's, and not in UTC
 */
public record DataTableGrid(
    String name,
    String describe,
    List<DataTable.Field> fields,
    List<Lines> files,
    boolean datesOnly)
    implements Grid {
  private static final ZoneId UK = ZoneId.of("Europe/London");
  private static final int MOST_CELLS_QUOTED = 8;

  /** A file whose rows are the lines that follow one. */
  public record Lines(DataTable.Part part, long after, long count) implements Serializable {}

  /**
   * Opens each file's footer.
   *
   * @param after the line before the first row
   */
  public static DataTableGrid of(String name, DataTable table, long after) throws IOException {
    List<Lines> files = new ArrayList<>();
    Set<String> found = new LinkedHashSet<>();
    long line = after;
    for (DataTable.Part part : table.parts()) {
      try (ParquetRows file = open(part)) {
        files.add(new Lines(part, line, file.count()));
        line += file.count();
        found.addAll(part.partition().keySet());
        file.columns().forEach(column -> found.add(column.getName()));
      }
    }
    List<DataTable.Field> fields =
        table.fields().isEmpty()
            ? found.stream()
                .map(column -> new DataTable.Field(column, column, null, DataTable.Kind.OTHER))
                .toList()
            : table.fields();
    return new DataTableGrid(name, table.what(), fields, files, false);
  }

  private static ParquetRows open(DataTable.Part part) throws IOException {
    String what = "The table's file " + part.location();
    if (!part.location().exists()) {
      throw new Refusal(
          TableCode.FILE_UNREADABLE,
          what + " is missing, so the table was not read. Restore the file, or the table.");
    }
    return new ParquetRows(part.location(), what);
  }

  /** The same rows, for a reader that takes only the date from an instant. */
  public DataTableGrid forDates() {
    return new DataTableGrid(name, describe, fields, files, true);
  }

  @Override
  public boolean isOrdered() {
    return false;
  }

  public long lastLine() {
    return files.stream().mapToLong(file -> file.after + file.count).max().orElse(0);
  }

  /** Runs of whole files, each of about so many bytes. */
  public List<DataTableGrid> split(long bytes) {
    List<DataTableGrid> runs = new ArrayList<>();
    int first = 0;
    long size = 0;
    for (int i = 0; i < files.size(); i++) {
      size += files.get(i).part.bytes();
      if (size >= bytes || i == files.size() - 1) {
        runs.add(withFiles(files.subList(first, i + 1)));
        first = i + 1;
        size = 0;
      }
    }
    return runs;
  }

  private DataTableGrid withFiles(List<Lines> some) {
    return new DataTableGrid(name, describe, fields, List.copyOf(some), datesOnly);
  }

  @Override
  public void scan(Predicate<RawRow> visitor) throws IOException {
    RawRow row = new RawRow();
    row.begin(0);
    fields.forEach(field -> row.add(field.name(), false));
    boolean going = visitor.test(row);
    for (int i = 0; going && i < files.size(); i++) {
      going = scan(files.get(i), row, visitor);
    }
  }

  private boolean scan(Lines lines, RawRow row, Predicate<RawRow> visitor) throws IOException {
    DataTable.Deletions deletions = lines.part.deletions();
    LongPredicate deleted = deletions == null ? position -> false : deletions.read();
    try (ParquetRows file = open(lines.part)) {
      Map<String, String> partition = lines.part.partition();
      int[] columns =
          fields.stream()
              .mapToInt(
                  field ->
                      partition.containsKey(field.stored()) ? -1 : indexOf(field, file.columns()))
              .toArray();
      long[] passed = {0};
      return file.scan(
          values -> {
            if (deleted.test(passed[0]++)) {
              return true;
            }
            row.begin(lines.after + passed[0]);
            for (int i = 0; i < columns.length; i++) {
              DataTable.Field field = fields.get(i);
              if (columns[i] < 0) {
                String text = partition.getOrDefault(field.stored(), "");
                if (field.kind() == DataTable.Kind.INSTANT && text.endsWith("Z")) {
                  ParquetRows.addCell(row, shown(Instant.parse(text.replace(' ', 'T')), field));
                } else {
                  row.add(text, field.kind() == DataTable.Kind.NUMBER && !text.isEmpty());
                }
              } else {
                ParquetRows.addCell(row, shown(values[columns[i]], field));
              }
            }
            return visitor.test(row);
          });
    }
  }

  private static int indexOf(DataTable.Field field, List<Type> columns) {
    Integer id = field.id();
    return IntStream.range(0, columns.size())
        .filter(
            i ->
                (id != null && columns.get(i).getId() != null)
                    ? columns.get(i).getId().intValue() == id
                    : columns.get(i).getName().equalsIgnoreCase(field.stored()))
        .boxed()
        .min(Comparator.comparing(i -> !columns.get(i).getName().equals(field.stored())))
        .orElse(-1);
  }

  /** Some writers do not mark a file's timestamps as instants, though their table does. */
  private Object shown(Object value, DataTable.Field field) {
    Object typed =
        field.kind() == DataTable.Kind.INSTANT && value instanceof LocalDateTime time
            ? time.toInstant(ZoneOffset.UTC)
            : value;
    if (datesOnly && typed instanceof Instant instant) {
      OffsetDateTime clock = instant.atZone(UK).toOffsetDateTime();
      return clock.toLocalTime().equals(LocalTime.MIDNIGHT) ? clock : instant;
    }
    return typed;
  }

  /** Adds to each problem the values of its row, since no query finds a row by its line. */
  public List<Problem> quoteRows(List<Problem> problems) {
    TreeSet<Long> wanted =
        problems.stream()
            .map(Problem::line)
            .filter(Objects::nonNull)
            .filter(line -> line > 0)
            .collect(Collectors.toCollection(TreeSet::new));
    Map<Long, String> quoted = new HashMap<>();
    try {
      withFiles(
              files.stream()
                  .filter(
                      file ->
                          !wanted
                              .subSet(file.after, false, file.after + file.count, true)
                              .isEmpty())
                  .toList())
          .scan(
              row -> {
                if (wanted.contains(row.line())) {
                  quoted.put(row.line(), quote(row));
                }
                return quoted.size() < wanted.size();
              });
    } catch (IOException e) {
      throw new UncheckedIOException(name + " can no longer be read", e);
    }
    return problems.stream()
        .map(
            problem ->
                quoted.containsKey(problem.line())
                    ? problem.saying(
                        problem.message() + " The row has " + quoted.get(problem.line()) + ".")
                    : problem)
        .toList();
  }

  private String quote(RawRow row) {
    return IntStream.range(0, fields.size())
        .filter(i -> !row.text(i).isEmpty())
        .limit(MOST_CELLS_QUOTED)
        .mapToObj(i -> fields.get(i).name() + " = " + Texts.quote(row.text(i)))
        .collect(Collectors.joining(", "));
  }
}
