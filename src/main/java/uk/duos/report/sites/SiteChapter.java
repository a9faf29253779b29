package uk.duos.report.sites;

import static uk.duos.report.sites.SiteDossier.sum;

import java.util.List;
import uk.duos.core.line.ChargeLine;
import uk.duos.core.line.Usage;
import uk.duos.report.Chapter;
import uk.duos.report.Figure;
import uk.duos.report.Notice;
import uk.duos.report.ReportTable;
import uk.duos.report.text.Words;

/** One site's totals and months, for the terminal and for a browser that runs no scripts. */
public final class SiteChapter {
  private static final int ON_A_SCREEN = 12;

  private SiteChapter() {}

  /** The chapter of the one site in some rows. */
  public static Chapter of(SiteRows rows, List<Notice> notices) {
    SiteDossier site = new SiteDossiers(rows, 0).next();
    Chapter.Builder chapter = Chapter.titled("Totals");
    notices.forEach(chapter::notice);
    if (site.lines().stream()
        .anyMatch(line -> line.rateBasis() != null && line.rateBasis().isIndirect())) {
      chapter.notice(
          Notice.caution(
              "Some of its lines rest on mirrored or second-hand rates. Get the distributor's own workbook before you send a claim."));
    }
    if (site.usage().isEmpty()) {
      chapter.lead("It is not charged in these months.");
    } else {
      chapter
          .lead(
              Words.pounds(site.charges())
                  + " before VAT, over "
                  + Words.count(site.usage().size(), "month")
                  + ".")
          .figure(Figure.pounds("Charges", site.charges()))
          .add(months("By month", site, site.usage()))
          .only(latestMonths(site), Chapter.View.TERMINAL);
    }
    if (!site.bills().isEmpty()) {
      chapter.figure(Figure.pounds("Overbilled", site.overbilled()).bad());
    }
    if (!site.claims().isEmpty()) {
      chapter.figure(
          Figure.pounds(
              "Refund from claims",
              sum(site.claims(), SiteDossier.ClaimShare::recoverable).negate()));
    }
    if (!site.advice().isEmpty()) {
      chapter.figure(Figure.count("Leads and savings", site.advice().size()));
    }
    return chapter.build();
  }

  private static ReportTable<Usage> latestMonths(SiteDossier site) {
    List<Usage> all = site.usage();
    return all.size() <= ON_A_SCREEN
        ? months("By month", site, all)
        : months(
            "The last " + ON_A_SCREEN + " months",
            site,
            all.subList(all.size() - ON_A_SCREEN, all.size()));
  }

  private static ReportTable<Usage> months(String title, SiteDossier site, List<Usage> rows) {
    return ReportTable.of(title, rows)
        .text("Month", usage -> Words.month(usage.month()))
        .pounds(
            "Charges",
            usage ->
                sum(
                    site.lines().stream()
                        .filter(line -> line.month().equals(usage.month()))
                        .toList(),
                    ChargeLine::amount))
        .number("kWh", Usage::kwh)
        .number("Peak kVA", Usage::maxDemandKva)
        .number("Half hours missing", Usage::missing);
  }
}
