package uk.duos.report.claims;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import uk.duos.core.Decimals;
import uk.duos.core.action.ActionRanker;
import uk.duos.core.action.ValuedClaim;
import uk.duos.core.claim.Adjustment;
import uk.duos.core.claim.AdjustmentSum;
import uk.duos.core.claim.Backdating;
import uk.duos.core.claim.ClaimCode;
import uk.duos.core.claim.ClaimValue;
import uk.duos.core.claim.DaySet;
import uk.duos.core.claim.Reason;
import uk.duos.core.problem.Problem;
import uk.duos.io.Location;
import uk.duos.report.Block;
import uk.duos.report.Chapter;
import uk.duos.report.Figure;
import uk.duos.report.Format;
import uk.duos.report.Notice;
import uk.duos.report.ReportTable;
import uk.duos.report.text.Words;
import uk.duos.report.transmission.KnockOnTable;

/**
 * What a list of claims is worth. It reads the adjustments once, and keeps a row for each claim and
 * the detail of the largest.
 */
public final class ClaimsReport {
  public static final String ADJUSTMENTS = "backdating.csv";
  public static final String TOTALS = "backdating-claims.csv";

  private static final int LEADERS = 25;
  private static final int NAMES_SHOWN = 5;
  private static final int MONTHS_SOON = 3;
  private static final int DETAIL_ROWS = 100_000;
  private static final Set<String> MAY_MOVE =
      Set.of(ClaimCode.CLAIM_DAYS_UNREGISTERED.name(), ClaimCode.CLAIM_READINGS_MISSING.name());
  private static final Comparator<ClaimValue> LARGEST_FIRST =
      Comparator.comparing((ClaimValue value) -> value.total().recoverable().abs())
          .reversed()
          .thenComparing(value -> value.claim().name());

  private final Backdating backdating;
  private final List<ClaimTotal> totals = new ArrayList<>();
  private final List<ValuedClaim> valuedClaims = new ArrayList<>();
  private final TreeSet<ClaimValue> largest = new TreeSet<>(LARGEST_FIRST);
  private final SortedMap<String, AdjustmentSum> suppliers = new TreeMap<>();
  private final SortedMap<YearMonth, AdjustmentSum> months = new TreeMap<>();
  private final DaySet valued = new DaySet();
  private final SortedMap<String, BigDecimal> estimated = new TreeMap<>();
  private final PackFiles packs;
  private final Map<String, UncorrectedDays> uncorrected = new HashMap<>();
  private final Apart sums = new Apart();
  private final Apart ifEstimated = new Apart();
  private boolean estimable;
  private long daysRunningOut;
  private BigDecimal estimateRunningOut = Decimals.NO_POUNDS;

  /** The claims that bring money back and those that raise the charges, never netted. */
  private static final class Apart {
    BigDecimal refunds = Decimals.NO_POUNDS;
    BigDecimal extra = Decimals.NO_POUNDS;

    void add(BigDecimal claim) {
      refunds = refunds.add(claim.min(BigDecimal.ZERO));
      extra = extra.add(claim.max(BigDecimal.ZERO));
    }

    boolean isMixed() {
      return refunds.signum() != 0 && extra.signum() != 0;
    }

    String words() {
      return isMixed()
          ? ClaimBlocks.words(refunds) + " and, apart from that, " + ClaimBlocks.words(extra)
          : ClaimBlocks.words(refunds.add(extra));
    }
  }

