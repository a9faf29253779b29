package uk.duos.job.run;

import com.google.common.base.Suppliers;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import uk.duos.core.calendar.DateRange;
import uk.duos.core.problem.Problem;
import uk.duos.core.problem.Problems;
import uk.duos.core.site.Register;
import uk.duos.input.library.RateLibrary;
import uk.duos.job.sites.PictureCache;
import uk.duos.job.spark.MemoryPass;
import uk.duos.job.spark.PassResults;
import uk.duos.job.spark.ReadingsPass;
import uk.duos.job.spark.StoredPass;
import uk.duos.job.spark.TaskRunner;
import uk.duos.job.volumes.StoredVolumes;
import uk.duos.settings.ChargeSettings;
import uk.duos.settings.RunSettings;
import uk.duos.settings.Settings;
import uk.duos.warehouse.MemoryStore;
import uk.duos.warehouse.RunTransaction;
import uk.duos.warehouse.WarehouseSnapshot;
import uk.duos.warehouse.journal.InputKind;
import uk.duos.warehouse.readings.StoredReadings;
import uk.duos.warehouse.table.RecordTable;

/**
 * What a job works with: its transaction, its settings, what its charges rest on, Spark, and its
 * output. Each part is read when first asked for, which must be after any loading.
 */
public final class JobContext {
  private final String command;
  private final JobRequest request;
  private final Settings settings;
  private final RunTransaction transaction;
  private final TaskRunner tasks;
  private final RunOutput output;
  private final Supplier<RateLibrary> library;
  private final Supplier<BuiltInRates> builtIn = once(this::openBuiltIn);
  private final Supplier<ReferenceData> ownReference = once(this::readOwnReference);
  private final Supplier<ReferenceData> reference = once(this::readReference);
  private final Supplier<StoredReadings> readings = once(() -> snapshot().readings());
  private final Supplier<StoredVolumes> volumes =
      once(
          () ->
              StoredVolumes.of(
                  snapshot(),
                  isLimited() ? List.of() : snapshot().loads(InputKind.VOLUMES),
                  tasks()));
  private final Supplier<Optional<SiteLimit>> limit = once(this::findLimit);
  private final Supplier<Optional<DateRange>> months = once(this::findMonths);
  private Optional<PictureCache.Unchanged> unchanged = Optional.empty();

  JobContext(
      String command,
      JobRequest request,
      Settings settings,
      RunTransaction transaction,
      TaskRunner tasks,
      RunOutput output,
      Supplier<RateLibrary> library) {
    this.command = command;
    this.library = library;

    this.request = request;
    this.settings = settings;
    this.transaction = transaction;
    this.tasks = tasks;
    this.output = output;
    output.belongTo(transaction);
  }

  private interface Reader<T> {
    T read() throws IOException;
  }

