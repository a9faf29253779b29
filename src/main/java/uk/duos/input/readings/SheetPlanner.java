package uk.duos.input.readings;

import com.typesafe.config.ConfigUtil;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import uk.duos.core.problem.Problem;
import uk.duos.input.cell.Texts;
import uk.duos.input.readings.layout.CellAccount;
import uk.duos.input.readings.layout.CellAccount.Outcome;
import uk.duos.input.readings.layout.ReadingOptions;
import uk.duos.input.readings.layout.ReadingsCode;
import uk.duos.input.readings.layout.ReadingsPlan;
import uk.duos.input.readings.layout.TitleHints;
import uk.duos.input.readings.source.JsonGrid;
import uk.duos.input.readings.source.SeriesWords;
import uk.duos.input.table.Document;
import uk.duos.input.table.Grid;
import uk.duos.input.table.SheetGrid;

/**
 * Gives each sheet or JSON list of a document one outcome: read, skipped for a reason, or rejected.
 */
final class SheetPlanner {
  private static final Pattern SUMMARY =
      Pattern.compile("(?i)summary|overview|chart|graph|notes|cover|info");
  private static final Pattern TOTALS = Pattern.compile("(?i)total|daily|weekly|monthly");

  private final Document document;
  private final List<Grid> grids;
  private final ReadingOptions options;
  private final long splitBytes;

  /** By the name of each grid, the plans of those to be read and of the others. */
  private final Map<String, ReadingsPlan> wanted = new HashMap<>();

  private final Map<String, ReadingsPlan> skipped = new HashMap<>();

  SheetPlanner(Document document, List<Grid> grids, ReadingOptions options, long splitBytes) {
    this.document = document;
    this.grids = grids;
    this.options = grids.size() > 1 ? options.amongOthers() : options;
    this.splitBytes = splitBytes;
  }

  /**
   * Plans the document.
   *
   * @param untimed the JSON lists that cannot hold readings
   */
  ReadingsPlan plan(List<String> untimed) {
    grids.stream().filter(grid -> !isUnseen(grid)).forEach(this::consider);
    boolean dataShown = anyHasData();
    for (Grid grid : grids.stream().filter(this::isUnseen).toList()) {
      if (dataShown && grid instanceof SheetGrid sheet && !isSet(grid, "ignore")) {
        skip(
            grid, "hidden", List.of(sheet.skipped("unhide it, or " + advice(label(grid), "read"))));
      } else {
        consider(grid);
      }
    }
    if (anyHasData()) {
      grids.stream()
          .filter(grid -> wanted.containsKey(grid.name()) && !hasData(grid))
          .forEach(this::skipCover);
    }
    List<Problem> clashes = clashes();
    List<ReadingsPlan> plans = new ArrayList<>();
    for (Grid grid : grids) {
      ReadingsPlan plan = wanted.get(grid.name());
      plans.add(
          plan == null
              ? skipped.getOrDefault(grid.name(), ReadingsPlan.join(List.of()))
              : counted(
                  clashes.stream().anyMatch(Problem::isError)
                      ? new ReadingsPlan(
                          List.of(),
                          plan.problems(),
                          plan.description(),
                          CellAccount.NONE,
                          List.of(),
                          plan.needs())
                      : plan));
    }
    untimed.forEach(
        path -> plans.add(skipping(document.name() + "!" + path, "no dates or times", List.of())));
    plans.add(new ReadingsPlan(List.of(), clashes, List.of()));
    if (wanted.isEmpty()) {
      plans.add(
          ReadingsPlan.refused(
              ReadingsPlan.noReadings("every sheet or list in it was skipped")
                  .in(document.name())));
    }
    return ReadingsPlan.join(plans);
  }

  /** A table's plan, with the table in its account. */
  static ReadingsPlan counted(ReadingsPlan plan) {
    return plan.withAccount(
        CellAccount.table(plan.parts().isEmpty() ? Outcome.REJECTED : Outcome.READ, ""));
  }

  /** The line of settings that says what to do with a sheet or a list. */
  static String advice(String label, String choice) {
    return "add sheets { %s = %s } to duos.conf".formatted(ConfigUtil.quoteString(label), choice);
  }

