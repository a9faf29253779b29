package uk.duos.job;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import uk.duos.core.calendar.DateRange;
import uk.duos.core.charge.Cluster;
import uk.duos.core.charge.Scenario;
import uk.duos.core.claim.Adjustment;
import uk.duos.core.claim.Backdating;
import uk.duos.core.claim.Claim;
import uk.duos.core.claim.ClaimCode;
import uk.duos.core.claim.ClaimEstimates;
import uk.duos.core.claim.ClaimEstimator;
import uk.duos.core.claim.ClaimKnockOns;
import uk.duos.core.claim.ClaimLine;
import uk.duos.core.claim.ClaimRow;
import uk.duos.core.claim.Claims;
import uk.duos.core.claim.RegisterCorrection;
import uk.duos.core.claim.Valuation;
import uk.duos.core.problem.DuosException;
import uk.duos.core.problem.Problem;
import uk.duos.core.problem.Problems;
import uk.duos.core.problem.UsageException;
import uk.duos.core.site.Register;
import uk.duos.core.site.Site;
import uk.duos.io.InputFile;
import uk.duos.job.load.ClaimLoads;
import uk.duos.job.run.Job;
import uk.duos.job.run.JobContext;
import uk.duos.job.run.ReferenceData;
import uk.duos.job.run.RunOutput;
import uk.duos.job.run.TagReports;
import uk.duos.job.run.UsedRates;
import uk.duos.job.spark.PassResults;
import uk.duos.job.spark.ReadingsPass;
import uk.duos.report.Notice;
import uk.duos.report.Terminal;
import uk.duos.report.claims.ClaimTotal;
import uk.duos.report.claims.ClaimsReport;
import uk.duos.report.claims.PackBasis;
import uk.duos.report.tags.TagLayouts;
import uk.duos.settings.LetterSettings;
import uk.duos.settings.Options;
import uk.duos.settings.Settings;
import uk.duos.warehouse.ClaimTables;
import uk.duos.warehouse.journal.InputKind;
import uk.duos.warehouse.journal.Load;

/** Values claims in one scan of their meters' readings, which prices both sides of each. */
public final class BackdateJob implements Job {
  /** How many of the largest claims get an evidence pack, unless the user says. */
  private static final int USUAL_PACKS = 200;

  private static final String ESTIMATE = "estimate-missing";

  @Override
  public String command() {
    return "backdate";
  }

  @Override
  public boolean takesOnly() {
    return true;
  }

  @Override
  public void check(Settings settings) {
    settings.get(Options.PACKS);
    LetterSettings.read(settings);
    settings.isOn(ESTIMATE);
  }

  @Override
  public Set<InputKind> uses(Settings settings) {
    return isDraft(settings)
        ? SITE_SPECIFIC
        : EnumSet.of(InputKind.TARIFFS, InputKind.SITES, InputKind.READINGS, InputKind.CLAIMS);
  }

  private static boolean isDraft(Settings settings) {
    return settings.flags().hasPath("claims");
  }

  @Override
  public boolean showsSites() {
    return true;
  }

  @Override
  public void run(JobContext context) throws IOException {
    TagReports.tags(context);
    List<Load> loads =
        isDraft(context.settings())
            ? ClaimLoads.draft(context.transaction(), drafts(context.settings()))
            : required(context);
    Backdating backdating = report(context, loads);
    Optional<DateRange> claimed =
        backdating.claims().stream()
            .flatMap(claim -> claim.days().stream())
            .reduce(DateRange::span);
    context
        .output()
        .heading("DUoS backdated corrections", RunOutput.describe(claimed), context.months());
    if (claimed.isPresent()) {
      Set<String> mpans =
          backdating.parts().keySet().stream()
              .flatMap(cluster -> cluster.mpans().stream())
              .collect(Collectors.toSet());
      context
          .output()
          .problems(
              context.reference().withDays(claimed.get()).problems(claimed).stream()
                  .filter(problem -> problem.mpan() == null || mpans.contains(problem.mpan()))
                  .toList());
    }
  }