  /** Adds up the claims, of which the largest {@code mostPacks} get an evidence pack. */
  public ClaimsReport(Backdating backdating, int mostPacks) {
    this.backdating = backdating;
    backdating.forEachValue(
        value -> {
          totals.add(ClaimTotal.of(value, backdating.knockOn(value.claim())));
          valuedClaims.add(ValuedClaim.of(value, backdating.knockOn(value.claim())));
          value.daysValued().runs().forEach(valued::add);
          sums.add(value.total().recoverable());
          ifEstimated.add(value.total().recoverable().add(value.estimable()));
          estimable |= value.estimable().signum() != 0;
          countRunningOut(value);
          uncorrected.put(value.claim().name(), new UncorrectedDays(value.claim()));
          value
              .suppliers()
              .keySet()
              .forEach(
                  supplier ->
                      estimated.merge(supplier, value.estimated(supplier), BigDecimal::add));
          ClaimBlocks.bySupplier(value)
              .forEach((supplier, worth) -> suppliers.merge(supplier, worth, AdjustmentSum::plus));
          value
              .byMonth()
              .forEach((month, worth) -> months.merge(month, worth, AdjustmentSum::plus));
          largest.add(value);
          if (largest.size() > Math.max(mostPacks, LEADERS)) {
            largest.pollLast();
          }
        });
    packs = new PackFiles(largest.stream().limit(mostPacks).toList());
    totals.replaceAll(total -> total.withPack(packs.page(total.claim())));
    backdating.lines().forEach(line -> requireNonNull(uncorrected.get(line.claim())).add(line));
  }

  private void countRunningOut(ClaimValue value) {
    YearMonth end = YearMonth.from(value.claim().requestedOn()).plusMonths(MONTHS_SOON + 1);
    for (ClaimValue.UnvaluedLapse lapse : value.unvaluedLapses().headMap(end).values()) {
      daysRunningOut += lapse.days();
      estimateRunningOut = estimateRunningOut.add(lapse.estimate());
    }
  }

  /** The sum of the claims that raise the charges. */
  public BigDecimal extraCharges() {
    return sums.extra;
  }

  /** A row for each claim that was valued, by name. */
  public List<ClaimTotal> totals() {
    return totals;
  }

  /** Gives a ranking each claim that was valued. */
  public void addTo(ActionRanker ranker) {
    valuedClaims.forEach(claim -> ranker.addClaim(claim.withPack(packs.page(claim.name()))));
  }

  /** Writes the evidence packs below the reports folder, in place of the last run's. */
  public void writePacks(Location reports, PackBasis basis) throws IOException {
    packs.write(reports, backdating, basis);
  }

  public Chapter chapter() {
    Chapter.Builder chapter = Chapter.titled("Backdating");
    notices(chapter);
    if (totals.isEmpty()) {
      return chapter.lead("No claim was valued.").build();
    }
    AdjustmentSum total =
        suppliers.values().stream().reduce(AdjustmentSum.NONE, AdjustmentSum::plus);
    chapter.lead(
        Words.count(totals.size(), "claim")
            + (totals.size() == 1 ? " comes to " : " come to ")
            + sums.words()
            + (suppliers.size() > 1 ? ", over " + Words.count(suppliers.size(), "supplier") : "")
            + (valued.count() > 0 ? ", for " + ClaimBlocks.period(valued) : "")
            + provisos()
            + "."
            + (!estimable
                ? ""
                : " With --estimate-missing the total would be " + ifEstimated.words() + "."));
    boolean complete = !has(Problem::isError);
    if (sums.isMixed()) {
      chapter.figure(ClaimBlocks.figure(sums.refunds, complete));
    }
    ClaimBlocks.figures(
        chapter, sums.isMixed() ? sums.extra : total.recoverable(), total.timeBarred(), complete);
    if (hasEstimates()) {
      chapter.figure(
          Figure.pounds("Of which estimated", estimatedTotal()).noted("a refund is negative"));
    }
    chapter.figure(Figure.count("Claims valued", totals.size()));
    claims(chapter);
    KnockOnTable.add(
        chapter,
        "Claim",
        totals.stream().map(ClaimTotal::knockOnRow),
        "A refund is negative.",
        TOTALS);
    if (!months.isEmpty()) {
      chapter
          .add(ClaimBlocks.chart(months))
          .summary(bySupplier().noted(sides()).top(LEADERS, ADJUSTMENTS))
          .only(
              ClaimBlocks.table("Claims by month", "Month", Format.DATE, months).noted(sides()),
              Chapter.View.WORKBOOK)
          .only(
              ReportTable.of("Adjustments", Adjustment.class, backdating.adjustments())
                  .capped(DETAIL_ROWS, ADJUSTMENTS),
              Chapter.View.WORKBOOK);
    }
    return chapter.summary(links()).build();
  }

