package uk.duos.report.sites;

import static java.util.stream.Collectors.toMap;

import java.io.IOException;
import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.TreeMap;
import uk.duos.core.calendar.DateRange;
import uk.duos.core.charge.MeasuredSupply.Day;
import uk.duos.core.line.Usage;
import uk.duos.report.page.PageData;

/**
 * Makes the blocks of data that {@code sites.js} shows, within a budget. Every site is in the list.
 * Some are featured: they have pictures, and whatever the others had to go without.
 */
public final class SiteData {
  /** The sites' share of a page of 15 MB, which also has the libraries and the chapters. */
  public static final long PAGE_BUDGET = 9_500_000;

  /** The most that pictures take, since each costs time as well as room. */
  private static final long PICTURE_BUDGET = 4_000_000;

  /** About what a day's pictures take in the page, to judge how many sites' readings to read. */
  private static final int BYTES_A_DAY = 90;

  private static final int MOST_FEATURED = 400;
  private static final int PROBLEMS_OF_A_SITE = 20;

  /** Reads the half hours of some sites. */
  @FunctionalInterface
  public interface HalfHours {
    /** Every day of some whole months, in order, for each MPAN. It may leave an MPAN out. */
    Map<String, List<Day>> read(Map<String, DateRange> wanted) throws IOException;
  }

  /** Gives the data of some sites' pictures. */
  @FunctionalInterface
  public interface Pictures {
    /** The JSON of some whole months, for each MPAN. It may leave an MPAN out. */
    Map<String, String> of(Map<String, DateRange> wanted) throws IOException;

    static Pictures from(HalfHours halfHours) {
      return wanted ->
          halfHours.read(wanted).entrySet().parallelStream()
              .collect(toMap(Map.Entry::getKey, days -> SiteJson.text(years(days.getValue()))));
    }
  }

  private record Candidate(int place, SiteDossier site, BigDecimal weight, BigDecimal size) {
    static final Comparator<Candidate> LEAST_FIRST =
        Comparator.comparing(Candidate::weight)
            .thenComparing(candidate -> candidate.site.problemCount() > 0)
            .thenComparing(Candidate::size)
            .thenComparing(Candidate::place, Comparator.reverseOrder());
  }

  private final SiteRows rows;
  private final Pictures pictures;
  private final long budget;
  private final boolean alone;

  private SiteData(SiteRows rows, Pictures pictures, long budget, boolean alone) {
    this.rows = rows;
    this.pictures = pictures;
    this.budget = budget;
    this.alone = alone;
  }

  /** The data of a report's sites; none if it has no site. */
  public static List<PageData> ofAll(SiteRows rows, Pictures pictures, long budget)
      throws IOException {
    return new SiteData(rows, pictures, budget, false).blocks();
  }

  /** The same for the page of one site, which leaves nothing out and pictures every year. */
  public static List<PageData> ofOne(SiteRows rows, HalfHours halfHours) throws IOException {
    return new SiteData(rows, Pictures.from(halfHours), Integer.MAX_VALUE, true).blocks();
  }