  /** Values the claims that are loaded, if any are. */
  static void report(JobContext context) throws IOException {
    List<Load> loads = loaded(context);
    if (loads.isEmpty()) {
      context.clearResults(ClaimTables.BACKDATING);
      context.clearResults(ClaimTables.LINES);
    } else {
      report(context, loads);
    }
  }

  private static Backdating report(JobContext context, List<Load> loads) throws IOException {
    Backdating backdating = value(context, loads);
    ReferenceData reference = context.reference();
    RunOutput output = context.output();
    ClaimsReport report =
        new ClaimsReport(
            backdating,
            isCut(context, backdating)
                ? 0
                : context.settings().get(Options.PACKS).orElse(USUAL_PACKS));
    UsedRates used =
        UsedRates.of(
            context,
            reference(context, rows(backdating)),
            backdating.lines(),
            ClaimLine::mpan,
            line -> new DateRange(line.from(), line.to()));
    output.problems(backdating.problems());
    report.addTo(output.actions().ranker());
    output.table(ClaimsReport.ADJUSTMENTS, Adjustment.class, backdating.adjustments());
    output.table(ClaimsReport.TOTALS, ClaimTotal.class, report.totals());
    output.total("recoverable", report.totals(), ClaimTotal::recoverable);
    output.total("time_barred", report.totals(), ClaimTotal::timeBarred);
    if (report.extraCharges().signum() > 0) {
      output.total("extra_charges", report.extraCharges());
    }
    if (backdating.estimating()) {
      output.total("of_which_estimated", report.totals(), ClaimTotal::ofWhichEstimated);
    }
    report.totals().stream()
        .filter(total -> total.daysNotValued() > 0)
        .forEach(total -> output.count("days_not_valued", total.daysNotValued()));
    output.files(
        folder ->
            report.writePacks(
                folder,
                new PackBasis(
                    reference.register(),
                    reference.settings().missingReactive(),
                    context.runNumber(),
                    LetterSettings.read(context.settings()))));
    Set<String> raising =
        report.totals().stream()
            .filter(total -> total.recoverable().signum() > 0)
            .map(ClaimTotal::claim)
            .collect(Collectors.toSet());
    output.chapter(
        used.report(
            output,
            TagReports.add(
                context,
                report.chapter(),
                TagLayouts.backdating(raising),
                backdating.adjustments())));
    return backdating;
  }

  /** The loads of the current claims or, for a repeated run, of those that it had. */
  private static List<Load> loaded(JobContext context) {
    return context.isRepeat()
        ? ClaimLoads.ofLastRun(context.snapshot())
        : ClaimLoads.standing(context.snapshot());
  }

  private static List<Load> required(JobContext context) {
    List<Load> loads = loaded(context);
    if (loads.isEmpty()) {
      throw new DuosException(
          "No claims are loaded. Put claims.csv in the portfolio and use 'duos load', or name a file with --claims.");
    }
    for (Load load : loads) {
      if (!context.isRepeat() && ClaimLoads.isEdited(load)) {
        context
            .output()
            .tell(
                Terminal.safe(load.input())
                    + " has changed since run "
                    + load.run()
                    + " loaded it, and is valued as it was then. Take the change in with 'duos load', or try it with --claims.");
      }
    }
    return loads;
  }

  private static List<InputFile> drafts(Settings settings) throws IOException {
    Map<String, InputFile> files = new TreeMap<>();
    for (InputFile path : settings.paths("claims")) {
      List<InputFile> found = path.location().exists() ? path.walk() : List.of();
      if (found.isEmpty()) {
        throw new UsageException(
            "There is no file of claims at " + path.location() + ". Check the path.");
      }
      found.forEach(file -> files.put(file.name(), file));
    }
    return List.copyOf(files.values());
  }

  private static List<ClaimRow> rows(Backdating backdating) {
    return backdating.claims().stream()
        .flatMap(claim -> claim.corrections().stream())
        .map(RegisterCorrection::row)
        .toList();
  }

