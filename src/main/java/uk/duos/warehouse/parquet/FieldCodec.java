package uk.duos.warehouse.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.time.temporal.JulianFields;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.ColumnWriter;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;
import org.jspecify.annotations.Nullable;
import uk.duos.core.Decimals;
import uk.duos.core.Labels;
import uk.duos.core.problem.DuosException;
import uk.duos.core.shape.Field;

/**
 * Carries one column of a flat record to and from Parquet. Every column is optional there, as
 * Spark's own are.
 */
public final class FieldCodec {
  /** The digits of a stored decimal, which then fits in a long. */
  public static final int PRECISION = 18;

  /** The definition level of a value inside a list or a map. */
  private static final int ELEMENT = 3;

  private final Field field;

  public FieldCodec(Field field) {
    this.field = field;
  }

  /** The decimal places at which a kind of number is stored. */
  public static int scale(Field.Kind kind) {
    return kind == Field.Kind.POUNDS ? 2 : 6;
  }

  public static Type type(Field field) {
    String name = field.name();
    return switch (field.kind()) {
      case TEXT, LABEL, MONTH -> text(Type.Repetition.OPTIONAL, name);
      case DATE ->
          Types.optional(PrimitiveTypeName.INT32).as(LogicalTypeAnnotation.dateType()).named(name);
      case INSTANT ->
          Types.optional(PrimitiveTypeName.INT64)
              .as(LogicalTypeAnnotation.timestampType(true, LogicalTypeAnnotation.TimeUnit.MICROS))
              .named(name);
      case DECIMAL, POUNDS ->
          Types.optional(PrimitiveTypeName.INT64)
              .as(LogicalTypeAnnotation.decimalType(scale(field.kind()), PRECISION))
              .named(name);
      case INT -> Types.optional(PrimitiveTypeName.INT32).named(name);
      case LONG -> Types.optional(PrimitiveTypeName.INT64).named(name);
      case BOOLEAN -> Types.optional(PrimitiveTypeName.BOOLEAN).named(name);
      case LIST ->
          Types.optionalList().element(text(Type.Repetition.OPTIONAL, "element")).named(name);
      case MAP ->
          Types.optionalMap()
              .key(text(Type.Repetition.REQUIRED, "key"))
              .value(text(Type.Repetition.OPTIONAL, "value"))
              .named(name);
    };
  }

  private static Type text(Type.Repetition repetition, String name) {
    return Types.primitive(PrimitiveTypeName.BINARY, repetition)
        .as(LogicalTypeAnnotation.stringType())
        .named(name);
  }

  /** The column of a row group, given each row's value. */
  public <T> ColumnFileWriter.Column column(List<T> rows, Function<T, @Nullable Object> value) {
    @Nullable Object[] values = new Object[rows.size()];
    Arrays.setAll(values, row -> value.apply(rows.get(row)));
    return column(new DistinctValues(values));
  }

  /** The column of a row group that has these values. */
  public ColumnFileWriter.Column column(DistinctValues values) {
    if (isNested()) {
      return ColumnFileWriter.rowByRow(
          values.ids.length, (leaves, row) -> writeNested(values.at(row), leaves));
    }
    return (alone, pages) -> {
      ColumnDescriptor leaf = alone.getColumns().get(0);
      ScalarWriter.write(values, this::toStored, leaf, pages.getPageWriter(leaf));
    };
  }

  private boolean isNested() {
    return field.kind() == Field.Kind.LIST || field.kind() == Field.Kind.MAP;
  }

  private static void writeNested(@Nullable Object value, List<ColumnWriter> leaves) {
    if (value == null) {
      leaves.forEach(leaf -> leaf.writeNull(0, 0));
    } else if (value instanceof Map<?, ?> given) {
      Map<?, ?> map = new TreeMap<>(given);
      writeAll(map.keySet(), leaves.get(0), ELEMENT - 1);
      writeAll(map.values(), leaves.get(1), ELEMENT);
    } else {
      writeAll((List<?>) value, leaves.get(0), ELEMENT);
    }
  }

  private Object toStored(Object value) {
    return switch (field.kind()) {
      case TEXT, LABEL, MONTH, LIST, MAP ->
          bytes(value instanceof Enum<?> label ? Labels.of(label) : value);
      case DATE -> (int) ((LocalDate) value).toEpochDay();
      case INSTANT -> ((Instant) value).toEpochMilli() * 1000;
      case DECIMAL, POUNDS -> unscaled((BigDecimal) value);
      case INT, LONG, BOOLEAN -> value;
    };
  }

