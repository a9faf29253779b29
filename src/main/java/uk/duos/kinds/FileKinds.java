package uk.duos.kinds;

import com.typesafe.config.Config;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import uk.duos.core.Decimals;
import uk.duos.core.aggregated.Volume;
import uk.duos.core.aggregated.Volumes;
import uk.duos.core.calendar.DateRange;
import uk.duos.core.problem.Loaded;
import uk.duos.core.site.Site;
import uk.duos.input.cell.Texts;
import uk.duos.input.register.RegisterReader;
import uk.duos.input.schedule.ScheduleOptions;
import uk.duos.input.schedule.source.ScheduleSources;
import uk.duos.input.table.Table;
import uk.duos.input.table.TableReader;
import uk.duos.input.table.TableSpec;
import uk.duos.input.volumes.VolumesReader;
import uk.duos.io.InputFile;
import uk.duos.settings.ColumnSettings;
import uk.duos.settings.Settings;

/**
 * Says what a file is, for every kind of input but readings, which is what any other is taken for.
 */
public final class FileKinds {
  /** Gives lines about a file of its kind, with the file's problems, or nothing for any other. */
  interface Kind {
    Optional<Loaded<String>> describe(InputFile file, Settings settings);
  }

  private static final Kind REGISTER =
      withHeadings(
          ColumnSettings::sites,
          table(
              RegisterReader.SPEC,
              (file, settings) -> RegisterReader.read(file),
              FileKinds::register));
  private static final Kind VOLUMES =
      withHeadings(
          ColumnSettings::volumes,
          table(
              VolumesReader.SPEC,
              (file, settings) -> VolumesReader.read(file),
              FileKinds::volumes));

  private static final Kind SCHEDULE =
      (file, settings) ->
          file.table() != null
              ? Optional.empty()
              : ScheduleSources.describe(file, ScheduleOptions.of(settings.merged()));

  /** The first that knows a file describes it. A kind must not claim a table of readings. */
  private static final List<Map.Entry<String, Kind>> KINDS =
      List.of(
          Map.entry("scenarios", new ScenariosKind()),
          Map.entry("claims", new ClaimsKind()),
          Map.entry("billed", new BillsKind()),
          Map.entry("invoicing", new InvoicingKind()),
          Map.entry("sites", REGISTER),
          Map.entry("volumes", VOLUMES),
          Map.entry("tariffs", SCHEDULE));

  private FileKinds() {}

  /** Lines about a file, with its problems, if its content shows what it is. */
  public static Optional<Loaded<String>> describe(InputFile file, Settings settings) {
    return KINDS.stream()
        .flatMap(kind -> kind.getValue().describe(file, settings).stream())
        .findFirst();
  }

  /** The part of a portfolio that a file's content shows it to be, or {@code invoicing}. */
  public static Optional<String> recognise(InputFile file, Settings settings) {
    return KINDS.stream()
        .filter(kind -> kind.getValue().describe(file, settings).isPresent())
        .map(Map.Entry::getKey)
        .findFirst();
  }

  /** The kind of a part of a portfolio, other than its readings. */
  static Kind of(String part) {
    return switch (part) {
      case "sites" -> REGISTER;
      case "volumes" -> VOLUMES;
      case "claims" -> new ClaimsKind();
      case "scenarios" -> new ScenariosKind();
      case "tariffs" -> SCHEDULE;
      case "payments" -> InvoicingKind.PAYMENTS;
      case "base-rates" -> InvoicingKind.BASE_RATES;
      case "extra-lines" -> InvoicingKind.EXTRA_LINES;
      default -> new BillsKind();
    };
  }

  private static Kind withHeadings(Function<Config, Map<String, String>> headings, Kind kind) {
    return (file, settings) ->
        kind.describe(file.withHeadings(headings.apply(settings.merged())), settings);
  }

  /** A kind of typed table: known by its header, and summed up from its good rows. */
  static <T> Kind table(
      TableSpec spec,
      BiFunction<InputFile, Settings, Loaded<T>> reader,
      Function<List<T>, String> summary) {
    return (file, settings) -> {
      List<Table> tables = TableReader.find(file, spec).rows();
      if (tables.isEmpty()) {
        return Optional.empty();
      }
      Loaded<T> loaded = reader.apply(file, settings);
      List<String> lines = new ArrayList<>();
      for (Table table : tables) {
        lines.add(
            "Taken to be %s, in %s, since line %s has its header."
                .formatted(spec.what(), table.describe(), table.headerLine()));
        lines.add(
            "Columns: "
                + spec.columns().stream()
                    .filter(table::has)
                    .map(
                        column -> named(column.name(), table.headings().get(table.indexOf(column))))
                    .collect(Collectors.joining(", ")));
      }
      lines.add(loaded.rows().isEmpty() ? "No row can be used." : summary.apply(loaded.rows()));
      return Optional.of(new Loaded<>(lines, loaded.problems()));
    };
  }

  private static String named(String column, String heading) {
    return column.equals(heading) ? column : column + " from " + Texts.quote(heading);
  }

  private static String volumes(List<Volume> rows) {
    Volumes volumes = new Volumes(rows);
    DateRange days = volumes.days().orElseThrow();
    List<Volume> standing = volumes.standing(days);
    return "Rows: %s. Days: %s. Settlement runs: %s. Suppliers and LLFCs: %s. On the latest runs: %s MPAN-days and %s kWh."
        .formatted(
            rows.size(),
            days,
            rows.stream()
                .map(Volume::settlementRun)
                .distinct()
                .sorted()
                .map(Enum::name)
                .collect(Collectors.joining(", ")),
            rows.stream().map(row -> List.of(row.supplier(), row.llfc())).distinct().count(),
            Volumes.mpanDays(standing),
            Decimals.atLeast(
                    3,
                    standing.stream()
                        .map(Volume::totalKwh)
                        .reduce(BigDecimal.ZERO, BigDecimal::add))
                .toPlainString());
  }

  private static String register(List<Site> sites) {
    DateRange span = sites.stream().map(Site::days).reduce(DateRange::span).orElseThrow();
    return "Rows: %s. MPANs: %s. From %s, %s."
        .formatted(
            sites.size(),
            sites.stream().map(Site::mpan).distinct().count(),
            span.from(),
            span.to().equals(DateRange.FOREVER) ? "open-ended" : "to " + span.to());
  }
}
