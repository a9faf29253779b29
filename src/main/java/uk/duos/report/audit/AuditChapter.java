package uk.duos.report.audit;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import uk.duos.core.Decimals;
import uk.duos.core.Labels;
import uk.duos.core.audit.Audit;
import uk.duos.core.audit.AuditFinding;
import uk.duos.core.audit.AuditScope;
import uk.duos.core.audit.CapacityChoice;
import uk.duos.core.calendar.DateRange;
import uk.duos.core.line.Quality;
import uk.duos.core.problem.Problem;
import uk.duos.core.tariff.NotFinalRates;
import uk.duos.report.Block;
import uk.duos.report.Chapter;
import uk.duos.report.Chart;
import uk.duos.report.Figure;
import uk.duos.report.Notice;
import uk.duos.report.ReportTable;
import uk.duos.report.text.Prose;
import uk.duos.report.text.Words;
import uk.duos.report.transmission.KnockOnTable;

/** What might be claimed back, what could be saved, and the evidence for each. */
public final class AuditChapter {
  public static final String FINDINGS_FILE = "audit.csv";
  public static final String CAPACITY_FILE = "audit-capacity.csv";

  /** Not {@code claims.csv}, which may be the user's own in the same folder. */
  public static final String CLAIMS_FILE = "audit-claims.csv";

  /** The drafts that would raise the charges, apart so that no total nets them. */
  public static final String UNDERCHARGES_FILE = "audit-undercharges.csv";

  private static final int LEADS = 25;
  private static final int LEADERS = 10;
  private static final int DETAIL_ROWS = 100_000;

  private final Chapter.Builder chapter = Chapter.titled("Audit");
  private final AuditScope scope;
  private final List<AuditFinding> findings;
  private final List<AuditFinding> refunds;
  private final List<AuditFinding> savings;
  private final String period;
  private final NotFinalRates notFinal;

  private AuditChapter(AuditScope scope, List<AuditFinding> findings, NotFinalRates notFinal) {
    this.scope = scope;
    this.notFinal = notFinal;
    this.findings = findings;
    refunds = where(finding -> finding.claim() != null && !finding.raises());
    savings = where(finding -> finding.status() == AuditFinding.Status.SAVING);
    int months = scope.year().months().size();
    period = months == 12 ? "a year" : "in " + Words.count(months, "month");
  }

  /**
   * The chapter for an audit.
   *
   * @param claimed the MPANs that already have a claim
   * @param listed whether the report lists the audit's problems
   */
  public static Chapter of(
      AuditScope scope,
      Audit.Outcome outcome,
      Iterable<CapacityChoice> capacities,
      Set<String> claimed,
      NotFinalRates notFinal,
      boolean listed) {
    AuditChapter made = new AuditChapter(scope, outcome.findings(), notFinal);
    long unpriced =
        outcome.problems().stream().filter(Problem::isError).map(Problem::mpan).distinct().count();
    made.headline(claimed, unpriced);
    made.notices(unpriced, listed);
    if (!outcome.findings().isEmpty()) {
      made.totals();
      made.knockOns();
      made.leads();
      made.undercharges();
      made.savings();
    }
    made.capacities(capacities);
    return made.sources();
  }

  private List<AuditFinding> where(Predicate<AuditFinding> wanted) {
    return findings.stream().filter(wanted).toList();
  }

  private static BigDecimal sum(
      List<AuditFinding> some, Function<AuditFinding, BigDecimal> pounds) {
    return some.stream().map(pounds).reduce(Decimals.NO_POUNDS, BigDecimal::add);
  }

  /** So that nobody adds a lead to the claim that is already being made for it. */
  private String overlap(Set<String> claimed) {
    List<AuditFinding> both =
        refunds.stream().filter(lead -> claimed.contains(lead.mpan())).toList();
    return both.isEmpty()
        ? ""
        : Words.wholePounds(sum(both, AuditFinding::value))
            + " of that is at MPANs that you already claim for, and may be the same money. ";
  }

