package uk.duos.input.schedule.source;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import uk.duos.core.calendar.DayType;
import uk.duos.core.problem.Loaded;
import uk.duos.core.problem.Problem;
import uk.duos.core.schedule.Adder;
import uk.duos.core.schedule.BandPattern;
import uk.duos.core.schedule.Direction;
import uk.duos.core.schedule.EhvTariff;
import uk.duos.core.schedule.LossFactor;
import uk.duos.core.schedule.LossPeriod;
import uk.duos.core.schedule.Publication;
import uk.duos.core.schedule.Rate;
import uk.duos.core.schedule.RateRow;
import uk.duos.core.schedule.ResidualLimit;
import uk.duos.core.schedule.Schedule;
import uk.duos.core.schedule.ScheduleTable;
import uk.duos.core.schedule.Scheme;
import uk.duos.core.schedule.SscRate;
import uk.duos.core.schedule.Tariff;
import uk.duos.core.schedule.TariffKind;
import uk.duos.input.schedule.RowRates;
import uk.duos.input.schedule.ScheduleCode;
import uk.duos.input.table.Table;
import uk.duos.input.table.TableCell;
import uk.duos.input.table.TableReader;
import uk.duos.io.InputFile;

/** The rows of a folder's CSV files, gathered into schedules. */
final class CsvRows {
  private final List<Line> lines = new ArrayList<>();
  private final List<Problem> problems = new ArrayList<>();
  private @Nullable EhvTariff unpaired;

  /** Starts above any number that a file gives its own rows. */
  private int siteRows = 1_000_000;

  private record Key(String distributor, String gspGroup, LocalDate from) {}

  /**
   * A row and the schedule that it names.
   *
   * @param floating whether the key's date is the row's own, as on an Annex 6 row
   */
  private record Line(
      Key key,
      boolean floating,
      Record value,
      String workbook,
      String publisher,
      String status,
      String file,
      long number) {}

  /** Reads one kind of table from a file, and gives the number of good rows. */
  int read(ScheduleTable kind, InputFile file) {
    Loaded<Line> loaded =
        TableReader.readEach(
            file,
            CsvColumns.spec(kind),
            table -> {
              warnOfMissingColumns(kind, table);
              unpaired = null;
              return table.map(row -> line(kind, new CsvRow(row)));
            });
    lines.addAll(loaded.rows());
    problems.addAll(loaded.problems());
    warnIfNotFinal(loaded.rows());
    return loaded.rows().size();
  }

  private void warnIfNotFinal(List<Line> read) {
    Set<Key> warned = new HashSet<>();
    for (Line line : read) {
      Key key = line.key();
      Publication publication =
          new Publication(key.distributor(), key.gspGroup(), key.from(), "", "", line.status());
      if (!publication.isFinal() && warned.add(key)) {
        problems.add(
            ScheduleCode.SCHEDULE_NOT_FINAL
                .warning(
                    "The schedule of "
                        + publication.describe()
                        + " has the status '"
                        + line.status()
                        + "', which is not final. The rates are used. Check whether a final issue exists.")
                .at(line.file(), line.number()));
      }
    }
  }

  private void warnOfMissingColumns(ScheduleTable kind, Table table) {
    String missing =
        Stream.concat(
                kind.rates().stream().map(Rate::column),
                kind.headings().stream().filter(Set.of("llfcs", "llfc", "mpans")::contains))
            .filter(column -> !table.has(CsvColumns.column(column)))
            .collect(Collectors.joining(", "));
    if (!missing.isEmpty()) {
      problems.add(
          ScheduleCode.TABLE_DOUBTFUL
              .warning(
                  "There is no column for "
                      + missing
                      + ", so every row is read as having none. Add the column, even if it is empty.")
              .at(table.source(), table.headerLine()));
    }
  }

  private Line line(ScheduleTable kind, CsvRow row) {
    LocalDate stated = row.cell("schedule_from").optional(TableCell::date);
    Key key =
        new Key(row.distributor(), row.gspGroup(), stated != null ? stated : row.effectiveFrom());
    Record value = value(kind, row);
    return new Line(
        key,
        stated == null && value instanceof EhvTariff side && side.annex() == 6,
        value,
        row.text("workbook"),
        row.text("publisher"),
        row.text("status"),
        row.row().source(),
        row.row().line());
  }

  private Record value(ScheduleTable kind, CsvRow row) {
    return switch (kind) {
      case TARIFFS -> tariff(row);
      case EHV -> side(row);
      case BANDS -> {
        Scheme scheme = row.cell("scheme").choice(Scheme.class);
        yield new BandPattern(
            scheme,
            row.span().from(),
            row.span().to(),
            row.cell("day_type").choice(DayType.class),
            row.letters("bands", scheme.letters()),
            row.where());
      }
      case LOSS_PERIODS ->
          new LossPeriod(
              row.span().from(),
              row.span().to(),
              row.cell("day_type").choice(DayType.class),
              row.letters("periods", "123456789"),
              row.where());
      case LOSS_FACTORS ->
          new LossFactor(
              row.text("name"),
              row.isYes("site_specific"),
              row.llfcs("llfcs"),
              row.count("period"),
              row.factor("factor"),
              row.where());
      case ADDERS ->
          new Adder(
              row.requiredText("tariff"),
              row.requiredText("adder"),
              row.number("rate"),
              row.where());
      case RESIDUAL_LIMITS ->
          new ResidualLimit(
              row.cell("kind").choice(ResidualLimit.Kind.class),
              row.count("band"),
              row.number("above"),
              row.cell("up_to").isBlank() ? null : row.number("up_to"),
              row.where());
      case SSC_RATES ->
          new SscRate(
              row.digits("ssc", 4),
              row.cell("tpr").isBlank() ? null : row.digits("tpr", 5),
              row.requiredText("unit_rate").toUpperCase(Locale.ROOT),
              row.where());
    };
  }