  /** What the setting {@code sheets} calls a grid. */
  private static String label(Grid grid) {
    return grid instanceof SheetGrid sheet
        ? sheet.sheet()
        : grid instanceof JsonGrid list ? list.path() : "";
  }

  private boolean isSet(Grid grid, String choice) {
    return choice.equals(options.mapped("sheets", label(grid)));
  }

  private boolean isUnseen(Grid grid) {
    return grid.hidden() && !isSet(grid, "read");
  }

  private void consider(Grid grid) {
    if (isSet(grid, "ignore")) {
      skip(grid, "as the settings say", List.of());
    } else if (!isSet(grid, "read") && isOtherFuel(grid)) {
      skip(
          grid,
          "not electricity",
          List.of(
              ReadingsCode.ROWS_NOT_ELECTRICITY
                  .warning(
                      "%s is named for another fuel, so it was skipped. If it holds electricity, %s."
                          .formatted(Texts.quote(label(grid)), advice(label(grid), "read")))
                  .in(grid.name())));
    } else {
      wanted.put(
          grid.name(),
          ReadingsPlanner.guarded(
              grid.name(),
              () ->
                  TablePlanner.plan(
                      grid, TitleHints.of(document, grid, grids), options, splitBytes)));
    }
  }

  private static boolean isOtherFuel(Grid grid) {
    return grid instanceof JsonGrid
        ? SeriesWords.keysNameOtherFuel(label(grid))
        : SeriesWords.isOtherFuel(label(grid));
  }

  private List<Problem> clashes() {
    Map<String, ReadingsPlan> readable = new LinkedHashMap<>();
    for (Grid grid : grids) {
      ReadingsPlan plan = wanted.get(grid.name());
      if (plan != null && !plan.parts().isEmpty()) {
        readable.put(label(grid), plan);
      }
    }
    return SheetClashes.among(readable, options).stream()
        .map(problem -> problem.in(document.name()))
        .toList();
  }

  private boolean anyHasData() {
    return grids.stream().anyMatch(this::hasData);
  }

  private boolean hasData(Grid grid) {
    ReadingsPlan plan = wanted.get(grid.name());
    return plan != null && !holdsNothing(plan) && !isSummary(grid, plan);
  }

  /** A sheet that is not half-hourly, and whose name says that it is not meant to be. */
  private static boolean isSummary(Grid grid, ReadingsPlan plan) {
    return grid instanceof SheetGrid sheet
        && (SUMMARY.matcher(sheet.sheet()).find()
            ? failsOnlyWith(plan, ReadingsCode.INTERVAL_UNSUPPORTED, ReadingsCode.LAYOUT_UNKNOWN)
            : TOTALS.matcher(sheet.sheet()).find()
                && failsOnlyWith(plan, ReadingsCode.INTERVAL_UNSUPPORTED));
  }

  static boolean holdsNothing(ReadingsPlan plan) {
    return failsOnlyWith(plan, ReadingsCode.FILE_EMPTY);
  }

  private static boolean failsOnlyWith(ReadingsPlan plan, ReadingsCode... codes) {
    List<String> names = Stream.of(codes).map(Enum::name).toList();
    return plan.parts().isEmpty()
        && plan.problems().stream().allMatch(problem -> names.contains(problem.code()));
  }

  /** A cover sheet beside sheets of readings is no error. */
  private void skipCover(Grid grid) {
    wanted.remove(grid.name());
    skip(
        grid,
        "no half-hourly readings",
        List.of(
            ReadingsCode.FILE_EMPTY
                .warning(
                    "This part of the file holds no half-hourly readings and was skipped. If it should, give it a header row, with dates and times.")
                .in(grid.name())));
  }

  private void skip(Grid grid, String reason, List<Problem> problems) {
    skipped.put(grid.name(), skipping(grid.name(), reason, problems));
  }

  private static ReadingsPlan skipping(String name, String reason, List<Problem> problems) {
    return new ReadingsPlan(List.of(), problems, List.of(name + ": skipped (" + reason + ")"))
        .withAccount(CellAccount.table(Outcome.SKIPPED, reason));
  }
}
