package uk.duos.warehouse.rule;

import com.google.common.collect.Lists;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.io.Serializable;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import uk.duos.core.calendar.DateRange;
import uk.duos.warehouse.journal.JournalEntry;
import uk.duos.warehouse.table.TableLayout;

/**
 * Shows each month's rows from the last run that worked that month out. Sites are charged in the
 * run's own months. Volumes, which have no MPAN, are charged in every month that its {@code --from}
 * and {@code --to} allow, whether or not it has readings.
 *
 * @param runs those that worked the table out, latest first
 */
public record MonthRule(Holds holds, List<Reach> runs) implements RowRule {
  /** What a table's rows charge. */
  public enum Holds {
    SITES,
    VOLUMES,
    BOTH
  }

  /** The months that one run worked out. */
  public record Reach(
      String command,
      long run,
      @Nullable YearMonth first,
      @Nullable YearMonth last,
      boolean openStart,
      boolean openEnd)
      implements Serializable {
    boolean covers(YearMonth month, boolean volumes) {
      return ((volumes && openStart) || (first != null && !month.isBefore(first)))
          && ((volumes && openEnd) || (last != null && !month.isAfter(last)));
    }
  }

  /**
   * The rule for some runs. One that mirrors its folder and charges every month leaves nothing of
   * the runs before it.
   *
   * @param entries the runs that worked the table out, by command, earliest first
   */
  public static MonthRule of(Holds holds, Map<String, JournalEntry> entries) {
    List<Reach> runs = new ArrayList<>();
    entries.forEach(
        (command, entry) -> {
          Config settings = ConfigFactory.parseString(entry.settings());
          Reach reach =
              new Reach(
                  command,
                  entry.run(),
                  entry.firstMonth(),
                  entry.lastMonth(),
                  !settings.hasPath("from"),
                  !settings.hasPath("to"));
          if (clearsEarlier(entry.command(), settings)) {
            runs.clear();
          }
          runs.add(reach);
        });
    return new MonthRule(holds, List.copyOf(Lists.reverse(runs)));
  }

  /** Whether a run that stores a table leaves nothing of the runs before it. */
  public static boolean clearsEarlier(String command, Config settings) {
    return command.equals("run")
        && !settings.hasPath("from")
        && !settings.hasPath("to")
        && settings.hasPath("mirror")
        && settings.getBoolean("mirror");
  }

  /** The commands whose sites' rows are shown for some months. */
  public MonthOwners owners(List<YearMonth> months) {
    NavigableMap<YearMonth, String> owners = new TreeMap<>();
    months.forEach(month -> owner(month, false).ifPresent(run -> owners.put(month, run.command())));
    return new MonthOwners(owners);
  }

  /** Whether any run's months start before some days, or end after them. */
  public boolean reachesOutside(DateRange days) {
    return runs.stream()
        .flatMap(
            run -> Stream.concat(Stream.ofNullable(run.first()), Stream.ofNullable(run.last())))
        .anyMatch(month -> !days.overlaps(DateRange.of(month)));
  }

  @Override
  public List<String> keys() {
    return holds == Holds.BOTH
        ? List.of(TableLayout.COMMAND, "month", "mpan")
        : List.of(TableLayout.COMMAND, "month");
  }

  @Override
  public @Nullable Map<String, Object> judge(List<Object> key) {
    boolean volumes = holds == Holds.BOTH ? "".equals(key.get(2)) : holds == Holds.VOLUMES;
    return owner((YearMonth) key.get(1), volumes)
        .filter(owner -> owner.command().equals(key.get(0)))
        .map(owner -> Map.<String, Object>of(RowRule.RUN, owner.run()))
        .orElse(null);
  }

  private Optional<Reach> owner(YearMonth month, boolean volumes) {
    return runs.stream().filter(run -> run.covers(month, volumes)).findFirst();
  }

  /** The owner changes only where a run's months start or end, so only those are tried. */
  @Override
  public Set<String> commands(DateRange days) {
    Set<YearMonth> starts = new HashSet<>(Set.of(YearMonth.from(days.from())));
    for (Reach run : runs) {
      if (run.first() != null && run.last() != null) {
        starts.add(run.first());
        starts.add(run.last().plusMonths(1));
      }
    }
    return starts.stream()
        .filter(month -> DateRange.of(month).overlaps(days))
        .flatMap(
            month ->
                Stream.of(owner(month, holds == Holds.VOLUMES), owner(month, holds != Holds.SITES)))
        .flatMap(Optional::stream)
        .map(Reach::command)
        .collect(Collectors.toSet());
  }
}
