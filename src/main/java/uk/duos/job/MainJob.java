package uk.duos.job;

import java.io.IOException;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import uk.duos.core.calendar.DateRange;
import uk.duos.job.changes.SinceLastRun;
import uk.duos.job.load.Portfolio;
import uk.duos.job.publish.PublishJob;
import uk.duos.job.run.Job;
import uk.duos.job.run.JobContext;
import uk.duos.job.run.JobRequest;
import uk.duos.settings.Settings;
import uk.duos.warehouse.journal.InputKind;

/** Loads a portfolio, charges it, and writes every report that its files allow. */
public final class MainJob implements Job {
  @Override
  public String command() {
    return "run";
  }

  @Override
  public boolean takesOnly() {
    return true;
  }

  @Override
  public boolean accrues() {
    return true;
  }

  @Override
  public Access access(Settings settings) {
    return Access.CREATE;
  }

  @Override
  public void check(Settings settings) throws IOException {
    new ChargeJob().check(settings);
    new ReconcileJob().check(settings);
    new BackdateJob().check(settings);
    ImpactOptions.check(settings);
    new AuditJob().check(settings);
    settings.isOn("no-audit");
    PublishJob.checkForRun(settings);
  }

  @Override
  public Optional<Portfolio> portfolio(JobRequest request) throws IOException {
    return Optional.of(request.portfolio());
  }

  @Override
  public Set<InputKind> reportsProblemsOf() {
    return EnumSet.allOf(InputKind.class);
  }

  @Override
  public boolean showsSites() {
    return true;
  }

  @Override
  public void run(JobContext context) throws IOException {
    Charges charges = ChargeJob.report(context);
    VarianceReport.afterCharges(context, charges);
    if (context.reference().settings().isPartMonthAlone()) {
      ImpactJob.report(context);
      return;
    }
    Optional<DateRange> billed = ReconcileJob.report(context);
    BackdateJob.report(context);
    ImpactJob.report(context);
    boolean audits = !context.settings().isOn("no-audit");
    if (audits) {
      AuditJob.report(context);
    }
    SinceLastRun.report(
        context,
        charges.summed(),
        charges.touched(),
        billed,
        audits && context.months().isPresent());
  }

  @Override
  public void afterCommit(JobContext context, @Nullable Long run) {
    PublishJob.afterRun(context);
  }
}
