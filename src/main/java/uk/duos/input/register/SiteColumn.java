package uk.duos.input.register;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import uk.duos.core.Decimals;
import uk.duos.core.calendar.DateRange;
import uk.duos.core.site.Arrangement;
import uk.duos.core.site.GspGroups;
import uk.duos.core.site.Jurisdiction;
import uk.duos.input.cell.Numbers;
import uk.duos.input.cell.Texts;
import uk.duos.input.table.Column;
import uk.duos.input.table.TableCell;
import uk.duos.input.table.TableRow;

/** The columns of the register: their headings, and how each is read. */
public enum SiteColumn {
  MPAN(
      TableCell::mpan,
      "MPAN core",
      "core MPAN",
      "MPAN number",
      "MPAN no",
      "full MPAN",
      "MPAN/MSID",
      "MPAN/MPRN",
      "MPAN/MPR",
      "import MPAN",
      "MSID",
      "MPxN",
      "MPR",
      "supply number",
      "meter point",
      "meter point reference",
      "meter point administration number",
      "supply point",
      "meter id",
      "meter"),
  FROM(
      TableCell::date,
      "from date",
      "date from",
      "start date",
      "start",
      "effective from",
      "effective from date",
      "effective date",
      "valid from",
      "EFD",
      "supply start",
      "supply start date"),
  TO(
      SiteColumn::lastDay,
      "to date",
      "date to",
      "end date",
      "end",
      "effective to",
      "effective to date",
      "valid to",
      "until",
      "ETD",
      "supply end",
      "supply end date"),
  LLFC(
      TableCell::llfc,
      "LLF",
      "LLFC id",
      "LLFC code",
      "LLF class",
      "LLF code",
      "line loss factor class",
      "line loss factor",
      "DUoS tariff id"),
  SUPPLIER(
      TableCell::text,
      "supplier id",
      "supplier MPID",
      "supplier code",
      "supplier name",
      "energy supplier"),
  NAME(TableCell::text, "site name", "site", "customer name", "customer", "premises"),
  TARIFF(TableCell::text, "tariff name", "DUoS tariff"),
  GSP_GROUP(SiteColumn::gspGroup, "GSP group id", "GSP", "grid supply point group"),
  DISTRIBUTOR(SiteColumn::distributor, "distributor id", "DNO id", "DNO", "LDSO"),
  MIC_KVA(
      SiteColumn::kva,
      "MIC",
      "maximum import capacity",
      "maximum import capacity kVA",
      "max import capacity",
      "import capacity",
      "import capacity kVA",
      "ASC",
      "ASC kVA",
      "agreed supply capacity",
      "agreed supply capacity kVA",
      "agreed capacity",
      "agreed capacity kVA",
      "available capacity",
      "authorised supply capacity",
      "supply capacity",
      "capacity kVA",
      "capacity",
      "kVA"),
  MEC_KVA(
      SiteColumn::kva,
      "MEC",
      "maximum export capacity",
      "maximum export capacity kVA",
      "max export capacity",
      "export capacity",
      "export capacity kVA"),
  STANDBY_KVA(SiteColumn::kva, "standby", "standby capacity", "standby capacity kVA"),
  INTERRUPTIBLE_KVA(SiteColumn::kva, "interruptible", "interruptible capacity"),
  CONNECTION(TableCell::text, "connection id", "connection point", "point of connection", "POC"),
  ARRANGEMENT(cell -> cell.choice(Arrangement.class), "settlement arrangement"),
  METERING_REF(TableCell::mpan, "metering reference"),
  ENERGISED(SiteColumn::energised, "energized", "energisation status", "energisation"),
  AGREED_ON(TableCell::date, "date agreed", "agreement date"),
  CONNECTED_ON(TableCell::date, "date connected", "connection date"),
  OPTED_IN_ON(TableCell::date, "opted in", "opt-in date"),
  EXEMPT_KVA(SiteColumn::kva, "exempt capacity"),
  HOST_DISTRIBUTOR(SiteColumn::distributor, "host", "host DNO"),
  BOUNDARY(TableCell::text, "boundary voltage"),
  JURISDICTION(SiteColumn::jurisdiction, "country"),
  MEASUREMENT_CLASS(SiteColumn::measurementClass, "MC", "measurement class id"),
  INTERMITTENT_KW(cell -> size(cell, "kW"), "intermittent"),
  NON_INTERMITTENT_KW(cell -> size(cell, "kW"), "non-intermittent");

  /** A thousand times the capacity of any real connection. */
  private static final BigDecimal MOST_KVA = BigDecimal.TEN.pow(10);

  @SuppressWarnings("ImmutableEnumChecker") // Stateless functions.
  private final Function<TableCell, Object> parser;

  @SuppressWarnings("ImmutableEnumChecker") // Its list cannot be changed.
  private final Column column;

  SiteColumn(Function<TableCell, Object> parser, String... synonyms) {
    this.parser = parser;
    this.column = Column.of(name().toLowerCase(Locale.ROOT), synonyms);
  }

  /** The column, whose name is the one that {@link Site#with} takes. */
  public Column column() {
    return column;
  }

  /** This column's value in a row, of the type that {@link Site#with} takes, or null if blank. */
  public @Nullable Object read(TableRow row) {
    return read(row.cell(column));
  }

  /** The same, from a cell of some other table. */
  public @Nullable Object read(TableCell cell) {
    return cell.optional(parser);
  }

  private static LocalDate lastDay(TableCell cell) {
    return Set.of("open", "openended", "ongoing", "current", "present", "none")
            .contains(Texts.key(cell.text()))
        ? DateRange.FOREVER
        : cell.date();
  }

  private static BigDecimal kva(TableCell cell) {
    return size(cell, "kVA");
  }

  private static BigDecimal size(TableCell cell, String unit) {
    BigDecimal value = cell.decimal(unit);
    if (value.signum() < 0 || value.compareTo(MOST_KVA) >= 0) {
      throw cell.invalid(
          value.signum() < 0 ? "is negative" : "is too large",
          "Write the capacity in " + unit + ".");
    }
    return Decimals.kept(value);
  }

  private static String gspGroup(TableCell cell) {
    return GspGroups.parse(cell.text())
        .orElseThrow(
            () ->
                cell.invalid(
                    "is not a GSP group", "Write one of " + String.join(" ", GspGroups.ALL) + "."));
  }

  private static String distributor(TableCell cell) {
    String id = Numbers.whole(cell.text());
    if (!id.matches("\\d{2}")) {
      throw cell.invalid("is not a distributor's id", "Write the two digits that start its MPANs.");
    }
    return id;
  }

  private static boolean energised(TableCell cell) {
    return switch (Texts.key(cell.text())) {
      case "e", "energised", "energized" -> true;
      case "d", "deenergised", "deenergized" -> false;
      default -> cell.yesNo();
    };
  }

  private static Jurisdiction jurisdiction(TableCell cell) {
    return Set.of("england", "wales", "englandwales", "englandandwales")
            .contains(Texts.key(cell.text()))
        ? Jurisdiction.ENGLAND_WALES
        : cell.choice(Jurisdiction.class);
  }

  private static String measurementClass(TableCell cell) {
    return cell.text().toUpperCase(Locale.ROOT);
  }
}
