package uk.duos.job.spark;

import com.google.common.collect.Iterables;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import uk.duos.core.problem.Problem;
import uk.duos.core.problem.Problems;
import uk.duos.core.shape.Sums;
import uk.duos.io.Location;
import uk.duos.warehouse.RunTransaction;
import uk.duos.warehouse.readings.MeterSelection;
import uk.duos.warehouse.readings.StoredReadings;
import uk.duos.warehouse.table.DataFile;
import uk.duos.warehouse.table.RecordFiles;
import uk.duos.warehouse.table.RecordTable;

/** A pass over stored readings. Its rows are in files, and are streamed from there. */
public record StoredPass(
    RunTransaction transaction,
    Map<String, List<DataFile>> files,
    TaskSums ofTasks,
    List<Problem> problems)
    implements PassResults {
  /** What one task finds. */
  @FunctionalInterface
  public interface Finder<S, I> extends Serializable {
    void find(S shared, I item, ReadingsPass.Sink sink) throws IOException;
  }

  /** Runs a pass as tasks, over the readings of a transaction. */
  public static PassResults run(
      ReadingsPass pass, StoredReadings readings, RunTransaction transaction, TaskRunner tasks) {
    Set<String> clustered =
        pass.everyMeter()
            ? pass.clusters().stream()
                .flatMap(cluster -> cluster.meters().stream())
                .collect(Collectors.toSet())
            : Set.of();
    return run(
        pass.what(),
        new PassSlice.Shared(pass.work(), clustered),
        PassSlice.of(pass, readings, tasks.parallelism()),
        (shared, slice, sink) -> slice.run(shared, sink),
        transaction,
        tasks);
  }

  /** Runs a task for each item, and gathers what they give their sinks. */
  public static <S extends Serializable, I extends Serializable> PassResults run(
      String what,
      S shared,
      List<I> items,
      Finder<S, I> finder,
      RunTransaction transaction,
      TaskRunner tasks) {
    Location folder = transaction.workFolder();
    String command = transaction.id();
    Map<String, List<DataFile>> files = new HashMap<>();
    TaskSums sums = new TaskSums();
    List<Problem> problems = new ArrayList<>();
    for (PassSlice.Result result :
        tasks.mapLazily(
            what,
            shared,
            items,
            (common, item) -> {
              PassSlice.Gathered sink = new PassSlice.Gathered(folder, command);
              finder.find(common, item, sink);
              return sink.finish();
            })) {
      result
          .files()
          .forEach(
              (table, written) ->
                  files.computeIfAbsent(table, unused -> new ArrayList<>()).addAll(written));
      sums.takeOver(result.sums());
      problems.addAll(result.problems());
    }
    List<DataFile> written = files.getOrDefault(PassSlice.PROBLEMS.name(), List.of());
    Iterable<Problem> stored = transaction.addResultFiles(PassSlice.PROBLEMS, written, false);
    return new StoredPass(
        transaction,
        files,
        sums,
        written.stream().mapToLong(DataFile::rows).sum() + problems.size() <= Problems.mostHeld()
            ? Problems.condense(Iterables.concat(problems, stored))
            : Problems.join(List.of(problems, Problems.streamed(stored))));
  }

  @Override
  public <T extends Record> List<T> rowsOf(RecordTable<T> table, Set<String> mpans) {
    MeterSelection wanted = MeterSelection.of(mpans);
    List<T> rows = new ArrayList<>();
    try {
      for (DataFile file : files.getOrDefault(table.name(), List.of())) {
        RecordFiles.scan(
            transaction.workFolder(),
            table,
            file,
            MPAN,
            wanted::anyBetween,
            stored -> rows.add(stored.row()));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    rows.sort(table.order());
    return rows;
  }

  @Override
  public <S extends Sums<S>> S sums(Class<S> kind, S empty) {
    return ofTasks.addTo(kind, empty);
  }

  @Override
  public <T extends Record> Iterable<T> keep(RecordTable<T> table) {
    return transaction.addResultFiles(table, files.getOrDefault(table.name(), List.of()), true);
  }

  @Override
  public <T extends Record> Iterable<T> use(RecordTable<T> table) {
    return transaction.addResultFiles(table, files.getOrDefault(table.name(), List.of()), false);
  }
}
