package uk.duos.report.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import uk.duos.core.Labels;
import uk.duos.core.shape.Field;
import uk.duos.core.shape.Shape;
import uk.duos.io.Location;

/**
 * Streams rows to CSV: UTF-8, LF, ISO dates and plain decimals. Text that a spreadsheet would run
 * as a formula gets a leading apostrophe.
 */
public final class CsvFile {
  private static final int CHUNK = 1 << 15;

  /** What starts with a sign and is still no formula: a number, or a day's super-red bands. */
  private static final Pattern HARMLESS = Pattern.compile("[-+]\\d+(\\.\\d+)?|[-S?]+");

  private final Writer out;
  private final StringBuilder buffer = new StringBuilder(2 * CHUNK);

  /** Dates and labels are few, slow to spell, and in every row. */
  private final Map<Object, String> spellings = new HashMap<>();

  // The last value in each column, and its cell. Most are the same from row to row.
  private @Nullable Object[] above = {};
  private String[] spelt = {};

  private CsvFile(Writer out) {
    this.out = out;
  }

  /** Writes flat records under their column names, and gives the number of rows. */
  public static <T extends Record> long write(Location file, Class<T> type, Iterable<T> rows)
      throws IOException {
    try (Writer out = new OutputStreamWriter(file.create(), UTF_8)) {
      return write(out, type, rows);
    }
  }

  /** Writes flat records to a writer, which is flushed and left open. */
  public static <T extends Record> long write(Writer out, Class<T> type, Iterable<T> rows)
      throws IOException {
    Shape<T> shape = Shape.of(type);
    int[] pounds =
        IntStream.range(0, shape.fields().size())
            .filter(column -> shape.fields().get(column).kind() == Field.Kind.POUNDS)
            .toArray();
    return new CsvFile(out).all(shape.names(), rows, row -> toPence(shape.values(row), pounds));
  }

  /** Writes rows of values under these headers. A null is blank. */
  public static long write(Location file, List<String> headers, Iterable<? extends List<?>> rows)
      throws IOException {
    try (Writer out = new OutputStreamWriter(file.create(), UTF_8)) {
      return write(out, headers, rows);
    }
  }

  /** Writes rows of values to a writer, which is flushed and left open. */
  public static long write(Writer out, List<String> headers, Iterable<? extends List<?>> rows)
      throws IOException {
    return new CsvFile(out).all(headers, rows, row -> row);
  }

  /** A value as a CSV file spells it, before any quoting. */
  public static String text(@Nullable Object value) {
    if (value == null) {
      return "";
    }
    if (value instanceof String text) {
      return text;
    }
    if (value instanceof BigDecimal decimal) {
      return decimal.toPlainString();
    }
    if (value instanceof Enum<?> constant) {
      return Labels.of(constant);
    }
    if (value instanceof Boolean yes) {
      return yes ? "yes" : "no";
    }
    if (value instanceof Collection<?> list) {
      return list.stream().map(CsvFile::text).collect(Collectors.joining(" "));
    }
    if (value instanceof Map<?, ?> map) {
      return text(
          map.entrySet().stream()
              .map(entry -> text(entry.getKey()) + "=" + text(entry.getValue()))
              .sorted()
              .toList());
    }
    return value.toString();
  }

  private static List<?> toPence(@Nullable Object[] values, int[] columns) {
    for (int column : columns) {
      if (values[column] instanceof BigDecimal amount) {
        values[column] = amount.setScale(2, RoundingMode.HALF_UP);
      }
    }
    return Arrays.asList(values);
  }

  private <T> long all(List<String> headers, Iterable<T> rows, Function<T, List<?>> cells)
      throws IOException {
    long count = 0;
    line(headers);
    for (T row : rows) {
      line(cells.apply(row));
      count++;
    }
    out.append(buffer).flush();
    return count;
  }

  private void line(List<?> cells) throws IOException {
    if (cells.size() > above.length) {
      above = new Object[cells.size()];
      spelt = new String[cells.size()];
      Arrays.fill(spelt, "");
    }
    for (int i = 0; i < cells.size(); i++) {
      if (i > 0) {
        buffer.append(',');
      }
      Object value = cells.get(i);
      if (!Objects.equals(value, above[i])) {
        above[i] = value;
        spelt[i] = cell(value);
      }
      buffer.append(spelt[i]);
    }
    buffer.append('\n');
    if (buffer.length() >= CHUNK) {
      out.append(buffer);
      buffer.setLength(0);
    }
  }

  private String cell(@Nullable Object value) {
    if (value instanceof Number) {
      return text(value);
    }
    if (value instanceof LocalDate || value instanceof YearMonth || value instanceof Enum) {
      return spellings.computeIfAbsent(value, CsvFile::text);
    }
    String text = text(value);
    String safe = looksLikeFormula(text) ? "'" + text : text;
    return needsQuotes(safe) ? '"' + safe.replace("\"", "\"\"") + '"' : safe;
  }

  private static boolean looksLikeFormula(String text) {
    for (int i = 0; i < text.length(); i++) {
      char first = text.charAt(i);
      if (first > ' ') {
        return "=+-@".indexOf(first) >= 0 && !HARMLESS.matcher(text).matches();
      }
    }
    return false;
  }

  private static boolean needsQuotes(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c <= ',' && (c == ',' || c == '"' || c == '\n' || c == '\r')) {
        return true;
      }
    }
    return false;
  }
}
