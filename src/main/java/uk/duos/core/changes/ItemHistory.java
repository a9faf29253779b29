package uk.duos.core.changes;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import uk.duos.core.claim.Adjustment;
import uk.duos.core.compare.Reconciled;
import uk.duos.core.shape.SortedRows;

/**
 * A portfolio's reconciliations and claims in several runs. It reads them side by side, and holds
 * one MPAN at a time.
 *
 * @param bills each run's rows, in order of MPAN
 * @param claims the same
 * @param earlier the run that is compared with
 */
public record ItemHistory(
    Map<Long, Iterable<Reconciled>> bills,
    Map<Long, Iterable<Adjustment>> claims,
    long earlier,
    Function<Reconciled, BigDecimal> excess) {

  /** One MPAN's rows of one kind in one run. */
  private record Rows(String mpan, long run, List<Reconciled> bills, List<Adjustment> claims) {}

  /** Hands over every query, and then every claim. */
  public void follow(Consumer<FollowedItem> items) {
    Map<String, BigDecimal> worth = worth();
    List<Iterator<Rows>> streams = new ArrayList<>();
    bills.forEach(
        (run, rows) ->
            streams.add(
                byMpan(
                    rows,
                    Reconciled::mpan,
                    own -> new Rows(own.get(0).mpan(), run, own, List.of()))));
    claims.forEach(
        (run, rows) ->
            streams.add(
                byMpan(
                    rows,
                    Adjustment::mpan,
                    own -> new Rows(own.get(0).mpan(), run, List.of(), own))));
    Map<String, FollowedItem> wholeClaims = new TreeMap<>();
    SortedRows.runs(
            SortedRows.merge(streams, Comparator.comparing(Rows::mpan)),
            (one, other) -> one.mpan().equals(other.mpan()))
        .forEachRemaining(
            ofMpan -> {
              for (FollowedItem item : replay(ofMpan, worth)) {
                if (item.kind() == FollowedItem.Kind.CLAIM) {
                  wholeClaims.merge(
                      item.subject(),
                      item,
                      (one, other) ->
                          one.plus(other, worth.getOrDefault(one.subject(), BigDecimal.ZERO)));
                } else {
                  items.accept(item);
                }
              }
            });
    wholeClaims.values().forEach(items);
  }

  /** Each claim's refund over all its MPANs, when it was last valued. */
  private Map<String, BigDecimal> worth() {
    Map<String, BigDecimal> worth = new HashMap<>();
    for (Iterable<Adjustment> ofRun : new TreeMap<>(claims).values()) {
      Map<String, BigDecimal> then = new HashMap<>();
      for (Adjustment row : ofRun) {
        if (row.isRecoverable() && row.adjustment().signum() != 0) {
          then.merge(row.claim(), row.adjustment().negate(), BigDecimal::add);
        }
      }
      worth.putAll(then);
    }
    return worth;
  }

  private List<FollowedItem> replay(List<Rows> ofMpan, Map<String, BigDecimal> worth) {
    if (ofMpan.stream()
        .allMatch(
            rows ->
                rows.claims().isEmpty()
                    && rows.bills().stream().allMatch(row -> excess.apply(row).signum() == 0))) {
      return List.of();
    }
    Map<Long, List<Reconciled>> billed = new HashMap<>();
    Map<Long, List<Adjustment>> claimed = new HashMap<>();
    for (Rows rows : ofMpan) {
      if (rows.claims().isEmpty()) {
        billed.put(rows.run(), rows.bills());
      } else {
        claimed.put(rows.run(), rows.claims());
      }
    }
    TreeSet<Long> runs = new TreeSet<>(bills.keySet());
    runs.addAll(claims.keySet());
    runs.add(earlier);
    ItemFollower follower = new ItemFollower(excess, worth);
    for (long run : runs) {
      if (claims.containsKey(run)) {
        follower.claims(claimed.getOrDefault(run, List.of()));
      }
      if (bills.containsKey(run)) {
        follower.bills(billed.getOrDefault(run, List.of()));
      }
      if (run == earlier) {
        follower.markEarlier();
      }
    }
    return follower.items();
  }

  private static <T> Iterator<Rows> byMpan(
      Iterable<T> rows, Function<T, String> mpan, Function<List<T>, Rows> gathered) {
    return ChargeComparer.mapped(
        SortedRows.runs(rows.iterator(), (one, other) -> mpan.apply(one).equals(mpan.apply(other))),
        gathered);
  }
}