  private static Tariff tariff(CsvRow row) {
    String name = row.requiredText("tariff");
    boolean embedded = row.cell("annex").isBlank() && TariffKind.of(name).boundary() != null;
    return row.rates(ScheduleTable.TARIFFS.rates())
        .tariff(
            embedded ? 4 : row.annex(List.of(1, 3, 4)),
            name,
            row.llfcs("llfcs"),
            row.llfcs("closed_llfcs"));
  }

  /** Unless the rows are numbered, two adjacent sides of one site make one row. */
  private EhvTariff side(CsvRow row) {
    int annex = row.annex(List.of(2, 6));
    LocalDate startsOn = row.effectiveFrom();
    Direction direction = row.cell("direction").choice(Direction.class);
    String site = row.text("site");
    EhvTariff last = unpaired;
    boolean paired =
        last != null
            && !site.isEmpty()
            && last.site().equals(site)
            && last.annex() == annex
            && last.startsOn().equals(startsOn)
            && last.direction() != direction;
    int number =
        !row.cell("site_row").isBlank()
            ? row.count("site_row")
            : paired ? requireNonNull(last).siteRow() : ++siteRows;
    EhvTariff side =
        row.rates(ScheduleTable.EHV.rates())
            .side(
                new RowRates.SiteRow(annex, startsOn, number, site, row.residualBand()),
                direction,
                row.llfcs("llfc"),
                row.meters(),
                row.isYes("struck_out"));
    unpaired = paired ? null : side;
    return side;
  }

  List<Problem> problems() {
    return problems;
  }

  Loaded<Schedule> schedules() {
    Map<Key, List<Line>> byKey =
        new TreeMap<>(
            Comparator.comparing(Key::distributor)
                .thenComparing(Key::gspGroup)
                .thenComparing(Key::from));
    lines.stream()
        .filter(line -> !line.floating())
        .forEach(line -> byKey.computeIfAbsent(line.key(), key -> new ArrayList<>()).add(line));
    byKey.values().removeIf(this::lacksRates);
    for (Line line : lines) {
      if (line.floating()) {
        owner(line, byKey)
            .ifPresentOrElse(
                own -> own.add(line),
                () ->
                    refuse(
                        line,
                        "No schedule in these CSV files is in force on "
                            + line.key().from()
                            + ", so this Annex 6 row was left out. Correct its date, or add that year's tariffs."));
      }
    }
    return new Loaded<>(byKey.values().stream().map(CsvRows::schedule).toList(), problems);
  }

  private boolean lacksRates(List<Line> own) {
    boolean lacks = own.stream().noneMatch(line -> line.value() instanceof RateRow);
    if (lacks) {
      refuse(
          own.get(0),
          "No tariff has this row's distributor, GSP group and effective date, so the rows that share them were left out. Correct those, or add the tariffs.");
    }
    return lacks;
  }

  private void refuse(Line line, String message) {
    problems.add(ScheduleCode.SCHEDULE_ROW_INVALID.error(message).at(line.file(), line.number()));
  }

  /** The schedule of the same workbook, or else the one in force on the row's date. */
  private static Optional<List<Line>> owner(Line line, Map<Key, List<Line>> byKey) {
    Key wanted = line.key();
    List<List<Line>> area =
        byKey.values().stream()
            .filter(
                own ->
                    own.get(0).key().distributor().equals(wanted.distributor())
                        && own.get(0).key().gspGroup().equals(wanted.gspGroup()))
            .sorted(Comparator.comparing((List<Line> own) -> own.get(0).key().from()).reversed())
            .toList();
    return Stream.concat(
            area.stream()
                .filter(
                    own ->
                        !line.workbook().isEmpty()
                            && own.get(0).workbook().equals(line.workbook())),
            area.stream().filter(own -> publication(own.get(0)).days().contains(wanted.from())))
        .findFirst();
  }

  private static Publication publication(Line line) {
    return new Publication(
        line.key().distributor(),
        line.key().gspGroup(),
        line.key().from(),
        line.file(),
        line.publisher(),
        line.status());
  }

  private static Schedule schedule(List<Line> own) {
    return new Schedule(
        publication(
            own.stream()
                .filter(line -> line.value() instanceof Tariff)
                .findFirst()
                .orElse(own.get(0))),
        all(own, Tariff.class),
        all(own, EhvTariff.class),
        all(own, BandPattern.class),
        all(own, LossPeriod.class),
        all(own, LossFactor.class),
        all(own, Adder.class),
        all(own, ResidualLimit.class),
        all(own, SscRate.class));
  }

  private static <T> List<T> all(List<Line> own, Class<T> type) {
    return own.stream().map(Line::value).filter(type::isInstance).map(type::cast).toList();
  }
}
