package uk.duos.warehouse.table;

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
 * A table whose rows are a flat record. Its columns are the command's id, the input or schedule
 * that a loaded row belongs to, and the record's components.
 *
 * @param standing which of its rows count now
 * @param order how each file's rows are sorted; null to keep them as written
 */
public record RecordTable<T extends Record>(
    String name, Class<T> type, Standing standing, @Nullable Comparator<T> order)
    implements TableLayout {

  /** How the folder of every working table starts. */
  public static final String WORKING = "_working_";

  /** The column that names the schedule which an annex's row belongs to. */
  public static final String SCHEDULE = "schedule_id";

  /** Which of a table's rows its SQL view shows. */
  public enum Standing {
    /** Those of every load that was not withdrawn. */
    EVERY_LOAD,
    /** Those of the current schedules. */
    PART_OF_SCHEDULE,
    /** Those of the last run that worked the table out. */
    LATEST_RUN,
    /** For each month, those of the last run that worked that month out. */
    LATEST_BY_MONTH,
    /** Those of every run, as in a ledger. */
    EVERY_RUN,
    /** None: it has no view, as its rows serve only a later recharge. */
    FOR_REUSE
  }

  /** A table of what a command worked out, read back in this order. */
  public static <T extends Record> RecordTable<T> results(
      String name, Class<T> type, Standing standing, Comparator<T> order) {
    return new RecordTable<>(name, type, standing, order);
  }

  /** Rows that a command passes from its executors to its driver, and never commits. */
  public static <T extends Record> RecordTable<T> working(
      String name, Class<T> type, Comparator<T> order) {
    return results(WORKING + name, type, Standing.LATEST_RUN, order);
  }

  /** A table of rows read from input files. */
  public static <T extends Record> RecordTable<T> loaded(String name, Class<T> type) {
    return new RecordTable<>(name, type, Standing.EVERY_LOAD, null);
  }

  public Shape<T> shape() {
    return Shape.of(type);
  }

  public List<Field> fields() {
    String key =
        standing == Standing.EVERY_LOAD
            ? INPUT
            : standing == Standing.PART_OF_SCHEDULE ? SCHEDULE : null;
    return Stream.concat(
            Stream.of(COMMAND, key).filter(Objects::nonNull).map(RecordTable::text),
            shape().fields().stream())
        .toList();
  }

  public static Field text(String name) {
    return new Field(name, Field.Kind.TEXT, String.class, false);
  }

  @Override
  public StructType schema() {
    return schema(fields());
  }

  public static StructType schema(List<Field> fields) {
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
