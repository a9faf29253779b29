package uk.duos.job;

import com.google.common.collect.Iterables;
import java.io.IOException;
import java.time.YearMonth;
import java.util.List;
import uk.duos.core.calendar.DateRange;
import uk.duos.core.charge.Cluster;
import uk.duos.core.charge.Scenario;
import uk.duos.core.ldno.HostTariffs;
import uk.duos.core.ldno.LdnoLine;
import uk.duos.core.ldno.LdnoPricer;
import uk.duos.core.problem.Loaded;
import uk.duos.core.problem.Problem;
import uk.duos.core.problem.Problems;
import uk.duos.core.tariff.Catalogue;
import uk.duos.job.run.JobContext;
import uk.duos.job.run.ReferenceData;
import uk.duos.job.spark.PassResults;
import uk.duos.job.spark.ReadingsPass;
import uk.duos.job.spark.WorkingRows;
import uk.duos.job.volumes.StoredVolumes;
import uk.duos.warehouse.Tables;

/**
 * What embedded networks pay their hosts, for aggregated volumes and for registered sites.
 *
 * @param parts the lines of the volumes, then those of the sites, which may be streamed from
 *     storage
 */
record LdnoCharges(List<Iterable<LdnoLine>> parts, List<Problem> problems) {
  static final LdnoCharges NONE = new LdnoCharges(List.of(List.of()), List.of());

  /** The lines, in {@link LdnoLine#ORDER}. */
  Iterable<LdnoLine> lines() {
    return Iterables.concat(parts);
  }

  /** Whether any site or volume is on an embedded network. */
  static boolean apply(ReferenceData reference, StoredVolumes volumes) {
    return hasEmbeddedSites(reference) || volumes.anyEmbedded();
  }

  /**
   * Prices the context's months. Only the readings of embedded sites are read.
   *
   * @param aggregated the charges of the volumes
   * @param store whether the lines become this run's results
   */
  static LdnoCharges of(JobContext context, AggregatedCharges aggregated, boolean store)
      throws IOException {
    ReferenceData reference = context.reference();
    Iterable<LdnoLine> ofVolumes =
        store
            ? WorkingRows.store(
                context.transaction(),
                Tables.LDNO,
                aggregated.embedded(),
                line -> reference.settings().isWhole(line.month()))
            : aggregated.embedded();
    LdnoPricer pricer = pricer(reference, reference.scenario());
    List<Cluster> clusters =
        hasEmbeddedSites(reference) ? pricer.embedded(reference.clusters()) : List.of();
    if (clusters.isEmpty() || context.months().isEmpty()) {
      return new LdnoCharges(List.of(ofVolumes), aggregated.ofEmbedded());
    }
    PassResults results = pass(context, pricer, clusters, context.months().get());
    return new LdnoCharges(
        List.of(ofVolumes, store ? results.keep(Tables.LDNO) : results.use(Tables.LDNO)),
        Problems.concat(List.of(aggregated.ofEmbedded(), results.problems())));
  }

  /** These and the sites' lines of an accrual's part month, which are not stored. */
  LdnoCharges accrued(JobContext context) {
    ReferenceData reference = context.reference();
    DateRange days = reference.settings().partMonth();
    if (days == null || !hasEmbeddedSites(reference)) {
      return this;
    }
    LdnoPricer pricer = pricer(reference, reference.scenario().until(days.to()));
    PassResults part = pass(context, pricer, pricer.embedded(reference.clusters()), days);
    return new LdnoCharges(
        List.of(
            parts.get(0),
            Accrual.merged(
                parts.size() > 1 ? parts.get(1) : List.of(),
                part.use(Tables.LDNO),
                LdnoLine.ORDER,
                context)),
        Problems.concat(List.of(problems, part.problems())));
  }

  private static PassResults pass(
      JobContext context, LdnoPricer pricer, List<Cluster> clusters, DateRange months) {
    return context.run(
        ReadingsPass.monthly(
            "Pricing embedded networks",
            clusters,
            months,
            (cluster, month, readings, sink) -> {
              Loaded<LdnoLine> priced =
                  pricer.price(cluster, YearMonth.from(month.from()), readings);
              priced.rows().forEach(line -> sink.add(Tables.LDNO, line));
              priced.problems().forEach(sink::problem);
            }));
  }

  private static boolean hasEmbeddedSites(ReferenceData reference) {
    return reference.register().sites().stream().anyMatch(HostTariffs::isEmbedded);
  }

  private static LdnoPricer pricer(ReferenceData reference, Scenario scenario) {
    return new LdnoPricer(
        scenario,
        scenario.tariffs() instanceof Catalogue narrowed ? narrowed : reference.catalogue());
  }
}
