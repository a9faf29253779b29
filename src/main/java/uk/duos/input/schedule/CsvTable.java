package uk.duos.input.schedule;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import uk.duos.core.Labels;
import uk.duos.input.table.Column;
import uk.duos.input.table.TableReader;
import uk.duos.input.table.TableSpec;
import uk.duos.io.InputFile;

/** The files of a schedule in CSV form, and the columns of each after those that all share. */
public enum CsvTable {
  TARIFFS(
      List.of("tariff", "unit_1", "fixed"),
      "annex",
      "tariff",
      "llfcs",
      "closed_llfcs",
      "unit_1",
      "unit_2",
      "unit_3",
      "fixed",
      "capacity",
      "exceeded_capacity",
      "reactive",
      "publisher",
      "status"),
  EHV(
      List.of("direction", "super_red", "fixed"),
      "annex",
      "site",
      "direction",
      "llfc",
      "mpans",
      "super_red",
      "fixed",
      "capacity",
      "exceeded_capacity",
      "msids",
      "site_row",
      "struck_out",
      "schedule_from"),
  BANDS(List.of("scheme", "day_type", "bands"), "scheme", "from", "to", "day_type", "bands"),
  LOSS_PERIODS(List.of("day_type", "periods"), "from", "to", "day_type", "periods"),
  LOSS_FACTORS(List.of("period", "factor"), "name", "site_specific", "llfcs", "period", "factor"),
  ADDERS(List.of("tariff", "adder", "rate"), "tariff", "adder", "rate"),
  RESIDUAL_LIMITS(List.of("kind", "band", "above"), "kind", "band", "above", "up_to"),
  SSC_RATES(List.of("ssc", "unit_rate"), "ssc", "tpr", "unit_rate");

  /** What stands for a rate that the publisher's cell did not give. */
  public static final String UNKNOWN_RATE = "?";

  private static final List<String> KEY = List.of("distributor", "gsp_group", "effective_from");
  private static final String WORKBOOK = "workbook";
  private static final Map<String, List<String>> SYNONYMS =
      Map.ofEntries(
          Map.entry("distributor", List.of("distributor id", "dno")),
          Map.entry("gsp_group", List.of("gsp", "gsp group id")),
          Map.entry("effective_from", List.of("effective date", "effective from date")),
          Map.entry("tariff", List.of("tariff name")),
          Map.entry("site", List.of("name", "site name")),
          Map.entry("llfcs", List.of("open llfcs", "llfc", "llf")),
          Map.entry("llfc", List.of("llfcs", "llf")),
          Map.entry("mpans", List.of("mpan", "mpan core")),
          Map.entry("from", List.of("start date", "from date")),
          Map.entry("to", List.of("end date", "to date")),
          Map.entry("unit_1", List.of("red", "red/black", "unit rate 1")),
          Map.entry("unit_2", List.of("amber", "amber/yellow", "unit rate 2")),
          Map.entry("unit_3", List.of("green", "unit rate 3")),
          Map.entry("fixed", List.of("fixed charge")),
          Map.entry("capacity", List.of("capacity charge")),
          Map.entry("exceeded_capacity", List.of("exceeded capacity charge", "excess capacity")),
          Map.entry("reactive", List.of("reactive power charge", "reactive power")));

  @SuppressWarnings("ImmutableEnumChecker") // Both lists are unmodifiable.
  private final List<String> required;

  @SuppressWarnings("ImmutableEnumChecker")
  private final List<String> columns;

  CsvTable(List<String> required, String... columns) {
    this.required = required;
    this.columns = List.of(columns);
  }

  /** The file's name without {@code .csv}. */
  public String stem() {
    return Labels.of(this);
  }

  /** Every heading, in the order of an export. */
  public List<String> headings() {
    return Stream.of(KEY, columns, List.of(WORKBOOK)).flatMap(List::stream).toList();
  }

  TableSpec spec() {
    Map<Boolean, List<Column>> split =
        headings().stream()
            .map(CsvTable::column)
            .collect(
                Collectors.partitioningBy(
                    column ->
                        required.contains(column.name())
                            || Set.of("distributor", "effective_from").contains(column.name())));
    return new TableSpec(
        "a schedule's " + stem() + ".csv",
        requireNonNull(split.get(true)),
        requireNonNull(split.get(false)));
  }

  static Column column(String name) {
    return new Column(name, SYNONYMS.getOrDefault(name, List.of()));
  }

  static Optional<CsvTable> named(String file) {
    return Labels.parse(CsvTable.class, FileKind.stem(file));
  }

  /** The tables that a file has the headings of. */
  static List<CsvTable> heldBy(InputFile file) {
    return Arrays.stream(values())
        .filter(table -> !TableReader.find(file, table.spec()).rows().isEmpty())
        .toList();
  }
}
