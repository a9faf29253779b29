package uk.duos.job.run;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import uk.duos.core.problem.DuosException;
import uk.duos.core.problem.LoadCode;
import uk.duos.core.problem.Problem;
import uk.duos.core.problem.UsageException;
import uk.duos.input.library.RateLibrary;
import uk.duos.io.Location;
import uk.duos.job.load.FolderSync;
import uk.duos.job.load.Portfolio;
import uk.duos.job.load.PortfolioLoader;
import uk.duos.job.spark.SparkSessions;
import uk.duos.job.spark.TaskRunner;
import uk.duos.report.Terminal;
import uk.duos.settings.RunSettings;
import uk.duos.settings.Settings;
import uk.duos.warehouse.LibraryStore;
import uk.duos.warehouse.RunTransaction;
import uk.duos.warehouse.Tables;
import uk.duos.warehouse.Warehouse;
import uk.duos.warehouse.WarehouseSnapshot;
import uk.duos.warehouse.journal.InputKind;
import uk.duos.warehouse.journal.Load;

/**
 * Runs every job. It owns the lock, the load, the check against the folder, strict mode, the commit
 * and the clock.
 *
 * @param spark the caller's session; null to start one when a job needs it
 * @param messages takes what the user should be told while a job runs
 * @param library gives the built-in rates, if a job needs them
 */
