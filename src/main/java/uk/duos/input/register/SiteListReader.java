package uk.duos.input.register;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import uk.duos.core.calendar.DateRange;
import uk.duos.core.meter.Mpans;
import uk.duos.core.problem.Loaded;
import uk.duos.core.problem.Problem;
import uk.duos.input.cell.Texts;
import uk.duos.input.table.Archives;
import uk.duos.input.table.Column;
import uk.duos.input.table.Document;
import uk.duos.input.table.Grid;
import uk.duos.input.table.MeterIds;
import uk.duos.input.table.Refusal;
import uk.duos.input.table.Table;
import uk.duos.input.table.TableCell;
import uk.duos.input.table.TableReader;
import uk.duos.input.table.TableRow;
import uk.duos.input.table.TableSpec;
import uk.duos.io.InputFile;

/** Reads a site list as a client wrote it. Only the supply number is required. */
public final class SiteListReader {
  private static final Column METER = SiteColumn.MPAN.column();
  private static final List<SiteColumn> STATED =
      Arrays.stream(SiteColumn.values()).filter(column -> column != SiteColumn.MPAN).toList();
  private static final TableSpec SPEC =
      new TableSpec(
          "a site list", List.of(METER), STATED.stream().map(SiteColumn::column).toList());

  /** Looser headings, for a column that none of the register's own names. */
  private static final Map<SiteColumn, Pattern> LOOSE =
      new EnumMap<>(
          Map.of(
              SiteColumn.SUPPLIER,
              Pattern.compile(
                  "(current|existing|present|incumbent)?(electricity|elec|energy|power)?(supplier|provider)(name)?|suppliedby"),
              SiteColumn.NAME,
              Pattern.compile(
                  "(property|location|store|building|branch|school|premises|depot)(name)?|site(description|address|nameaddress)"),
              SiteColumn.MIC_KVA,
              Pattern.compile(
                  "(current|agreed|authori[sz]ed|available|contracted|declared|site|supply|import|max|maximum)*(capacity|availability|asc|mic|kva)+")));

  private static final Pattern METER_HEADING =
      Pattern.compile("(?i).{0,15}(mpan|supply n|top line|bottom line).{0,15}");
  private static final Pattern TOP_LINE = Pattern.compile("S?\\d{4,6}([0-9A-Z]{3})");

  /** Readings have a column for each half hour, or many rows for each meter. */
  private static final int HALF_HOUR_COLUMNS = 46;

  private static final int MOST_ROWS_A_METER = 12;
  private static final int ROWS_SAMPLED = 300;

  private SiteListReader() {}

  /** The rows of each sheet that is a site list. There are no rows or problems if none is. */
  public static Loaded<ListedSite> read(InputFile file) {
    List<ListedSite> sites = new ArrayList<>();
    List<Problem> problems = new ArrayList<>();
    try {
      for (Document document : Archives.unpack(file)) {
        for (Grid sheet : Grid.of(document)) {
          if (sheet.hidden()) {
            continue;
          }
          Grid grid = SupplyNumberGrid.of(sheet, SiteListReader::isKnown).orElse(sheet);
          Optional<Table> table = TableReader.in(file, grid, SPEC);
          if (table.isPresent() && isList(grid, table.get())) {
            Loaded<List<ListedSite>> rows = table.get().map(SiteListReader::sites);
            rows.rows().forEach(sites::addAll);
            problems.addAll(rows.problems());
          }
        }
      }
    } catch (IOException e) {
      problems.add(Refusal.unreadable(e).in(file.name()));
    } catch (Refusal e) {
      problems.add(e.in(file.name()));
    }
    return new Loaded<>(sites, problems);
  }

  private static boolean isKnown(String heading) {
    return SPEC.columns().stream().anyMatch(column -> column.matches(heading))
        || METER_HEADING.matcher(heading).matches()
        || LOOSE.values().stream().anyMatch(loose -> loose.matcher(Texts.key(heading)).matches());
  }

  private static boolean isList(Grid grid, Table table) throws IOException {
    int column = table.indexOf(METER);
    List<String> meters = new ArrayList<>();
    grid.scan(
        row -> {
          if (row.line() > table.headerLine()
              && column < row.size()
              && !row.text(column).isEmpty()) {
            meters.add(row.text(column));
          }
          return meters.size() < ROWS_SAMPLED;
        });
    Set<String> distinct = new HashSet<>(meters);
    return table.headings().stream().filter(heading -> heading.matches(".*\\d.*")).count()
            < HALF_HOUR_COLUMNS
        && !meters.isEmpty()
        && meters.size() <= MOST_ROWS_A_METER * distinct.size()
        && (table.headings().size() == 1
            || distinct.stream().anyMatch(meter -> MeterIds.llfc(meter) != null)
            || (meters.size() == distinct.size()
                && table.headings().stream()
                    .anyMatch(heading -> heading.matches("(?i).*(volt|cent(re|er)).*")))
            || table.headings().stream()
                .filter(heading -> !METER.matches(heading))
                .filter(
                    heading ->
                        !SiteColumn.FROM.column().matches(heading)
                            && !SiteColumn.TO.column().matches(heading))
                .anyMatch(SiteListReader::isKnown));
  }