  /** What the leads come to, for which days, and what that assumes or lacks. */
  private String back(Set<String> claimed) {
    if (refunds.isEmpty()) {
      return "Nothing suggests a refund. ";
    }
    DateRange days =
        refunds.stream()
            .map(lead -> new DateRange(lead.from(), lead.to()))
            .reduce(DateRange::span)
            .orElseThrow();
    long partial = incomplete(refunds).size();
    return Words.count(refunds.size(), "lead")
        + " could bring back "
        + Words.wholePounds(sum(refunds, AuditFinding::value))
        + " for "
        + Words.days(days.from(), days.to())
        + (refunds.stream().anyMatch(lead -> lead.timeBarred().signum() != 0)
            ? ", after what is time-barred"
            : "")
        + ", if the facts bear "
        + (refunds.size() == 1 ? "it" : "them")
        + " out and you ask on "
        + Words.day(scope.requestedOn())
        + (partial == 0
            ? ""
            : "; the value of "
                + Words.count(partial, "lead")
                + " is incomplete, as some days lack readings or rates")
        + onRatesNotFinal(refunds)
        + ". "
        + overlap(claimed);
  }

  /** What the savings come to, over which months, and what that assumes or lacks. */
  private String saved(long unpriced) {
    String without =
        unpriced == 0 ? "" : "; " + Words.count(unpriced, "MPAN") + " could not be priced in full";
    if (savings.isEmpty()) {
      return "No saving was found"
          + (notFinal.apply(scope.scenario().register().sites(), scope.year())
              ? ", on rates that are not all final"
              : "")
          + without
          + ".";
    }
    long sites = savings.stream().map(AuditFinding::mpan).distinct().count();
    List<AuditFinding> partial = incomplete(savings);
    return "Changes at "
        + Words.count(sites, "site")
        + " could save up to "
        + Words.wholePounds(sum(savings, AuditFinding::value))
        + " "
        + period
        + ", before the cost of making them"
        + (savings.size() > sites ? " and any overlap between them" : "")
        + (savings.stream().anyMatch(saving -> saving.kind() == AuditFinding.Kind.CAPACITY)
            ? ", once the distributor agrees each new capacity and its band"
            : "")
        + (partial.isEmpty()
            ? ""
            : "; "
                + Words.wholePounds(sum(partial, AuditFinding::value))
                + " of that rests on less than a whole year of readings")
        + onRatesNotFinal(savings)
        + without
        + ".";
  }

  private String onRatesNotFinal(List<AuditFinding> some) {
    List<AuditFinding> unsure =
        some.stream()
            .filter(
                finding ->
                    notFinal.apply(
                        scope.scenario().register().history(finding.mpan()),
                        new DateRange(finding.from(), finding.to())))
            .toList();
    return unsure.isEmpty()
        ? ""
        : "; "
            + Words.wholePounds(sum(unsure, AuditFinding::value))
            + " of that rests on rates that are not final";
  }

  private static List<AuditFinding> incomplete(List<AuditFinding> some) {
    return some.stream().filter(finding -> finding.quality() == Quality.INCOMPLETE).toList();
  }

  private void headline(Set<String> claimed, long unpriced) {
    BigDecimal back = sum(refunds, AuditFinding::value);
    BigDecimal saved = sum(savings, AuditFinding::value);
    BigDecimal expiring = sum(refunds, AuditFinding::expiring);
    Figure leads = Figure.pounds("Leads to claim back", back).noted("not yet checked").good();
    Figure ahead = Figure.pounds("Possible savings", saved).noted(period + "; they overlap").good();
    chapter.lead(back(claimed) + saved(unpriced));
    (refunds.isEmpty() ? List.of(ahead, leads) : List.of(leads, ahead)).forEach(chapter::figure);
    if (expiring.signum() > 0) {
      chapter.figure(
          Figure.pounds("About to be time-barred", expiring).noted("within three months").bad());
      chapter.notice(
          Notice.caution(
              Words.pounds(expiring)
                  + " of the audit's leads starts to be time-barred within three months of "
                  + Words.day(scope.requestedOn())
                  + "."));
    }
  }

  private void notices(long unpriced, boolean listed) {
    if (unpriced > 0) {
      String text = "The audit could not price all of " + Words.count(unpriced, "MPAN") + ". ";
      chapter.notice(
          listed
              ? Notice.incomplete(text + "The problems list names each, and why.")
              : Notice.caution(text + "'duos audit' names each, and why."));
    }
    List<AuditFinding> owed =
        where(finding -> finding.claim() != null && finding.value().signum() < 0);
    if (!owed.isEmpty()) {
      chapter.notice(
          Notice.caution(
              Words.count(owed.size(), "lead")
                  + " would raise the charges, by "
                  + Words.pounds(sum(owed, AuditFinding::value).negate())
                  + ". That is no part of the audit's figures. It is drafted apart, in "
                  + UNDERCHARGES_FILE
                  + "."));
    }
  }

