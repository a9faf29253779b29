package uk.duos.report.budget;

import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import uk.duos.core.Decimals;
import uk.duos.core.budget.Variance;
import uk.duos.core.budget.Variance.Status;
import uk.duos.core.calendar.DateRange;
import uk.duos.report.Block;
import uk.duos.report.Chapter;
import uk.duos.report.Chart;
import uk.duos.report.Figure;
import uk.duos.report.Notice;
import uk.duos.report.ReportTable;
import uk.duos.report.text.Words;

/** Actual charges against a saved budget. Only like-for-like months are split into causes. */
public final class VarianceChapter {
  public static final String FILE = "budget-variance.csv";

  private static final int SITES_SHOWN = 50;

  private static final List<Map.Entry<String, Function<Variance, BigDecimal>>> PARTS =
      List.of(
          Map.entry("Volume", Variance::volume),
          Map.entry("Time of use", Variance::timeOfUse),
          Map.entry("Capacity", Variance::capacity),
          Map.entry("Rates", Variance::rates));

  /** The sums of some rows, and the first of them. */
  private static final class Group {
    final Variance first;
    final BigDecimal[] alike = new BigDecimal[PARTS.size()];
    BigDecimal budgeted = Decimals.NO_POUNDS;
    BigDecimal actual = Decimals.NO_POUNDS;
    BigDecimal apart = Decimals.NO_POUNDS;
    int rows;

    Group(Variance first) {
      this.first = first;
      Arrays.fill(alike, Decimals.NO_POUNDS);
    }

    void add(Variance row) {
      rows++;
      budgeted = budgeted.add(row.budgeted());
      actual = actual.add(row.actual());
      if (row.status() == Status.COMPARED) {
        Arrays.setAll(alike, part -> alike[part].add(PARTS.get(part).getValue().apply(row)));
      } else {
        apart = apart.add(row.variance());
      }
    }

    BigDecimal variance() {
      return actual.subtract(budgeted);
    }
  }

  private VarianceChapter() {}

