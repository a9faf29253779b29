package uk.duos.report.whatif;

import com.google.common.collect.Iterables;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import uk.duos.core.Decimals;
import uk.duos.core.calendar.DateRange;
import uk.duos.core.line.Element;
import uk.duos.core.plant.Battery;
import uk.duos.core.whatif.Change;
import uk.duos.core.whatif.ScenarioRow;
import uk.duos.core.whatif.compare.ExceededMonth;
import uk.duos.core.whatif.compare.ImpliedBand;
import uk.duos.core.whatif.compare.ScenarioSummary;
import uk.duos.core.whatif.compare.WhatIfSite;
import uk.duos.report.Block;
import uk.duos.report.Chapter;
import uk.duos.report.Chart;
import uk.duos.report.Figure;
import uk.duos.report.Notice;
import uk.duos.report.ReportTable;
import uk.duos.report.text.Words;
import uk.duos.report.transmission.KnockOnTable;

/** Sets the scenarios side by side, and then shows each. */
public record WhatIfChapter(
    List<ScenarioOutcome> outcomes,
    Iterable<WhatIfSite> sites,
    Iterable<ExceededMonth> exceeded,
    Iterable<ImpliedBand> bands) {
  private static final int SHOWN = 12;
  private static final int ON_A_SHEET = 10_000;
  private static final int YEAR = 12;

  /**
   * What the figures rest on.
   *
   * @param months those whose readings were used
   * @param priced the days that they were priced on
   * @param spoilt the scenarios that were left out
   * @param lacking whether the base lacks readings or charges
   */
  public record Basis(
      DateRange months,
      DateRange priced,
      List<String> spoilt,
      boolean lacking,
      boolean notFinal,
      List<Map.Entry<String, String>> facts) {}

  public Chapter of(Basis basis) {
    Chapter.Builder chapter = Chapter.titled("What if").lead(lead());
    notices(chapter, basis);
    if (outcomes.isEmpty()) {
      return chapter.build();
    }
    ScenarioSummary best = best();
    chapter.figure(
        Figure.pounds("Base", best.base())
            .noted(Words.days(basis.priced().from(), basis.priced().to())));
    if (best.difference().signum() < 0) {
      chapter.figure(
          Figure.pounds("Largest saving", best.difference().negate())
              .noted(best.scenario())
              .good());
    }
    chapter.figure(Figure.count("Scenarios", outcomes.size()));
    chapter.summary(sideBySide());
    Chart.Bars bars = Chart.bars("Difference from the base");
    for (ScenarioOutcome outcome : outcomes) {
      bars = bars.and(outcome.label(), outcome.summary().difference());
    }
    chapter.add(bars).add(byElement());
    bands(chapter);
    KnockOnTable.add(
        chapter,
        "Scenario",
        outcomes.stream()
            .map(ScenarioOutcome::summary)
            .map(
                row ->
                    new KnockOnTable.Row(
                        row.scenario(),
                        "Its own changes to the register",
                        row.difference(),
                        row.transmission(),
                        row.transmissionNote())),
        "A saving is negative.",
        "what-if-scenarios.csv");
    Map<String, List<WhatIfSite>> ownSites = first(sites, WhatIfSite::scenario);
    Map<String, List<ExceededMonth>> ownMonths = first(exceeded, ExceededMonth::scenario);
    for (ScenarioOutcome outcome : outcomes) {
      String name = outcome.named().name();
      scenario(
          chapter,
          outcome,
          ownSites.getOrDefault(name, List.of()),
          ownMonths.getOrDefault(name, List.of()));
    }
    chapter.only(
        siteTable("Sites", sites, true).capped(ON_A_SHEET, "what-if-sites.csv"),
        Chapter.View.WORKBOOK);
    chapter.only(
        exceededTable("Exceeded months", exceeded, true).capped(ON_A_SHEET, "what-if-exceeded.csv"),
        Chapter.View.WORKBOOK);
    Block.Facts facts =
        Block.facts("What this rests on")
            .and("Readings", Words.days(basis.months().from(), basis.months().to()));
    for (Map.Entry<String, String> fact : basis.facts()) {
      facts = facts.and(fact.getKey(), fact.getValue());
    }
    return chapter
        .add(facts)
        .only(
            Block.links("Files")
                .and("what-if.csv", "Each scenario by MPAN, month and element")
                .and("what-if-scenarios.csv", "Each scenario's totals")
                .and("what-if-sites.csv", "The MPANs that each changes")
                .and("what-if-exceeded.csv", "The months in which a capacity would be exceeded")
                .and("what-if-bands.csv", "The residual bands that are implied")
                .and("what-if-day.csv", "The average weekdays"),
            Chapter.View.HTML)
        .build();
  }

  private ScenarioSummary best() {
    return outcomes.stream()
        .map(ScenarioOutcome::summary)
        .min(Comparator.comparing(ScenarioSummary::difference))
        .orElseThrow();
  }

  private String lead() {
    if (outcomes.isEmpty()) {
      return "No scenario could be priced.";
    }
    ScenarioSummary best = best();
    String found =
        best.difference().signum() < 0
            ? "'"
                + best.scenario()
                + "' saves "
                + (outcomes.size() > 1 ? "the most: " : "")
                + Words.pounds(best.difference().negate())
            : outcomes.size() > 1
                ? "No scenario saves anything"
                : "'"
                    + best.scenario()
                    + "' adds "
                    + (best.difference().signum() == 0
                        ? "nothing"
                        : Words.pounds(best.difference()));
    return found
        + " on a base of "
        + Words.pounds(best.base())
        + ". Only DUoS is counted: energy prices are not.";
  }

  private void notices(Chapter.Builder chapter, Basis basis) {
    if (!basis.spoilt().isEmpty()) {
      chapter.notice(
          Notice.incomplete(
              "Left out, for the reasons among the problems: '"
                  + String.join("', '", basis.spoilt())
                  + "'."));
    }
    if (basis.lacking()) {
      chapter.notice(
          Notice.incomplete(
              "The base lacks some readings or charges, and so does each scenario. The problems say which."));
    }
    int months = basis.months().months().size();
    if (months < YEAR) {
      chapter.notice(
          Notice.caution(
              "The base has only "
                  + Words.count(months, "month")
                  + " of readings. Nothing is scaled up to a year, and no payback is given."));
    }
    if (basis.notFinal()) {
      chapter.notice(Notice.caution("Some of these rates are not final."));
    }
    if (outcomes.stream().anyMatch(outcome -> outcome.named().isModelled())) {
      chapter.notice(
          Notice.caution(
              "Solar and batteries are modelled: solar on a typical profile, and a battery with each month's load known in advance."));
    }
  }

  private ReportTable<ScenarioOutcome> sideBySide() {
    ReportTable<ScenarioOutcome> table =
        ReportTable.of("Scenarios side by side", outcomes)
            .text("Scenario", ScenarioOutcome::label)
            .number("MPANs", row -> row.summary().mpans())
            .pounds("Result", row -> row.summary().result())
            .pounds("Difference", row -> row.summary().difference());
    if (outcomes.stream().anyMatch(row -> row.summary().bandDifference().signum() != 0)) {
      table =
          table.pounds(
              "Band, apart",
              row ->
                  row.summary().bandDifference().signum() == 0
                      ? null
                      : row.summary().bandDifference());
    }
    if (outcomes.stream().anyMatch(row -> row.summary().cost() != null)) {
      table =
          table
              .pounds("Cost", row -> row.summary().cost())
              .number("Payback, years", row -> row.summary().paybackYears());
    }
    return table.noted("The whole portfolio's DUoS. A saving is negative.");
  }

  private ReportTable<ScenarioOutcome> byElement() {
    ReportTable<ScenarioOutcome> table =
        ReportTable.of("Difference by element", outcomes).text("Scenario", ScenarioOutcome::label);
    for (Element element : Element.values()) {
      if (outcomes.stream().anyMatch(row -> row.tally().differences().containsKey(element))) {
        table = table.pounds(Words.name(element), row -> row.tally().differences().get(element));
      }
    }
    return table.pounds("Total", row -> row.summary().difference());
  }

  private void bands(Chapter.Builder chapter) {
    if (!bands.iterator().hasNext()) {
      return;
    }
    ReportTable<ImpliedBand> table =
        ReportTable.of("Another residual band, apart", bands)
            .text("Scenario", ImpliedBand::scenario)
            .text("Site", row -> Objects.requireNonNullElse(row.name(), row.mpan()))
            .text("Band", row -> row.band() + " to " + row.impliedBand())
            .pounds("DUoS", ImpliedBand::difference)
            .pounds("TNUoS", ImpliedBand::transmission)
            .date("At the earliest", ImpliedBand::earliest)
            .text("How", ImpliedBand::route);
    if (Iterables.any(bands, row -> row.transmissionNote() != null)) {
      table = table.text("Left out", ImpliedBand::transmissionNote);
    }
    chapter.summary(
        table
            .noted(
                "These are in no total above. Bands are set afresh every five years. A site whose size changes by more than half may apply sooner, and its distributor decides. The transmission (TNUoS) knock-on is an indication.")
            .top(2 * SHOWN, "what-if-bands.csv")
            .capped(ON_A_SHEET, "what-if-bands.csv"));
  }

  /** Each scenario's first rows, and one more to show that there are more. */
  private static <T> Map<String, List<T>> first(Iterable<T> rows, Function<T, String> scenario) {
    Map<String, List<T>> first = new HashMap<>();
    for (T row : rows) {
      List<T> own = first.computeIfAbsent(scenario.apply(row), unused -> new ArrayList<>());
      if (own.size() <= SHOWN) {
        own.add(row);
      }
    }
    return first;
  }

  private static void scenario(
      Chapter.Builder chapter,
      ScenarioOutcome outcome,
      List<WhatIfSite> sites,
      List<ExceededMonth> months) {
    List<Block> blocks =
        new ArrayList<>(List.of(Block.heading(outcome.label()), Block.paragraph(story(outcome))));
    if (!outcome.named().rows().isEmpty()) {
      blocks.add(
          ReportTable.of("Changes", outcome.named().rows())
              .code("Sites", row -> row.typed().get(0))
              .text("Change", row -> Words.heading(row.typed().get(1)))
              .text("Value", WhatIfChapter::value));
    }
    if (!outcome.day().isEmpty()) {
      blocks.add(AverageDayChart.of(outcome));
    }
    if (!sites.isEmpty()) {
      blocks.add(
          siteTable("Sites", Iterables.limit(sites, SHOWN), false)
              .noted(more(sites, "what-if-sites.csv")));
    }
    if (!months.isEmpty()) {
      blocks.add(
          exceededTable(
                  "Months in which the capacity would be exceeded",
                  Iterables.limit(months, SHOWN),
                  false)
              .noted(more(months, "what-if-exceeded.csv")));
    }
    blocks.forEach(block -> chapter.only(block, Chapter.View.HTML));
    List<ExceededMonth> worse =
        months.stream()
            .filter(row -> row.exceededKva().compareTo(row.baseExceededKva()) > 0)
            .toList();
    if (!worse.isEmpty()) {
      chapter.only(
          Block.paragraph(
              "'"
                  + outcome.named().name()
                  + "' would take demand over a capacity, or further over it, in "
                  + worse.stream()
                      .map(ExceededMonth::month)
                      .distinct()
                      .sorted()
                      .map(Words::month)
                      .collect(Collectors.joining(", "))
                  + (months.size() > SHOWN ? ", among others." : ".")),
          Chapter.View.TERMINAL);
    }
  }

  private static String more(List<?> rows, String file) {
    return rows.size() > SHOWN ? "The first " + SHOWN + ". " + file + " has them all." : "";
  }

  /** A model's value is given in full, with what was assumed. */
  private static String value(ScenarioRow row) {
    if (row.change() instanceof Change.FittedSolar solar) {
      return Words.number(solar.panels().kwp())
          + " kWp at each connection, yielding "
          + Words.number(solar.panels().yearlyYield())
          + " kWh a year for each kWp";
    }
    if (row.change() instanceof Change.FittedBattery fitted) {
      Battery battery = fitted.battery();
      return Words.number(battery.kw())
          + " kW and "
          + Words.number(battery.kwh())
          + " kWh at each connection, with a round trip of "
          + Words.number(Decimals.atLeast(0, battery.efficiency().movePointRight(2)))
          + "%";
    }
    return row.change() instanceof Change.Outlay outlay
        ? Words.pounds(outlay.pounds())
        : row.typed().get(2);
  }

  private static String story(ScenarioOutcome outcome) {
    ScenarioSummary row = outcome.summary();
    List<String> sentences = new ArrayList<>();
    sentences.add(
        row.difference().signum() == 0
            ? "The DUoS stays the same."
            : "It "
                + (row.difference().signum() < 0 ? "saves " : "adds ")
                + Words.pounds(row.difference().abs())
                + " at "
                + Words.count(row.mpans(), "MPAN")
                + ".");
    if (row.cost() != null) {
      sentences.add(
          "It costs "
              + Words.pounds(row.cost())
              + (row.paybackYears() != null
                  ? ", which DUoS alone pays back in "
                      + Words.number(row.paybackYears())
                      + " years."
                  : row.difference().signum() < 0
                      ? ". A payback needs a whole year of readings."
                      : ", which DUoS does not pay back."));
    }
    if (outcome.tally().partYear() > 0) {
      sentences.add(
          "Less than a year is priced at "
              + Words.count(outcome.tally().partYear(), "MPAN")
              + ", and is not scaled up.");
    }
    if (row.spillKwh().signum() > 0) {
      sentences.add(
          "It spills "
              + Words.number(whole(row.spillKwh()))
              + " kWh, "
              + (row.creditedKwh().signum() == 0
                  ? "which earns no credit, as there is no export MPAN."
                  : "of which "
                      + Words.number(whole(row.creditedKwh()))
                      + " kWh is credited to an export MPAN."));
    }
    if (row.bandDifference().signum() != 0) {
      sentences.add(
          "Another residual band would "
              + (row.bandDifference().signum() < 0 ? "save " : "add ")
              + Words.pounds(row.bandDifference().abs())
              + " besides.");
    }
    return String.join(" ", sentences);
  }

  private static BigDecimal whole(BigDecimal kwh) {
    return kwh.setScale(0, RoundingMode.HALF_UP);
  }

  private static ReportTable<WhatIfSite> siteTable(
      String title, Iterable<WhatIfSite> rows, boolean named) {
    ReportTable<WhatIfSite> table = ReportTable.of(title, rows);
    return (named ? table.text("Scenario", WhatIfSite::scenario) : table)
        .text("Site", WhatIfSite::name)
        .code("MPAN", WhatIfSite::mpan)
        .pounds("Base", WhatIfSite::base)
        .pounds("Result", WhatIfSite::result)
        .pounds("Difference", WhatIfSite::difference)
        .number("kWh before", row -> whole(row.baseKwh()))
        .number("kWh after", row -> whole(row.resultKwh()))
        .number("Spill, kWh", row -> row.spillKwh().signum() == 0 ? null : whole(row.spillKwh()));
  }

  private static ReportTable<ExceededMonth> exceededTable(
      String title, Iterable<ExceededMonth> rows, boolean named) {
    ReportTable<ExceededMonth> table = ReportTable.of(title, rows);
    return (named ? table.text("Scenario", ExceededMonth::scenario) : table)
        .code("MPAN", ExceededMonth::mpan)
        .date("Month", ExceededMonth::month)
        .number("Capacity, kVA", ExceededMonth::capacityKva)
        .number("Over before, kVA", ExceededMonth::baseExceededKva)
        .number("Over after, kVA", ExceededMonth::exceededKva)
        .pounds("Charge", ExceededMonth::charge);
  }
}
