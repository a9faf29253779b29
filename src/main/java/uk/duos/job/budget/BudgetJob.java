package uk.duos.job.budget;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import uk.duos.core.budget.BudgetLine;
import uk.duos.core.budget.BudgetRates;
import uk.duos.core.budget.BudgetTerms;
import uk.duos.core.budget.Budgeter;
import uk.duos.core.calendar.ChargingYear;
import uk.duos.core.calendar.DateRange;
import uk.duos.core.problem.DuosException;
import uk.duos.core.problem.Problem;
import uk.duos.core.problem.Problems;
import uk.duos.core.problem.UsageException;
import uk.duos.core.site.Site;
import uk.duos.core.tariff.Catalogue;
import uk.duos.core.whatif.NamedScenario;
import uk.duos.job.VarianceReport;
import uk.duos.job.load.Portfolio;
import uk.duos.job.run.Job;
import uk.duos.job.run.JobContext;
import uk.duos.job.run.JobRequest;
import uk.duos.job.run.ReferenceData;
import uk.duos.job.run.RunOutput;
import uk.duos.job.run.TagReports;
import uk.duos.job.run.UsedRates;
import uk.duos.job.spark.PassResults;
import uk.duos.job.spark.ReadingsPass;
import uk.duos.report.Chapter;
import uk.duos.report.Notice;
import uk.duos.report.budget.BudgetChapter;
import uk.duos.report.budget.BudgetCsv;
import uk.duos.report.budget.BudgetTotals;
import uk.duos.report.budget.BudgetWorkbook;
import uk.duos.report.tags.TagLayouts;
import uk.duos.report.text.Words;
import uk.duos.settings.Options;
import uk.duos.settings.RunSettings;
import uk.duos.settings.Settings;
import uk.duos.warehouse.BudgetTables;
import uk.duos.warehouse.BudgetTables.SavedBudget;
import uk.duos.warehouse.journal.InputKind;

/** Budgets every site for a year, in one scan of the readings. */
public final class BudgetJob implements Job {

  private final Access access;

  private BudgetJob(Access access) {
    this.access = access;
  }

  /**
   * The job for a request. With no warehouse yet it reads the folder, and makes a warehouse only if
   * the budget is to be saved or the readings are many.
   */
  public static BudgetJob of(JobRequest request) throws IOException {
    Settings settings = request.settings();
    boolean repeats = RunSettings.asOf(settings).isPresent();
    if (repeats && settings.flags().hasPath(Options.SAVE.name())) {
      throw new UsageException("--as-of stores nothing, so it cannot go with --save. Drop one.");
    }
    if (repeats || request.warehouse().hasRuns()) {
      return new BudgetJob(Access.WRITE);
    }
    return new BudgetJob(
        settings.get(Options.SAVE).isEmpty() && request.portfolio(CHARGED).isSmall()
            ? Access.MEMORY
            : Access.CREATE);
  }

  @Override
  public String command() {
    return "budget";
  }

  @Override
  public boolean takesOnly() {
    return true;
  }

  @Override
  public Access access(Settings settings) {
    return access;
  }

  @Override
  public void check(Settings settings) {
    year(settings);
    settings.get(Options.UPLIFT);
    settings.get(Options.SAVE);
  }

  private static ChargingYear year(Settings settings) {
    return settings
        .get(Options.YEAR)
        .orElseThrow(() -> new UsageException("A budget needs its year, as in --year 2027/28."));
  }

