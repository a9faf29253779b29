package uk.duos.job;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import uk.duos.core.impact.Comparison;
import uk.duos.core.impact.Impact;
import uk.duos.core.impact.Variants;
import uk.duos.core.impact.WhatIf;
import uk.duos.core.impact.Years;
import uk.duos.core.site.Site;
import uk.duos.core.tariff.Schedule;
import uk.duos.warehouse.Tables;

/** Compares two years for every meter in the warehouse, in one scan of the readings. */
public final class ImpactJob {
  private ImpactJob() {}

  /**
   * What to compare.
   *
   * @param reband whether sites move to the bands that the target year's limits imply
   * @param schedules what-if schedules, in place of the target year's in their areas
   */
  public record Request(
      Years years, boolean reband, List<Schedule> schedules, List<WhatIf> changes) {}

  /** Runs the comparison, and stores its rows as this run's results. */
  public static Impact run(Workspace workspace, Request request) {
    Basis basis = workspace.basis();
    Years years = request.years();
    Set<String> used =
        basis.register().sites().stream().map(Site::distributor).collect(Collectors.toSet());
    List<Schedule> published =
        basis.catalogue().schedules().stream()
            .filter(schedule -> used.contains(schedule.publication().distributor()))
            .toList();
    Comparison comparison =
        new Comparison(
            basis.scenario(),
            years,
            new Variants(published, years, request.schedules(), request.changes()),
            request.reband() ? basis.settings().residualBands() : null);
    PassResults results =
        workspace.run(
            new Pass(
                "Comparing years",
                comparison.clusters(),
                List.of(years.readings()),
                true,
                (cluster, window, readings, sink) -> {
                  Impact impact = comparison.compare(cluster, readings);
                  impact.lines().forEach(line -> sink.add(Tables.IMPACT, line));
                  impact.sites().forEach(site -> sink.add(Tables.IMPACT_SITES, site));
                  impact.months().forEach(month -> sink.add(Tables.IMPACT_MONTHS, month));
                  impact.problems().forEach(sink::problem);
                }));
    return new Impact(
        results.keep(Tables.IMPACT),
        results.keep(Tables.IMPACT_SITES),
        results.keep(Tables.IMPACT_MONTHS),
        results.problems());
  }
}
