package uk.duos.job.recharge;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import uk.duos.core.Program;
import uk.duos.core.calendar.DateRange;
import uk.duos.core.charge.Cluster;
import uk.duos.core.charge.Scenario;
import uk.duos.core.ldno.HostTariffs;
import uk.duos.core.shape.SortedRows;
import uk.duos.core.tariff.Catalogue;
import uk.duos.job.run.JobContext;
import uk.duos.job.spark.Meanwhile;
import uk.duos.job.spark.PassResults;
import uk.duos.job.spark.PassSlice;
import uk.duos.job.spark.ReadingsPass;
import uk.duos.job.spark.StoredPass;
import uk.duos.job.spark.TaskRunner;
import uk.duos.settings.RunSettings;
import uk.duos.warehouse.CurrentRows;
import uk.duos.warehouse.MonthlyRows;
import uk.duos.warehouse.RunTransaction;
import uk.duos.warehouse.Tables;
import uk.duos.warehouse.WarehouseSnapshot;
import uk.duos.warehouse.readings.StoredReadings;
import uk.duos.warehouse.rule.MonthOwners;
import uk.duos.warehouse.rule.MonthRule;
import uk.duos.warehouse.table.DataFile;
import uk.duos.warehouse.table.RecordTable;

/**
 * Gives the results of a pass that charges every meter, but prices only what is touched. Readers
 * take each whole month from one run, so it stores the months from the first that is touched to the
 * last, with copies of their untouched rows.
 */
public final class Recharge {
  private static final List<RecordTable<?>> STORED =
      List.of(Tables.CHARGES, Tables.USAGE, Tables.PRICED_PROBLEMS);

  private static final int FEWEST_ROWS_IN_BATCH = 125_000;

  /** Each task sends back sums for its sites, so more months must not mean more tasks. */
  private static final int BATCHES_FOR_A_CORE = 4;

  /** Up to this much is done on the driver's own threads sooner than Spark can start a job. */
  private static final int MOST_ROWS_IN_PROCESS = 1_000_000;

  private static final int MOST_PRICED_IN_PROCESS = 1000;

  private record Shared(PassSlice.Shared pricing, ReusedRows reused) implements Serializable {}

  private final JobContext context;
  private final WarehouseSnapshot snapshot;
  private final RunTransaction transaction;
  private final Scenario scenario;
  private final ReadingsPass pass;
  private final DateRange days;
  private final List<YearMonth> months;

  private Recharge(JobContext context, Scenario scenario, ReadingsPass pass) {
    this.context = context;
    this.scenario = scenario;
    this.pass =
        new ReadingsPass(
            pass.what(), pass.clusters(), pass.windows(), true, new RecordedPricing(pass.work()));
    snapshot = context.snapshot();
    transaction = context.transaction();
    days = pass.windows().stream().reduce(DateRange::span).orElseThrow();
    months = days.months();
  }

