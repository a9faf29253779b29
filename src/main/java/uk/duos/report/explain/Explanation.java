package uk.duos.report.explain;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.YearMonth;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import uk.duos.core.Decimals;
import uk.duos.core.Labels;
import uk.duos.core.calendar.DateRange;
import uk.duos.core.charge.ChargingTerms;
import uk.duos.core.charge.LineWorking;
import uk.duos.core.charge.MissingReactive;
import uk.duos.core.charge.PricedMonth;
import uk.duos.core.charge.Scenario;
import uk.duos.core.line.CapacityExcess;
import uk.duos.core.line.ChargeLine;
import uk.duos.core.line.Usage;
import uk.duos.core.meter.Deliveries;
import uk.duos.core.problem.Problem;
import uk.duos.core.problem.Problems;
import uk.duos.core.schedule.Publication;
import uk.duos.core.site.Arrangement;
import uk.duos.core.site.Site;
import uk.duos.report.Block;
import uk.duos.report.Chapter;
import uk.duos.report.Notice;
import uk.duos.report.ReportTable;
import uk.duos.report.tariffs.IndirectRates;
import uk.duos.report.text.Prose;
import uk.duos.report.text.Words;

/** One MPAN's month, from each line back to its formula, its rate's cell and its readings. */
public final class Explanation {
  private final String mpan;
  private final YearMonth month;
  private final PricedMonth bill;
  private final List<LineWorking> own;
  private final List<Site> history;
  private final Origins origins;
  private final MissingReactive missingReactive;

  /** Explains an MPAN's part of a bill, which was priced on this scenario and these readings. */
  public Explanation(
      String mpan, YearMonth month, PricedMonth bill, Scenario scenario, Deliveries readings) {
    this.mpan = mpan;
    this.month = month;
    this.bill = bill;
    own = bill.workings().stream().filter(working -> working.line().mpan().equals(mpan)).toList();
    history = scenario.register().history(mpan);
    origins = new Origins(scenario, readings);
    missingReactive = scenario.missingReactive();
  }

  /** The problems of this MPAN, and of those charged together with it. */
  public List<Problem> problems() {
    Set<String> mpans = members();
    return Problems.condense(
        bill.problems().stream()
            .filter(problem -> problem.mpan() == null || mpans.contains(problem.mpan()))
            .toList());
  }

  private Set<String> members() {
    Set<String> mpans = new TreeSet<>(Set.of(mpan));
    own.forEach(working -> mpans.addAll(working.terms().members()));
    return mpans;
  }

  /**
   * The whole working.
   *
   * @param notices what the caller knows about the figures
   * @param halfHours whether the page and the terminal list every half hour, as the workbook does
   */
  public Chapter chapter(List<Notice> notices, boolean halfHours) {
    List<ChargeLine> lines =
        bill.lines().stream().filter(line -> line.mpan().equals(mpan)).toList();
    BigDecimal total =
        lines.stream().map(ChargeLine::amount).reduce(Decimals.NO_POUNDS, BigDecimal::add);
    Chapter.Builder chapter =
        Chapter.titled("Working")
            .lead(
                lines.isEmpty()
                    ? "No line is raised."
                    : Words.count(lines.size(), "line")
                        + ", "
                        + Words.pounds(total)
                        + " before VAT.");
    notices.forEach(chapter::notice);
    problems()
        .forEach(
            problem ->
                chapter.notice(
                    new Notice(
                        problem.isError() ? Notice.Level.INCOMPLETE : Notice.Level.CAUTION,
                        problem.code() + ": " + Prose.of(problem))));
    if (!lines.isEmpty()) {
      chapter.summary(
          ReportTable.of(
                  "Lines",
                  ChargeLine.class,
                  lines,
                  "element",
                  "from",
                  "to",
                  "quantity",
                  "unit",
                  "days",
                  "rate",
                  "quality",
                  "amount")
              .totalled());
    }
    own.stream()
        .collect(
            Collectors.groupingBy(
                working -> working.line().span(), LinkedHashMap::new, Collectors.toList()))
        .values()
        .forEach(
            stretch -> {
              chapter.summary(terms(stretch.get(0)));
              stretch.forEach(working -> chapter.summary(LineFacts.of(working, missingReactive)));
            });
    history.forEach(site -> uncharged(site).ifPresent(chapter::summary));
    peaks(chapter);
    chapter.summary(origins.files(members(), month));
    Block list = origins.halfHours(mpan, month, own, label -> label);
    chapter.only(list, Chapter.View.WORKBOOK);
    if (halfHours) {
      chapter
          .only(list, Chapter.View.TERMINAL)
          .only(origins.halfHours(mpan, month, own, Prose::readable), Chapter.View.HTML);
    }
    return IndirectRates.noticed(
        chapter.build(),
        own.stream().map(working -> working.terms().tariff().schedule().publication()).toList());
  }

