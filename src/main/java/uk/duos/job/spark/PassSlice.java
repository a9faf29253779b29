package uk.duos.job.spark;

import com.google.common.collect.Lists;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import uk.duos.core.calendar.ChargingYear;
import uk.duos.core.calendar.DateRange;
import uk.duos.core.charge.Cluster;
import uk.duos.core.meter.Deliveries;
import uk.duos.core.problem.Problem;
import uk.duos.core.problem.Problems;
import uk.duos.core.shape.SortedRows;
import uk.duos.core.shape.Sums;
import uk.duos.io.Location;
import uk.duos.warehouse.readings.MeterSelection;
import uk.duos.warehouse.readings.ReadingsScan;
import uk.duos.warehouse.readings.StoredReadings;
import uk.duos.warehouse.table.DataFile;
import uk.duos.warehouse.table.RecordFiles;
import uk.duos.warehouse.table.RecordTable;

/**
 * One task of a pass: a run of neighbouring clusters over the windows of one charging year.
 *
 * @param meters those of the clusters and, if every meter is wanted, the range that this slice
 *     answers for
 */
public record PassSlice(
    List<Cluster> clusters, MeterSelection meters, List<DateRange> windows, StoredReadings readings)
    implements Serializable, TaskRunner.Sized {
  /** About what one meter's day takes as text. */
  private static final long BYTES_A_DAY = 600;

  /**
   * With fewer in a task, more tasks open each file of readings. With more, a report has more files
   * of results to merge at once.
   */
  private static final int MOST_CLUSTERS = 4000;

  /** Fewer clusters than this are not worth a task of their own. */
  private static final int FEWEST_CLUSTERS = 50;

  /** A task holds the other rows that its work reads, such as billed lines. */
  private static final int MOST_INPUT_ROWS = 100_000;

  /** A task writes its results when it holds this many. */
  private static final int MOST_RESULTS = 125_000;

  /** A task sends back this many problems itself, and writes any more to files. */
  private static final int MOST_PROBLEMS_SENT = 2000;

  private static final int MOST_PROBLEMS_HELD = 50_000;

  static final RecordTable<Problem> PROBLEMS =
      RecordTable.working("problems", Problem.class, Problem.ORDER);

  /** What a task wrote, by table. */
  public record Result(Map<String, List<DataFile>> files, TaskSums sums, List<Problem> problems)
      implements Serializable {}

  /**
   * What every task of a pass shares.
   *
   * @param clustered every meter that is in some cluster
   */
  public record Shared(ReadingsPass.Work work, Set<String> clustered) implements Serializable {}

  /** Divides a pass into a whole number of tasks for each core, where there is enough work. */
  public static List<PassSlice> of(ReadingsPass pass, StoredReadings readings, int parallelism) {
    Collection<List<DateRange>> years =
        pass.windows().stream()
            .collect(
                Collectors.groupingBy(
                    window -> ChargingYear.of(window.from()), TreeMap::new, Collectors.toList()))
            .values();
    List<Cluster> clusters =
        pass.clusters().stream().sorted(Comparator.comparing(Cluster::firstMeter)).toList();
    int count = parallelism * Math.max(1, ceiling(clusters.size(), MOST_CLUSTERS * parallelism));
    List<List<Cluster>> runs =
        clusters.isEmpty()
            ? List.of(clusters)
            : Lists.partition(clusters, Math.max(FEWEST_CLUSTERS, ceiling(clusters.size(), count)))
                .stream()
                .flatMap(
                    run ->
                        SortedRows.batches(
                            run,
                            cluster ->
                                cluster.meters().stream()
                                    .mapToLong(meter -> pass.inputRows().getOrDefault(meter, 0L))
                                    .sum(),
                            MOST_INPUT_ROWS)
                            .stream())
                .toList();
    List<PassSlice> slices = new ArrayList<>();
    for (int i = 0; i < runs.size(); i++) {
      NavigableSet<String> named =
          runs.get(i).stream()
              .flatMap(cluster -> cluster.meters().stream())
              .collect(Collectors.toCollection(TreeSet::new));
      String next = i + 1 < runs.size() ? runs.get(i + 1).get(0).firstMeter() : MeterSelection.LAST;
      MeterSelection meters =
          pass.everyMeter()
              ? new MeterSelection(named, i == 0 ? "" : named.first(), next)
              : MeterSelection.of(named);
      for (List<DateRange> windows : years) {
        slices.add(
            new PassSlice(
                List.copyOf(runs.get(i)),
                meters,
                windows,
                readings.narrow(meters, windows.stream().reduce(DateRange::span).orElseThrow())));
      }
    }
    return slices;
  }

  /** Meters that are in no cluster are known only by the size of the files. */
  @Override
  public long bytes() {
    long days = meters.named().size() * windows.stream().mapToLong(DateRange::length).sum();
    long stored = readings.files().stream().mapToLong(DataFile::rows).sum();
    return BYTES_A_DAY * (meters.named().isEmpty() ? stored : days);
  }

  private static int ceiling(int dividend, int divisor) {
    return (dividend + divisor - 1) / divisor;
  }

  public void run(Shared shared, ReadingsPass.Sink sink) throws IOException {
    ReadingsPass.Work work = shared.work().forTask(clusters);
    List<Cluster> byLastMeter =
        clusters.stream().sorted(Comparator.comparing(Cluster::lastMeter)).toList();
    try (ReadingsScan scan = new ReadingsScan(readings)) {
      for (DateRange window : windows) {
        Deque<Cluster> waiting = new ArrayDeque<>(byLastMeter);
        Deliveries deliveries = new Deliveries();
        Consumer<Cluster> process =
            cluster -> {
              work.process(cluster, window, deliveries, sink);
              cluster.meters().forEach(deliveries::forget);
            };
        scan.read(
            meters,
            window,
            deliveries,
            complete -> {
              while (!waiting.isEmpty() && waiting.getFirst().lastMeter().compareTo(complete) < 0) {
                process.accept(waiting.removeFirst());
              }
              for (String meter :
                  deliveries.metersBefore(complete).stream()
                      .filter(id -> !meters.named().contains(id))
                      .toList()) {
                if (!shared.clustered().contains(meter)) {
                  process.accept(Cluster.of(meter));
                }
                deliveries.forget(meter);
              }
              return true;
            });
      }
    }
  }

  /** Holds a task's rows, and writes them whenever they are many. */
  static final class Gathered implements ReadingsPass.Sink {
    private record Rows<T extends Record>(RecordTable<T> table, List<T> rows) {
      DataFile write(Location warehouse, String command) throws IOException {
        return RecordFiles.writeResults(warehouse, table, command, rows);
      }
    }

    private final Location folder;
    private final String command;
    private final Map<String, Rows<?>> tables = new HashMap<>();
    private final Map<String, List<DataFile>> files = new HashMap<>();
    private final TaskSums sums = new TaskSums();
    private final List<Problem> problems = new ArrayList<>();
    private int held;

    Gathered(Location folder, String command) {
      this.folder = folder;
      this.command = command;
    }

    @Override
    @SuppressWarnings("unchecked") // A table's rows are kept under its own name.
    public <T extends Record> void add(RecordTable<T> table, T row) {
      ((Rows<T>)
              tables.computeIfAbsent(table.name(), unused -> new Rows<>(table, new ArrayList<>())))
          .rows()
          .add(row);
      if (++held == MOST_RESULTS) {
        write();
      }
    }

    @Override
    public void problem(Problem problem) {
      problems.add(problem);
      if (problems.size() == MOST_PROBLEMS_HELD) {
        condense(MOST_PROBLEMS_HELD / 2);
      }
    }

    /** Each code has a file of its own, so that a merge holds only the files of one. */
    private void condense(int mostKept) {
      List<Problem> condensed = Problems.condense(problems);
      problems.clear();
      if (condensed.size() <= mostKept) {
        problems.addAll(condensed);
      } else {
        SortedRows.runs(
                condensed.iterator(),
                (a, b) -> a.severity() == b.severity() && a.code().equals(b.code()))
            .forEachRemaining(ofCode -> write(new Rows<>(PROBLEMS, ofCode)));
      }
    }

    @Override
    public <S extends Sums<S>> S sums(Class<S> kind, Supplier<S> empty) {
      return sums.get(kind, empty);
    }

    private void write() {
      tables.values().forEach(this::write);
      tables.clear();
      held = 0;
    }

    private void write(Rows<?> rows) {
      try {
        files
            .computeIfAbsent(rows.table().name(), unused -> new ArrayList<>())
            .add(rows.write(folder, command));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    Result finish() {
      write();
      condense(Math.min(MOST_PROBLEMS_SENT, Problems.mostHeld()));
      return new Result(files, sums, problems);
    }
  }
}
