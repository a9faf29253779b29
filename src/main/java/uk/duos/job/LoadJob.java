package uk.duos.job;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import uk.duos.core.meter.Arrivals;
import uk.duos.core.problem.Loaded;
import uk.duos.core.site.Register;
import uk.duos.core.site.Site;
import uk.duos.core.tariff.Schedule;
import uk.duos.input.register.RegisterReader;
import uk.duos.input.schedule.ScheduleOptions;
import uk.duos.input.schedule.ScheduleSource;
import uk.duos.input.schedule.ScheduleSources;
import uk.duos.input.volumes.VolumesReader;
import uk.duos.io.InputFile;
import uk.duos.warehouse.Change;
import uk.duos.warehouse.InputKind;
import uk.duos.warehouse.Load;
import uk.duos.warehouse.LoadedFile;
import uk.duos.warehouse.RecordTable;
import uk.duos.warehouse.ScheduleStore;
import uk.duos.warehouse.Tables;

/**
 * Loads whatever is new in a portfolio. The same content, read the same way, is never loaded twice.
 */
public final class LoadJob {
  /** What a load did. */
  public record Result(List<Load> inputs, List<Intake.Count> counts, Arrivals readings) {}

  private final Change change;
  private final Portfolio portfolio;
  private final Intake intake;

  private LoadJob(Change change, Portfolio portfolio) {
    this.change = change;
    this.portfolio = portfolio;
    intake = new Intake(change);
  }

  /** Stages the portfolio in a change. The small files are read first, while Spark starts. */
  public static Result run(Change change, Tasks tasks, Portfolio portfolio) throws IOException {
    LoadJob job = new LoadJob(change, portfolio);
    job.loadSchedules();
    job.loadRegister();
    BillsLoad.run(job, portfolio, job.intake, change);
    ClaimsLoad.run(job, portfolio, job.intake, change);
    job.loadTables(InputKind.VOLUMES, Tables.VOLUMES, "", VolumesReader::read);
    Arrivals readings = new ReadingsLoad(change, tasks).run(portfolio, job.intake);
    job.intake.stage();
    return new Result(job.intake.inputs(), job.intake.counts(), readings);
  }

  private void loadSchedules() throws IOException {
    ScheduleOptions options = portfolio.scheduleOptions();
    Map<ScheduleSource, LoadedFile> fresh = new LinkedHashMap<>();
    Map<String, Load> latest = intake.latest(InputKind.TARIFFS);
    for (ScheduleSource source : ScheduleSources.find(portfolio.files(InputKind.TARIFFS))) {
      LoadedFile file = Fingerprints.of(InputKind.TARIFFS, source.files(), options.toString());
      // A schedule's file name carries its version, so the same content under a new name is a new
      // load.
      Load last = latest.get(source.name());
      if (last != null && last.file().identity().equals(file.identity())) {
        intake.unchanged(InputKind.TARIFFS, last);
      } else {
        fresh.put(source, file);
      }
    }
    Map<String, Loaded<Schedule>> read =
        fresh.keySet().parallelStream()
            .collect(Collectors.toMap(ScheduleSource::name, source -> source.read(options)));
    Map<String, List<Schedule>> schedules = new HashMap<>();
    fresh.forEach(
        (source, file) ->
            schedules.put(
                source.name(), note(source.name(), file, requireNonNull(read.get(source.name())))));
    ScheduleStore.add(change, schedules);
  }

  /**
   * The files of one load make one register. It is stored again if it differs from what stands, so
   * going back to an earlier one works.
   */
  private void loadRegister() throws IOException {
    List<InputFile> files = portfolio.files(InputKind.SITES);
    if (files.isEmpty()) {
      return;
    }
    List<Loaded<Site>> read = files.stream().map(RegisterReader::read).toList();
    List<LoadedFile> fingerprints =
        files.stream().map(file -> Fingerprints.of(InputKind.SITES, List.of(file), "")).toList();
    List<Load> known =
        fingerprints.stream().flatMap(file -> intake.standing(file).stream()).toList();
    Register before = change.view().register();
    Register after =
        before.replacing(read.stream().flatMap(loaded -> loaded.rows().stream()).toList());
    if (known.size() == files.size() && after.sites().equals(before.sites())) {
      known.forEach(load -> intake.unchanged(InputKind.SITES, load));
      return;
    }
    HistoryGuard.check(change.view(), portfolio, before, after);
    Map<String, List<Site>> rows = new HashMap<>();
    for (int i = 0; i < files.size(); i++) {
      rows.put(files.get(i).name(), note(files.get(i).name(), fingerprints.get(i), read.get(i)));
    }
    change.addRows(Tables.SITES, rows);
  }

  /**
   * Loads a part whose files are small tables.
   *
   * @param options whatever settings change how a file is read
   */
  <T extends Record> void loadTables(
      InputKind kind, RecordTable<T> table, String options, Function<InputFile, Loaded<T>> reader)
      throws IOException {
    Map<String, List<T>> rows = new HashMap<>();
    Set<String> seen = new HashSet<>();
    for (InputFile file : portfolio.files(kind)) {
      LoadedFile fingerprint = Fingerprints.of(kind, List.of(file), options);
      Optional<Load> known = intake.standing(fingerprint);
      if (known.isPresent() || !seen.add(fingerprint.identity())) {
        intake.unchanged(kind, known.orElse(null));
      } else {
        rows.put(file.name(), note(file.name(), fingerprint, reader.apply(file)));
      }
    }
    change.addRows(table, rows);
  }

  <T> List<T> note(String input, LoadedFile file, Loaded<T> loaded) {
    intake.loaded(input, file.withRows(loaded.rows().size()), loaded.problems());
    return loaded.rows();
  }
}
