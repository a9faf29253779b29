package uk.duos.report.charges;

import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import uk.duos.core.calendar.ChargingYear;
import uk.duos.core.calendar.DateRange;
import uk.duos.core.charge.ChargeCode;
import uk.duos.core.line.ChargeLine;
import uk.duos.core.line.Element;
import uk.duos.core.line.Quality;
import uk.duos.core.line.Usage;
import uk.duos.core.problem.Problem;
import uk.duos.report.Block;
import uk.duos.report.Chapter;
import uk.duos.report.Chart;
import uk.duos.report.Colour;
import uk.duos.report.Figure;
import uk.duos.report.Format;
import uk.duos.report.Notice;
import uk.duos.report.ReportTable;
import uk.duos.report.text.Words;

/**
 * What the charges came to: by month, element, supplier and site, and where capacity was exceeded.
 */
public final class ChargesChapter {
  private static final String TITLE = "Charges";
  private static final int BARS = 10;

  /** Keeps a large portfolio's workbook quick to write and small enough to send. */
  private static final int DETAIL_ROWS = 100_000;

  /** If the lines do not fit, a few rows show the form, and the CSV files have the rest. */
  private static final int SAMPLE_ROWS = 1_000;

  private final Chapter.Builder chapter = Chapter.titled(TITLE);
  private final ChargeSums sums;
  private final ElementAmounts all;

  private ChargesChapter(ChargeSums sums) {
    this.sums = sums;
    all = sums.all();
  }

  /**
   * The chapter for a charge run. Usage comes in order of MPAN, then month, and is not held in
   * memory.
   *
   * @param siteNames names by MPAN
   * @param others charges that belong to no site, which join the totals
   * @param basis what the charges rest on, such as rule books and schedules
   * @param problems those of working the charges out, so that the headline can say what it lacks
   */
  public static Chapter of(
      ChargedLines lines,
      Iterable<Usage> usage,
      Map<String, String> siteNames,
      List<BulkCharge> others,
      List<Map.Entry<String, String>> basis,
      Iterable<Problem> problems) {
    ChargeSums sums = new ChargeSums(lines, others, siteNames);
    if (sums.byMonth().isEmpty()) {
      return Chapter.titled(TITLE).lead("Nothing was charged.").build();
    }
    ChargesChapter charges = new ChargesChapter(sums);
    ExceededSites excesses = new ExceededSites(usage, sums, siteNames);
    boolean hasSites = !sums.sites().isEmpty();
    charges.headline(lacks(usage, problems));
    if (hasSites) {
      charges.siteFigures(excesses);
      charges.dataQuality();
    }
    charges.charts(new SiteLabels(siteNames));
    charges.periods();
    charges.sites();
    excesses.addTo(charges.chapter);
    charges.suppliers();
    if (!basis.isEmpty()) {
      charges.chapter.add(new Block.Facts("What the charges rest on", basis));
    }
    return hasSites ? charges.withLines(lines, usage) : charges.chapter.build();
  }

  private Chapter withLines(ChargedLines lines, Iterable<Usage> usage) {
    int most = lines.totals().lines > DETAIL_ROWS ? SAMPLE_ROWS : DETAIL_ROWS;
    return chapter
        .only(
            ReportTable.of("Charge lines", ChargeLine.class, lines.all())
                .capped(most, "charges.csv"),
            Chapter.View.WORKBOOK)
        .only(
            ReportTable.of("Usage", Usage.class, usage).capped(most, "usage.csv"),
            Chapter.View.WORKBOOK)
        .add(
            Block.links("Every line")
                .and("charges.csv", "Each charge with its quantity, days and rate")
                .and("usage.csv", "Energy, peak demand and gaps for each MPAN and month"))
        .build();
  }

  /** What the total leaves out, as the end of a sentence; empty if it leaves out nothing. */
  private static String lacks(Iterable<Usage> usage, Iterable<Problem> problems) {
    Set<String> unread = new HashSet<>();
    for (Usage month : usage) {
      if (month.missing() > 0) {
        unread.add(month.mpan());
      }
    }
    Set<String> unpriced = new HashSet<>();
    boolean others = false;
    for (Problem problem : problems) {
      if (problem.isError() && !problem.code().equals(ChargeCode.NO_READINGS.name())) {
        if (problem.mpan() == null) {
          others = true;
        } else {
          unpriced.add(problem.mpan());
        }
      }
    }
    StringJoiner lacks = new StringJoiner(" and ", "; incomplete, as ", "").setEmptyValue("");
    if (!unread.isEmpty()) {
      lacks.add("readings are missing at " + Words.count(unread.size(), "MPAN"));
    }
    if (others || !unpriced.isEmpty()) {
      lacks.add(
          "some charges could not be worked out"
              + (others ? "" : " at " + Words.count(unpriced.size(), "MPAN")));
    }
    return lacks.toString();
  }

