package uk.duos.core.tariff;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import uk.duos.core.calendar.ChargingYear;
import uk.duos.core.calendar.DateRange;
import uk.duos.core.site.Register;
import uk.duos.core.site.Site;

/** The schedules that a register needs, and whether each is there. */
public final class ScheduleNeeds {
  /**
   * One distributor's GSP group in one charging year.
   *
   * @param sources the files of the schedules in use
   * @param lacking the first needed day that no schedule covers, or null if there is none
   */
  public record Need(
      String distributor,
      String gspGroup,
      ChargingYear year,
      int mpans,
      List<String> sources,
      @Nullable LocalDate lacking) {
    public String describe() {
      if (sources.isEmpty()) {
        return "MISSING";
      }
      return String.join("; ", sources) + (lacking == null ? "" : "; MISSING from " + lacking);
    }
  }

  private record Key(String distributor, String gspGroup, ChargingYear year) {}

  private ScheduleNeeds() {}

  /**
   * What the energised rows of a register need on some days, from their own distributors and from
   * any hosts.
   */
  public static List<Need> of(Register register, Catalogue catalogue, DateRange days) {
    Map<Key, Set<String>> mpans =
        new TreeMap<>(
            Comparator.comparing(Key::distributor)
                .thenComparing(Key::gspGroup)
                .thenComparing(Key::year));
    Map<Key, DateRange> spans = new HashMap<>();
    for (Site site : register.sites()) {
      for (DateRange span :
          site.days()
              .intersect(days)
              .filter(unused -> site.energised())
              .map(ChargingYear::split)
              .orElse(List.of())) {
        Stream.of(site.distributor(), site.hostDistributor())
            .filter(Objects::nonNull)
            .forEach(
                distributor -> {
                  Key key = new Key(distributor, site.gspGroup(), ChargingYear.of(span.from()));
                  mpans.computeIfAbsent(key, unused -> new HashSet<>()).add(site.mpan());
                  spans.merge(key, span, DateRange::span);
                });
      }
    }
    List<Need> needs = new ArrayList<>();
    mpans.forEach(
        (key, own) -> {
          DateRange span = requireNonNull(spans.get(key));
          needs.add(
              new Need(
                  key.distributor(),
                  key.gspGroup(),
                  key.year(),
                  own.size(),
                  catalogue.during(key.distributor(), key.gspGroup(), span).stream()
                      .map(schedule -> schedule.publication().source())
                      .distinct()
                      .toList(),
                  catalogue.on(key.distributor(), key.gspGroup(), span.from()).isPresent()
                      ? null
                      : span.from()));
        });
    return needs;
  }
}
