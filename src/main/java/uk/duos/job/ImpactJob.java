package uk.duos.job;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import uk.duos.core.calendar.ChargingYear;
import uk.duos.core.impact.ComparedYears;
import uk.duos.core.impact.Comparison;
import uk.duos.core.impact.Impact;
import uk.duos.core.impact.ImpactCode;
import uk.duos.core.impact.ImpactLine;
import uk.duos.core.impact.ImpactSite;
import uk.duos.core.impact.StepSchedules;
import uk.duos.core.impact.VolumeComparison;
import uk.duos.core.impact.WhatIf;
import uk.duos.core.impact.WholeMonths;
import uk.duos.core.problem.Problem;
import uk.duos.core.problem.Problems;
import uk.duos.core.schedule.Schedule;
import uk.duos.core.site.Site;
import uk.duos.core.tariff.AreaYear;
import uk.duos.job.run.Job;
import uk.duos.job.run.JobContext;
import uk.duos.job.run.ReferenceData;
import uk.duos.job.run.RunOutput;
import uk.duos.job.run.TagReports;
import uk.duos.job.run.UsedRates;
import uk.duos.job.spark.PassResults;
import uk.duos.job.spark.ReadingsPass;
import uk.duos.report.Chapter;
import uk.duos.report.impact.ImpactChapter;
import uk.duos.report.tags.TagLayouts;
import uk.duos.report.text.Words;
import uk.duos.settings.Settings;
import uk.duos.warehouse.Tables;
import uk.duos.warehouse.table.RecordTable;

/** Compares two years for every meter, in one scan of the readings, and for aggregated volumes. */
public final class ImpactJob implements Job {

  @Override
  public String command() {
    return "impact";
  }

  @Override
  public boolean takesOnly() {
    return true;
  }

  @Override
  public void check(Settings settings) {
    ImpactOptions.check(settings);
    if (ImpactOptions.years(settings).isEmpty()) {
      throw ImpactOptions.needsYears();
    }
  }

  @Override
  public void run(JobContext context) throws IOException {
    TagReports.tags(context);
    check(context.settings());
    ComparedYears years = ImpactOptions.years(context.settings()).orElseThrow();
    context
        .output()
        .heading("DUoS tariff impact", years.base() + " to " + years.target(), context.months());
    report(context);
  }

  /**
   * Compares the years that the settings name, if they name any, and stores the rows as this run's
   * results.
   */
  static void report(JobContext context) throws IOException {
    Settings settings = context.settings();
    Optional<ComparedYears> wanted = ImpactOptions.years(settings);
    if (wanted.isEmpty()) {
      return;
    }
    ComparedYears years = wanted.get();
    RunOutput output = context.output();
    List<String> whatIfs = settings.texts(ImpactOptions.WHAT_IF);
    boolean reband = settings.isOn("reband");
    List<Schedule> schedules = ImpactOptions.schedules(settings, years, output);
    List<WhatIf> changes = whatIfs.stream().flatMap(text -> WhatIf.parse(text).stream()).toList();
    Set<AreaYear> areas = volumeAreas(context, years);
    Comparison comparison = comparison(context, years, areas, schedules, changes);
    Impact impact = compare(context, comparison);
    Optional<WholeMonths> better =
        WholeMonths.find(
            years.readings(),
            impact.sites(),
            context::loadedDays,
            months -> {
              ComparedYears other = new ComparedYears(years.base(), years.target(), months);
              return sites(
                  context,
                  comparison(context, other, volumeAreas(context, other), schedules, changes));
            });
    output.problems(impact.problems());
    for (ChargingYear year : List.of(years.base(), years.target())) {
      output.problems(UsedRates.of(context, reference(context, years), year.days()).quirks());
    }
    output.total("impact_base", impact.lines(), ImpactLine::base);
    output.total("impact_target", impact.lines(), ImpactLine::target);
    Chapter chapter =
        ImpactChapter.of(
            impact,
            years,
            whatIfs.stream()
                .map(
                    text ->
                        WhatIf.parse(text).map(WhatIf::spelt).orElse("the schedules in " + text))
                .toList(),
            better,
            comparison.notFinal(impact.sites(), areas),
            facts(reference(context, years), years, reband));
    output.chapter(
        output.restingOn(
            TagReports.add(context, chapter, TagLayouts.impact(years.endOfBase()), impact.lines()),
            comparison.schedules(impact.sites())));
  }