  /** A row's MPAN, and the export MPAN beside it if there is one. */
  private static List<ListedSite> sites(TableRow row) {
    String mpan = row.mpan(METER);
    if (!Mpans.isCore(mpan)
        && (row.cell(SiteColumn.DISTRIBUTOR.column()).isBlank() || !mpan.matches(".*\\d.*"))) {
      throw row.cell(METER)
          .invalid(
              "is not an MPAN",
              "Add it to sites.csv, with its 13-digit core or full supply number.");
    }
    ListedSite site = blank(mpan, row);
    STATED.forEach(column -> take(site, column, row.cell(column.column())));
    takeLlfc(site, MeterIds.llfc(row.cell(METER).text()));
    String export = null;
    for (int index : row.table().unclaimed()) {
      String heading = row.table().headings().get(index);
      TableCell cell = row.cell(index);
      String key = Texts.key(heading);
      String core = MeterIds.core(cell.raw());
      var top = TOP_LINE.matcher(cell.raw().replaceAll("[ -]", "").toUpperCase(Locale.ROOT));
      Optional<SiteColumn> loose =
          LOOSE.entrySet().stream()
              .filter(
                  entry ->
                      !row.table().has(entry.getKey().column())
                          && !site.values().containsKey(entry.getKey())
                          && entry.getValue().matcher(key).matches())
              .map(Map.Entry::getKey)
              .findFirst();
      if (loose.isPresent()) {
        take(site, loose.get(), cell);
      } else if (mpan.equals(core)) {
        takeLlfc(site, MeterIds.llfc(cell.raw()));
      } else if (core != null && key.contains("export")) {
        export = cell.raw();
      } else if (key.contains("topline") && top.matches()) {
        takeLlfc(site, top.group(1));
      } else if (!cell.isBlank()) {
        site.others().merge(heading, cell.raw(), (one, other) -> one + "; " + other);
      }
    }
    return export == null ? List.of(site) : List.of(site, exportOf(site, export, row));
  }

  private static ListedSite exportOf(ListedSite site, String number, TableRow row) {
    ListedSite export = blank(MeterIds.parse(number, false), row);
    Stream.of(SiteColumn.NAME, SiteColumn.SUPPLIER, SiteColumn.GSP_GROUP, SiteColumn.MEC_KVA)
        .forEach(
            column ->
                Optional.ofNullable(site.values().get(column))
                    .ifPresent(value -> export.values().put(column, value)));
    site.values().remove(SiteColumn.MEC_KVA);
    if (export.values().containsKey(SiteColumn.SUPPLIER)) {
      export.assumed().put(SiteColumn.SUPPLIER, "the import MPAN's");
    }
    export.others().putAll(site.others());
    takeLlfc(export, MeterIds.llfc(number));
    return export;
  }

  private static ListedSite blank(String mpan, TableRow row) {
    return new ListedSite(
        mpan,
        row.source(),
        row.line(),
        new EnumMap<>(SiteColumn.class),
        new EnumMap<>(SiteColumn.class),
        new EnumMap<>(SiteColumn.class),
        new LinkedHashMap<>());
  }

  private static void take(ListedSite site, SiteColumn column, TableCell cell) {
    try {
      Object value = column.read(cell);
      if (value != null && !value.equals(DateRange.FOREVER)) {
        site.values().put(column, value);
        if (cell.isDoubtfulDate()) {
          site.assumed()
              .put(column, "read day first, though " + cell.raw() + " may have the month first");
        }
      }
    } catch (Refusal e) {
      site.unread().put(column, cell.raw());
    }
  }

  private static void takeLlfc(ListedSite site, @Nullable String inside) {
    if (inside == null) {
      return;
    }
    Object stated = site.values().putIfAbsent(SiteColumn.LLFC, inside);
    site.unread().remove(SiteColumn.LLFC);
    if (stated == null) {
      site.assumed().put(SiteColumn.LLFC, "in the supply number, and taken to hold on every day");
    } else if (!stated.equals(inside)) {
      site.assumed().put(SiteColumn.LLFC, "as listed, though the supply number has " + inside);
    }
  }
}
