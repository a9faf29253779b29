package uk.duos.job.recharge;

import com.google.common.collect.Lists;
import java.io.IOException;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import uk.duos.core.calendar.DateRange;
import uk.duos.core.charge.Cluster;
import uk.duos.core.charge.Scenario;
import uk.duos.core.site.Site;
import uk.duos.job.spark.TaskRunner;
import uk.duos.warehouse.MonthlyRows;
import uk.duos.warehouse.Tables;
import uk.duos.warehouse.WarehouseSnapshot;
import uk.duos.warehouse.journal.JournalEntry;
import uk.duos.warehouse.reuse.PricedProblem;
import uk.duos.warehouse.rule.MonthOwners;

/**
 * Works out what is touched since the run that last charged each month. Whether that run stored the
 * month or found it unchanged, the month's stored rows were right for its basis and its loads.
 */
final class ChangeFinder {
  private final WarehouseSnapshot snapshot;
  private final Scenario scenario;
  private final List<Cluster> clusters;
  private final ChargeBasis now;
  private final List<YearMonth> months;
  private final TouchedMonths touched;

  /** The id of the command that last charged each month. */
  private final Map<YearMonth, Set<String>> lastCommands = new HashMap<>();

  /** Where a month must be priced again only if it had a problem. */
  private final TouchedMonths reworded;

  ChangeFinder(
      WarehouseSnapshot snapshot,
      Scenario scenario,
      List<Cluster> clusters,
      ChargeBasis now,
      List<YearMonth> months) {
    this.snapshot = snapshot;
    this.scenario = scenario;
    this.clusters = clusters;
    this.now = now;
    this.months = months;
    touched = new TouchedMonths(months.get(0));
    reworded = new TouchedMonths(months.get(0));
  }

  /** The run that stored the rows of a basis. */
  static Optional<JournalEntry> holderOf(WarehouseSnapshot snapshot, String digest) {
    return snapshot.journal().stream()
        .filter(run -> digest.equals(run.basis()) && run.results().contains(Tables.BASIS.name()))
        .findFirst();
  }

  TouchedMonths find(MonthOwners owners, TaskRunner tasks) throws IOException {
    List<JournalEntry> latestFirst =
        Lists.reverse(snapshot.journal().stream().filter(JournalEntry::chargedSites).toList());
    NavigableMap<YearMonth, Long> chargedBy = new TreeMap<>();
    Map<String, List<YearMonth>> byBasis = new HashMap<>();
    for (YearMonth month : months) {
      JournalEntry last =
          latestFirst.stream().filter(run -> run.covers(month)).findFirst().orElse(null);
      if (last == null || last.basis() == null || !owners.byMonth().containsKey(month)) {
        touched.addWhole(month);
      } else {
        chargedBy.put(month, last.run());
        lastCommands.put(month, snapshot.commandsOf(last.run()));
        byBasis.computeIfAbsent(last.basis(), unused -> new ArrayList<>()).add(month);
      }
    }
    byBasis.remove(now.digest());
    for (Map.Entry<String, List<YearMonth>> own : byBasis.entrySet()) {
      Optional<JournalEntry> holder = holderOf(snapshot, own.getKey());
      compare(
          new ChargeBasis(
              holder.isEmpty() ? List.of() : snapshot.results(Tables.BASIS, holder.get().run())),
          own.getValue());
    }
    chargedBy.keySet().removeIf(touched::isWhole);
    touched.addAll(TouchingLoads.find(snapshot, chargedBy, months.get(0), tasks));
    if (!reworded.meters().isEmpty()) {
      for (PricedProblem problem :
          new MonthlyRows<>(snapshot, Tables.PRICED_PROBLEMS, owners).all()) {
        if (reworded.has(problem.meter(), problem.month())) {
          touched.add(problem.meter(), problem.month());
        }
      }
    }
    clusters.forEach(touched::spreadOver);
    return touched;
  }

  /** Whether a command was the last to charge some months, and nothing has touched a meter's. */
  boolean isUnchangedSince(String command, String meter, DateRange days) {
    return days.months().stream()
        .allMatch(
            month ->
                lastCommands.getOrDefault(month, Set.of()).contains(command)
                    && !touched.has(meter, month));
  }

  /** Touches what differs from the basis on which some months were charged. */
  private void compare(ChargeBasis was, List<YearMonth> own) {
    own.stream().filter(month -> differs(was, ChargeBasis.RULES, month)).forEach(touched::addWhole);
    List<YearMonth> rest = own.stream().filter(month -> !touched.isWhole(month)).toList();
    Map<String, List<YearMonth>> areas = new HashMap<>();
    Set<String> unlike = now.subjectsUnlike(was);
    for (String subject : unlike) {
      for (YearMonth month : rest) {
        if (!differs(was, subject, month)) {
          if (was.wording(subject, month) != now.wording(subject, month)) {
            reworded.add(subject, month);
          }
        } else if (ChargeBasis.Area.isSubject(subject)) {
          areas.computeIfAbsent(subject, unused -> new ArrayList<>()).add(month);
        } else {
          touched.add(subject, month);
        }
      }
    }
    for (Site site : areas.isEmpty() ? List.<Site>of() : scenario.register().sites()) {
      for (YearMonth month : areas.getOrDefault(ChargeBasis.Area.of(site).subject(), List.of())) {
        if (site.days().overlaps(DateRange.of(month))) {
          touched.add(site.mpan(), month);
        }
      }
    }
  }

  private boolean differs(ChargeBasis was, String subject, YearMonth month) {
    return was.figures(subject, month) != now.figures(subject, month);
  }
}