  private static ReferenceData reference(JobContext context, ComparedYears years) {
    return context.reference().withYear(years.base()).withYear(years.target());
  }

  /** Where there are volumes to replay. */
  private static Set<AreaYear> volumeAreas(JobContext context, ComparedYears years) {
    return context
        .volumes()
        .distinct(
            years.readings(),
            row -> new AreaYear(row.distributor(), row.gspGroup(), ChargingYear.of(row.date())));
  }

  private static Impact ofVolumes(JobContext context, Comparison comparison) {
    return context
        .volumes()
        .replay("Comparing volumes", standing -> VolumeComparison.of(comparison, standing));
  }

  private static Comparison comparison(
      JobContext context,
      ComparedYears years,
      Set<AreaYear> ofVolumes,
      List<Schedule> schedules,
      List<WhatIf> changes) {
    ReferenceData reference = reference(context, years);

    Set<String> used =
        Stream.concat(
                reference.register().sites().stream().map(Site::distributor),
                ofVolumes.stream().map(AreaYear::distributor))
            .collect(Collectors.toSet());
    List<Schedule> published =
        reference.catalogue().schedules().stream()
            .filter(schedule -> used.contains(schedule.publication().distributor()))
            .toList();
    return new Comparison(
        reference.scenario(),
        years,
        new StepSchedules(reference.catalogue().with(published), years, schedules, changes),
        context.settings().isOn("reband") ? reference.settings().residualBands() : null,
        reference.settings().transmission());
  }

  private static PassResults pass(JobContext context, Comparison comparison) {
    return context.run(
        new ReadingsPass(
            "Comparing years",
            comparison.clusters(),
            List.of(comparison.years().readings()),
            true,
            (cluster, window, readings, sink) -> {
              Impact impact = comparison.compare(cluster, readings);
              impact.lines().forEach(line -> sink.add(Tables.IMPACT, line));
              impact.sites().forEach(site -> sink.add(Tables.IMPACT_SITES, site));
              impact.months().forEach(month -> sink.add(Tables.IMPACT_MONTHS, month));
              impact.problems().forEach(sink::problem);
            }));
  }

  /** The sites of a comparison that is neither stored nor reported. */
  private static Iterable<ImpactSite> sites(JobContext context, Comparison comparison) {
    return Iterables.concat(
        pass(context, comparison).use(Tables.IMPACT_SITES), ofVolumes(context, comparison).sites());
  }

  private static Impact compare(JobContext context, Comparison comparison) throws IOException {
    ComparedYears years = comparison.years();
    PassResults results = pass(context, comparison);
    Impact volumes = ofVolumes(context, comparison);

    Iterable<ImpactSite> sites = keep(context, results, Tables.IMPACT_SITES, volumes.sites());
    List<Problem> problems = Problems.concat(List.of(results.problems(), volumes.problems()));
    if (problems.isEmpty() && Iterables.size(sites) == 0) {
      problems =
          List.of(
              ImpactCode.IMPACT_NO_READINGS
                  .error(
                      "No site and no volumes have readings in these months, so there is nothing to compare. Load them, or choose another --base or --base-readings.")
                  .during(years.readings()));
    }
    return new Impact(
        keep(context, results, Tables.IMPACT, volumes.lines()),
        sites,
        keep(context, results, Tables.IMPACT_MONTHS, volumes.months()),
        problems);
  }

  /** Stores and reports a pass's rows and some more, and gives them in that order. */
  private static <T extends Record> Iterable<T> keep(
      JobContext context, PassResults results, RecordTable<T> table, Iterable<T> more)
      throws IOException {
    context.transaction().addResults(table, ImmutableList.copyOf(more));
    List<Iterable<T>> parts = List.of(results.keep(table), more);
    context.output().tableOfParts(table.name().replace('_', '-'), table.type(), parts);
    return Iterables.concat(parts);
  }

  private static List<Map.Entry<String, String>> facts(
      ReferenceData reference, ComparedYears years, boolean reband) {
    Set<Map.Entry<String, String>> facts = new LinkedHashSet<>();
    facts.add(
        Map.entry("Readings replayed", Words.days(years.readings().from(), years.readings().to())));
    facts.add(
        Map.entry(
            "Terms",
            "as on " + Words.day(years.endOfBase()) + ", unless the register has later rows"));
    facts.add(
        Map.entry(
            "Residual bands", reband ? "as the target year's limits imply" : "as registered"));
    facts.addAll(reference.facts(years.base().days().span(years.target().days())));
    return List.copyOf(facts);
  }
}