  private static <T> Supplier<T> once(Reader<T> reader) {
    return Suppliers.memoize(
        () -> {
          try {
            return reader.read();
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
  }

  private BuiltInRates openBuiltIn() {
    return new BuiltInRates(
        library, snapshot(), settings, isRepeat() && !snapshot().journal().isEmpty());
  }

  private ReferenceData readOwnReference() throws IOException {
    return ReferenceData.of(snapshot(), RunSettings.charging(settings), builtIn());
  }

  private ReferenceData readReference() {
    ReferenceData own = ownReference();
    ReferenceData sites = days().map(own::withDays).orElse(own);
    return volumes()
        .days()
        .flatMap(days -> own.settings().withPartMonth(own.settings().months(Optional.of(days))))
        .map(days -> sites.withVolumes(volumes().areas(), days))
        .orElse(sites);
  }

  private Optional<SiteLimit> findLimit() {
    return isLimited()
        ? Optional.of(
            SiteLimit.of(
                RunSettings.only(settings), ownReference().register(), reference()::clusters))
        : Optional.empty();
  }

  private Optional<DateRange> findMonths() throws IOException {
    ChargeSettings charging = RunSettings.charging(settings);
    if (!charging.isOpen()) {
      return charging.months(Optional.empty());
    }
    return charging.months(readLoadedDays());
  }

  private Optional<DateRange> readLoadedDays() throws IOException {
    Optional<MemoryStore> memory = snapshot().memory();
    Optional<DateRange> read =
        memory.isPresent() ? memory.get().readings().wholeDays() : readings.get().wholeMonths();
    return read.or(() -> volumes().days());
  }

  /** The span of the readings or else of the volumes, whichever months are being charged. */
  public Optional<DateRange> loadedDays() {
    return once(this::readLoadedDays).get();
  }

  /** The same inputs with an output of their own, for work of which only a part is reported. */
  public JobContext aside() {
    return new JobContext(
        command, request, settings, transaction, tasks, new RunOutput(null, output::tell), library);
  }

  /** The command, as the journal will name it. */
  public String command() {
    return command;
  }

  public JobRequest request() {
    return request;
  }

  /** The settings to work with: for a repeated run, its own. */
  public Settings settings() {
    return settings;
  }

  /** Whether an earlier run is being repeated. */
  public boolean isRepeat() {
    return RunSettings.asOf(settings).isPresent();
  }

  /** The number that the run has, or will have if it is stored. */
  public long runNumber() {
    return RunSettings.asOf(settings).orElse(transaction.run());
  }

  public RunTransaction transaction() {
    return transaction;
  }

  public WarehouseSnapshot snapshot() {
    return transaction.view();
  }

  public TaskRunner tasks() {
    return tasks;
  }

  /** Notes what a recharge found. */
  public void recharged(PictureCache.Unchanged found) {
    unchanged = Optional.of(found);
  }

  /** What has not changed since it was last charged, if this job has recharged. */
  Optional<PictureCache.Unchanged> unchanged() {
    return unchanged;
  }

  public RunOutput output() {
    return output;
  }

  /** What the months being charged rest on. It can be asked for the schedules of other days. */
  public ReferenceData reference() {
    return reference.get();
  }

  /** The same with no built-in schedule, for a job that says itself which days it prices. */
  public ReferenceData ownReference() {
    return ownReference.get();
  }

  /** That of the last run of an earlier snapshot, with the built-in rates as that run had them. */
  public ReferenceData referenceOf(WarehouseSnapshot earlier, Settings recorded)
      throws IOException {
    return ReferenceData.of(
        earlier,
        RunSettings.charging(recorded),
        new BuiltInRates(library, earlier, recorded, true));
  }

  BuiltInRates builtIn() {
    return builtIn.get();
  }

  public StoredVolumes volumes() {
    return volumes.get();
  }

  /** The whole months being charged, if there are any. */
  public Optional<DateRange> months() {
    return months.get();
  }

  /** Those months, and the part month of an accrual. */
  public Optional<DateRange> days() {
    return ownReference().settings().withPartMonth(months());
  }

  /** Whether the report is of some sites only. It then has no volumes, and stores no result. */
  public boolean isLimited() {
    return !RunSettings.only(settings).isEmpty();
  }

  /** The sites that it is limited to. Every pass, and the output's problems, keep to them. */
  public Optional<SiteLimit> limit() {
    return limit.get();
  }

  /** The register of the sites that the report shows. */
  public Register shown() {
    Register all = ownReference().register();
    return limit().map(some -> all.only(some.mpans())).orElse(all);
  }

  /** Those of some problems that bear on the sites that the report shows. */
  public List<Problem> bearing(List<Problem> problems) {
    return limit().map(some -> Problems.where(problems, some::bearsOn)).orElse(problems);
  }

  /** Empties the view of a table of results whose inputs have all been withdrawn. */
  public <T extends Record> void clearResults(RecordTable<T> table) throws IOException {
    if (snapshot().has(table)) {
      transaction.addResults(table, List.of());
    }
  }

  /** Runs a pass over the readings, wherever they are. */
  public PassResults run(ReadingsPass whole) {
    ReadingsPass pass = limit().map(some -> some.narrow(whole)).orElse(whole);
    Optional<MemoryStore> memory = snapshot().memory();
    try {
      return memory.isPresent()
          ? MemoryPass.run(pass, memory.get().readings())
          : StoredPass.run(pass, readings.get(), transaction, tasks);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
