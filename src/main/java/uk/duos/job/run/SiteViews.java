package uk.duos.job.run;

import uk.duos.core.audit.AuditFinding;
import uk.duos.core.calendar.DateRange;
import uk.duos.core.charge.Scenario;
import uk.duos.core.claim.Adjustment;
import uk.duos.core.compare.Reconciled;
import uk.duos.core.line.ChargeLine;
import uk.duos.core.line.Usage;
import uk.duos.job.sites.PictureCache;
import uk.duos.job.sites.SiteHalfHours;
import uk.duos.report.audit.AuditChapter;
import uk.duos.report.bills.ReconciliationChapter;
import uk.duos.report.claims.ClaimsReport;
import uk.duos.report.sites.SiteData;
import uk.duos.report.sites.SiteRows;

/** Puts every site in a report's page, from the tables that its job gave. */
public final class SiteViews {
  /** A larger connection would cost a report too much time. {@code duos site} pictures it. */
  private static final int MOST_METERS = 40;

  private SiteViews() {}

  static void addTo(JobContext context) {
    SiteRows rows = rows(context);
    Scenario scenario = context.reference().scenario();
    DateRange part = context.reference().settings().partMonth();
    SiteHalfHours halfHours =
        new SiteHalfHours(
            context.snapshot(),
            part == null ? scenario : scenario.until(part.to()),
            context.reference().clusters(),
            MOST_METERS);
    SiteData.Pictures made = SiteData.Pictures.from(halfHours);
    SiteData.Pictures pictures =
        context
            .unchanged()
            .<SiteData.Pictures>map(
                unchanged ->
                    new PictureCache(
                        context.snapshot().root(), context.transaction().id(), unchanged, made))
            .orElse(made);
    context.output().pageData(() -> SiteData.ofAll(rows, pictures, SiteData.PAGE_BUDGET));
  }

  /** What has been found so far. */
  public static SiteRows rows(JobContext context) {
    RunOutput output = context.output();
    return new SiteRows(
        context.shown(),
        context.days(),
        output.rowsOf("charges", ChargeLine.class),
        output.rowsOf("usage", Usage.class),
        output.rowsOf(ReconciliationChapter.FILE, Reconciled.class),
        output.rowsOf(ClaimsReport.ADJUSTMENTS, Adjustment.class),
        output.rowsOf(AuditChapter.FINDINGS_FILE, AuditFinding.class),
        output.problems());
  }
}
