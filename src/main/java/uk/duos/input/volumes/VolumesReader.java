package uk.duos.input.volumes;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import uk.duos.core.Decimals;
import uk.duos.core.Labels;
import uk.duos.core.aggregated.SettlementRun;
import uk.duos.core.aggregated.Volume;
import uk.duos.core.aggregated.VolumeCode;
import uk.duos.core.calendar.DateRange;
import uk.duos.core.calendar.SettlementDays;
import uk.duos.core.problem.Loaded;
import uk.duos.core.problem.Problem;
import uk.duos.input.cell.DateEvidence;
import uk.duos.input.cell.Dates;
import uk.duos.input.cell.Numbers;
import uk.duos.input.cell.Texts;
import uk.duos.input.register.RegisterReader;
import uk.duos.input.register.SiteColumn;
import uk.duos.input.table.Column;
import uk.duos.input.table.Refusal;
import uk.duos.input.table.Table;
import uk.duos.input.table.TableCell;
import uk.duos.input.table.TableCode;
import uk.duos.input.table.TableReader;
import uk.duos.input.table.TableRow;
import uk.duos.input.table.TableSpec;
import uk.duos.io.InputFile;

/**
 * Reads {@code volumes/}: kWh by unit rate, by half hour, or by SSC and TPR. A table may mix the
 * three, a row may not.
 */
public final class VolumesReader {
  private static final Column DISTRIBUTOR = SiteColumn.DISTRIBUTOR.column();
  private static final Column SUPPLIER = SiteColumn.SUPPLIER.column();
  private static final Column LLFC = SiteColumn.LLFC.column();
  private static final Column DATE = Column.of("date", "settlement date", "settlement day", "day");
  private static final Column RUN =
      Column.of(
          "settlement_run",
          "run",
          "run type",
          "settlement run type",
          "settlement code",
          "settlement type");
  private static final Column MPANS =
      Column.of(
          "mpans",
          "MPAN count",
          "MSID count",
          "number of MPANs",
          "no of MPANs",
          "total MPANs",
          "customers");
  private static final List<Column> UNITS =
      List.of(unit(1, "red", "black"), unit(2, "amber", "yellow"), unit(3, "green", "green"));
  private static final Column SSC = Column.of("ssc", "SSC id", "standard settlement configuration");
  private static final Column TPR = Column.of("tpr", "TPR id", "time pattern regime");
  private static final Column KWH =
      Column.of("kwh", "total kWh", "consumption kWh", "volume kWh", "consumption", "volume");
  private static final Column PROFILE_CLASS = Column.of("profile_class", "PC", "profile class id");
  private static final Column SOURCE = Column.of("source", "data source");
  private static final List<Column> PERIODS =
      IntStream.rangeClosed(1, SettlementDays.MOST_PERIODS)
          .mapToObj(VolumesReader::period)
          .toList();

  /** More than Great Britain uses in a year, or has meters. */
  private static final BigDecimal TOO_LARGE = BigDecimal.TEN.pow(12);

  /** How far 50 half hours, each rounded to 0.1 kWh, can be from their total. */
  private static final BigDecimal ROUNDING_KWH = new BigDecimal("2.5");

  /** The columns of a table of volumes. */
  public static final TableSpec SPEC =
      new TableSpec(
          "a table of aggregated volumes",
          List.of(DISTRIBUTOR, SUPPLIER, LLFC, DATE, RUN, MPANS),
          Stream.of(
                  List.of(SiteColumn.GSP_GROUP.column()), UNITS,
                  List.of(
                          SSC,
                          TPR,
                          KWH,
                          PROFILE_CLASS,
                          SOURCE,
                          SiteColumn.HOST_DISTRIBUTOR.column(),
                          SiteColumn.BOUNDARY.column()),
                      PERIODS)
              .flatMap(List::stream)
              .toList());

  private VolumesReader() {}

  private static Column unit(int rate, String metered, String unmetered) {
    return Column.of(
        "unit_" + rate,
        "unit " + rate + " kWh",
        "unit " + rate + " (kWh)",
        "rate " + rate + " kWh",
        metered,
        metered + " kWh",
        metered + "/" + unmetered,
        unmetered,
        unmetered + " kWh");
  }