  private Block terms(LineWorking working) {
    ChargingTerms terms = working.terms();
    Site site = working.site();
    Publication schedule = terms.tariff().schedule().publication();
    Block.Facts facts =
        Block.facts("Terms, " + Words.days(working.line().from(), working.line().to()))
            .and(
                "Register",
                site.source()
                    + " line "
                    + site.line()
                    + (site.name() == null ? "" : ": " + site.name()))
            .and("Supplier", terms.supplier())
            .and(
                "Tariff",
                terms.tariff().name()
                    + (terms.llfc().isEmpty() ? "" : " (LLFC " + terms.llfc() + ")")
                    + ", charged on "
                    + Labels.of(terms.tariff().direction()))
            .and(
                "Schedule",
                "%s from %s: %s"
                    .formatted(
                        Prose.area(schedule.distributor(), schedule.gspGroup()),
                        Words.day(schedule.effectiveFrom()),
                        schedule.source()))
            .and("Rule book", working.book().name());
    if (terms.arrangement() != Arrangement.STANDARD) {
      facts =
          facts.and(
              "Arrangement",
              Labels.of(terms.arrangement())
                  + (site.meter().equals(mpan) ? "" : ", on the readings of " + site.meter()));
    }
    if (terms.members().size() > 1) {
      facts =
          facts.and(
              "Charged together",
              String.join(", ", terms.members())
                  + ". The fixed, capacity and reactive charges are on "
                  + (terms.lead().equals(mpan)
                      ? "this MPAN."
                      : terms.lead() + ": see 'duos explain " + terms.lead() + " " + month + "'."));
    }
    return facts;
  }

  /** Why a row of the register gives no line in the month, if it gives none. */
  private Optional<Block> uncharged(Site site) {
    String why =
        !site.energised()
            ? "The register marks these days de-energised"
            : site.arrangement() == Arrangement.GROSS_EMBEDDED
                ? "Under gross settlement the boundary MPAN pays"
                : "Nothing on "
                    + (site.llfc().isEmpty() ? "its tariff" : "LLFC " + site.llfc())
                    + " falls on this MPAN: its export is exempt, it has no rate of its own, or a problem says why";
    return site.days()
        .intersect(DateRange.of(month))
        .filter(days -> own.stream().noneMatch(working -> working.line().span().overlaps(days)))
        .map(
            days ->
                Block.facts("Not charged, " + Words.days(days.from(), days.to()))
                    .and("Register", site.source() + " line " + site.line())
                    .and("Why", why));
  }

  /** The half hour of each excess, and that of the largest demand if it is another. */
  private void peaks(Chapter.Builder chapter) {
    Map<String, String> peaks = new TreeMap<>();
    for (Usage usage : bill.usage()) {
      if (usage.mpan().equals(mpan)
          && usage.maxDemandAt() != null
          && usage.maxDemandKva() != null) {
        peaks.put(
            usage.maxDemandAt(),
            "The largest demand, " + Words.number(usage.maxDemandKva()) + " kVA");
      }
    }
    for (LineWorking working : own) {
      CapacityExcess excess = working.excess();
      if (excess != null && excess.peak() != null && excess.kva().signum() > 0) {
        peaks.put(
            excess.peak().label(),
            "The largest excess, at " + Words.number(excess.peak().kva()) + " kVA");
      }
    }
    peaks.forEach(
        (label, title) -> {
          OffsetDateTime start = OffsetDateTime.parse(label);
          ReportTable<?> table =
              origins.halfHour(
                  title + ": " + Words.time(start),
                  groupOn(start.toLocalDate()),
                  start.toInstant());
          chapter
              .only(table, Chapter.View.HTML)
              .only(
                  table.code("Start, as in usage.csv", reading -> label),
                  Chapter.View.TERMINAL,
                  Chapter.View.WORKBOOK);
        });
  }

  /** The MPANs whose readings were added up on a day, which may be under another lead or terms. */
  private List<String> groupOn(LocalDate day) {
    Set<String> ever = members();
    return Stream.concat(own.stream(), bill.workings().stream())
        .filter(
            working ->
                working.line().span().contains(day)
                    && !Collections.disjoint(working.terms().members(), ever))
        .map(working -> working.terms().members())
        .findFirst()
        .orElse(List.copyOf(ever));
  }
}
