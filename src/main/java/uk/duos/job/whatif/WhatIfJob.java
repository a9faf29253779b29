package uk.duos.job.whatif;

import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import uk.duos.core.calendar.ChargingYear;
import uk.duos.core.calendar.DateRange;
import uk.duos.core.problem.DuosException;
import uk.duos.core.problem.Problem;
import uk.duos.core.problem.UsageException;
import uk.duos.core.site.Site;
import uk.duos.core.tariff.NotFinalRates;
import uk.duos.core.whatif.NamedScenario;
import uk.duos.core.whatif.ScenarioApplier;
import uk.duos.core.whatif.WhatIfCode;
import uk.duos.core.whatif.compare.AverageHalfHour;
import uk.duos.core.whatif.compare.BandStudy;
import uk.duos.core.whatif.compare.ExceededMonth;
import uk.duos.core.whatif.compare.ImpliedBand;
import uk.duos.core.whatif.compare.ScenarioSummary;
import uk.duos.core.whatif.compare.ScenarioTallies;
import uk.duos.core.whatif.compare.WhatIfBase;
import uk.duos.core.whatif.compare.WhatIfLine;
import uk.duos.core.whatif.compare.WhatIfSite;
import uk.duos.core.whatif.compare.WhatIfStudy;
import uk.duos.input.scenarios.Scenarios;
import uk.duos.io.InputFile;
import uk.duos.job.load.Portfolio;
import uk.duos.job.run.Job;
import uk.duos.job.run.JobContext;
import uk.duos.job.run.JobRequest;
import uk.duos.job.run.ReferenceData;
import uk.duos.job.run.RunOutput;
import uk.duos.job.run.UsedRates;
import uk.duos.job.spark.PassResults;
import uk.duos.job.spark.ReadingsPass;
import uk.duos.report.whatif.ScenarioOutcome;
import uk.duos.report.whatif.WhatIfChapter;
import uk.duos.settings.Options;
import uk.duos.settings.RunSettings;
import uk.duos.settings.ScenarioSettings;
import uk.duos.settings.Settings;
import uk.duos.warehouse.journal.InputKind;

/** Prices every scenario in one scan of the readings, and stores nothing. */
public final class WhatIfJob implements Job {

  /** How the name of each scenario's total starts. */
  private static final String DIFFERENCE = "what_if_difference:";

  private final Access access;

  private WhatIfJob(Access access) {
    this.access = access;
  }

  /**
   * The job for a request. It reads the warehouse, unless there is none or the request gives its
   * own inputs. Files are then held in memory if they are small, and otherwise worked on by Spark.
   */
  public static WhatIfJob of(JobRequest request) throws IOException {
    Settings settings = request.settings();
    boolean fromFiles =
        settings.isOn("from-files") || SITE_SPECIFIC.stream().anyMatch(request::gives);
    if (RunSettings.asOf(settings).isPresent()) {
      if (fromFiles) {
        throw new UsageException(
            "--as-of reads the warehouse, so it cannot go with --from-files or with inputs of its own. Leave one out.");
      }
      return new WhatIfJob(Access.READ);
    }
    if (!fromFiles && request.warehouse().hasRuns()) {
      return new WhatIfJob(Access.READ);
    }
    return new WhatIfJob(
        request.portfolio(SITE_SPECIFIC).isSmall() ? Access.MEMORY : Access.TEMPORARY);
  }

  @Override
  public String command() {
    return "what-if";
  }

  @Override
  public Access access(Settings settings) {
    return access;
  }

  @Override
  public void check(Settings settings) throws IOException {
    settings.get(Options.YEAR);
    settings.get(Options.SOLAR_YIELD);
    settings.get(Options.REQUEST_DATE);
    ScenarioSettings.file(settings);
  }

  @Override
  public Optional<Portfolio> portfolio(JobRequest request) throws IOException {
    return access == Access.READ ? Optional.empty() : Optional.of(request.portfolio(SITE_SPECIFIC));
  }

  @Override
  public Set<InputKind> uses(Settings settings) {
    return SITE_SPECIFIC;
  }

  @Override
  public Set<InputKind> reportsProblemsOf() {
    return SITE_SPECIFIC;
  }

