package uk.duos.core.changes;

import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Function;
import uk.duos.core.Decimals;
import uk.duos.core.compare.Reconciled;

/**
 * Watches one MPAN's bills by the month, for refunds that are not set against the charges that they
 * settle: one credit for many months, or one for a whole bill.
 */
final class LumpSums {
  /**
   * What a month's bills may have given back.
   *
   * @param sure what they show to be a credit
   * @param possible what is a credit only if it is exactly a sum that is owed
   */
  record Refund(BigDecimal sure, BigDecimal possible) {
    Refund less(BigDecimal counted) {
      return new Refund(positive(sure.subtract(counted)), positive(possible.subtract(counted)));
    }
  }

  /** The sums of a month's rows. {@code negative} is of those that are billed below nothing. */
  private record Billed(BigDecimal billed, BigDecimal excess, BigDecimal negative) {
    Billed plus(Billed other) {
      return new Billed(
          billed.add(other.billed), excess.add(other.excess), negative.add(other.negative));
    }
  }

  private static final class Month {
    Billed last;
    final boolean billedLater;
    BigDecimal credited = BigDecimal.ZERO;
    BigDecimal fallen = BigDecimal.ZERO;

    Month(Billed first, boolean billedLater) {
      last = first;
      this.billedLater = billedLater;
    }

    void see(Billed now) {
      BigDecimal bill = last.billed().subtract(now.billed());
      credited = positive(credited.add(together(bill, last.excess().subtract(now.excess()))));
      fallen = positive(fallen.add(bill));
      last = now;
    }
  }

  private final Map<YearMonth, Month> months = new HashMap<>();
  private boolean watching;

  /** Whether anything is ever due to the site, so that a negative bill need be no refund. */
  private boolean exports;

  /** The lesser of two movements that go the same way; otherwise nothing. */
  static BigDecimal together(BigDecimal bill, BigDecimal overcharge) {
    if (bill.signum() != overcharge.signum()) {
      return Decimals.NO_POUNDS;
    }
    return bill.signum() > 0 ? bill.min(overcharge) : bill.max(overcharge);
  }

  /** Takes the billed rows of each reconciliation, from the first in which something is owed. */
  void see(List<Reconciled> rows, Function<Reconciled, BigDecimal> excess) {
    Map<YearMonth, Billed> now = new HashMap<>();
    for (Reconciled row : rows) {
      exports |= row.calculated().signum() < 0;
      now.merge(
          row.month(),
          new Billed(row.billed(), excess.apply(row), row.billed().min(BigDecimal.ZERO)),
          Billed::plus);
    }
    now.forEach(
        (month, sums) ->
            months.computeIfAbsent(month, unused -> new Month(sums, watching)).see(sums));
    watching = true;
  }

  /** Each month's refund. A month that was first billed later has no bill to have come down. */
  NavigableMap<YearMonth, Refund> refunds() {
    NavigableMap<YearMonth, Refund> refunds = new TreeMap<>();
    months.forEach(
        (month, seen) -> {
          BigDecimal sure = seen.credited;
          BigDecimal possible = seen.fallen;
          if (seen.billedLater) {
            sure = exports ? sure : sure.max(seen.last.negative().negate());
            possible = possible.max(seen.last.excess().negate());
          }
          refunds.put(month, new Refund(sure, possible.max(sure)));
        });
    return refunds;
  }

  private static BigDecimal positive(BigDecimal pounds) {
    return pounds.max(Decimals.NO_POUNDS);
  }
}
