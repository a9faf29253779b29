package uk.duos.job.recharge;

import java.io.Serializable;
import java.time.YearMonth;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import uk.duos.core.charge.Cluster;

/** The months in which each meter must be priced again. It holds a bit for each. */
public final class TouchedMonths implements Serializable {
  private static final long serialVersionUID = 1;

  private final YearMonth first;
  private final BitSet whole = new BitSet();
  private final Map<String, BitSet> byMeter = new HashMap<>();

  /** Has nothing touched, among the months from one onward. */
  TouchedMonths(YearMonth first) {
    this.first = first;
  }

  /** Touches every meter's month. */
  void addWhole(YearMonth month) {
    whole.set(index(month));
  }

  void add(String meter, YearMonth month) {
    byMeter.computeIfAbsent(meter, unused -> new BitSet()).set(index(month));
  }

  void addAll(TouchedMonths other) {
    whole.or(other.whole);
    other.byMeter.forEach(
        (meter, months) -> byMeter.computeIfAbsent(meter, unused -> new BitSet()).or(months));
  }

  /** Has each of a cluster's meters touched in every month in which any of them is. */
  void spreadOver(Cluster cluster) {
    BitSet months = new BitSet();
    for (String meter : cluster.meters()) {
      BitSet own = byMeter.get(meter);
      if (own != null) {
        months.or(own);
      }
    }
    if (!months.isEmpty()) {
      cluster.meters().forEach(meter -> byMeter.put(meter, months));
    }
  }

  boolean isWhole(YearMonth month) {
    return whole.get(index(month));
  }

  boolean has(String meter, YearMonth month) {
    BitSet months = byMeter.get(meter);
    return isWhole(month) || (months != null && months.get(index(month)));
  }

  /** The meters that are touched by name. */
  Set<String> meters() {
    return byMeter.keySet();
  }

  /** The meters that are touched in any of some months, unless they are more than a number. */
  public Optional<Set<String>> fewIn(List<YearMonth> months, int most) {
    BitSet wanted = new BitSet();
    months.forEach(month -> wanted.set(index(month)));
    Set<String> meters =
        byMeter.entrySet().stream()
            .filter(own -> own.getValue().intersects(wanted))
            .limit(most + 1L)
            .map(Map.Entry::getKey)
            .collect(Collectors.toSet());
    return whole.intersects(wanted) || meters.size() > most
        ? Optional.empty()
        : Optional.of(meters);
  }

  /** The months in which anything is touched, in order. */
  List<YearMonth> months() {
    BitSet any = new BitSet();
    any.or(whole);
    byMeter.values().forEach(any::or);
    return any.stream().mapToObj(first::plusMonths).toList();
  }

  private int index(YearMonth month) {
    return (month.getYear() - first.getYear()) * 12 + month.getMonthValue() - first.getMonthValue();
  }
}
