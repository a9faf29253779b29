package uk.duos.job.publish;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigUtil;
import io.delta.kernel.types.FieldMetadata;
import io.delta.kernel.types.StructField;
import io.delta.kernel.types.StructType;
import java.io.Serializable;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import uk.duos.core.Labels;
import uk.duos.core.meter.Channel;
import uk.duos.core.shape.Field;
import uk.duos.warehouse.Tables;
import uk.duos.warehouse.readings.ReadingsTable;
import uk.duos.warehouse.table.RecordTable;
import uk.duos.warehouse.table.TableLayout;
import uk.duos.warehouse.view.WarehouseView;

/**
 * A published table: the current rows of a view, without the columns that say which run gave them.
 * One that has a month is partitioned by it.
 *
 * @param properties those that show who made it
 */
record PublishedLayout(String name, Map<String, String> properties)
    implements TableLayout, Serializable {
  static final String MONTH = "month";
  static final String HALF_HOURS = "half_hours";

  /** The tables that are published even when they have no rows. */
  static final List<String> MAIN = List.of("charges", "usage", HALF_HOURS, "sites");

  private static final Config COMMENTS =
      ConfigFactory.parseResources(PublishedLayout.class, "comments.conf");

  /** Every table that can be published. */
  static List<String> names() {
    return Stream.concat(
            MAIN.stream(),
            Tables.all().stream()
                .filter(table -> table instanceof RecordTable<?> records && records.order() != null)
                .map(TableLayout::name)
                .filter(Set.copyOf(WarehouseView.names())::contains))
        .distinct()
        .toList();
  }

  WarehouseView view() {
    return WarehouseView.named(name.equals(HALF_HOURS) ? WarehouseView.HALF_HOURS : name);
  }

  List<Field> fields() {
    if (view().table() instanceof RecordTable<?> records) {
      return records.shape().fields();
    }
    List<Field> fields =
        new ArrayList<>(
            List.of(
                RecordTable.text("mpan"),
                ReadingsTable.DATE,
                new Field("period", Field.Kind.INT, int.class, false),
                new Field("start", Field.Kind.INSTANT, Instant.class, false)));
    Channel.ALL.forEach(
        channel ->
            fields.add(new Field(Labels.of(channel), Field.Kind.DECIMAL, BigDecimal.class, true)));
    fields.add(RecordTable.text("flag"));
    fields.add(new Field(MONTH, Field.Kind.MONTH, YearMonth.class, false));
    return fields;
  }

  List<String> columns() {
    return fields().stream().map(Field::name).toList();
  }

  @Override
  public List<String> partitionColumns() {
    return columns().contains(MONTH) ? List.of(MONTH) : List.of();
  }

  @Override
  public StructType schema() {
    return new StructType(
        RecordTable.schema(fields()).fields().stream()
            .map(
                column ->
                    column.withNewMetadata(
                        FieldMetadata.builder().putString("comment", comment(column)).build()))
            .toList());
  }

  private String comment(StructField column) {
    String own = ConfigUtil.joinPath("columns", name, column.getName());
    return COMMENTS.getString(
        COMMENTS.hasPath(own) ? own : ConfigUtil.joinPath("shared", column.getName()));
  }

  @Override
  public String description() {
    return COMMENTS.getString("tables." + name)
        + ". Kept current by duos publish, which replaces any edit.";
  }
}