  private List<PageData> blocks() throws IOException {
    // With no months, every bill counts as being of the latest year.
    int lastMonth =
        rows.months().map(days -> SiteJson.month(YearMonth.from(days.to()))).orElse(-1200);
    long reserved = budget / 10;
    SiteShards shards = new SiteShards(budget - reserved, lastMonth);
    SiteIndex index = new SiteIndex(rows);
    PriorityQueue<Candidate> best = new PriorityQueue<>(Candidate.LEAST_FIRST);
    SiteDossiers sites = new SiteDossiers(rows, alone ? Integer.MAX_VALUE : PROBLEMS_OF_A_SITE);
    while (sites.hasNext()) {
      SiteDossier site = sites.next();
      best.add(new Candidate(index.size(), site, site.weight(), site.charges().abs()));
      if (best.size() > sitesWithin(PICTURE_BUDGET)) {
        best.remove();
      }
      index.add(site);
      shards.add(site, sites.remaining());
    }
    if (index.size() == 0) {
      return List.of();
    }
    PageData list = SiteJson.block("sites", index.json());
    long room = budget - SiteJson.sizeInPage(list);
    shards.finish(room - reserved);
    room = alone ? room : Math.min(room - shards.size(), PICTURE_BUDGET);

    List<PageData> blocks = new ArrayList<>(shards.blocks());
    blocks.addAll(
        featured(
            best.stream()
                .sorted(Candidate.LEAST_FIRST.reversed())
                .limit(sitesWithin(room))
                .toList(),
            shards.lacking(),
            room));
    blocks.add(
        SiteJson.block(
            "sites-contents",
            Map.of(
                "blocks",
                blocks.stream().map(PageData::name).toList(),
                "shard",
                SiteShards.SITES,
                "lastMonth",
                lastMonth,
                "lacking",
                shards.lacking())));
    blocks.add(list);
    if (alone) {
      // The script sees this without waiting for a block to be unpacked.
      blocks.add(SiteJson.block("sites-alone", true));
    }
    return blocks;
  }

  private long sitesWithin(long bytes) {
    int days = Math.min(rows.months().map(DateRange::length).orElse(1), 366);
    return Math.max(1, Math.min(bytes / (days * (long) BYTES_A_DAY), MOST_FEATURED));
  }

  /** The blocks of as many of some sites as fit, taken in order. */
  private List<PageData> featured(List<Candidate> chosen, Map<String, Integer> lacking, long room)
      throws IOException {
    Map<String, DateRange> wanted = new TreeMap<>();
    for (Candidate candidate : chosen) {
      pictured(candidate.site()).ifPresent(days -> wanted.put(candidate.site().mpan(), days));
    }
    Map<String, String> years = pictures.of(wanted);
    List<PageData> encoded =
        chosen.parallelStream()
            .map(
                candidate -> {
                  SiteDossier site = candidate.site();
                  Map<String, Object> json = new HashMap<>();
                  for (SitePart part : SitePart.values()) {
                    if (lacking.containsKey(part.label())) {
                      json.put(part.label(), part.rows(site));
                    }
                  }
                  if (years.containsKey(site.mpan()) || !wanted.containsKey(site.mpan())) {
                    json.put("years", new SiteJson.Written(years.getOrDefault(site.mpan(), "[]")));
                  }
                  return SiteJson.block("site-" + candidate.place(), json);
                })
            .toList();
    List<PageData> blocks = new ArrayList<>();
    long left = room;
    for (PageData block : encoded) {
      left -= SiteJson.sizeInPage(block);
      if (left >= 0) {
        blocks.add(block);
      }
    }
    return blocks;
  }

  /** The months to picture: a site's own up to its last reading, and in a report at most twelve. */
  private Optional<DateRange> pictured(SiteDossier site) {
    Optional<DateRange> months =
        site.usage().isEmpty()
            ? rows.months()
            : site.usage().stream()
                .filter(usage -> usage.missing() < usage.halfHours())
                .map(Usage::month)
                .max(Comparator.naturalOrder())
                .map(last -> DateRange.of(site.usage().get(0).month(), last));
    return alone
        ? months
        : months.map(
            days ->
                new DateRange(
                    DateRange.later(days.from(), days.to().plusDays(1).minusYears(1)), days.to()));
  }

  /** The pictures of each twelve months that have a reading, the latest first. */
  private static List<Object> years(List<Day> days) {
    Map<Integer, List<Day>> byAge = new TreeMap<>();
    for (Day day : days) {
      YearMonth last = YearMonth.from(days.get(days.size() - 1).date());
      int age = (SiteJson.month(last) - SiteJson.month(YearMonth.from(day.date()))) / 12;
      byAge.computeIfAbsent(age, unused -> new ArrayList<>()).add(day);
    }
    return byAge.values().stream()
        .filter(year -> year.stream().anyMatch(day -> day.active() != null))
        .<Object>map(SiteYear::json)
        .toList();
  }
}
