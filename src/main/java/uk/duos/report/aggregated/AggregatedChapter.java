package uk.duos.report.aggregated;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import uk.duos.core.Decimals;
import uk.duos.core.aggregated.AggregatedBill;
import uk.duos.core.aggregated.AggregatedLine;
import uk.duos.core.aggregated.Movement;
import uk.duos.core.line.Element;
import uk.duos.core.problem.Severity;
import uk.duos.core.shape.StreamedList;
import uk.duos.report.Block;
import uk.duos.report.Chapter;
import uk.duos.report.Figure;
import uk.duos.report.Notice;
import uk.duos.report.ReportTable;
import uk.duos.report.text.Words;

/**
 * What aggregated volumes came to, and how each month moved from one settlement run to the next.
 */
public final class AggregatedChapter {
  public static final String LINES = "aggregated.csv";
  public static final String RUNS = "settlement-runs.csv";
  private static final int SHOWN = 36;

  /** One supplier's tariff. Only those that are shown are given their lines. */
  private static final class TariffSums {
    final AggregatedLine first;
    final List<AggregatedLine> lines = new ArrayList<>();
    BigDecimal fixed = Decimals.NO_POUNDS;
    BigDecimal total = Decimals.NO_POUNDS;

    TariffSums(AggregatedLine first) {
      this.first = first;
    }

    static List<String> key(AggregatedLine line) {
      return List.of(line.distributor(), line.supplier(), line.tariff());
    }

    void add(AggregatedLine line) {
      total = total.add(line.amount());
      fixed = line.element() == Element.FIXED ? fixed.add(line.amount()) : fixed;
    }
  }

  private AggregatedChapter() {}

  /** The chapter for a bill, with the facts that it rests on. */
  public static Chapter of(
      AggregatedBill bill, List<Movement> movements, Map<String, String> facts) {
    Chapter.Builder chapter = Chapter.titled("Aggregated billing");
    List<AggregatedLine> lines = bill.lines();
    List<Movement> adjustments =
        movements.stream().filter(movement -> movement.adjustment() != null).toList();
    chapter
        .lead(
            "Small supplies, billed in bulk (Supercustomer volumes) to "
                + Words.count(
                    lines.stream().map(AggregatedLine::supplier).distinct().count(), "supplier")
                + ", on the latest settlement run of each day. Included in the charges.")
        .figure(Figure.pounds("Aggregated charges", bill.total()).noted("before VAT"))
        .figure(Figure.number("Energy, kWh", bill.kwh().setScale(0, RoundingMode.HALF_UP)))
        .figure(
            Figure.pounds(
                    "Moved by later runs",
                    adjustments.stream()
                        .map(movement -> Decimals.orZero(movement.adjustment()))
                        .reduce(Decimals.NO_POUNDS, BigDecimal::add))
                .noted("in " + Words.count(adjustments.size(), "adjustment")));
    if (bill.problems().stream().anyMatch(problem -> problem.severity() == Severity.ERROR)) {
      chapter.notice(
          Notice.caution(
              "These figures are incomplete: some volumes could not be charged. The problems say which."));
    }
    List<AggregatedLine> defaulted = StreamedList.where(lines, AggregatedLine::defaulted);
    if (!defaulted.isEmpty()) {
      chapter.notice(
          Notice.caution(
              Words.pounds(
                      defaulted.stream()
                          .map(AggregatedLine::amount)
                          .reduce(Decimals.NO_POUNDS, BigDecimal::add))
                  + " of aggregated charges hold invalid combinations, charged on a default tariff."));
    }
    if (!lines.isEmpty()) {
      chapter.add(byTariff(lines));
    }
    if (!adjustments.isEmpty()) {
      chapter.only(
          runs(
                  "Adjustments",
                  adjustments.stream()
                      .sorted(Comparator.comparing(Movement::month).reversed())
                      .toList())
              .noted("Each run against the one before it, the latest month first.")
              .top(SHOWN, RUNS),
          Chapter.View.HTML);
    }
    return chapter
        .add(new Block.Facts("What the aggregated charges rest on", List.copyOf(facts.entrySet())))
        .only(runs("Settlement runs", movements), Chapter.View.WORKBOOK)
        .only(
            ReportTable.of("Aggregated lines", AggregatedLine.class, lines).capped(100_000, LINES),
            Chapter.View.WORKBOOK)
        .add(
            Block.links("Every aggregated line")
                .and(LINES, "Each month's charge with its quantity, rate and settlement run")
                .and(RUNS, "Each month as it stood after each settlement run"))
        .build();
  }

  private static Block byTariff(List<AggregatedLine> lines) {
    Map<List<String>, TariffSums> sums = new LinkedHashMap<>();
    lines.forEach(
        line ->
            sums.computeIfAbsent(TariffSums.key(line), unused -> new TariffSums(line)).add(line));
    List<TariffSums> tariffs =
        sums.values().stream().sorted(Comparator.comparing(own -> own.total.negate())).toList();
    tariffs.stream().skip(SHOWN).forEach(own -> sums.remove(TariffSums.key(own.first)));
    for (AggregatedLine line : lines) {
      TariffSums shown = sums.get(TariffSums.key(line));
      if (shown != null) {
        shown.lines.add(line);
      }
    }
    return ReportTable.of("By supplier and tariff", tariffs)
        .code("Distributor", own -> own.first.distributor())
        .text("Supplier", own -> own.first.supplier())
        .text("Tariff", own -> own.first.tariff())
        .pounds("Units", own -> own.total.subtract(own.fixed))
        .pounds("Fixed", own -> own.fixed)
        .pounds("Total", own -> own.total)
        .totalled()
        .noted("Open a row for its latest lines.")
        .opening(
            own ->
                List.of(
                    ReportTable.of(
                            "",
                            AggregatedLine.class,
                            own.lines.stream()
                                .sorted(Comparator.comparing(AggregatedLine::month).reversed())
                                .toList(),
                            "month",
                            "gsp_group",
                            "llfc",
                            "element",
                            "quantity",
                            "rate",
                            "amount",
                            "settlement_run")
                        .top(12, LINES)))
        .top(SHOWN, LINES);
  }

  private static ReportTable<Movement> runs(String title, List<Movement> movements) {
    return ReportTable.of(title, Movement.class, movements);
  }
}
