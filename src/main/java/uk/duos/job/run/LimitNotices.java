package uk.duos.job.run;

import java.time.YearMonth;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import uk.duos.core.calendar.DateRange;
import uk.duos.core.charge.Cluster;
import uk.duos.core.charge.MonthPlan;
import uk.duos.core.charge.Scenario;
import uk.duos.report.Notice;
import uk.duos.report.text.Words;
import uk.duos.settings.RunSettings;

/** Says on a report that it is of some sites only, or that it stops inside a month. */
final class LimitNotices {
  private static final int MOST_NAMED = 5;

  private LimitNotices() {}

  static void addTo(JobContext context, Job job) {
    context.limit().ifPresent(limit -> ofSites(context, limit));
    DateRange part = context.ownReference().settings().partMonth();
    if (part == null) {
      return;
    }
    String month = Words.month(YearMonth.from(part.to()));
    RunOutput output = context.output();
    if (job.accrues()) {
      output.qualify("accrued to " + Words.day(part.to()));
      output.notice(
          Notice.caution(
              month
                  + " is an accrual to "
                  + Words.day(part.to())
                  + ", and is not stored. A later peak would raise exceeded capacity for these days too. Only the charges include it: bills, claims, budgets and the audit take whole months."));
    } else {
      output.notice(
          Notice.caution(
              month + " is left out, as --to stops inside it and this report takes whole months."));
    }
  }

  private static void ofSites(JobContext context, SiteLimit limit) {
    ReferenceData reference = context.reference();
    RunOutput output = context.output();
    String share =
        Words.number(limit.mpans().size())
            + " of "
            + Words.count(reference.register().mpans().size(), "MPAN");
    output.qualify("only " + share);
    output.notice(
        Notice.caution(
            "This is limited to "
                + share
                + " (--only "
                + some(RunSettings.only(context.settings()))
                + "). Other sites and any volumes are left out, and no result is stored."));
    Set<String> leads = new TreeSet<>();
    Set<String> members = new TreeSet<>();
    Scenario scenario = reference.scenario();
    for (Cluster cluster : reference.clusters()) {
      if (limit.touches(cluster) && !limit.mpans().containsAll(cluster.mpans())) {
        context.days().map(DateRange::months).orElse(List.of()).stream()
            .flatMap(month -> MonthPlan.sites(scenario, cluster, month).stream())
            .filter(site -> site.mpans().stream().anyMatch(limit::shows))
            .forEach(
                site -> {
                  if (limit.shows(site.lead().mpan())) {
                    site.mpans().stream().filter(mpan -> !limit.shows(mpan)).forEach(members::add);
                  } else {
                    leads.add(site.lead().mpan());
                  }
                });
      }
    }
    if (!leads.isEmpty()) {
      output.notice(
          Notice.incomplete(
              "A connection's fixed, capacity and reactive charges fall on its lead MPAN, which is left out: "
                  + some(leads)
                  + ". Add it with --only to see them."));
    }
    if (!members.isEmpty()) {
      output.notice(
          Notice.caution(
              "The fixed, capacity and reactive charges are those of whole connections, which include MPANs that are left out: "
                  + some(members)
                  + "."));
    }
  }

  /** The first few of some names, and how many more there are. */
  static String some(Collection<String> names) {
    return names.stream().limit(MOST_NAMED).collect(Collectors.joining(", "))
        + (names.size() > MOST_NAMED ? " and " + (names.size() - MOST_NAMED) + " more" : "");
  }
}