  /** Says what Before and After hold. */
  private String sides() {
    return (ClaimBlocks.SIGNS
            + (sums.isMixed() ? " Each row nets the refunds and the extra charges. " : " ")
            + UncorrectedDays.sentence(uncorrected.values()))
        .strip();
  }

  private boolean hasEstimates() {
    return has(ClaimCode.CLAIM_DAYS_ESTIMATED::marks);
  }

  private boolean has(Predicate<Problem> kind) {
    return backdating.problems().stream().anyMatch(kind);
  }

  private BigDecimal estimatedTotal() {
    return totals.stream()
        .map(ClaimTotal::ofWhichEstimated)
        .reduce(Decimals.NO_POUNDS, BigDecimal::add);
  }

  /** What the headline's sum lacks or assumes. */
  private String provisos() {
    List<String> provisos = new ArrayList<>();
    long days = totals.stream().mapToLong(ClaimTotal::daysNotValued).sum();
    if (days > 0) {
      provisos.add("is incomplete, with " + Words.count(days, "day") + " not valued");
    } else if (has(Problem::isError)) {
      provisos.add("is incomplete, as some rows could not be valued");
    }
    if (hasEstimates()) {
      provisos.add("includes " + ClaimBlocks.words(estimatedTotal()) + " that is estimated");
    }
    if (has(ClaimBlocks::isPartlyRead)) {
      provisos.add("lacks some readings");
    }
    if (has(ClaimCode.CLAIM_RATES_NOT_FINAL::marks)) {
      provisos.add("rests on rates that are not final");
    }
    if (has(ClaimCode.CLAIM_RATES_INDIRECT::marks)) {
      provisos.add("rests on mirrored or second-hand rates");
    }
    if (backdating.claims().stream()
        .flatMap(claim -> claim.reasons().stream())
        .anyMatch(Reason::isDiscretionary)) {
      provisos.add("assumes that the distributor agrees to backdate where it has a choice");
    }
    return provisos.isEmpty()
        ? ""
        : (sums.isMixed() ? "; the valuation " : "; that sum ") + String.join(", and ", provisos);
  }

  private ReportTable<Map.Entry<String, AdjustmentSum>> bySupplier() {
    return ClaimBlocks.withEstimates(
        ClaimBlocks.table("Claims by supplier", "Supplier", Format.TEXT, suppliers),
        row -> estimated.getOrDefault(row.getKey(), Decimals.NO_POUNDS));
  }

