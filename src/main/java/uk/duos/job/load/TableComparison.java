package uk.duos.job.load;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import com.google.common.collect.Multiset;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import uk.duos.core.aggregated.Volume;
import uk.duos.core.aggregated.Volumes;
import uk.duos.core.calendar.DateRange;
import uk.duos.core.claim.ClaimRow;
import uk.duos.core.compare.BilledLine;
import uk.duos.core.compare.ResentInvoices;
import uk.duos.core.meter.Receipt;
import uk.duos.core.schedule.Revisions;
import uk.duos.core.schedule.Schedule;
import uk.duos.core.shape.Shape;
import uk.duos.core.shape.SortedRows;
import uk.duos.core.site.Site;
import uk.duos.job.bills.StoredBills;
import uk.duos.job.spark.TaskRunner;
import uk.duos.job.volumes.StoredVolumes;
import uk.duos.warehouse.ClaimTables;
import uk.duos.warehouse.ScheduleStore;
import uk.duos.warehouse.Tables;
import uk.duos.warehouse.WarehouseSnapshot;
import uk.duos.warehouse.journal.InputKind;
import uk.duos.warehouse.journal.Load;

/** Compares the rows of a small part that count now with those that would after a fresh load. */
final class TableComparison {
  private static final int MOST_LINES = 250_000;

  private final WarehouseSnapshot view;
  private final List<Load> fresh;

  /** Takes the loads that hold what a fresh load would read, in its order. */
  TableComparison(WarehouseSnapshot view, List<Load> fresh) {
    this.view = view;
    this.fresh = fresh;
  }

  /** The loads that make the difference. It is empty if there is none. */
  Set<Load> responsible(InputKind kind) throws IOException {
    List<Load> loads = kind == InputKind.CLAIMS ? ClaimLoads.standing(view) : view.loads(kind);
    if (loads.equals(fresh)
        && (kind != InputKind.SITES || loads.stream().map(Load::run).distinct().count() < 2)) {
      return Set.of();
    }
    return switch (kind) {
      case TARIFFS -> schedules(loads);
      case SITES -> register(view.rows(Tables.SITES, loads));
      case VOLUMES -> volumes(loads);
      case BILLED -> bills(loads);
      case CLAIMS ->
          compare(
              view.rows(ClaimTables.CLAIMS, loads),
              TableComparison::joined,
              row -> Shape.of(ClaimRow.class).content(row, "source", "line"));
      case READINGS -> throw new IllegalArgumentException("Readings are no small table");
    };
  }

  /** Compares a few MPANs at a time, since one MPAN's lines have no bearing on another's. */
  private Set<Load> bills(List<Load> loads) throws IOException {
    StoredBills bills = StoredBills.of(view, loads);
    StoredBills afresh = StoredBills.of(view, fresh);
    Map<String, Long> sizes = new TreeMap<>(bills.extent(TaskRunner.inProcess()).lines());
    Map<Receipt, Load> byReceipt = Maps.uniqueIndex(loads, view::receipt);
    Map<Receipt, Integer> places = new HashMap<>();
    fresh.forEach(load -> places.put(view.receipt(load), places.size()));
    Mismatch found = new Mismatch();
    for (List<String> mpans :
        SortedRows.batches(
            List.copyOf(sizes.keySet()), mpan -> sizes.getOrDefault(mpan, 0L), MOST_LINES)) {
      for (Map<Receipt, List<BilledLine>> versions : bills.read(mpans).values()) {
        Map<Load, List<BilledLine>> rows = new LinkedHashMap<>();
        versions.forEach(
            (receipt, lines) -> rows.put(requireNonNull(byReceipt.get(receipt)), lines));
        Map<Receipt, List<BilledLine>> freshVersions =
            new TreeMap<>(Comparator.comparingInt(receipt -> places.getOrDefault(receipt, 0)));
        freshVersions.putAll(Maps.filterKeys(versions, places::containsKey));
        ResentInvoices.Overlaps unused = new ResentInvoices.Overlaps();
        found.add(
            rows,
            ResentInvoices.ofVersions(versions, bills.counted(), unused),
            ResentInvoices.ofVersions(freshVersions, afresh.counted(), unused),
            BilledLine::content);
      }
    }
    return found.responsible(loads);
  }

