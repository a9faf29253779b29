package uk.duos.job.volumes;

import com.google.common.collect.FluentIterable;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.io.IOException;
import java.io.Serializable;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import uk.duos.core.aggregated.Volume;
import uk.duos.core.aggregated.Volumes;
import uk.duos.core.calendar.ChargingYear;
import uk.duos.core.calendar.DateRange;
import uk.duos.core.problem.Problems;
import uk.duos.core.tariff.AreaYear;
import uk.duos.job.spark.TaskRunner;
import uk.duos.warehouse.Tables;
import uk.duos.warehouse.WarehouseSnapshot;
import uk.duos.warehouse.journal.Load;
import uk.duos.warehouse.table.RecordTable;

/**
 * The volumes of a warehouse. It holds none: work on them is done in tasks, each of which reads its
 * own days. A few are worked on here, sooner than a Spark job would start.
 */
public final class StoredVolumes {
  /** How many months' results are held at a time. */
  private static final int MONTHS_AT_ONCE = 12;

  private static final RecordTable<VolumeDay> DAYS =
      RecordTable.loaded(Tables.VOLUMES.name(), VolumeDay.class);

  private record VolumeDay(
      String distributor,
      String gspGroup,
      LocalDate date,
      @Nullable String hostDistributor,
      @Nullable String boundary) {}

  /** What is worked out from the volumes of some days, perhaps on an executor. */
  @FunctionalInterface
  public interface Work<R> extends Serializable {
    R of(Volumes volumes, DateRange days);
  }

  /** A value of a row, perhaps on an executor. */
  @FunctionalInterface
  public interface Key<K> extends Serializable, Function<Volume, K> {}

  /** What is worked out by asking for one month after another, perhaps on an executor. */
  @FunctionalInterface
  public interface Replayer<R> extends Serializable {
    R of(Function<DateRange, List<Volume>> standing);
  }

  private final VolumeVersions versions;
  private final TaskRunner tasks;
  private final boolean few;
  private final NavigableSet<LocalDate> dates = new TreeSet<>();
  private final Set<AreaYear> areas = new HashSet<>();
  private final Set<YearMonth> embeddedMonths = new TreeSet<>();

  StoredVolumes(VolumeVersions versions, TaskRunner tasks, int mostAtOnce) throws IOException {
    this.versions = versions;

    few = versions.rows().stored() <= mostAtOnce;
    this.tasks = few ? TaskRunner.inProcess() : tasks;
    versions
        .rows()
        .scan(
            DAYS,
            row ->
                new VolumeDay(
                    row.distributor(),
                    row.gspGroup(),
                    row.date(),
                    row.hostDistributor(),
                    row.boundary()),
            VolumeVersions.DATE,
            (least, greatest) -> true,
            (load, row) -> {
              dates.add(row.date());
              AreaYear.of(
                      row.distributor(),
                      row.hostDistributor(),
                      row.gspGroup(),
                      ChargingYear.of(row.date()))
                  .forEach(areas::add);
              if (row.hostDistributor() != null || row.boundary() != null) {
                embeddedMonths.add(YearMonth.from(row.date()));
              }
            });
  }

  /** Takes the loads earliest first. */
  public static StoredVolumes of(WarehouseSnapshot snapshot, List<Load> loads, TaskRunner tasks)
      throws IOException {
    return new StoredVolumes(
        new VolumeVersions(
            snapshot.locate(Tables.VOLUMES, loads),
            loads.stream().collect(ImmutableMap.toImmutableMap(Load::id, snapshot::receipt))),
        tasks,
        Problems.mostHeld());
  }

  /** Where and when there are volumes, their hosts' areas included. */
  public Set<AreaYear> areas() {
    return Set.copyOf(areas);
  }

  public VolumeVersions versions() {
    return versions;
  }

  /**
   * The whole months that touch some days and have volumes: one by one or, if the rows are few,
   * together.
   */
  public List<DateRange> parts(DateRange days) {
    List<DateRange> months =
        dates.subSet(days.from(), true, days.to(), true).stream()
            .map(YearMonth::from)
            .distinct()
            .map(DateRange::of)
            .toList();
    return few ? months.stream().reduce(DateRange::span).stream().toList() : months;
  }

  /**
   * The result of some work on each of the {@link #parts} of some whole months, in order. The work
   * is done as the results are read, so read them once.
   */
  public <R extends Serializable> Iterable<R> map(String what, DateRange months, Work<R> work) {
    return FluentIterable.from(Lists.partition(parts(months), MONTHS_AT_ONCE))
        .transformAndConcat(
            some ->
                tasks.map(what, versions, some, (stored, part) -> work.of(stored.on(part), part)));
  }

  /** The different values of the rows of every settlement run on some days. */
  public <K extends Serializable> Set<K> distinct(DateRange days, Key<K> key) {
    return ImmutableSet.copyOf(
        Iterables.concat(
            map(
                "Finding volumes",
                days,
                (held, part) ->
                    held.delivered(days).stream()
                        .map(key)
                        .collect(ImmutableSet.toImmutableSet()))));
  }

  /** Does some work that needs more than one month, in one task. */
  public <R extends Serializable> R replay(String what, Replayer<R> work) {
    DateRange known = days().orElse(null);
    if (known == null) {
      return work.of(days -> List.of());
    }
    return tasks
        .map(
            what,
            versions,
            List.of(few),
            (stored, whole) -> work.of(whole ? stored.on(known)::standing : stored::standing))
        .get(0);
  }

  public boolean isEmpty() {
    return dates.isEmpty();
  }

  /** Whether any row that counts names a host or a boundary. */
  public boolean anyEmbedded() {
    return embeddedMonths.stream()
        .anyMatch(
            month ->
                Iterables.contains(
                    map("Finding volumes", DateRange.of(month), (held, part) -> held.anyEmbedded()),
                    true));
  }

  /** From the first day with volumes to the last. */
  public Optional<DateRange> days() {
    return dates.isEmpty()
        ? Optional.empty()
        : Optional.of(new DateRange(dates.first(), dates.last()));
  }
}
