package uk.duos.job.recharge;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import uk.duos.core.calendar.ChargingYear;
import uk.duos.core.calendar.DateRange;
import uk.duos.core.charge.Cluster;
import uk.duos.core.charge.Scenario;
import uk.duos.core.schedule.Publication;
import uk.duos.core.schedule.Schedule;
import uk.duos.core.site.Site;
import uk.duos.core.tariff.AreaYear;
import uk.duos.core.tariff.Catalogue;
import uk.duos.core.tariff.TariffHints;
import uk.duos.warehouse.reuse.BasisRow;

/**
 * All that the charges of some months rest on but the readings, as digests. They are taken from the
 * very scenario that is priced, so it does not matter which file or setting gave it.
 */
final class ChargeBasis {
  /** The subject that every cluster rests on: the program, the rule books and the switches. */
  static final String RULES = " rules";

  /** Where a register row finds its schedules. */
  record Area(String distributor, String gspGroup) {
    /** No meter's id starts with a space. */
    private static final String PREFIX = " area ";

    static Area of(Site site) {
      return new Area(site.distributor(), site.gspGroup());
    }

    static boolean isSubject(String subject) {
      return subject.startsWith(PREFIX);
    }

    String subject() {
      return PREFIX + distributor + " " + gspGroup;
    }
  }

  private final Map<String, List<BasisRow>> bySubject = new HashMap<>();
  private final List<BasisRow> rows = new ArrayList<>();

  ChargeBasis(Iterable<BasisRow> stored) {
    stored.forEach(this::add);
  }

  /**
   * The basis of a scenario.
   *
   * @param build tells this build of the program from every other
   */
  ChargeBasis(
      Scenario scenario,
      Catalogue catalogue,
      List<Cluster> clusters,
      DateRange days,
      String build) {
    YearMonth first = YearMonth.from(days.from());
    YearMonth last = YearMonth.from(days.to());
    add(new BasisRow(RULES, first, last, rules(scenario, catalogue, build), 0));
    Set<Area> areas = new LinkedHashSet<>();
    for (Cluster cluster : clusters) {
      List<Site> sites = rowsOf(scenario, cluster);
      sites.forEach(site -> areas.add(Area.of(site)));
      addCluster(cluster, sites, catalogue.hints(), first, last);
    }
    Map<Publication, Long> known = new HashMap<>();
    for (Area area : areas) {
      for (YearMonth month : days.months()) {
        add(
            new BasisRow(
                area.subject(), month, month, schedules(catalogue, area, month, known), 0));
      }
    }
  }

  private static List<Site> rowsOf(Scenario scenario, Cluster cluster) {
    return cluster.mpans().stream()
        .flatMap(mpan -> scenario.register().history(mpan).stream())
        .toList();
  }

  List<BasisRow> rows() {
    return rows;
  }

  /** Equal for two bases with the same rows. */
  String digest() {
    return HexFormat.of().toHexDigits(Digest.of(rows.stream().mapToLong(Digest::of).sum()));
  }

  /** The subjects that do not have just the same rows in another basis. */
  Set<String> subjectsUnlike(ChargeBasis other) {
    Set<String> subjects = new HashSet<>(bySubject.keySet());
    subjects.addAll(other.bySubject.keySet());
    subjects.removeIf(subject -> of(subject).equals(other.of(subject)));
    return subjects;
  }

  /** A subject's figures in a month, which are 0 if it gave nothing. */
  long figures(String subject, YearMonth month) {
    BasisRow row = at(subject, month);
    return row == null ? 0 : row.figures();
  }

  long wording(String subject, YearMonth month) {
    BasisRow row = at(subject, month);
    return row == null ? 0 : row.wording();
  }

  private List<BasisRow> of(String subject) {
    return bySubject.getOrDefault(subject, List.of());
  }

  private @Nullable BasisRow at(String subject, YearMonth month) {
    for (BasisRow row : of(subject)) {
      if (!month.isBefore(row.firstMonth()) && !month.isAfter(row.lastMonth())) {
        return row;
      }
    }
    return null;
  }

  private void add(BasisRow row) {
    rows.add(row);
    bySubject.computeIfAbsent(row.subject(), unused -> new ArrayList<>(1)).add(row);
  }

  /** Whatever the scenario has besides its register and its tariffs. */
  private static long rules(Scenario scenario, Catalogue catalogue, String build) {
    return Digest.ofAll(
        build, catalogue.hints().bands(), Digest.ofRecord(scenario, "register", "tariffs"));
  }

  /** The schedules that may be in force in a month, and all that guides the choice of a tariff. */
  private static long schedules(
      Catalogue catalogue, Area area, YearMonth month, Map<Publication, Long> known) {
    AreaYear year =
        new AreaYear(area.distributor(), area.gspGroup(), ChargingYear.of(month.atDay(1)));
    List<Schedule> own =
        List.copyOf(catalogue.during(area.distributor(), area.gspGroup(), DateRange.of(month)));
    Stream<Schedule> guides =
        own.stream().anyMatch(schedule -> schedule.publication().basis().isIndirect())
            ? catalogue.hints().workbooks().stream()
                .filter(other -> AreaYear.of(other.publication()).in(year.year()).equals(year))
            : Stream.empty();
    return Digest.ofAll(
        catalogue.hints().builtIn().contains(year),
        Stream.concat(own.stream(), guides)
            .map(each -> known.computeIfAbsent(each.publication(), unused -> Digest.of(each)))
            .toList());
  }

  /** A row for each meter, over each run of months in which no register row starts or ends. */
  private void addCluster(
      Cluster cluster, List<Site> sites, TariffHints hints, YearMonth first, YearMonth last) {
    NavigableSet<YearMonth> starts = new TreeSet<>(List.of(first, last.plusMonths(1)));
    for (Site site : sites) {
      starts.add(YearMonth.from(site.from()));
      if (site.to() != null) {
        starts.add(YearMonth.from(site.to()));
        starts.add(YearMonth.from(site.to()).plusMonths(1));
      }
    }
    for (YearMonth start : starts.subSet(first, true, last, true)) {
      DateRange month = DateRange.of(start);
      List<Long> figures = new ArrayList<>();
      List<Object> wording = new ArrayList<>(List.of(cluster));
      for (Site site : sites) {
        if (site.days().overlaps(month)) {
          figures.add(Digest.ofAll(terms(site, month.to()), hints.billed().get(site.mpan())));
          wording.add(Digest.ofAll(site.source(), site.line()));
        }
      }
      YearMonth end = requireNonNull(starts.higher(start)).minusMonths(1);
      long ofFigures = figures.isEmpty() ? 0 : Digest.of(figures);
      long ofWording = Digest.of(wording);
      cluster.meters().forEach(meter -> add(new BasisRow(meter, start, end, ofFigures, ofWording)));
    }
  }

  /** A month's charge is the same whenever a row ends, so long as it lasts the month. */
  private static long terms(Site site, LocalDate monthEnd) {
    return Digest.ofAll(
        Digest.ofRecord(site, "to", "source", "line", "tags"),
        site.days().to().isBefore(monthEnd) ? site.to() : null);
  }
}