  private long unscaled(BigDecimal value) {
    int scale = scale(field.kind());
    if (value.precision() - value.scale() > PRECISION - scale
        || (value.scale() > scale && value.stripTrailingZeros().scale() > scale)) {
      throw new DuosException(
          "The "
              + field.name()
              + " "
              + value.toPlainString()
              + " cannot be stored exactly: a number may have "
              + (PRECISION - scale)
              + " digits before the point and "
              + scale
              + " after it. Correct it in the file that gives it.");
    }
    return value.movePointRight(scale).longValueExact();
  }

  private static Binary bytes(Object value) {
    return Binary.fromConstantByteArray(value.toString().getBytes(UTF_8));
  }

  private static void writeAll(Collection<?> values, ColumnWriter leaf, int level) {
    if (values.isEmpty()) {
      leaf.writeNull(0, 1);
    }
    int repetition = 0;
    for (Object value : values) {
      leaf.write(bytes(value), repetition, level);
      repetition = 1;
    }
  }

  /** Reads the whole column of a row group. It is all null if the file has no such column. */
  public @Nullable Object[] read(ColumnFileReader.Group group) {
    @Nullable Object[] values = new Object[group.rows()];
    List<ColumnDescriptor> found = group.leaves(field.name());
    if (found.isEmpty()) {
      return values;
    }
    if (!isNested()) {
      try {
        group.scalars(found.get(0), this::fromStored).read(values);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      return values;
    }
    List<ColumnReader> leaves = found.stream().map(group::reader).toList();
    for (int row = 0; row < values.length; row++) {
      ColumnReader leaf = leaves.get(0);
      if (field.nullable() && leaf.getCurrentDefinitionLevel() == 0) {
        leaves.forEach(ColumnReader::consume);
      } else {
        List<String> first = readAll(leaf);
        values[row] = field.kind() == Field.Kind.LIST ? first : zip(first, readAll(leaves.get(1)));
      }
    }
    return values;
  }

  private static boolean isDefined(ColumnReader leaf) {
    return leaf.getCurrentDefinitionLevel() == leaf.getDescriptor().getMaxDefinitionLevel();
  }

  private Object fromStored(Object stored) {
    return switch (field.kind()) {
      case TEXT, LIST, MAP -> ((Binary) stored).toStringUsingUTF8();
      case LABEL -> label(((Binary) stored).toStringUsingUTF8());
      case MONTH -> YearMonth.parse(((Binary) stored).toStringUsingUTF8());
      case DATE -> LocalDate.ofEpochDay((Integer) stored);
      case INSTANT -> instant(stored);
      case DECIMAL -> Decimals.atLeast(0, BigDecimal.valueOf((Long) stored, scale(field.kind())));
      case POUNDS -> BigDecimal.valueOf((Long) stored, scale(field.kind()));
      case INT, LONG, BOOLEAN -> stored;
    };
  }

  /**
   * Spark, if it rewrites a file, may store an instant as nanoseconds of the day and a Julian day.
   */
  private static Instant instant(Object stored) {
    if (stored instanceof Long micros) {
      return Instant.ofEpochMilli(micros / 1000);
    }
    ByteBuffer bytes = ((Binary) stored).toByteBuffer().order(ByteOrder.LITTLE_ENDIAN);
    long nanos = bytes.getLong();
    return LocalDate.EPOCH
        .with(JulianFields.JULIAN_DAY, bytes.getInt())
        .atStartOfDay(ZoneOffset.UTC)
        .toInstant()
        .plusNanos(nanos);
  }

  private Object label(String text) {
    for (Object constant : field.type().getEnumConstants()) {
      if (Labels.of((Enum<?>) constant).equals(text)) {
        return constant;
      }
    }
    throw new DuosException(
        "The warehouse has '"
            + text
            + "' as a "
            + field.name()
            + ", which this program does not know. Use the version of duos that wrote it, or a later one.");
  }

  /** One row's elements. After the last row, Parquet's reader gives repetition level 0. */
  private static List<String> readAll(ColumnReader leaf) {
    List<String> values = new ArrayList<>();
    do {
      if (isDefined(leaf)) {
        values.add(leaf.getBinary().toStringUsingUTF8());
      }
      leaf.consume();
    } while (leaf.getCurrentRepetitionLevel() != 0);
    return List.copyOf(values);
  }

  private static Map<String, String> zip(List<String> keys, List<String> values) {
    Map<String, String> map = new TreeMap<>();
    for (int i = 0; i < keys.size(); i++) {
      map.put(keys.get(i), values.get(i));
    }
    return Collections.unmodifiableMap(map);
  }
}