  /**
   * Charges the months of a pass, whose work prices a scenario. The caller keeps the charges and
   * the usage. A command whose results will not be stored prices everything.
   */
  public static PassResults run(JobContext context, Scenario scenario, ReadingsPass pass) {
    try {
      return context.transaction().canCommit()
              && !context.isLimited()
              && scenario.tariffs() instanceof Catalogue catalogue
          ? new Recharge(context, scenario, pass).run(catalogue)
          : context.run(pass);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private PassResults run(Catalogue catalogue) throws IOException {
    MonthOwners owners = new CurrentRows(snapshot).ownersOfCharges(months, snapshot.lastRun());
    try (Meanwhile<ChargeBasis> basis =
        new Meanwhile<>(
            "duos-basis",
            () -> new ChargeBasis(scenario, catalogue, pass.clusters(), days, Program.build()))) {
      if (owners.byMonth().isEmpty() || context.settings().isOn("all")) {
        context.recharged((command, mpan, own) -> false);
        PassResults results = context.run(pass);
        record(basis.result(), months, results, 0);
        results.keep(Tables.PRICED_PROBLEMS);
        return results;
      }
      ChangeFinder finder =
          new ChangeFinder(snapshot, scenario, pass.clusters(), basis.result(), months);
      TouchedMonths touched = finder.find(owners, context.tasks());
      context.recharged(finder::isUnchangedSince);
      List<YearMonth> stored = toStore(touched.months());
      List<ReadingsPass> passes = passes(touched);
      PassResults results =
          runTasks(
              passes,
              new ReusedRows(
                  snapshot.root(),
                  owners.without(months.stream().filter(touched::isWhole).toList()),
                  touched,
                  new HashSet<>(stored)));
      record(basis.result(), stored, results, untouched(touched));
      if (!stored.isEmpty()) {
        STORED.forEach(results::keep);
      }
      return new RechargedResults(
          results, snapshot, owners.with(stored, transaction.id()), touched);
    }
  }

  /** What was priced to give some results. It is empty if everything was. */
  public static Optional<TouchedMonths> touchedBy(PassResults results) {
    return results instanceof RechargedResults own ? Optional.of(own.touched) : Optional.empty();
  }

  private long untouched(TouchedMonths touched) {
    long count = 0;
    for (Cluster cluster : pass.clusters()) {
      for (YearMonth month : months) {
        count += touched.has(cluster.firstMeter(), month) ? 0 : 1;
      }
    }
    return count;
  }

  /** The months to store, when some are touched. */
  private List<YearMonth> toStore(List<YearMonth> touched) throws IOException {
    boolean clears =
        MonthRule.clearsEarlier(context.command(), RunSettings.recorded(context.settings()));
    if (touched.isEmpty()) {
      return clears && new CurrentRows(snapshot).hasChargesOutside(days) ? months : List.of();
    }
    return clears || sharesMonths()
        ? months
        : DateRange.of(touched.get(0), touched.get(touched.size() - 1)).months();
  }

  /** Whether another table's current rows go by the months that the journal says were stored. */
  private boolean sharesMonths() throws IOException {
    boolean limited =
        context.settings().text("from").or(() -> context.settings().text("to")).isPresent();
    return snapshot.has(Tables.LDNO)
        || scenario.register().sites().stream().anyMatch(HostTariffs::isEmbedded)
        || (limited && (snapshot.has(Tables.AGGREGATED) || !context.volumes().isEmpty()));
  }

  /** A pass for the months that are wholly touched, and one for each other set of clusters. */
  private List<ReadingsPass> passes(TouchedMonths touched) {
    Set<String> clustered = clustered();
    List<Cluster> candidates =
        Stream.concat(
                pass.clusters().stream().filter(own -> touched.meters().contains(own.firstMeter())),
                touched.meters().stream().filter(id -> !clustered.contains(id)).map(Cluster::of))
            .toList();
    List<DateRange> whole = new ArrayList<>();
    Map<List<Cluster>, List<DateRange>> windows = new LinkedHashMap<>();
    for (YearMonth month : touched.months()) {
      (touched.isWhole(month)
              ? whole
              : windows.computeIfAbsent(
                  candidates.stream().filter(own -> touched.has(own.firstMeter(), month)).toList(),
                  unused -> new ArrayList<>()))
          .add(DateRange.of(month));
    }
    List<ReadingsPass> passes = new ArrayList<>();
    if (!whole.isEmpty()) {
      passes.add(new ReadingsPass(pass.what(), pass.clusters(), whole, true, pass.work()));
    }
    windows.forEach(
        (clusters, own) ->
            passes.add(new ReadingsPass(pass.what(), clusters, own, false, pass.work())));
    return passes;
  }

  private Set<String> clustered() {
    return pass.clusters().stream()
        .flatMap(cluster -> cluster.meters().stream())
        .collect(Collectors.toSet());
  }

  /** Prices the passes, and reads the rows that are reused, as the tasks of one job. */
  private PassResults runTasks(List<ReadingsPass> passes, ReusedRows reused) throws IOException {
    List<Serializable> items = new ArrayList<>();
    long rows = 0;
    for (RecordTable<?> table : STORED) {
      // Nothing is summed from usage, so only the months to be copied are read.
      MonthOwners wanted =
          table.equals(Tables.USAGE)
              ? reused
                  .owners()
                  .without(
                      months.stream().filter(month -> !reused.copied().contains(month)).toList())
              : reused.owners();
      List<DataFile> files = new MonthlyRows<>(snapshot, table, wanted).files();
      long own = files.stream().mapToLong(DataFile::rows).sum();
      rows += own;
      long most =
          own <= MOST_ROWS_IN_PROCESS
              ? FEWEST_ROWS_IN_BATCH
              : Math.max(
                  FEWEST_ROWS_IN_BATCH, own / BATCHES_FOR_A_CORE / context.tasks().parallelism());
      for (List<DataFile> batch : SortedRows.batches(files, DataFile::rows, most)) {
        if (!batch.isEmpty()) {
          items.add(new ReusedRows.Batch(table.name(), List.copyOf(batch)));
        }
      }
    }
    boolean small =
        rows <= MOST_ROWS_IN_PROCESS
            && passes.stream().noneMatch(ReadingsPass::everyMeter)
            && passes.stream()
                    .mapToLong(own -> (long) own.clusters().size() * own.windows().size())
                    .sum()
                <= MOST_PRICED_IN_PROCESS;
    TaskRunner tasks = small ? TaskRunner.inProcess() : context.tasks();
    StoredReadings readings = snapshot.readings();
    for (ReadingsPass own : passes) {
      items.addAll(0, PassSlice.of(own, readings, tasks.parallelism()));
    }
    return StoredPass.run(
        pass.what(),
        new Shared(new PassSlice.Shared(pass.work(), clustered()), reused),
        items,
        (shared, item, sink) -> {
          if (item instanceof PassSlice slice) {
            slice.run(shared.pricing(), sink);
          } else {
            shared.reused().give((ReusedRows.Batch) item, sink);
          }
        },
        transaction,
        tasks);
  }

  /** Stages the basis, unless an earlier run stored the same, and says what was done. */
  private void record(ChargeBasis basis, List<YearMonth> stored, PassResults results, long reused)
      throws IOException {
    String digest = basis.digest();
    if (ChangeFinder.holderOf(snapshot, digest).isEmpty()) {
      transaction.addResults(Tables.BASIS, basis.rows());
    }
    transaction.charged(digest, stored);
    RecordedPricing.Effort effort =
        results.sums(RecordedPricing.Effort.class, new RecordedPricing.Effort());
    context.output().count("cluster_months_priced", effort.clusterMonths);
    context.output().count("cluster_months_reused", reused);
    context.output().count("meter_days_read", effort.meterDays);
    if (reused > 0) {
      context
          .output()
          .tell(
              String.format(
                  Locale.UK,
                  "Priced %,d of %,d site-months. The rest have not changed.",
                  effort.clusterMonths,
                  effort.clusterMonths + reused));
    }
  }
}