  /** A risk is not advice, so it is in none of these sums. Nor is a lead that raises charges. */
  private void totals() {
    Map<AuditFinding.Kind, List<AuditFinding>> byKind =
        Stream.concat(refunds.stream(), savings.stream())
            .collect(Collectors.groupingBy(AuditFinding::kind, TreeMap::new, Collectors.toList()));
    if (byKind.isEmpty()) {
      return;
    }
    chapter.summary(
        ReportTable.of("Audit findings by kind", byKind.entrySet())
            .text("Finding", entry -> title(entry.getKey()))
            .text(
                "Worth",
                entry ->
                    entry.getKey().status() == AuditFinding.Status.LEAD
                        ? "Once, if the lead holds"
                        : "Saving " + period)
            .number("Sites", entry -> entry.getValue().size())
            .pounds("Value", entry -> sum(entry.getValue(), AuditFinding::value)));
  }

  private void knockOns() {
    KnockOnTable.add(
        chapter,
        "Site",
        findings.stream()
            .filter(finding -> finding.status() != AuditFinding.Status.RISK)
            .map(
                finding ->
                    new KnockOnTable.Row(
                        finding.name() == null
                            ? finding.mpan()
                            : finding.name() + " (" + finding.mpan() + ")",
                        title(finding.kind()) + " (" + Labels.of(finding.status()) + ")",
                        finding.value(),
                        finding.tnuosKnockOn(),
                        finding.tnuosNote())),
        "Money back or saved is positive, and both figures are for the same days.",
        FINDINGS_FILE);
  }

  private void leads() {
    List<AuditFinding> leads =
        where(finding -> finding.status() == AuditFinding.Status.LEAD && !finding.raises());
    if (leads.isEmpty()) {
      return;
    }
    ReportTable<AuditFinding> table =
        sites("Leads", leads)
            .text("Lead", finding -> title(finding.kind()))
            .date("Since", AuditFinding::from)
            .date("Ask by", AuditFinding::deadline)
            .pounds("Recoverable", AuditFinding::value);
    if (leads.stream().anyMatch(finding -> finding.expiring().signum() != 0)) {
      table =
          table
              .pounds("Running out", AuditFinding::expiring)
              .pounds("Time-barred", AuditFinding::timeBarred);
    }
    chapter.only(
        table
            .noted(
                "A lead is not yet a claim: check its facts first. Those about to be time-barred come first.")
            .top(LEADS, FINDINGS_FILE),
        Chapter.View.HTML);
  }

  private void undercharges() {
    List<AuditFinding> owed = new ArrayList<>(where(AuditFinding::raises));
    owed.sort(Comparator.comparing(AuditFinding::value));
    if (!owed.isEmpty()) {
      chapter.only(
          sites("Possible undercharges", owed)
              .text("Lead", finding -> title(finding.kind()))
              .date("Since", AuditFinding::from)
              .pounds("Could be charged", finding -> finding.value().negate())
              .noted("Correcting these would raise the charges. They are in no total.")
              .top(LEADS, FINDINGS_FILE),
          Chapter.View.HTML);
    }
  }

  /** The kind and the site, with the MPAN and then the days if another bar would read the same. */
  private static String barLabel(AuditFinding finding, List<AuditFinding> all) {
    String name = Objects.requireNonNullElse(finding.name(), finding.mpan());
    List<String> alike =
        all.stream()
            .filter(other -> other.kind() == finding.kind())
            .filter(other -> name.equals(Objects.requireNonNullElse(other.name(), other.mpan())))
            .map(AuditFinding::mpan)
            .toList();
    int periods = Collections.frequency(alike, finding.mpan());
    return Words.name(finding.kind())
        + ": "
        + name
        + (alike.size() > periods ? " (" + finding.mpan() + ")" : "")
        + (periods > 1 ? ", " + Words.days(finding.from(), finding.to()) : "");
  }

  private void savings() {
    if (savings.size() > 1) {
      Chart.Bars bars = Chart.bars("The largest savings " + period);
      List<AuditFinding> leaders = savings.subList(0, Math.min(LEADERS, savings.size()));
      for (AuditFinding finding : leaders) {
        bars = bars.and(barLabel(finding, leaders), finding.value());
      }
      chapter.add(bars);
    }
    for (AuditFinding.Kind kind : AuditFinding.Kind.values()) {
      List<AuditFinding> own = where(finding -> finding.kind() == kind);
      if (kind.status() != AuditFinding.Status.LEAD && !own.isEmpty()) {
        chapter.only(
            sites(title(kind), own)
                .text("Readings", AuditFinding::quality)
                .pounds(
                    kind.status() == AuditFinding.Status.RISK ? "Further saving" : "Saving",
                    AuditFinding::value)
                .noted(kind.text())
                .top(LEADERS, FINDINGS_FILE),
            Chapter.View.HTML);
      }
    }
  }