public record RunExecutor(
    @Nullable SparkSession spark,
    Clock clock,
    Consumer<String> messages,
    Supplier<RateLibrary> library) {
  private static final String WORK_FOLDER = "work-folder";

  /** One with the rates that the program carries. */
  public RunExecutor(@Nullable SparkSession spark, Clock clock, Consumer<String> messages) {
    this(spark, clock, messages, RateLibrary::builtIn);
  }

  /** The Hadoop settings of the caller's session. */
  public Map<String, String> hadoopSettings() {
    return spark == null ? Map.of() : SparkSessions.hadoopSettings(spark);
  }

  /** Runs a job. If it throws, nothing was stored, unless its message says otherwise. */
  public RunOutcome execute(Job job, JobRequest request) throws IOException {
    StageTimer timer = new StageTimer(clock);
    Settings given = job.withDefaults(request.settings());
    Job.Access wanted = job.access(given);
    boolean alone = wanted == Job.Access.MEMORY || wanted == Job.Access.TEMPORARY;
    Optional<Long> repeated =
        alone || (wanted != Job.Access.READ && !hasReport(job))
            ? Optional.empty()
            : RunSettings.asOf(given);
    Job.Access access = repeated.isPresent() ? Job.Access.READ : wanted;
    checkLimits(job, given);
    BuiltInRates.check(given);
    given.isOn("full");
    if (repeated.isEmpty()) {
      job.check(given);
    }
    Optional<Portfolio> portfolio = repeated.isEmpty() ? job.portfolio(request) : Optional.empty();
    TaskRunner tasks =
        job.usesSpark() && access != Job.Access.MEMORY
            ? SparkSessions.start(given, spark)
            : TaskRunner.inProcess();
    try (RunTransaction transaction = open(access, request)) {
      WarehouseSnapshot snapshot = transaction.view();
      Settings settings =
          repeated.isPresent()
              ? RunSettings.repeating(given, requireNonNull(Iterables.getLast(snapshot.journal())))
              : given;
      if (!job.takesOnly()) {
        settings = settings.withFile(settings.file().withoutPath(RunSettings.ONLY));
      }
      RunOutput output =
          new RunOutput(job.files() == Job.Files.NONE ? null : request.reports(), messages);
      JobContext context =
          new JobContext(job.command(), request, settings, transaction, tasks, output, library);
      FolderSync sync = new FolderSync(transaction, tasks);
      timer.ended("open");

      List<Load> inputs = repeated.isPresent() ? snapshot.inputsOfLastRun() : List.of();
      if (portfolio.isPresent()) {
        PortfolioLoader.Result loaded = sync.load(portfolio.get());
        LoadSummary.report(
            loaded,
            output,
            alone
                ? line -> {}
                : job.files() == Job.Files.RECORD ? output.summary()::println : output::tell);
        inputs = loaded.inputs();
      }
      List<Problem> met = LoadProblems.of(context, job.reportsProblemsOf(), inputs);
      output.problems(job.usesEveryAnnex() ? met : UsedQuirks.among(met, context));
      if (!alone) {
        output.problems(
            repeated.isPresent()
                ? earlierDifferences(job, snapshot)
                : differences(job, request, sync, portfolio));
      }
      timer.ended("load");

      context.limit().ifPresent(limit -> output.keepProblems(limit::bearsOn));
      job.run(context);
      if (job.files() == Job.Files.REPORT) {
        LimitNotices.addTo(context, job);
      }
      enforceStrict(job, settings, output);
      timer.ended("work");
      if (job.showsSites() && request.reports() != null) {
        SiteViews.addTo(context);
      }

      boolean writes = access == Job.Access.CREATE || access == Job.Access.WRITE;
      boolean stores = writes && job.stores(context);
      Long run = stores ? Long.valueOf(transaction.run()) : repeated.orElse(null);
      if (job.files() == Job.Files.REPORT) {
        writeReport(context, run);
      } else {
        output.writeProblems();
      }
      timer.ended("report");

      if (stores) {
        commit(job, context, inputs);
      }
      if (writes) {
        sync.remember();
      }
      timer.ended("commit");

      finish(job, context, run, stores, alone, timer);
      return output.outcome(
          run,
          stores && !context.isLimited(),
          spark == null ? () -> SparkSessions.start(given, null).spark() : () -> spark,
          spark != null);
    }
  }

  /** Refuses an {@code --only} or a {@code --to} that the job cannot honour. */
  private static void checkLimits(Job job, Settings given) {
    if (!job.takesOnly() && given.flags().hasPath(RunSettings.ONLY)) {
      throw new UsageException(
          "'duos " + job.command() + "' works on every site, so it does not take --only.");
    }
    if (RunSettings.charging(given).isPartMonthAlone()
        && job.files() == Job.Files.REPORT
        && !job.accrues()) {
      throw new UsageException(
          "'duos "
              + job.command()
              + "' takes whole months, and there is none from --from to --to. Give --to a month, or an earlier --from.");
    }
  }

  private RunTransaction open(Job.Access access, JobRequest request) throws IOException {
    if (access == Job.Access.MEMORY) {
      return RunTransaction.inMemory();
    }
    Optional<Location> work =
        access == Job.Access.CREATE || access == Job.Access.WRITE
            ? Optional.empty()
            : workFolder(request.settings());
    if (access == Job.Access.TEMPORARY) {
      Location folder =
          work.orElseThrow(
              () ->
                  new UsageException(
                      "With no warehouse, the executors of a cluster need a folder that they all reach. Name one with the option work-folder."));
      return new Warehouse(folder.resolve("inputs")).read().scratch(folder);
    }
    Warehouse warehouse =
        access == Job.Access.CREATE ? request.warehouse() : request.warehouse().existing();
    if (access != Job.Access.READ) {
      return warehouse.begin(
          () ->
              messages.accept(
                  "Waiting for another command to finish writing to " + warehouse.root()),
          clock);
    }
    Optional<Long> run = RunSettings.asOf(request.settings());
    WarehouseSnapshot snapshot = run.isPresent() ? warehouse.asOf(run.get()) : warehouse.read();
    return work.map(snapshot::scratch).orElseGet(snapshot::scratch);
  }

  /**
   * A new folder outside the warehouse for working files, if there is a place that tasks can reach.
   */
  private Optional<Location> workFolder(Settings settings) {
    String name = "duos-work-" + UUID.randomUUID();
    if (settings.text(WORK_FOLDER).isPresent()) {
      return Optional.of(settings.location(WORK_FOLDER, "").resolve(name));
    }
    return SparkSessions.isLocal(settings, spark)
        ? Optional.of(Location.local(Path.of(System.getProperty("java.io.tmpdir"), name)))
        : Optional.empty();
  }

  private static List<Problem> differences(
      Job job, JobRequest request, FolderSync sync, Optional<Portfolio> loaded) throws IOException {
    Settings settings = request.settings();
    if (job.access(settings) == Job.Access.CREATE) {
      return FolderCheck.afterLoad(sync, settings, loaded.orElseThrow());
    }
    return job.uses(settings).isEmpty()
        ? List.of()
        : FolderCheck.of(
            sync,
            request,
            job.uses(settings),
            loaded.map(bills -> bills.files(InputKind.BILLED)).orElse(List.of()));
  }

  /** A repeated report says what it said, whatever the folder holds now. */
  private static List<Problem> earlierDifferences(Job job, WarehouseSnapshot snapshot)
      throws IOException {
    return job.files() == Job.Files.NONE
        ? List.of()
        : ImmutableList.copyOf(
            Iterables.filter(
                snapshot.results(Tables.PROBLEMS, snapshot.lastRun()),
                LoadCode.WAREHOUSE_DIFFERS::isCodeOf));
  }

  /**
   * Stops at any problem but a difference from the folder, and leaves only {@code problems.csv}.
   */
  private static void enforceStrict(Job job, Settings settings, RunOutput output)
      throws IOException {
    if (job.files() == Job.Files.NONE || !settings.isOn("strict")) {
      return;
    }
    List<Problem> all = output.problems();
    Optional<Problem> first =
        all.stream().filter(problem -> !LoadCode.WAREHOUSE_DIFFERS.isCodeOf(problem)).findFirst();
    if (first.isPresent()) {
      throw new DuosException(
          "--strict stopped the command, and nothing was stored. "
              + output.writeProblems().map(file -> file + " lists ").orElse("It met ")
              + (all.size() == 1 ? "the problem" : all.size() + " problems")
              + ", starting with: "
              + Terminal.safe(first.get().describe()));
    }
  }

  private static void commit(Job job, JobContext context, List<Load> inputs) throws IOException {
    if (context.isLimited()) {
      context.transaction().dropResults();
    } else if (hasReport(job)) {
      context.transaction().addResults(Tables.PROBLEMS, context.output().problems());
    }
    LibraryStore.add(context.transaction(), context.builtIn().used());
    context
        .transaction()
        .commit(
            job.command(),
            RunSettings.json(context.settings()),
            context.isLimited() ? null : context.output().months().orElse(null),
            inputs);
  }

  private static void writeReport(JobContext context, @Nullable Long run) throws IOException {
    context
        .output()
        .writeReport(
            run,
            () -> context.ownReference().register(),
            context.settings().isOn("full"),
            context.tasks().progress());
  }

  private static boolean hasReport(Job job) {
    return job.files() == Job.Files.REPORT || job.files() == Job.Files.REPORT_AFTER_COMMIT;
  }

  private static void finish(
      Job job,
      JobContext context,
      @Nullable Long run,
      boolean stored,
      boolean alone,
      StageTimer timer)
      throws IOException {
    RunOutput output = context.output();
    try {
      job.afterCommit(context, run);
      if (job.files() == Job.Files.REPORT_AFTER_COMMIT) {
        writeReport(context, run);
      }
      timer.ended("report");
      output.finish(
          new RunRecord(
              job.command(),
              run,
              alone ? null : context.snapshot().root(),
              output.months(),
              RunSettings.recorded(context.settings()),
              context.snapshot().loads(),
              timer.stages()),
          hasReport(job));
    } catch (IOException | UncheckedIOException e) {
      if (!stored) {
        throw e;
      }
      throw new DuosException(
          "Run "
              + run
              + " was stored"
              + (job.files() == Job.Files.REPORT_AFTER_COMMIT
                  ? ", so its documents were issued"
                  : "")
              + ", but its files could not be written ("
              + e.getMessage()
              + "). Check the reports folder and the free space, and run the same command again: it writes them, and nothing is loaded or issued twice.",
          e);
    }
  }
}