  /** Compares a month at a time, if the rows are many. */
  private Set<Load> volumes(List<Load> loads) throws IOException {
    StoredVolumes volumes = StoredVolumes.of(view, loads, TaskRunner.inProcess());
    Mismatch found = new Mismatch();
    for (DateRange days : volumes.days().map(volumes::parts).orElse(List.of())) {
      Map<String, List<Volume>> read = volumes.versions().read(days);
      Map<Load, List<Volume>> rows = Maps.toMap(loads, load -> requireNonNull(read.get(load.id())));
      found.add(rows, delivered(rows, days), delivered(freshOf(rows), days), Volume::content);
    }
    return found.responsible(loads);
  }

  private List<Volume> delivered(Map<Load, List<Volume>> rows, DateRange days) {
    return Volumes.ofVersions(
            rows.entrySet().stream()
                .map(load -> Map.entry(view.receipt(load.getKey()), load.getValue()))
                .toList())
        .delivered(days);
  }

  private Set<Load> schedules(List<Load> loads) throws IOException {
    Map<Load, List<Schedule>> rows = ScheduleStore.read(view, loads);
    return differing(
        rows,
        Revisions.choose(joined(rows)).rows(),
        Revisions.choose(joined(freshOf(rows))).rows(),
        Revisions::content);
  }

  /** The files of a fresh load make one register, in which none replaces another. */
  private Set<Load> register(Map<Load, List<Site>> rows) {
    Map<String, Long> lastNamed = new HashMap<>();
    rows.forEach((load, sites) -> sites.forEach(site -> lastNamed.put(site.mpan(), load.run())));
    List<Site> current = new ArrayList<>();
    rows.forEach(
        (load, sites) ->
            sites.stream()
                .filter(site -> Objects.equals(lastNamed.get(site.mpan()), load.run()))
                .forEach(current::add));
    return differing(
        rows,
        current,
        joined(freshOf(rows)),
        site -> Shape.of(Site.class).content(site, "source", "line"));
  }

  private <T> Set<Load> compare(
      Map<Load, List<T>> rows,
      Function<Map<Load, List<T>>, List<T>> counted,
      Function<T, Object> content) {
    return differing(rows, counted.apply(rows), counted.apply(freshOf(rows)), content);
  }

  private <T> Map<Load, List<T>> freshOf(Map<Load, List<T>> rows) {
    Map<Load, List<T>> own = new LinkedHashMap<>();
    fresh.forEach(load -> own.put(load, rows.getOrDefault(load, List.of())));
    return own;
  }

  private static <T> List<T> joined(Map<Load, List<T>> rows) {
    return rows.values().stream().flatMap(List::stream).toList();
  }

  private <T> Set<Load> differing(
      Map<Load, List<T>> rows, List<T> current, List<T> wanted, Function<T, Object> content) {
    Mismatch found = new Mismatch();
    found.add(rows, current, wanted, content);
    return found.responsible(rows.keySet());
  }

  /** How the rows that count now differ from those that are wanted, gathered a part at a time. */
  private final class Mismatch {
    private final Set<Load> kept = Set.copyOf(fresh);
    private final Set<Load> surplus = new LinkedHashSet<>();
    private boolean lacks;

    <T> void add(
        Map<Load, List<T>> rows, List<T> current, List<T> wanted, Function<T, Object> content) {
      if (current.equals(wanted)) {
        return;
      }
      IdentityHashMap<T, Load> owners = new IdentityHashMap<>();
      rows.forEach((load, own) -> own.forEach(row -> owners.put(row, load)));
      Multiset<Object> lacking = HashMultiset.create(Lists.transform(wanted, content::apply));
      // Of equal rows, the one left over is that of a file which has gone.
      for (T row :
          current.stream()
              .sorted(Comparator.comparing(row -> !kept.contains(owners.get(row))))
              .toList()) {
        if (!lacking.remove(content.apply(row))) {
          surplus.add(requireNonNull(owners.get(row)));
        }
      }
      lacks |= !lacking.isEmpty();
    }

    /**
     * The loads of the rows that count only now. Where rows are only lacking, as when two schedules
     * conflict, it is the loads that a fresh one would not have.
     */
    Set<Load> responsible(Collection<Load> loads) {
      if (!surplus.isEmpty() || !lacks) {
        return surplus;
      }
      Set<Load> extra = new LinkedHashSet<>(loads);
      extra.removeAll(kept);
      return extra.isEmpty() ? Set.of(Iterables.getLast(loads)) : extra;
    }
  }
}
