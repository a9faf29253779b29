package uk.duos.job.run;

import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import uk.duos.core.calendar.DateRange;
import uk.duos.core.problem.Problem;
import uk.duos.core.schedule.Publication;
import uk.duos.core.schedule.RateBasis;
import uk.duos.core.schedule.Schedule;
import uk.duos.core.site.Site;
import uk.duos.core.tariff.Catalogue;
import uk.duos.core.tariff.ScheduleUse;
import uk.duos.input.schedule.annex.WorkbookQuirks;
import uk.duos.report.Chapter;

/**
 * The built-in schedules that some figures rest on.
 *
 * @param quirks the warnings about their workbooks that could bear on those figures
 */
public record UsedRates(Set<Publication> schedules, List<Problem> quirks) {
  /** Those of every site and of the volumes, in the months being charged. */
  public static UsedRates ofCharges(JobContext context) {
    ReferenceData reference = context.reference();
    List<Publication> ofVolumes =
        reference
            .settings()
            .withPartMonth(reference.settings().months(context.volumes().days()))
            .stream()
            .flatMap(
                days ->
                    context.volumes().areas().stream()
                        .flatMap(
                            area ->
                                area.year().days().intersect(days).stream()
                                    .flatMap(
                                        own ->
                                            reference
                                                .catalogue()
                                                .during(area.distributor(), area.gspGroup(), own)
                                                .stream())))
            .map(Schedule::publication)
            .filter(
                schedule -> schedule.basis().isBuiltIn() && schedule.basis() != RateBasis.MIRRORED)
            .toList();
    UsedRates sites =
        context
            .days()
            .map(days -> of(context, reference, days))
            .orElse(new UsedRates(Set.of(), List.of()));
    return sites.and(
        new UsedRates(
            Set.copyOf(ofVolumes),
            ofVolumes.stream()
                .flatMap(schedule -> context.builtIn().warnings(schedule).stream())
                .toList()));
  }

  /** Those of every site on some days. */
  public static UsedRates of(JobContext context, ReferenceData reference, DateRange days) {
    return of(context, reference, context.shown().mpans(), mpan -> mpan, mpan -> days);
  }

  /** Those of some rows of results, each of which is for one MPAN over some days. */
  public static <T> UsedRates of(
      JobContext context,
      ReferenceData reference,
      Iterable<T> rows,
      Function<T, String> mpan,
      Function<T, DateRange> days) {
    Catalogue catalogue = reference.catalogue();
    if (catalogue.schedules().stream().noneMatch(one -> one.publication().basis().isBuiltIn())) {
      return new UsedRates(Set.of(), List.of());
    }
    Map<String, DateRange> spans = new HashMap<>();
    rows.forEach(row -> spans.merge(mpan.apply(row), days.apply(row), DateRange::span));
    List<Site> sites = new ArrayList<>();
    spans.forEach(
        (id, span) ->
            reference.register().history(id).stream()
                .filter(Site::energised)
                .forEach(
                    site -> site.days().intersect(span).map(site::during).ifPresent(sites::add)));
    return ofRows(context, catalogue, sites);
  }

  /** Those of some register rows, each on its own days. */
  public static UsedRates ofRows(JobContext context, Catalogue catalogue, List<Site> sites) {
    Map<String, ScheduleUse> uses = ScheduleUse.of(sites, catalogue);
    List<Problem> quirks = new ArrayList<>();
    for (Schedule schedule : catalogue.schedules()) {
      ScheduleUse use = uses.get(schedule.publication().source());
      if (use != null && schedule.publication().basis().isBuiltIn()) {
        context.builtIn().warnings(schedule.publication()).stream()
            .filter(
                warning -> !WorkbookQuirks.isQuirk(warning) || WorkbookQuirks.bearsOn(warning, use))
            .forEach(quirks::add);
      }
    }
    return new UsedRates(
        uses.values().stream()
            .flatMap(use -> use.rows().stream())
            .map(tariff -> tariff.schedule().publication())
            .filter(schedule -> schedule.basis().isBuiltIn())
            .collect(Collectors.toSet()),
        quirks);
  }

  /** These and some more. */
  public UsedRates and(UsedRates more) {
    return new UsedRates(
        Sets.union(schedules, more.schedules).immutableCopy(),
        Stream.concat(quirks.stream(), more.quirks.stream()).toList());
  }

  /** Reports the quirks, and gives a chapter that says which of its rates are indirect. */
  public Chapter report(RunOutput output, Chapter chapter) {
    output.problems(quirks);
    return output.restingOn(chapter, schedules);
  }
}