  /**
   * Has the schedules of every day that a claim touches, in the areas that its MPAN is in with and
   * without the correction, even before the register starts.
   */
  private static ReferenceData reference(JobContext context, List<ClaimRow> rows) {
    ReferenceData reference = context.reference();
    LocalDate last = context.months().map(DateRange::to).orElse(DateRange.FOREVER);
    List<Site> touched = new ArrayList<>();
    for (ClaimRow row : rows) {
      LocalDate until = Objects.requireNonNullElse(row.wrongUntil(), last);
      DateRange days = new DateRange(row.wrongSince(), DateRange.later(row.wrongSince(), until));
      for (Site site : reference.register().history(row.mpan())) {
        touched.add(site.during(days));
        touched.add(row.correct(site).during(days));
      }
    }
    return reference.withRows(touched);
  }

  /** Values the claims of some loads, and stores the rows as this run's results. */
  private static Backdating value(JobContext context, List<Load> loads) throws IOException {

    List<Problem> problems = new ArrayList<>(context.snapshot().problems(loads));
    List<ClaimRow> rows = new ArrayList<>();
    for (List<ClaimRow> ofFile : context.snapshot().rows(ClaimTables.CLAIMS, loads).values()) {
      for (ClaimRow row : ofFile) {
        if (row.wrongUntil() == null && context.months().isEmpty()) {
          problems.add(
              row.place(
                  ClaimCode.CLAIM_HAS_NO_END.error(
                      "The row runs to the end of the last month charged, and no month is charged, so it is not valued. Load readings, or give wrong_until or --to.")));
        } else {
          rows.add(row);
        }
      }
    }
    ReferenceData reference = reference(context, rows);
    Scenario scenario = reference.scenario();
    Claims claims =
        Claims.of(
            rows,
            scenario,
            reference.settings().residualBands(),
            context.months().map(DateRange::to).orElse(DateRange.FOREVER));
    problems.addAll(claims.problems());

    Map<Cluster, List<Claim>> parts = claims.byCluster(reference.register(), reference.catalogue());
    context.limit().ifPresent(limit -> parts.keySet().removeIf(cluster -> !limit.touches(cluster)));
    Register register = reference.register();
    Optional<LocalDate> lastCharged = context.months().map(DateRange::to);
    List<DateRange> months = months(claims, register, lastCharged);
    boolean estimating = context.settings().isOn(ESTIMATE);
    PassResults results =
        context.run(
            estimating
                ? estimates(scenario, parts, lastCharged, true)
                : new ReadingsPass(
                    "Backdating",
                    List.copyOf(parts.keySet()),
                    months,
                    false,
                    work(scenario, parts)));
    List<Problem> found = Problems.concat(List.of(problems, results.problems()));
    ClaimEstimates estimates = results.sums(ClaimEstimates.class, new ClaimEstimates());
    if (estimating) {
      found = Problems.where(found, problem -> !ClaimEstimator.isBeforeRegister(problem, register));
    } else {
      Set<String> lacking =
          found.stream()
              .filter(problem -> ClaimEstimator.mayCure(problem, register))
              .flatMap(problem -> Stream.ofNullable(problem.mpan()))
              .collect(Collectors.toSet());
      Map<Cluster, List<Claim>> partial = new LinkedHashMap<>(parts);
      partial.keySet().removeIf(cluster -> cluster.mpans().stream().noneMatch(lacking::contains));
      if (!partial.isEmpty()) {
        context
            .run(estimates(scenario, partial, lastCharged, false))
            .sums(ClaimEstimates.class, estimates);
      }
    }
    return new Backdating(
        context.isLimited() ? shown(claims, parts) : claims.claims(),
        parts,
        results.keep(ClaimTables.BACKDATING),
        results.keep(ClaimTables.LINES),
        context.bearing(Problems.join(List.of(found))),
        estimates,
        estimating,
        ClaimKnockOns.of(parts, scenario, reference.settings().transmission()));
  }

  /** The claims that bear on the sites of a limited report. */
  private static List<Claim> shown(Claims claims, Map<Cluster, List<Claim>> parts) {
    Set<String> names =
        parts.values().stream().flatMap(List::stream).map(Claim::name).collect(Collectors.toSet());
    return claims.claims().stream().filter(claim -> names.contains(claim.name())).toList();
  }