  /** Reads the rows twice, and keeps only those of the sites that it shows. */
  public static Chapter of(String budget, DateRange months, Iterable<Variance> rows) {
    Map<Status, Group> apart = new EnumMap<>(Status.class);
    Map<YearMonth, Group> byMonth = new TreeMap<>();
    Map<String, Group> byMpan = new TreeMap<>();
    for (Variance row : rows) {
      apart.computeIfAbsent(row.status(), unused -> new Group(row)).add(row);
      byMonth.computeIfAbsent(row.month(), unused -> new Group(row)).add(row);
      byMpan.computeIfAbsent(row.mpan(), unused -> new Group(row)).add(row);
    }
    apart.remove(Status.COMPARED);
    List<Group> sites =
        byMpan.values().stream()
            .sorted(Comparator.comparing(site -> site.variance().abs().negate()))
            .toList();
    Map<String, List<Variance>> shown = new HashMap<>();
    sites.stream()
        .limit(SITES_SHOWN)
        .forEach(site -> shown.put(site.first.mpan(), new ArrayList<>()));
    rows.forEach(row -> shown.getOrDefault(row.mpan(), new ArrayList<>()).add(row));

    BigDecimal budgeted = sum(byMonth, month -> month.budgeted);
    BigDecimal actual = sum(byMonth, month -> month.actual);
    BigDecimal variance = actual.subtract(budgeted);
    BigDecimal alike = variance.subtract(sum(apart, Group::variance));
    Figure headline = Figure.pounds("Against budget " + budget, variance);
    Chapter.Builder chapter =
        Chapter.titled("Actual against budget " + budget)
            .lead(
                "Sites' charges for %s are %s, %s of %s.%s"
                    .formatted(
                        Words.months(YearMonth.from(months.from()), YearMonth.from(months.to())),
                        Words.pounds(actual),
                        against(variance),
                        Words.pounds(budgeted),
                        apart.isEmpty() ? "" : " Like for like, they are " + against(alike) + "."))
            .figure(
                (!apart.isEmpty()
                        ? headline
                        : variance.signum() > 0 ? headline.bad() : headline.good())
                    .noted("actual less budget"))
            .figure(Figure.pounds("Budget", budgeted))
            .figure(Figure.pounds("Actual", actual));
    Group incomplete = apart.get(Status.ACTUAL_INCOMPLETE);
    if (incomplete != null) {
      chapter.notice(
          Notice.incomplete(
              "Readings or charges are missing from %s set against budget %s. Their variance of %s is shown apart, and is no saving."
                  .formatted(
                      Words.count(incomplete.rows, "MPAN-month"),
                      budget,
                      Words.pounds(incomplete.variance()))));
    }

    Chart.Waterfall walk = Chart.waterfall("From budget to actual", "Budget", budgeted, "Actual");
    for (int i = 0; i < PARTS.size(); i++) {
      int part = i;
      walk = walk.and(PARTS.get(part).getKey(), sum(byMonth, month -> month.alike[part]));
    }
    for (var group : apart.entrySet()) {
      walk = walk.and(label(group.getKey()), group.getValue().variance());
    }
    return chapter
        .add(walk)
        .summary(
            ReportTable.of("Variance by cause", walk.steps())
                .text("Cause", Chart.Bar::label)
                .pounds("Variance", Chart.Bar::value)
                .totalled()
                .noted(
                    "Volume is more or less energy in the budget's mix of bands, with reactive power. Time of use is a change in that mix. Capacity is agreed and exceeded kVA. All three are at the budget's rates, and rates is the rest."))
        .add(
            split(
                ReportTable.of("Variance by month", byMonth.values())
                    .date("Month", group -> group.first.month())))
        .add(
            split(
                    ReportTable.of("Variance by site", sites)
                        .text("Site", group -> group.first.name())
                        .code("MPAN", group -> group.first.mpan()))
                .noted(
                    "Apart is the variance of months that are not like for like. Open a site to see why.")
                .opening(site -> months(shown.getOrDefault(site.first.mpan(), List.of())))
                .top(SITES_SHOWN, FILE))
        .add(Block.links("Files").and(FILE, "Each MPAN's months against the budget"))
        .build();
  }

  private static String against(BigDecimal variance) {
    return variance.signum() == 0
        ? "equal to the budget"
        : Words.pounds(variance.abs())
            + (variance.signum() > 0 ? " over" : " under")
            + " the budget";
  }

  private static String label(Status status) {
    return switch (status) {
      case COMPARED -> "Like for like";
      case NOT_IN_BUDGET -> "Not in the budget";
      case NOT_CHARGED -> "Sites that went";
      case DAYS_DIFFER -> "Part months";
      case ACTUAL_INCOMPLETE -> "Actual incomplete";
      case BUDGET_INCOMPLETE -> "Budget incomplete";
    };
  }

  private static List<Block> months(List<Variance> rows) {
    return List.of(
        ReportTable.of("", rows)
            .date("Month", Variance::month)
            .pounds("Budget", Variance::budgeted)
            .pounds("Actual", Variance::actual)
            .pounds("Variance", Variance::variance)
            .text("Basis", row -> label(row.status())));
  }

  private static ReportTable<Group> split(ReportTable<Group> start) {
    ReportTable<Group> table =
        start
            .pounds("Budget", group -> group.budgeted)
            .pounds("Actual", group -> group.actual)
            .pounds("Variance", Group::variance);
    for (int i = 0; i < PARTS.size(); i++) {
      int part = i;
      table = table.pounds(PARTS.get(part).getKey(), group -> group.alike[part]);
    }
    return table.pounds("Apart", group -> group.apart).totalled();
  }

  private static BigDecimal sum(Map<?, Group> groups, Function<Group, BigDecimal> part) {
    return groups.values().stream().map(part).reduce(Decimals.NO_POUNDS, BigDecimal::add);
  }
}