  private void headline(String lacks) {
    String months = Words.months(sums.byMonth().firstKey(), sums.byMonth().lastKey());
    BigDecimal avoidable = all.of(Element.EXCEEDED_CAPACITY).add(all.of(Element.REACTIVE));
    StringJoiner whose = new StringJoiner(" and ");
    if (!sums.sites().isEmpty()) {
      whose.add(Words.count(sums.sites().size(), "MPAN"));
    }
    if (hasAggregated()) {
      whose.add("aggregated volumes");
    }
    chapter
        .lead(
            "For "
                + whose
                + ", "
                + months
                + lacks
                + "."
                + (avoidable.signum() == 0
                    ? ""
                    : " Exceeded capacity and reactive power account for "
                        + Words.pounds(avoidable)
                        + "."))
        .figure(
            Figure.pounds("Charges before VAT", all.total())
                .noted(
                    sums.credits().signum() == 0
                        ? months
                        : "after " + Words.pounds(sums.credits().negate()) + " of credits"));
  }

  private boolean hasAggregated() {
    return !sums.aggregated().elements().isEmpty();
  }

  private void siteFigures(ExceededSites excesses) {
    chapter
        .figure(
            Figure.pounds("Exceeded capacity", all.of(Element.EXCEEDED_CAPACITY))
                .bad()
                .noted("at " + Words.count(excesses.count(), "site")))
        .figure(
            Figure.pounds("Reactive power", all.of(Element.REACTIVE))
                .noted("at " + Words.count(paying(Element.REACTIVE), "site")));
    if (hasAggregated()) {
      chapter.figure(
          Figure.pounds("Aggregated billing", sums.aggregated().total())
              .noted("included in the total"));
    }
  }

  private long paying(Element element) {
    return sums.sites().stream().filter(site -> site.amounts().of(element).signum() != 0).count();
  }

  private void dataQuality() {
    BigDecimal estimated = sums.resting(Quality.ESTIMATED);
    BigDecimal incomplete = sums.resting(Quality.INCOMPLETE);
    BigDecimal unsure = estimated.add(incomplete);
    BigDecimal share = Words.share(unsure, unsure.add(sums.resting(Quality.ACTUAL)));
    chapter.figure(
        Figure.pounds("On estimated or incomplete data", unsure)
            .noted(share == null ? "" : Format.PERCENT.text(share) + " of site charges"));
    List<String> parts = new ArrayList<>();
    if (incomplete.signum() != 0) {
      parts.add(
          Words.pounds(incomplete)
              + " of charges rest on readings with gaps, and may be understated.");
    }
    if (estimated.signum() != 0) {
      parts.add(
          Words.pounds(estimated)
              + " of charges rest partly on estimates, and may move when actual readings arrive.");
    }
    if (!parts.isEmpty()) {
      chapter.notice(Notice.caution(String.join(" ", parts)));
    }
  }

  private void charts(SiteLabels labels) {
    Chart.Bars elements = Chart.bars("By element");
    for (Element element : all.elements()) {
      elements = elements.and(label(element), all.of(element), Colour.of(element));
    }
    if (sums.byMonth().size() > 1) {
      chapter.add(monthly("By month", sums.byMonth()));
    }
    chapter.add(elements);
    if (sums.sites().size() > 1) {
      Chart.Bars sites = Chart.bars("Largest sites");
      for (SiteCharges site : sums.sites().stream().limit(BARS).toList()) {
        sites = sites.and(labels.of(site.mpan()), site.total());
      }
      chapter.add(sites);
    }
  }

  private static String label(Element element) {
    boolean band = element.basis() == Element.Basis.ENERGY && element != Element.UNIT;
    return Words.name(element) + (band ? " units" : "");
  }