  /** Whether a claim may reach sites that are left out, so that its letter would ask for a part. */
  private static boolean isCut(JobContext context, Backdating backdating) {
    boolean cut =
        context.limit().stream()
            .anyMatch(
                limit ->
                    !Stream.concat(
                            rows(backdating).stream().map(ClaimRow::mpan),
                            backdating.parts().keySet().stream()
                                .flatMap(one -> one.mpans().stream()))
                        .allMatch(limit::shows));
    if (cut) {
      context
          .output()
          .notice(
              Notice.incomplete(
                  "A claim reaches MPANs that --only leaves out. Its value here is the part that falls on the others, so no evidence pack is written."));
    }
    return cut;
  }

  /**
   * A pass that sees all of a cluster's years at once, since one month is estimated from another.
   *
   * @param withRows whether the rows are wanted, or only what the estimates add
   */
  private static ReadingsPass estimates(
      Scenario scenario,
      Map<Cluster, List<Claim>> parts,
      Optional<LocalDate> lastCharged,
      boolean withRows) {
    Map<String, List<Claim>> byMeter = byMeter(parts);
    Optional<DateRange> years =
        parts.values().stream()
            .flatMap(List::stream)
            .flatMap(claim -> claim.days().map(DateRange.of(claim.requestedOn())::span).stream())
            .reduce(DateRange::span)
            .map(days -> lastCharged.map(DateRange::of).map(days::span).orElse(days))
            .map(
                days ->
                    DateRange.of(
                        YearMonth.from(days.from()).minusYears(1), YearMonth.from(days.to())));
    return new ReadingsPass(
        "Estimating claims",
        List.copyOf(parts.keySet()),
        years.stream().toList(),
        false,
        (cluster, window, readings, sink) -> {
          List<Claim> own = requireNonNull(byMeter.get(cluster.firstMeter()));
          List<Valuation> valuations =
              new ClaimEstimator(own, scenario, cluster, window, readings)
                  .value(sink.sums(ClaimEstimates.class, ClaimEstimates::new));
          if (withRows) {
            write(valuations, sink);
          }
        });
  }

  private static ReadingsPass.Work work(Scenario scenario, Map<Cluster, List<Claim>> parts) {
    Map<String, List<Claim>> byMeter = byMeter(parts);
    return (cluster, month, readings, sink) -> {
      List<Claim> own = requireNonNull(byMeter.get(cluster.firstMeter()));
      write(Valuation.of(own, scenario, cluster, YearMonth.from(month.from()), readings), sink);
    };
  }

  private static Map<String, List<Claim>> byMeter(Map<Cluster, List<Claim>> parts) {
    Map<String, List<Claim>> byMeter = new HashMap<>();
    parts.forEach((cluster, own) -> byMeter.put(cluster.firstMeter(), own));
    return byMeter;
  }

  private static void write(List<Valuation> valuations, ReadingsPass.Sink sink) {
    for (Valuation valuation : valuations) {
      valuation.adjustments().forEach(row -> sink.add(ClaimTables.BACKDATING, row));
      valuation.lines().forEach(line -> sink.add(ClaimTables.LINES, line));
      valuation.problems().forEach(sink::problem);
    }
  }

  /**
   * The months that some claim corrects once its MPAN is registered, whatever months are being
   * charged. Those after its last row are looked at for as long as there may be readings.
   */
  private static List<DateRange> months(
      Claims claims, Register register, Optional<LocalDate> lastCharged) {
    return claims.claims().stream()
        .flatMap(claim -> claim.corrections().stream())
        .flatMap(
            correction ->
                register.history(correction.row().mpan()).stream()
                    .map(
                        site ->
                            new DateRange(
                                site.from(),
                                DateRange.later(site.days().to(), lastCharged.orElse(site.from()))))
                    .flatMap(days -> correction.window().days().flatMap(days::intersect).stream()))
        .distinct()
        .flatMap(days -> days.months().stream())
        .distinct()
        .sorted()
        .map(DateRange::of)
        .toList();
  }
}
