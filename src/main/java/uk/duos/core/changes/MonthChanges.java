package uk.duos.core.changes;

import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import uk.duos.core.Decimals;
import uk.duos.core.shape.Pounds;
import uk.duos.core.shape.SortedRows;

/**
 * How the total of each month moved between two runs, and which sites' months were revised most. It
 * needs only the lines' amounts, and holds a few rows.
 */
public final class MonthChanges {
  private static final int KEPT = 10;

  /** The columns of a charge line that are compared. */
  public record Amount(String mpan, YearMonth month, @Pounds BigDecimal amount) {
    public static final Comparator<Amount> ORDER =
        Comparator.comparing(Amount::mpan).thenComparing(Amount::month);
  }

  /** One MPAN's total in a month that both runs charged. */
  public record Revision(String mpan, YearMonth month, BigDecimal before, BigDecimal after) {
    static final Comparator<Revision> LARGEST_FIRST =
        Comparator.comparing(row -> row.difference().abs().negate());

    public BigDecimal difference() {
      return after.subtract(before);
    }

    private Revision plus(Revision other) {
      return new Revision(mpan, month, before.add(other.before), after.add(other.after));
    }
  }

  private final NavigableMap<YearMonth, BigDecimal> added = new TreeMap<>();
  private final NavigableMap<YearMonth, BigDecimal> revised = new TreeMap<>();
  private final NavigableMap<YearMonth, BigDecimal> dropped = new TreeMap<>();
  private final List<Revision> largest = new ArrayList<>();
  private long revisedMpans;
  private String lastRevised = "";

  /**
   * Adds the changes between two runs' lines, which come in order. A month in which they cannot
   * differ may be left out of both. An empty MPAN stands for the volumes.
   *
   * @param was the months that the earlier run charged
   */
  public void add(
      Iterator<Amount> before, Set<YearMonth> was, Iterator<Amount> after, Set<YearMonth> now) {
    BigDecimal none = Decimals.NO_POUNDS;
    Comparator<Revision> order =
        Comparator.comparing(Revision::mpan).thenComparing(Revision::month);
    Iterator<Revision> both =
        SortedRows.merge(
            List.of(
                ChargeComparer.mapped(
                    before, row -> new Revision(row.mpan(), row.month(), row.amount(), none)),
                ChargeComparer.mapped(
                    after, row -> new Revision(row.mpan(), row.month(), none, row.amount()))),
            order);
    SortedRows.runs(both, (one, other) -> order.compare(one, other) == 0)
        .forEachRemaining(
            lines -> {
              Revision sum = lines.stream().reduce(Revision::plus).orElseThrow();
              if (sum.difference().signum() != 0) {
                add(sum, was.contains(sum.month()), now.contains(sum.month()));
              }
            });
  }

  private void add(Revision sum, boolean was, boolean now) {
    (!was ? added : !now ? dropped : revised).merge(sum.month(), sum.difference(), BigDecimal::add);
    if (was && now) {
      if (!sum.mpan().isEmpty() && !sum.mpan().equals(lastRevised)) {
        revisedMpans++;
        lastRevised = sum.mpan();
      }
      largest.add(sum);
      largest.sort(Revision.LARGEST_FIRST);
      largest.subList(Math.min(KEPT, largest.size()), largest.size()).clear();
    }
  }

  /** The charges of the months that only the later run has. */
  public NavigableMap<YearMonth, BigDecimal> added() {
    return added;
  }

  /** The net change in each month that both runs have, and in which anything moved. */
  public NavigableMap<YearMonth, BigDecimal> revised() {
    return revised;
  }

  /** The charges of the months that only the earlier run has, negated. */
  public NavigableMap<YearMonth, BigDecimal> dropped() {
    return dropped;
  }

  /** The largest revisions, the largest first. */
  public List<Revision> largest() {
    return largest;
  }

  public long revisedMpans() {
    return revisedMpans;
  }
}