  @Override
  public void run(JobContext context) throws IOException {
    Settings settings = context.settings();
    RunOutput output = context.output();
    InputFile file = ScenarioSettings.file(settings);
    Scenarios read = ScenarioSettings.read(file, settings);
    if (read.usable().isEmpty() && read.spoilt().isEmpty()) {
      throw new DuosException(
          read.problems().stream()
              .filter(Problem::isError)
              .findFirst()
              .map(Problem::describe)
              .orElse(
                  file.name()
                      + " has a header and no rows. Add a row for each change, such as \"More load,all,scale,+10%\"."));
    }
    DateRange loaded =
        context
            .months()
            .orElseThrow(
                () ->
                    new DuosException(
                        "No meter has a whole day of readings, so there is no base for the scenarios. Add readings to the portfolio."));
    Optional<ChargingYear> year = settings.get(Options.YEAR);
    LocalDate changedOn =
        settings
            .get(Options.REQUEST_DATE)
            .orElse(
                DateRange.later(
                    loaded.to().plusDays(1),
                    year.map(own -> own.days().from()).orElse(loaded.to())));
    ReferenceData reference =
        year.map(context.reference()::withYear)
            .orElse(context.reference())
            .withYear(ChargingYear.of(changedOn));
    WhatIfBase base = new WhatIfBase(reference.scenario(), loaded, year.orElse(null));
    BandStudy bands =
        new BandStudy(
            reference.settings().residualBands(), reference.settings().transmission(), changedOn);
    output.heading(
        "DUoS what-if",
        RunOutput.describe(Optional.of(base.months()))
            + year.map(own -> ", on the rates of " + own).orElse(""),
        Optional.of(base.months()));
    output.problems(read.problems());
    output.problems(base.problems());

    List<String> spoilt = new ArrayList<>(read.spoilt());
    List<ScenarioApplier> sound = new ArrayList<>();
    for (NamedScenario named : read.usable()) {
      ScenarioApplier scenario = new ScenarioApplier(named, base.schedules(), base.days());
      List<Problem> faults = scenario.check(base.scenario());
      output.problems(faults);
      if (faults.stream().anyMatch(Problem::isError)) {
        spoilt.add(named.name());
      } else {
        sound.add(scenario);
      }
    }
    PassResults results = pass(context, new WhatIfStudy(base, List.copyOf(sound), bands));
    ScenarioTallies first = results.sums(ScenarioTallies.class, new ScenarioTallies());
    List<ScenarioApplier> unpriced =
        sound.stream().filter(each -> first.of(each.named().name()).isUnpriced()).toList();
    if (!unpriced.isEmpty()) {
      // Their rows at other sites are already among the rest, so the rest are priced again.
      output.problems(
          results.problems().stream()
              .filter(problem -> problem.code().equals(WhatIfCode.SCENARIO_UNPRICED.name()))
              .toList());
      unpriced.forEach(each -> spoilt.add(each.named().name()));
      sound.removeAll(unpriced);
      results = pass(context, new WhatIfStudy(base, List.copyOf(sound), bands));
    }
    report(
        context,
        reference,
        base,
        sound.stream().map(ScenarioApplier::named).toList(),
        spoilt,
        results);
  }

  private static PassResults pass(JobContext context, WhatIfStudy study) {
    return context.run(
        new ReadingsPass(
            "Pricing scenarios",
            study.clusters(),
            List.of(study.base().months()),
            true,
            (cluster, window, readings, sink) ->
                study.compare(
                    cluster,
                    readings,
                    new WhatIfTables.Writer(sink),
                    sink.sums(ScenarioTallies.class, ScenarioTallies::new))));
  }

  private static void report(
      JobContext context,
      ReferenceData reference,
      WhatIfBase base,
      List<NamedScenario> priced,
      List<String> spoilt,
      PassResults results) {
    RunOutput output = context.output();
    ScenarioTallies tallies = results.sums(ScenarioTallies.class, new ScenarioTallies());
    List<ScenarioOutcome> outcomes =
        priced.stream().map(named -> new ScenarioOutcome(named, tallies.of(named.name()))).toList();
    Iterable<WhatIfSite> sites = results.use(WhatIfTables.SITES);
    Iterable<ExceededMonth> exceeded = results.use(WhatIfTables.EXCEEDED);
    Iterable<ImpliedBand> bands = results.use(WhatIfTables.BANDS);
    output.table("what-if", WhatIfLine.class, results.use(WhatIfTables.LINES));
    output.table(
        "what-if-scenarios",
        ScenarioSummary.class,
        outcomes.stream().map(ScenarioOutcome::summary).toList());
    output.table("what-if-sites", WhatIfSite.class, sites);
    output.table("what-if-exceeded", ExceededMonth.class, exceeded);
    output.table("what-if-bands", ImpliedBand.class, bands);
    output.table(
        "what-if-day",
        AverageHalfHour.class,
        outcomes.stream().flatMap(each -> each.day().stream()).toList());
    for (ScenarioOutcome outcome : outcomes) {
      output.total("what_if_base", outcome.summary().base());
      output.total(DIFFERENCE + outcome.named().name(), outcome.summary().difference());
      output.problems(outcome.tally().noEffect(outcome.named()).stream().toList());
    }
    List<Site> rows = base.scenario().register().sites();
    UsedRates used = UsedRates.ofRows(context, reference.catalogue(), rows);
    output.problems(results.problems());
    output.problems(used.quirks());
    boolean lacking =
        Stream.concat(base.problems().stream(), results.problems().stream())
            .anyMatch(Problem::isError);
    output.chapter(
        output.restingOn(
            new WhatIfChapter(outcomes, sites, exceeded, bands)
                .of(
                    new WhatIfChapter.Basis(
                        base.months(),
                        base.days(),
                        spoilt,
                        lacking,
                        new NotFinalRates(base.schedules()).apply(rows, base.days()),
                        reference.facts(base.days()))),
            used.schedules()));
  }
}
