package uk.duos.warehouse;

import io.delta.kernel.types.ArrayType;
import io.delta.kernel.types.BooleanType;
import io.delta.kernel.types.DataType;
import io.delta.kernel.types.DateType;
import io.delta.kernel.types.DecimalType;
import io.delta.kernel.types.IntegerType;
import io.delta.kernel.types.LongType;
import io.delta.kernel.types.MapType;
import io.delta.kernel.types.StringType;
import io.delta.kernel.types.StructType;
import io.delta.kernel.types.TimestampType;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import uk.duos.core.shape.Field;
import uk.duos.core.shape.Shape;
import uk.duos.warehouse.parquet.FieldCodec;

/**
 * A table whose rows are a flat record. Its columns are the command's id, a key if it has one, and
 * the record's components.
 *
 * @param key the column that says what each row belongs to, such as its input file; null for a
 *     table of results
 * @param order how each file's rows are sorted; null to keep them as written
 */
public record Table<T extends Record>(
    String name, Class<T> type, @Nullable String key, @Nullable Comparator<T> order)
    implements TableLayout {

  /** A table of what a command worked out, read back in this order. */
  public static <T extends Record> Table<T> results(
      String name, Class<T> type, Comparator<T> order) {
    return new Table<>(name, type, null, order);
  }

  /** A table of rows read from input files. */
  public static <T extends Record> Table<T> loaded(String name, Class<T> type) {
    return new Table<>(name, type, INPUT, null);
  }

  Shape<T> shape() {
    return Shape.of(type);
  }

  List<Field> fields() {
    return Stream.concat(
            Stream.of(COMMAND, key).filter(Objects::nonNull).map(Table::text),
            shape().fields().stream())
        .toList();
  }

  static Field text(String name) {
    return new Field(name, Field.Kind.TEXT, String.class, false);
  }

  @Override
  public StructType schema() {
    return schema(fields());
  }

  static StructType schema(List<Field> fields) {
    StructType schema = new StructType();
    for (Field field : fields) {
      schema = schema.add(field.name(), type(field.kind()));
    }
    return schema;
  }

  private static DataType type(Field.Kind kind) {
    return switch (kind) {
      case TEXT, LABEL, MONTH -> StringType.STRING;
      case DATE -> DateType.DATE;
      case INSTANT -> TimestampType.TIMESTAMP;
      case DECIMAL, POUNDS -> new DecimalType(FieldCodec.PRECISION, FieldCodec.scale(kind));
      case INT -> IntegerType.INTEGER;
      case LONG -> LongType.LONG;
      case BOOLEAN -> BooleanType.BOOLEAN;
      case LIST -> new ArrayType(StringType.STRING, true);
      case MAP -> new MapType(StringType.STRING, StringType.STRING, true);
    };
  }
}
