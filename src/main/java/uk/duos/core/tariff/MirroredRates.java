package uk.duos.core.tariff;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import uk.duos.core.calendar.ChargingYear;
import uk.duos.core.calendar.DateRange;
import uk.duos.core.calendar.DayType;
import uk.duos.core.calendar.SettlementDays;
import uk.duos.core.problem.Finding;
import uk.duos.core.schedule.BandPattern;
import uk.duos.core.schedule.Publication;
import uk.duos.core.schedule.Rate;
import uk.duos.core.schedule.RateBasis;
import uk.duos.core.schedule.Schedule;
import uk.duos.core.schedule.ScheduleTable;
import uk.duos.core.schedule.Scheme;
import uk.duos.core.schedule.Tariff;
import uk.duos.core.schedule.TariffKind;
import uk.duos.core.site.GspGroups;

/**
 * A regional distributor's LV and HV rates, taken from the independent distributors whose tariffs
 * follow it. Their LLFCs and EHV tables are their own, so none are carried over. A rate or a half
 * hour on which they disagree is unknown.
 */
public final class MirroredRates {
  /** ENC and IPNL. */
  public static final List<String> FOLLOWERS = List.of("27", "24");

  private MirroredRates() {}

  /**
   * The schedules of a group's regional distributor, one for each day on which a follower's starts.
   *
   * @param publisher its name
   * @param followers the schedules of {@link #FOLLOWERS} in that group
   */
  public static List<Schedule> of(String gspGroup, String publisher, List<Schedule> followers) {
    Catalogue catalogue = new Catalogue(followers);
    return followers.stream()
        .map(schedule -> schedule.publication().effectiveFrom())
        .distinct()
        .sorted()
        .map(
            day ->
                mirror(
                    gspGroup,
                    publisher,
                    day,
                    FOLLOWERS.stream()
                        .flatMap(follower -> catalogue.on(follower, gspGroup, day).stream())
                        .toList()))
        .toList();
  }

  private static Schedule mirror(
      String gspGroup, String publisher, LocalDate from, List<ScheduleIndex> followers) {
    List<Publication> sources = followers.stream().map(ScheduleIndex::publication).toList();
    Publication publication =
        new Publication(
            GspGroups.distributorOf(gspGroup),
            gspGroup,
            from,
            new MirroredFrom(
                    gspGroup,
                    ChargingYear.of(from),
                    sources.stream().map(Publication::distributor).toList())
                .text(),
            publisher,
            sources.stream()
                .filter(Publication::isFinal)
                .findFirst()
                .orElse(sources.get(0))
                .status(),
            RateBasis.MIRRORED);
    List<BandPattern> bands = new ArrayList<>();
    for (Scheme scheme : List.of(Scheme.METERED, Scheme.UNMETERED)) {
      for (DayType type : DayType.values()) {
        bands.addAll(bands(followers, scheme, type, publication.days()));
      }
    }
    return new Schedule(
        publication,
        tariffs(followers),
        List.of(),
        bands,
        List.of(),
        List.of(),
        List.of(),
        followers.stream()
            .map(follower -> follower.schedule().residualLimits())
            .filter(limits -> !limits.isEmpty())
            .findFirst()
            .orElse(List.of()),
        List.of());
  }

  private static List<Tariff> tariffs(List<ScheduleIndex> followers) {
    Map<String, List<AppliedTariff>> byName = new LinkedHashMap<>();
    followers.stream()
        .flatMap(follower -> follower.tariffs().stream())
        .filter(tariff -> tariff.row().annex() == 1)
        .forEach(
            tariff ->
                byName
                    .computeIfAbsent(TariffKind.nameKey(tariff.name()), unused -> new ArrayList<>())
                    .add(tariff));
    return byName.values().stream().map(MirroredRates::agreed).toList();
  }

  /** A rate that one follower could not give is taken from the other. */
  private static Tariff agreed(List<AppliedTariff> rows) {
    Map<Rate, BigDecimal> rates = new EnumMap<>(Rate.class);
    Map<String, String> cells = new TreeMap<>();
    Map<String, String> faults = new TreeMap<>();
    for (Rate rate : ScheduleTable.TARIFFS.rates()) {
      List<AppliedTariff> read = rows.stream().filter(row -> row.fault(rate) == null).toList();
      if (read.isEmpty()) {
        faults.put(rate.column(), requireNonNull(rows.get(0).fault(rate)));
        cells.put(rate.column(), rows.get(0).source(rate));
      } else if (read.stream()
          .anyMatch(row -> row.pence(rate).compareTo(read.get(0).pence(rate)) != 0)) {
        faults.put(
            rate.column(),
            new FollowersDisagree(
                    read.stream().map(row -> row.pence(rate).toPlainString()).toList(),
                    read.stream().map(row -> row.source(rate)).toList())
                .text());
      } else if (read.get(0).row().rate(rate) != null) {
        rates.put(rate, read.get(0).pence(rate));
        cells.put(rate.column(), read.get(0).source(rate));
      }
    }
    return Tariff.of(1, rows.get(0).name(), List.of(), List.of(), rates, cells, faults);
  }

  /** The agreed bands of one kind of day, with a pattern for each run of days that are alike. */
  private static List<BandPattern> bands(
      List<ScheduleIndex> followers, Scheme scheme, DayType type, DateRange days) {
    List<BandPattern> patterns = new ArrayList<>();
    LocalDate start = days.from();
    for (LocalDate day : days.days()) {
      if (DayType.of(day) != type) {
        continue;
      }
      String letters = agreedLetters(followers, scheme, day);
      int last = patterns.size() - 1;
      if (last >= 0 && patterns.get(last).bands().equals(letters)) {
        BandPattern run = patterns.get(last);
        patterns.set(last, new BandPattern(scheme, run.from(), day, type, letters, run.cells()));
      } else {
        patterns.add(
            new BandPattern(scheme, start, day, type, letters, bandCells(followers, scheme, day)));
      }
      start = day.plusDays(1);
    }
    return patterns;
  }

  private static String agreedLetters(List<ScheduleIndex> followers, Scheme scheme, LocalDate day) {
    char[] letters = new char[SettlementDays.SLOTS];
    for (int slot = 0; slot < letters.length; slot++) {
      int agreed = ScheduleIndex.UNKNOWN_BAND;
      boolean disputed = false;
      for (ScheduleIndex follower : followers) {
        int band = follower.bands(scheme, day)[slot];
        if (band != ScheduleIndex.UNKNOWN_BAND) {
          disputed |= agreed != ScheduleIndex.UNKNOWN_BAND && agreed != band;
          agreed = band;
        }
      }
      letters[slot] =
          disputed || agreed == ScheduleIndex.UNKNOWN_BAND
              ? BandPattern.UNKNOWN
              : scheme.letters().charAt(agreed);
    }
    return new String(letters);
  }

  private static String bandCells(List<ScheduleIndex> followers, Scheme scheme, LocalDate day) {
    return followers.stream()
        .filter(follower -> !follower.bandCells(scheme, day).isEmpty())
        .map(follower -> follower.publication().source() + ", " + follower.bandCells(scheme, day))
        .collect(Collectors.joining("; "));
  }

  record MirroredFrom(String gspGroup, ChargingYear year, List<String> followers)
      implements Finding {}

  record FollowersDisagree(List<String> rates, List<String> places) implements Finding {}
}