  @Override
  public Optional<Portfolio> portfolio(JobRequest request) throws IOException {
    return access == Access.WRITE
        ? Optional.empty()
        : Optional.of(access == Access.MEMORY ? request.portfolio(CHARGED) : request.portfolio());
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
    TagReports.tags(context);
    Settings settings = context.settings();
    ChargingYear year = year(settings);
    String name = settings.get(Options.SAVE).orElse(null);
    if (name != null && context.isLimited() && !context.isRepeat()) {
      throw new UsageException("A saved budget is of every site. Leave out --only, or --save.");
    }
    ReferenceData reference = context.ownReference();
    BudgetTerms terms = BudgetTerms.of(reference.register(), year);
    BudgetRates rates = rates(context, terms, year);
    DateRange loaded = context.months().orElse(year.days());
    NamedScenario scenario = BudgetScenario.read(settings, context.output()).orElse(null);
    Budgeter budgeter = new Budgeter(reference.scenario(), terms, rates, loaded, scenario, name);
    List<Problem> doubts = budgeter.checkScenario();
    if (scenario != null) {
      BudgetScenario.refuseErrors(scenario.name(), doubts);
    }
    PassResults results =
        context.run(
            new ReadingsPass(
                "Budgeting",
                budgeter.clusters(),
                List.of(loaded),
                true,
                (cluster, window, readings, sink) ->
                    budgeter.budget(
                        cluster,
                        readings,
                        line -> sink.add(BudgetTables.BUDGETS, line),
                        sink::problem)));
    Iterable<BudgetLine> lines =
        name == null ? results.use(BudgetTables.BUDGETS) : results.keep(BudgetTables.BUDGETS);
    BudgetTotals totals = new BudgetTotals(year, lines);
    List<Problem> problems =
        context.bearing(
            Problems.join(List.of(doubts, terms.problems(), rates.warnings(), results.problems())));
    if (name != null && totals.isEmpty()) {
      throw new DuosException(
          "No site could be budgeted, so nothing was saved. Run it without --save to see why.");
    }

    RunOutput output = context.output();
    Chapter chapter =
        BudgetChapter.of(
            totals,
            reference.register().names(),
            problems,
            scenario,
            notices(context, rates),
            facts(context, rates));
    output.heading("DUoS budget", year.toString(), context.months());
    output.problems(problems);
    output.problems(UsedRates.of(context, reference.withYear(year), year.days()).quirks());
    output.total("budget", totals.total());
    output.table(
        BudgetCsv.FILE, BudgetLine.class, lines, file -> BudgetCsv.write(file, totals, lines));
    if (!totals.isEmpty()) {
      output.files(
          folder ->
              BudgetWorkbook.write(folder.resolve(BudgetWorkbook.FILE), totals, lines, chapter));
    }
    output.chapter(TagReports.add(context, chapter, TagLayouts.budget(), lines));
    if (name != null && !context.isRepeat()) {
      output.summary().println(saving(context, name));
    }
    VarianceReport.afterBudget(
        context, name == null ? null : new SavedBudget(name, year, context.runNumber()), lines);
  }

  /** The year's schedules. It refuses a year for which no site has any. */
  private static BudgetRates rates(JobContext context, BudgetTerms terms, ChargingYear year) {
    List<Site> rows = terms.register().sites();
    if (rows.isEmpty()) {
      throw new DuosException(
          "No row of the register covers a day of "
              + year
              + ", so there is no site to budget. Check --year, and the dates in sites.csv.");
    }
    BigDecimal uplift = context.settings().get(Options.UPLIFT).orElse(null);
    Map<ChargingYear, Catalogue> held = new HashMap<>();
    BudgetRates rates =
        BudgetRates.of(
            rows,
            year,
            uplift,
            wanted ->
                held.computeIfAbsent(
                    wanted, unused -> context.ownReference().withYear(wanted).catalogue()));
    if (rates.catalogue().schedules().isEmpty()) {
      throw new UsageException(
          rates.gaps().values().stream()
              .map(BudgetRates.RatesGap::text)
              .collect(Collectors.joining("\n")));
    }
    return rates;
  }

  private static List<Notice> notices(JobContext context, BudgetRates rates) {
    List<Notice> notices = new ArrayList<>();
    if (rates.uplift() != null && rates.gaps().isEmpty()) {
      notices.add(
          Notice.caution(
              "The uplift is not used, as every site has rates for " + rates.year() + "."));
    }
    List<BudgetRates.RatesGap> uplifted =
        rates.gaps().values().stream().filter(gap -> gap.latest() != null).toList();
    BigDecimal uplift = rates.uplift();
    if (uplift != null && !uplifted.isEmpty()) {
      notices.add(
          Notice.caution(
              "Rates for %s are assumed, not published, in %s: they are those of %s with an uplift of %s%%.%s"
                  .formatted(
                      rates.year(),
                      Words.count(uplifted.size(), "area"),
                      uplifted.stream()
                          .map(gap -> String.valueOf(gap.latest()))
                          .distinct()
                          .sorted()
                          .collect(Collectors.joining(" or ")),
                      Words.number(uplift),
                      uplifted.stream().anyMatch(BudgetRates.RatesGap::builtIn)
                          ? " The built-in rates cover that year for some or all of them: add --built-in-rates."
                          : "")));
    }
    if (!context.volumes().isEmpty()) {
      notices.add(
          Notice.caution(
              "Aggregated volumes are not in the budget: 'duos impact' prices them on another year."));
    }
    return notices;
  }

  private static List<Map.Entry<String, String>> facts(JobContext context, BudgetRates rates) {
    List<Map.Entry<String, String>> facts = new ArrayList<>();
    facts.add(Map.entry("Readings looked at", RunOutput.describe(context.months())));
    facts.addAll(context.ownReference().withYear(rates.year()).facts(rates.year().days()));
    return facts;
  }

  private static String saving(JobContext context, String name) {
    return "The budget is saved as '%s'%s.%n"
        .formatted(
            name,
            BudgetTables.saved(context.snapshot()).stream()
                .filter(old -> old.name().equals(name))
                .map(old -> ", in place of that of run " + old.run())
                .findFirst()
                .orElse(""));
  }
}