  private void notices(Chapter.Builder chapter) {
    List<String> refused = backdating.refused();
    if (!refused.isEmpty()) {
      chapter.notice(
          Notice.incomplete(
              "Backdating leaves out "
                  + Words.count(refused.size(), "claim")
                  + " that could not be valued: "
                  + ClaimBlocks.some(refused, NAMES_SHOWN)
                  + "."));
    }
    List<String> lacking =
        totals.stream().filter(total -> !total.complete()).map(ClaimTotal::claim).toList();
    if (!lacking.isEmpty()) {
      chapter.notice(
          Notice.incomplete(
              "Backdating has only part of the value of "
                  + Words.count(lacking.size(), "claim")
                  + ": "
                  + ClaimBlocks.some(lacking, NAMES_SHOWN)
                  + ". The problems list the gaps."));
    }
    List<String> thin =
        backdating.problems().stream()
            .filter(problem -> !problem.isError() && MAY_MOVE.contains(problem.code()))
            .flatMap(problem -> ClaimCode.claimOf(problem).stream())
            .distinct()
            .sorted()
            .toList();
    if (!thin.isEmpty()) {
      chapter.notice(
          Notice.caution(
              "Some days of "
                  + Words.count(thin.size(), "claim")
                  + " lack readings or a row of the register, so the value may move: "
                  + ClaimBlocks.some(thin, NAMES_SHOWN)
                  + "."));
    }
    if (daysRunningOut > 0) {
      chapter.notice(
          Notice.caution(
              "A delay of three months in the request would time-bar "
                  + Words.count(daysRunningOut, "day")
                  + " not yet valued"
                  + (estimateRunningOut.signum() == 0
                      ? ""
                      : ", estimated at " + ClaimBlocks.words(estimateRunningOut))
                  + "."));
    }
    if (packs.count() < totals.size()) {
      chapter.notice(
          Notice.caution(
              "Only the "
                  + Words.number(packs.count())
                  + " largest of "
                  + Words.count(totals.size(), "claim")
                  + " have an evidence pack. Use --packs all for the rest."));
    }
  }

  private void claims(Chapter.Builder chapter) {
    Map<String, ClaimValue> detail =
        largest.stream().collect(Collectors.toMap(value -> value.claim().name(), value -> value));
    ReportTable<ClaimTotal> table =
        ReportTable.of(
                "By claim",
                totals.stream()
                    .sorted(
                        Comparator.comparing((ClaimTotal total) -> total.recoverable().abs())
                            .reversed())
                    .toList())
            .text("Claim", ClaimTotal::claim)
            .text("Reason", ClaimTotal::reasonsInWords)
            .number("MPANs", ClaimTotal::mpans)
            .date("From", ClaimTotal::from)
            .date("To", ClaimTotal::to)
            .text("Complete", ClaimTotal::complete)
            .pounds("Adjustment", ClaimTotal::recoverable);
    if (hasEstimates()) {
      table = table.pounds("Of which estimated", ClaimTotal::ofWhichEstimated);
    }
    if (totals.stream().anyMatch(total -> total.daysNotValued() > 0)) {
      table = table.number("Days not valued", ClaimTotal::daysNotValued);
    }
    table = table.pounds("Time-barred", ClaimTotal::timeBarred);
    chapter.summary(
        (sums.isMixed() ? table : table.totalled())
            .noted("A refund is negative.")
            .opening(total -> working(requireNonNull(detail.get(total.claim())), total))
            .top(LEADERS, TOTALS));
  }

  private List<Block> working(ClaimValue value, ClaimTotal total) {
    String page = total.pack();
    List<Block> blocks = new ArrayList<>();
    CorrectionTable.why(value.claim()).forEach(sentence -> blocks.add(Block.paragraph(sentence)));
    ClaimBlocks.assumptions(value).forEach(sentence -> blocks.add(Block.paragraph(sentence)));
    ClaimBlocks.unvaluedDelay(value).forEach(sentence -> blocks.add(Block.paragraph(sentence)));
    blocks.addAll(KnockOnTable.ofClaim(total.knockOnRow()));
    if (!value.suppliers().isEmpty()) {
      blocks.add(
          ClaimBlocks.suppliers("", value)
              .noted(requireNonNull(uncorrected.get(value.claim().name())).sentence())
              .top(LEADERS, ADJUSTMENTS));
    }
    if (page != null) {
      blocks.add(Block.links("").and(page, "The evidence pack"));
    }
    return blocks;
  }

  private Block links() {
    Block.Links links = Block.links("Evidence");
    for (ClaimValue value : largest.stream().limit(NAMES_SHOWN).toList()) {
      String page = packs.page(value.claim().name());
      links = page == null ? links : links.and(page, "The pack of claim " + value.claim().name());
    }
    return links
        .and(TOTALS, "Each claim's total and its pack")
        .and(ADJUSTMENTS, "Each adjustment, by MPAN, month, supplier and element");
  }
}