  private static Column period(int number) {
    String padded = (number < 10 ? "0" : "") + number;
    return Column.of(
        String.valueOf(number),
        padded,
        "P" + number,
        "P" + padded,
        "SP" + number,
        "SP" + padded,
        "HH" + number,
        "HH" + padded,
        "period " + number);
  }

  /** The good rows, in the file's order, and a problem for each of the others. */
  public static Loaded<Volume> read(InputFile file) {
    return TableReader.readEach(file, SPEC, VolumesReader::volumes);
  }

  private static Loaded<Volume> volumes(Table table) {
    boolean byRate = table.has(UNITS.get(0));
    boolean hasEnergy =
        byRate || table.has(PERIODS.get(0)) || (table.has(SSC) && table.has(TPR) && table.has(KWH));
    // With a unit rate's column missing, one that is not known may well be that rate's energy.
    if (!hasEnergy
        || (byRate && !UNITS.stream().allMatch(table::has) && !table.unclaimed().isEmpty())) {
      return new Loaded<>(
          List.of(),
          List.of(
              TableCode.COLUMN_MISSING
                  .error(
                      "The header lacks columns for the kWh, so nothing was read. It needs unit_1, unit_2 and unit_3, all in kWh; or periods 1 to 50; or ssc, tpr and kwh.")
                  .at(table.source(), table.headerLine())));
    }
    Loaded<Volume> rows = table.map(VolumesReader::volume);
    List<Problem> problems = new ArrayList<>(rows.problems());
    long run = rows.rows().isEmpty() ? 0 : daysInARowIfMonthFirst(table.dates());
    if (run > 0) {
      String doubt =
          "Dates such as %s follow one another only if the month comes first, %s. Write dates as YYYY-MM-DD, or with the month's name.";
      String example = Texts.quote(Objects.requireNonNull(table.dates().either()));
      if (table.dates().isSpeltAmerican() || (run > 1 && !table.dates().startsMonthsIfDayFirst())) {
        return new Loaded<>(
            List.of(),
            List.of(
                TableCode.DATE_AMBIGUOUS
                    .error(doubt.formatted(example, "so nothing was read"))
                    .in(table.source())));
      }
      problems.removeIf(
          problem -> !problem.isError() && problem.code().equals(TableCode.DATE_AMBIGUOUS.name()));
      problems.add(
          TableCode.DATE_AMBIGUOUS
              .warning(doubt.formatted(example, "but were read day first"))
              .in(table.source()));
    }
    String unused =
        table.unclaimed().stream()
            .map(i -> Texts.quote(table.headings().get(i)))
            .collect(Collectors.joining(", "));
    if (!unused.isEmpty()) {
      problems.add(
          TableCode.COLUMN_UNKNOWN
              .warning(
                  "These columns were not used: "
                      + unused
                      + ". If one holds kWh, name it unit_1 to unit_3, 1 to 50, or kwh.")
              .at(table.source(), table.headerLine()));
    }
    return new Loaded<>(rows.rows(), problems);
  }

  /** How many days would be followed by the next, or 0 if day first is proved or no less likely. */
  private static long daysInARowIfMonthFirst(DateEvidence dates) {
    long run = dates.runs(Dates.Order.MDY);
    return dates.dayFirst() == null
            && dates.monthFirst() == null
            && run > dates.runs(Dates.Order.DMY)
        ? run
        : 0;
  }

