package uk.duos.core.changes;

import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import uk.duos.core.Decimals;
import uk.duos.core.aggregated.AggregatedLine;
import uk.duos.core.charge.Cluster;
import uk.duos.core.invoice.InvoiceLine;
import uk.duos.core.invoice.Rebilling;
import uk.duos.core.line.ChargeLine;
import uk.duos.core.line.Element;
import uk.duos.core.shape.SortedRows;
import uk.duos.core.site.Register;

/**
 * Sets one run's lines against another's, as streams. A cause may lie with another MPAN of the
 * cluster, so an MPAN's changed months wait until the last of its cluster has gone by.
 */
public final class ChargeComparer {
  private record Sided(InvoiceLine line, boolean after) {}

  private record Charge(String item, YearMonth month, @Nullable Element element) {
    static final Comparator<Charge> ORDER =
        Comparator.comparing(Charge::item)
            .thenComparing(Charge::month)
            .thenComparing(Charge::element, Comparator.nullsLast(Comparator.naturalOrder()));

    static Charge of(InvoiceLine line) {
      return new Charge(line.item(), line.month(), line.element());
    }
  }

  /** The order of stored aggregated lines, as far as their LLFC. */
  private static final Comparator<Sided> BY_VOLUMES =
      Comparator.comparing((Sided each) -> each.line().distributor())
          .thenComparing(each -> String.valueOf(each.line().gspGroup()))
          .thenComparing(each -> each.line().supplier())
          .thenComparing(each -> String.valueOf(each.line().llfc()));

  private static final Comparator<Sided> BY_MPAN = Comparator.comparing(each -> each.line().item());

  private final Register register;
  private final Map<String, Cluster> clusters = new HashMap<>();

  /**
   * Makes one.
   *
   * @param register the later run's
   * @param linked the MPANs that either run links
   */
  public ChargeComparer(Register register, List<Cluster> linked) {
    this.register = register;
    linked.forEach(cluster -> cluster.mpans().forEach(mpan -> clusters.put(mpan, cluster)));
  }

  public Cluster clusterOf(String mpan) {
    Cluster cluster = clusters.get(mpan);
    return cluster == null ? Cluster.of(mpan) : cluster;
  }

  /**
   * The changes in sites' lines, which must come in order of MPAN. Each list has whole clusters,
   * and may be empty.
   *
   * @param isNew whether the earlier run did not charge a month
   */
  public Iterator<List<MovedCharge>> ofSites(
      Iterator<ChargeLine> before, Iterator<ChargeLine> after, Predicate<YearMonth> isNew) {
    Iterator<List<Sided>> mpans = paired(before, after, InvoiceLine::of, BY_MPAN);
    NavigableMap<String, List<Sided>> waiting = new TreeMap<>();
    return mapped(
        mpans,
        own -> {
          String mpan = own.get(0).line().item();
          List<String> members = clusterOf(mpan).mpans();
          for (List<Sided> month : byMonth(own)) {
            if (!side(month, false).equals(side(month, true))) {
              waiting
                  .computeIfAbsent(members.get(members.size() - 1), unused -> new ArrayList<>())
                  .addAll(month);
            }
          }
          Map<String, List<Sided>> whole = mpans.hasNext() ? waiting.headMap(mpan, true) : waiting;
          List<MovedCharge> moved = new ArrayList<>();
          whole.values().forEach(cluster -> moved.addAll(compare(cluster, isNew)));
          whole.clear();
          return moved;
        });
  }

  /** The same for aggregated lines, which must come in their stored order. */
  public Iterator<List<MovedCharge>> ofVolumes(
      Iterator<AggregatedLine> before, Iterator<AggregatedLine> after, Predicate<YearMonth> isNew) {
    return mapped(paired(before, after, InvoiceLine::of, BY_VOLUMES), own -> compare(own, isNew));
  }

  private List<MovedCharge> compare(List<Sided> subject, Predicate<YearMonth> isNew) {
    Map<Charge, List<InvoiceLine>> rebilled = new TreeMap<>(Charge.ORDER);
    for (List<Sided> month : byMonth(subject)) {
      boolean first = isNew.test(month.get(0).line().month());
      for (InvoiceLine line :
          Rebilling.between(side(month, false), side(month, true), register, first)) {
        rebilled.computeIfAbsent(Charge.of(line), unused -> new ArrayList<>()).add(line);
      }
    }
    Map<Charge, BigDecimal> before = sums(side(subject, false));
    Map<Charge, BigDecimal> after = sums(side(subject, true));
    List<MovedCharge> moved = new ArrayList<>();
    rebilled.forEach(
        (charge, lines) -> {
          BigDecimal was = before.getOrDefault(charge, Decimals.NO_POUNDS);
          BigDecimal now = after.getOrDefault(charge, Decimals.NO_POUNDS);
          if (was.compareTo(now) != 0) {
            moved.addAll(MovedCharge.byCause(was, lines));
          }
        });
    return moved;
  }

  private static Map<Charge, BigDecimal> sums(List<InvoiceLine> lines) {
    return lines.stream()
        .collect(Collectors.toMap(Charge::of, InvoiceLine::amount, BigDecimal::add));
  }

  private static Collection<List<Sided>> byMonth(List<Sided> lines) {
    return lines.stream().collect(Collectors.groupingBy(each -> each.line().month())).values();
  }

  private static List<InvoiceLine> side(List<Sided> lines, boolean after) {
    return lines.stream().filter(each -> each.after() == after).map(Sided::line).toList();
  }

  private static <T> Iterator<List<Sided>> paired(
      Iterator<T> before,
      Iterator<T> after,
      Function<T, InvoiceLine> line,
      Comparator<Sided> order) {
    Iterator<Sided> earlier = mapped(before, row -> new Sided(line.apply(row), false));
    Iterator<Sided> later = mapped(after, row -> new Sided(line.apply(row), true));
    return SortedRows.runs(
        SortedRows.merge(List.of(earlier, later), order),
        (one, other) -> order.compare(one, other) == 0);
  }

  static <T, R> Iterator<R> mapped(Iterator<T> rows, Function<T, R> change) {
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        return rows.hasNext();
      }

      @Override
      public R next() {
        return change.apply(rows.next());
      }
    };
  }
}
