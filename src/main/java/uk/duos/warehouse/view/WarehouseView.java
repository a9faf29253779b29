package uk.duos.warehouse.view;

import com.google.common.base.Splitter;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import io.delta.kernel.types.DateType;
import io.delta.kernel.types.DecimalType;
import io.delta.kernel.types.IntegerType;
import io.delta.kernel.types.LongType;
import io.delta.kernel.types.StringType;
import io.delta.kernel.types.StructField;
import io.delta.kernel.types.StructType;
import io.delta.kernel.types.TimestampType;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import uk.duos.core.Labels;
import uk.duos.core.meter.Channel;
import uk.duos.core.problem.UsageException;
import uk.duos.warehouse.Tables;
import uk.duos.warehouse.readings.ReadingsTable;
import uk.duos.warehouse.rule.RowRule;
import uk.duos.warehouse.table.RecordTable;
import uk.duos.warehouse.table.TableLayout;

/**
 * A view's name and columns. Each table {@code t} has a view of its current rows, and {@code raw_t}
 * with every row ever written.
 */
public record WarehouseView(String name, TableLayout table, StructType schema) {
  public static final String HALF_HOURS = "readings";

  private static final String RAW = "raw_";
  private static final StructField RUN_COLUMN = new StructField(RowRule.RUN, LongType.LONG, true);

  /**
   * The last stored column that each view was released with, where {@code run} or {@code source}
   * follows it. A column that a table gains goes after those, so that no column ever moves.
   */
  private static final Map<String, String> LAST_RELEASED =
      Splitter.on(' ')
          .withKeyValueSeparator(':')
          .split(
              "schedules:status tariffs:faults ehv_tariffs:residual_band time_bands:cells"
                  + " loss_periods:cells loss_factors:cell adders:cell residual_limits:cell"
                  + " ssc_rates:cell sites:line charges:quality usage:suspect impact:target"
                  + " impact_sites:note impact_months:target aggregated:defaulted ldno:margin"
                  + " problems:message reconciliation:source backdating:quality"
                  + " backdating_lines:rule_book invoices:supplier_address invoice_lines:why"
                  + " late_payment:working audit:evidence audit_capacity:quality audit_claims:notes"
                  + " audit_months:quality");

  private static final Map<String, WarehouseView> ALL = all();

  /** The names of the views of current rows. */
  public static SortedSet<String> names() {
    return ALL.values().stream()
        .filter(view -> !view.isRaw())
        .map(WarehouseView::name)
        .collect(Collectors.toCollection(TreeSet::new));
  }

  public static Optional<WarehouseView> find(String name) {
    return Optional.ofNullable(ALL.get(name.toLowerCase(Locale.ROOT)));
  }

  public static WarehouseView named(String name) {
    return find(name)
        .orElseThrow(
            () ->
                new UsageException(
                    "A warehouse has no view '"
                        + name
                        + "'. The views are "
                        + String.join(", ", names())
                        + "."));
  }

  public boolean isRaw() {
    return name.startsWith(RAW);
  }

  private static Map<String, WarehouseView> all() {
    List<WarehouseView> views = new ArrayList<>();
    for (TableLayout table : Tables.all()) {
      views.add(new WarehouseView(RAW + table.name(), table, table.schema()));
      if (table instanceof RecordTable<?> records
          && records.standing() == RecordTable.Standing.FOR_REUSE) {
        continue;
      }
      String name =
          switch (table.name()) {
            case "journal" -> "runs";
            case "readings" -> "deliveries";
            default -> table.name();
          };
      views.add(new WarehouseView(name, table, new StructType(columns(table))));
    }
    StructType halfHours =
        new StructType()
            .add("mpan", StringType.STRING)
            .add("settlement_date", DateType.DATE)
            .add("period", IntegerType.INTEGER)
            .add("start", TimestampType.TIMESTAMP);
    for (Channel channel : Channel.ALL) {
      halfHours = halfHours.add(Labels.of(channel), new DecimalType(14, 3));
    }
    views.add(
        new WarehouseView(
            HALF_HOURS,
            ReadingsTable.LAYOUT,
            halfHours
                .add("flag", StringType.STRING)
                .add("source", StringType.STRING)
                .add("line", LongType.LONG)));
    return Maps.uniqueIndex(views, WarehouseView::name);
  }

  private static List<StructField> columns(TableLayout table) {
    return switch (table.name()) {
      case "journal" -> table.schema().fields();
      case "loads" -> runFirst(table);
      case "claims" -> runFirst(table, TableLayout.COMMAND, TableLayout.INPUT);
      case "sites" -> followedBy(RUN_COLUMN, table, TableLayout.COMMAND, TableLayout.INPUT);
      case "schedules" -> followedBy(RUN_COLUMN, table, TableLayout.COMMAND);
      default -> {
        if (!(table instanceof RecordTable<?> records)
            || records.standing() == RecordTable.Standing.EVERY_LOAD) {
          yield runFirst(table, TableLayout.COMMAND);
        }
        yield records.standing() == RecordTable.Standing.PART_OF_SCHEDULE
            ? ofSchedule(table)
            : followedBy(RUN_COLUMN, table, TableLayout.COMMAND);
      }
    };
  }

  private static List<StructField> ofSchedule(TableLayout table) {
    List<StructField> columns =
        followedBy(
            new StructField("source", StringType.STRING, true),
            table,
            TableLayout.COMMAND,
            RecordTable.SCHEDULE);
    columns.addAll(
        0,
        new StructType()
            .add("distributor", StringType.STRING)
            .add("gsp_group", StringType.STRING)
            .add("effective_from", DateType.DATE)
            .fields());
    return columns;
  }

  private static List<StructField> runFirst(TableLayout table, String... hidden) {
    List<StructField> columns = without(table, hidden);
    columns.add(0, RUN_COLUMN);
    return columns;
  }

  private static List<StructField> followedBy(
      StructField added, TableLayout table, String... hidden) {
    List<StructField> columns = without(table, hidden);
    int last =
        Lists.transform(columns, StructField::getName).indexOf(LAST_RELEASED.get(table.name()));
    columns.add(last < 0 ? columns.size() : last + 1, added);
    return columns;
  }

  private static List<StructField> without(TableLayout table, String... hidden) {
    List<StructField> columns = new ArrayList<>(table.schema().fields());
    columns.removeIf(column -> List.of(hidden).contains(column.getName()));
    return columns;
  }
}
