package uk.duos.core.tariff;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import uk.duos.core.calendar.ChargingYear;
import uk.duos.core.calendar.DateRange;
import uk.duos.core.problem.Finding;
import uk.duos.core.problem.Problem;
import uk.duos.core.schedule.Publication;
import uk.duos.core.schedule.Schedule;
import uk.duos.core.site.Site;

/** The schedules in use: at most one for each distributor, GSP group and effective date. */
public final class Catalogue implements TariffSource {
  private static final long serialVersionUID = 1;

  private final List<Schedule> schedules;
  private final TariffHints hints;
  private final transient Map<Area, NavigableMap<LocalDate, Schedule>> byArea = new HashMap<>();
  private final transient Map<Publication, ScheduleIndex> indexes = new ConcurrentHashMap<>();

  private record Area(String distributor, String gspGroup) {}

  public Catalogue(List<Schedule> schedules) {
    this(schedules, TariffHints.NONE);
  }

  public Catalogue(List<Schedule> schedules, TariffHints hints) {
    this.hints = hints;
    this.schedules = List.copyOf(schedules);
    for (Schedule schedule : schedules) {
      Publication key = schedule.publication();
      byArea
          .computeIfAbsent(new Area(key.distributor(), key.gspGroup()), unused -> new TreeMap<>())
          .put(key.effectiveFrom(), schedule);
    }
  }

  private Object readResolve() {
    return new Catalogue(schedules, hints);
  }

  /** Other schedules, with the same hints. */
  public Catalogue with(List<Schedule> others) {
    return new Catalogue(others, hints);
  }

  /** Whether the built-in rates would fill a gap on a day, if they were asked for. */
  public boolean builtInWouldFill(String distributor, String gspGroup, LocalDate day) {
    return hints.builtIn().contains(new AreaYear(distributor, gspGroup, ChargingYear.of(day)));
  }

  public TariffHints hints() {
    return hints;
  }

  public List<Schedule> schedules() {
    return schedules;
  }

  /** The schedule in force. One never runs past the 31 March after it starts. */
  public Optional<ScheduleIndex> on(String distributor, String gspGroup, LocalDate day) {
    Map.Entry<LocalDate, Schedule> latest = area(distributor, gspGroup).floorEntry(day);
    return Optional.ofNullable(latest)
        .map(entry -> index(entry.getValue()))
        .filter(index -> index.days().contains(day));
  }

  /** The error for a day on which no schedule is in force. */
  public Problem missing(String distributor, String gspGroup, LocalDate day) {
    return TariffCode.SCHEDULE_MISSING.error(
        new ScheduleMissing(
            distributor,
            gspGroup,
            ChargingYear.of(day),
            builtInWouldFill(distributor, gspGroup, day)));
  }

  @Override
  public Lookup find(Site site, LocalDate day) {
    return on(site.distributor(), site.gspGroup(), day)
        .map(schedule -> find(schedule, site, day))
        .orElseGet(() -> Lookup.refused(missing(site.distributor(), site.gspGroup(), day)));
  }

  private Lookup find(ScheduleIndex schedule, Site site, LocalDate day) {
    List<AppliedTariff> listed = EhvRows.listing(schedule, site, day);
    if (!listed.isEmpty()) {
      return EhvRows.choose(listed, site);
    }
    if (schedule.findsByName(site)) {
      return NameChoice.find(schedule, site, workbookNear(schedule.publication()), hints);
    }
    List<AppliedTariff> general = schedule.withLlfc(site.llfc());
    List<AppliedTariff> unlisted = EhvRows.withoutMpans(schedule, site, day);
    if (general.isEmpty() && !unlisted.isEmpty()) {
      return EhvRows.choose(unlisted, site);
    }
    if (general.isEmpty() && !schedule.ehvWithLlfc(site.llfc()).isEmpty()) {
      return Lookup.refused(
          TariffCode.EHV_SITE_NOT_LISTED.error(new EhvSiteUnlisted(site.llfc(), schedule)));
    }
    List<AppliedTariff> all =
        unlisted.isEmpty() ? general : Stream.concat(general.stream(), unlisted.stream()).toList();
    return LlfcChoice.among(all, schedule, site.llfc(), site.tariff(), false);
  }

  @Override
  public Collection<LocalDate> changes(Site site, DateRange span) {
    return changes(site.distributor(), site.gspGroup(), span);
  }

  /** The days inside a span on which a schedule or one of its amendments starts. */
  public Collection<LocalDate> changes(String distributor, String gspGroup, DateRange span) {
    List<LocalDate> days = new ArrayList<>();
    for (Schedule schedule : during(distributor, gspGroup, span)) {
      if (span.contains(schedule.publication().effectiveFrom())) {
        days.add(schedule.publication().effectiveFrom());
      }
      days.addAll(index(schedule).amendments().subSet(span.from(), true, span.to(), true));
    }
    return days;
  }

  /** The schedules that start in the charging years of a span, up to its end. */
  public Collection<Schedule> during(String distributor, String gspGroup, DateRange span) {
    return area(distributor, gspGroup)
        .subMap(ChargingYear.of(span.from()).days().from(), true, span.to(), true)
        .values();
  }

  /**
   * A key for each EHV row that a register row could be charged on. MPANs that share one may share
   * a connection.
   */
  public List<Object> ehvRows(Site site) {
    List<Object> keys = new ArrayList<>();
    for (Schedule schedule : during(site.distributor(), site.gspGroup(), site.days())) {
      if (!schedule.ehv().isEmpty()) {
        ScheduleIndex index = index(schedule);
        index.ehvWithMpan(site.mpan()).forEach(row -> keys.add(EhvRows.key(row)));
        index.ehvWithLlfc(site.llfc()).stream()
            .filter(EhvRows::listsNoMpan)
            .forEach(row -> keys.add(EhvRows.key(row)));
      }
    }
    return keys;
  }

  /** For mirrored or second-hand rates, the distributor's own schedule of the nearest year. */
  private @Nullable ScheduleIndex workbookNear(Publication schedule) {
    if (!schedule.basis().isIndirect()) {
      return null;
    }
    AreaYear area = AreaYear.of(schedule);
    return hints.workbooks().stream()
        .filter(other -> AreaYear.of(other.publication()).in(area.year()).equals(area))
        .min(
            Comparator.comparingInt(
                other ->
                    Math.abs(
                        AreaYear.of(other.publication()).year().start() - area.year().start())))
        .map(this::index)
        .orElse(null);
  }

  private NavigableMap<LocalDate, Schedule> area(String distributor, String gspGroup) {
    return byArea.getOrDefault(new Area(distributor, gspGroup), Collections.emptyNavigableMap());
  }

  private ScheduleIndex index(Schedule schedule) {
    return indexes.computeIfAbsent(schedule.publication(), unused -> new ScheduleIndex(schedule));
  }

  record ScheduleMissing(String distributor, String gspGroup, ChargingYear year, boolean builtIn)
      implements Finding {}

  record EhvSiteUnlisted(String llfc, ScheduleIndex schedule) implements Finding {}
}