  private ReportTable<AuditFinding> sites(String title, List<AuditFinding> rows) {
    return ReportTable.of(title, rows)
        .text("Site", finding -> Objects.requireNonNullElse(finding.name(), "No name"))
        .code("MPAN", AuditFinding::mpan)
        .opening(AuditChapter::working);
  }

  private static List<Block> working(AuditFinding finding) {
    Block.Facts facts =
        Block.facts("")
            .and("Days priced", Words.days(finding.from(), finding.to()))
            .and("Readings", Words.name(finding.quality()));
    if (finding.status() == AuditFinding.Status.LEAD) {
      facts =
          facts
              .and("Time-barred already", Words.pounds(finding.timeBarred()))
              .and("To check", finding.kind().text())
              .and("Draft claim", Objects.requireNonNullElse(finding.claim(), "None"));
    }
    BigDecimal knockOn = finding.tnuosKnockOn();
    if (knockOn != null && knockOn.signum() != 0) {
      facts = facts.and("TNUoS saved too, as an indication", Words.pounds(knockOn));
    }
    if (finding.tnuosNote() != null) {
      facts = facts.and("TNUoS left out", finding.tnuosNote());
    }
    return List.of(Block.paragraph(Prose.readable(finding.evidence())), facts);
  }

  private void capacities(Iterable<CapacityChoice> choices) {
    List<CapacityChoice> rows = new ArrayList<>();
    choices.forEach(rows::add);
    rows.sort(Comparator.comparing(CapacityChoice::cheapestSaving).reversed());
    if (rows.isEmpty()) {
      return;
    }
    chapter
        .only(
            ReportTable.of("Each site's capacity, in kVA", rows)
                .text("Site", row -> Objects.requireNonNullElse(row.name(), row.mpan()))
                .code("MPAN", CapacityChoice::mpan)
                .number("Agreed", CapacityChoice::capacityKva)
                .number("Peak", CapacityChoice::peakKva)
                .number("Covering", CapacityChoice::coveringKva)
                .pounds("Saves", CapacityChoice::coveringSaving)
                .number("Cheapest", CapacityChoice::cheapestKva)
                .pounds("Saves in all", CapacityChoice::cheapestSaving)
                .number("Months over", CapacityChoice::monthsExceeded)
                .noted(
                    "The covering capacity is the cheapest that covers the peak. The cheapest of all may be exceeded in the months shown.")
                .top(LEADS, CAPACITY_FILE),
            Chapter.View.HTML)
        .only(
            ReportTable.of("Audit of capacities", CapacityChoice.class, choices)
                .capped(DETAIL_ROWS, CAPACITY_FILE),
            Chapter.View.WORKBOOK);
  }

  private Chapter sources() {
    DateRange year = scope.year();
    return chapter
        .only(
            ReportTable.of("Audit findings", AuditFinding.class, findings)
                .capped(DETAIL_ROWS, FINDINGS_FILE),
            Chapter.View.WORKBOOK)
        .add(
            Block.facts("What the audit rests on")
                .and("Claims requested on", Words.day(scope.requestedOn()))
                .and(
                    "Savings priced on",
                    "the readings and rates of "
                        + Words.days(year.from(), year.to())
                        + ", on each site's latest terms; nothing is scaled up"))
        .add(
            Block.links("Every finding")
                .and(FINDINGS_FILE, "Each finding, its value and its evidence")
                .and(CAPACITY_FILE, "Each site's covering and cheapest capacity")
                .and(CLAIMS_FILE, "Draft claims, for 'duos backdate --claims'"))
        .build();
  }

  /** What a kind of finding is called. */
  public static String title(AuditFinding.Kind kind) {
    return switch (kind) {
      case TWO_FIXED_CHARGES -> "Two fixed charges";
      case RESIDUAL_BAND -> "Residual band";
      case EXPORT_ON_IMPORT_TARIFF -> "Export on an import tariff";
      case CAPACITY -> "Capacity that fits the peak";
      case POWER_FACTOR -> "Power factor";
      case RED_LOAD -> "Moving red load";
      case TWO_SUPPLIERS -> "One supplier";
      case CAPACITY_BELOW_PEAK -> "Capacity below the peak";
    };
  }
}
