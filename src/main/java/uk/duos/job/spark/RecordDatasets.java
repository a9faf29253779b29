package uk.duos.job.spark;

import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import uk.duos.core.Labels;
import uk.duos.core.shape.Field;
import uk.duos.core.shape.Shape;
import uk.duos.warehouse.parquet.FieldCodec;
import uk.duos.warehouse.table.ResultRows;
import uk.duos.warehouse.table.TableLayout;

/** Shows flat records to Spark SQL. */
public final class RecordDatasets {
  private RecordDatasets() {}

  /** The rows as a Dataset. Those that are in files are read from there, by the executors. */
  public static <T extends Record> Dataset<Row> of(
      SparkSession spark, Class<T> type, Iterable<T> rows) {
    Shape<T> shape = Shape.of(type);
    StructType schema = new StructType();
    for (Field field : shape.fields()) {
      schema = schema.add(field.name(), type(field.kind()));
    }
    if (rows instanceof ResultRows<T> stored && !stored.files().isEmpty()) {
      String[] files = stored.files().stream().map(RecordDatasets::literal).toArray(String[]::new);
      if (stored.owners().isEmpty()) {
        return spark.read().schema(schema).parquet(files);
      }
      return spark
          .read()
          .schema(schema.add(TableLayout.COMMAND, DataTypes.StringType))
          .parquet(files)
          .where(
              functions
                  .concat(functions.col("month"), functions.col(TableLayout.COMMAND))
                  .isin(
                      stored.owners().entrySet().stream()
                          .map(owner -> owner.getKey() + owner.getValue())
                          .toArray()))
          .drop(TableLayout.COMMAND);
    }
    List<Row> values = new ArrayList<>();
    rows.forEach(
        row ->
            values.add(
                RowFactory.create(
                    Arrays.stream(shape.values(row)).map(RecordDatasets::value).toArray())));
    return spark.createDataFrame(values, schema);
  }

  /** Spark takes a path for a pattern. */
  private static String literal(String address) {
    return address.replaceAll("[\\\\*?\\[\\]{}]", "\\\\$0");
  }

  private static @Nullable Object value(@Nullable Object value) {
    return value instanceof Enum<?> constant
        ? Labels.of(constant)
        : value instanceof YearMonth month ? month.toString() : value;
  }

  private static DataType type(Field.Kind kind) {
    return switch (kind) {
      case TEXT, LABEL, MONTH -> DataTypes.StringType;
      case DATE -> DataTypes.DateType;
      case INSTANT -> DataTypes.TimestampType;
      case DECIMAL, POUNDS ->
          DataTypes.createDecimalType(FieldCodec.PRECISION, FieldCodec.scale(kind));
      case INT -> DataTypes.IntegerType;
      case LONG -> DataTypes.LongType;
      case BOOLEAN -> DataTypes.BooleanType;
      case LIST -> DataTypes.createArrayType(DataTypes.StringType);
      case MAP -> DataTypes.createMapType(DataTypes.StringType, DataTypes.StringType);
    };
  }
}