  private static Volume volume(TableRow row) {
    String distributor =
        (String)
            Objects.requireNonNullElseGet(
                SiteColumn.DISTRIBUTOR.read(row), () -> row.cell(DISTRIBUTOR).text());
    LocalDate date = row.cell(DATE).date();
    boolean byRate = UNITS.stream().anyMatch(column -> !row.cell(column).isBlank());
    List<String> periods = periods(row, date);
    // Beside bands or half hours, an SSC only tells populations apart and kwh is their total.
    boolean byRegister = !byRate && periods.isEmpty() && !row.cell(KWH).isBlank();
    if (byRate && !periods.isEmpty()) {
      throw new Refusal(
          TableCode.CELL_INVALID,
          "The row has kWh both by unit rate and by half hour, so it was set aside. Keep one of the two.");
    }
    Volume volume =
        new Volume(
            distributor,
            RegisterReader.gspGroup(row, distributor),
            row.cell(SUPPLIER).text(),
            row.cell(LLFC).llfc(),
            date,
            run(row.cell(RUN)),
            count(row.cell(MPANS)),
            kwh(row.cell(UNITS.get(0))),
            kwh(row.cell(UNITS.get(1))),
            kwh(row.cell(UNITS.get(2))),
            periods,
            byRegister || !row.cell(SSC).isBlank() ? digits(row.cell(SSC), 4) : null,
            byRegister || !row.cell(TPR).isBlank() ? digits(row.cell(TPR), 5) : null,
            byRegister ? kwh(row.cell(KWH)) : null,
            row.cell(PROFILE_CLASS).optional(cell -> digits(cell, 2)),
            Objects.toString(row.cell(SOURCE).optional(TableCell::text), ""),
            (String) SiteColumn.HOST_DISTRIBUTOR.read(row),
            (String) SiteColumn.BOUNDARY.read(row),
            row.source(),
            row.line());
    if (periods.contains("") || (!byRate && !byRegister && periods.isEmpty())) {
      row.report(
          VolumeCode.VOLUME_BLANK
              .warning(
                  "Some or all of the row's kWh are blank. They add nothing, and its MPANs are charged. Fill them in, with 0 for none.")
              .during(DateRange.of(date)));
    }
    if (volume.totalKwh().signum() < 0) {
      row.report(
          VolumeCode.VOLUME_NEGATIVE
              .warning(
                  "The row's kWh are negative, and reduce the month's quantity. Write export as a positive figure on its own LLFC.")
              .during(DateRange.of(date)));
    }
    BigDecimal total = byRegister ? null : kwh(row.cell(KWH));
    if (total != null && total.subtract(volume.totalKwh()).abs().compareTo(ROUNDING_KWH) > 0) {
      row.report(
          VolumeCode.VOLUME_TOTAL_DIFFERS
              .warning(
                  "The row's total is %s kWh, but its parts add up to %s, and they are charged. Look for a part that is missing or wrong."
                      .formatted(
                          total.toPlainString(),
                          Decimals.atLeast(3, volume.totalKwh()).toPlainString()))
              .during(DateRange.of(date)));
    }
    return volume;
  }

  private static List<String> periods(TableRow row, LocalDate date) {
    if (!row.table().has(PERIODS.get(0))) {
      return List.of();
    }
    int length = SettlementDays.periods(date);
    List<String> values = new ArrayList<>(length);
    for (int p = 0; p < PERIODS.size(); p++) {
      TableCell cell = row.cell(PERIODS.get(p));
      BigDecimal kwh = kwh(cell);
      if (p < length) {
        values.add(kwh == null ? "" : Decimals.atLeast(0, kwh).toPlainString());
      } else if (kwh != null && kwh.signum() != 0) {
        throw cell.invalid(
            "is beyond the " + length + " half hours of " + date,
            "Count periods from clock midnight.");
      }
    }
    return values.stream().allMatch(String::isEmpty) ? List.of() : values;
  }

  private static SettlementRun run(TableCell cell) {
    return Labels.parse(SettlementRun.class, cell.text())
        .orElseThrow(
            () ->
                cell.invalid(
                    "is not a settlement run that is billed", "Write SF, R1, R2, R3, RF or DF."));
  }

  private static long count(TableCell cell) {
    BigDecimal count = cell.decimal();
    if (count.signum() < 0
        || count.compareTo(TOO_LARGE) >= 0
        || count.stripTrailingZeros().scale() > 0) {
      throw cell.invalid("is not a number of MPANs", "Write a whole number, 0 or more.");
    }
    return count.longValueExact();
  }

  private static @Nullable BigDecimal kwh(TableCell cell) {
    if (cell.isBlank()) {
      return null;
    }
    BigDecimal kwh = cell.decimal("kWh").setScale(3, RoundingMode.HALF_UP);
    if (kwh.abs().compareTo(TOO_LARGE) >= 0) {
      throw cell.invalid("is too large", "Write the day's energy in kWh.");
    }
    return kwh;
  }

  /** An id, with any leading zeros that a spreadsheet dropped. */
  private static String digits(TableCell cell, int length) {
    String id = Numbers.whole(cell.text());
    if (!id.matches("\\d{1," + length + "}")) {
      throw cell.invalid("is not an id of " + length + " digits", "Correct it.");
    }
    return "0".repeat(length - id.length()) + id;
  }
}