  /** Stacks the elements in each month, with an empty place for a month that has no charges. */
  private static Chart monthly(String title, NavigableMap<YearMonth, ElementAmounts> byMonth) {
    List<YearMonth> months = DateRange.of(byMonth.firstKey(), byMonth.lastKey()).months();
    Chart.Columns chart = Chart.monthly(title, months);
    ElementAmounts none = new ElementAmounts();
    for (Element element : ElementAmounts.sum(byMonth.values()).elements()) {
      List<BigDecimal> values =
          months.stream().map(m -> byMonth.getOrDefault(m, none).of(element)).toList();
      chart = chart.and(label(element), Colour.of(element), values);
    }
    return chart;
  }

  private void periods() {
    Map<ChargingYear, ElementAmounts> years = sums.byYear();
    chapter.only(
        years.size() == 1
            ? months("By month", years.keySet())
            : ElementAmounts.columns(
                    ReportTable.of("By charging year", years.entrySet())
                        .text("Year", year -> year.getKey().toString())
                        .number("Months", year -> monthsOf(Set.of(year.getKey())).size()),
                    Map.Entry::getValue)
                .noted("Open a year for its months.")
                .opening(year -> List.of(months("", Set.of(year.getKey())))),
        Chapter.View.HTML);

    var months =
        ReportTable.of("By month", sums.byMonth().entrySet()).date("Month", Map.Entry::getKey);
    for (Element element : all.elements()) {
      months = months.pounds(Words.name(element), month -> month.getValue().of(element));
    }
    chapter.only(
        months.pounds("Total", month -> month.getValue().total()).totalled(),
        Chapter.View.WORKBOOK);

    ReportTable<Element> elements =
        ReportTable.of("By element", all.elements()).text("Element", element -> element);
    if (years.size() > 1) {
      for (Map.Entry<ChargingYear, ElementAmounts> year : years.entrySet()) {
        elements = elements.pounds(year.getKey().toString(), year.getValue()::of);
      }
    }
    chapter.only(
        elements
            .pounds("Total", all::of)
            .percent("Share", element -> share(all.of(element)))
            .totalled(),
        Chapter.View.WORKBOOK,
        Chapter.View.TERMINAL);
  }

  private List<Map.Entry<YearMonth, ElementAmounts>> monthsOf(Set<ChargingYear> years) {
    return sums.byMonth().entrySet().stream()
        .filter(month -> years.contains(ChargingYear.of(month.getKey().atDay(1))))
        .toList();
  }

  private Block months(String title, Set<ChargingYear> years) {
    return ElementAmounts.columns(
        ReportTable.of(title, monthsOf(years)).date("Month", Map.Entry::getKey),
        Map.Entry::getValue);
  }

  private void sites() {
    if (sums.sites().isEmpty()) {
      return;
    }
    ReportTable<SiteCharges> named =
        ReportTable.of("By site", sums.sites())
            .text("Site", SiteCharges::name)
            .code("MPAN", SiteCharges::mpan)
            .text("Latest supplier", SiteCharges::supplier)
            .text("Latest tariff", SiteCharges::tariff);
    chapter.only(
        named
            .pounds("Charges", SiteCharges::total)
            .percent("Share", site -> share(site.total()))
            .totalled()
            .noted("The largest first. Open a site for its breakdown." + notBySite())
            .opening(site -> SiteWorking.of(sums.lines(site.mpan())))
            .top(ChargeSums.TOP_SITES),
        Chapter.View.HTML);
    chapter.only(ElementAmounts.columns(named, SiteCharges::amounts), Chapter.View.WORKBOOK);
  }

  /** Says what the sites' total leaves out of the headline; empty if nothing. */
  private String notBySite() {
    BigDecimal rest = sums.aggregated().total();
    return rest.signum() == 0
        ? ""
        : " The other "
            + Words.pounds(rest)
            + " of the "
            + Words.pounds(all.total())
            + " is aggregated billing, which is charged on suppliers' total volumes and belongs to no site.";
  }

  private void suppliers() {
    chapter.add(
        ElementAmounts.columns(
            ReportTable.of("By supplier", sums.bySupplier()).text("Supplier", Map.Entry::getKey),
            Map.Entry::getValue));
  }

  private @Nullable BigDecimal share(BigDecimal pounds) {
    return Words.share(pounds, all.total());
  }
}
