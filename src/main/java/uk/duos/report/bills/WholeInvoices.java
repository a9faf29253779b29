package uk.duos.report.bills;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterators;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import uk.duos.core.Decimals;
import uk.duos.core.compare.Reconciled;
import uk.duos.core.shape.Pounds;
import uk.duos.core.shape.SortedRows;
import uk.duos.core.shape.Sorter;
import uk.duos.report.bills.InvoiceNet.NettedRow;

/**
 * The verified differences of each invoice, over all of its MPANs. An invoice is known by its
 * supplier and its number, and those that share a charge count as one. It holds the sums of the
 * invoices that the report shows. The others are sorted, and added up as a stream.
 */
final class WholeInvoices {
  /** The most queries whose invoices are shown: those that come first. */
  static final int MOST_QUERIES = 100_000;

  /**
   * One MPAN's part of an invoice.
   *
   * @param sharing the other invoices that share a charge with it
   * @param net positive if it is overbilled
   */
  private record Part(String invoice, List<String> sharing, @Pounds BigDecimal net) {
    static final Comparator<Part> ORDER = Comparator.comparing(Part::invoice);

    Iterator<LinkedNames.Link> links() {
      return Iterators.transform(sharing.iterator(), other -> new LinkedNames.Link(invoice, other));
    }
  }

  private final Sorter sorter;
  private final LinkedNames linked;

  /** The net of the whole that each wanted invoice belongs to. */
  private final Map<String, BigDecimal> nets = new HashMap<>();

  /** The invoices of MPANs' parts, for the table that has no row to go by. */
  private final Map<InvoiceNet, String> shown = new HashMap<>();

  private BigDecimal over = Decimals.NO_POUNDS;
  private BigDecimal under = Decimals.NO_POUNDS;
  private boolean anyShared;
  private long queries;

  /** Adds up the rows, unless the totals say that there is nothing to query. */
  WholeInvoices(Iterable<Reconciled> rows, ReconciliationTotals totals, Sorter sorter) {
    this.sorter = sorter;
    NavigableSet<String> wanted = new TreeSet<>();
    Stream.of(totals.largestQueries, totals.largestUnverifiable, totals.largestWrongRates)
        .flatMap(List::stream)
        .forEach(one -> keys(one.row()).limit(1).forEach(wanted::add));
    Set<InvoiceNet> largest = Set.copyOf(totals.largestInvoices);
    Iterable<Part> parts =
        totals.total.differing + totals.total.wrongRates == 0
            ? List.of()
            : sorter.sort(
                Part.class,
                Part.ORDER,
                Iterators.concat(
                    Iterators.transform(
                        InvoiceNet.byMpan(rows), own -> parts(own, largest, wanted).iterator())));
    linked =
        new LinkedNames(
            Iterators.concat(Iterators.transform(parts.iterator(), Part::links)), sorter);
    UnaryOperator<String> least = linked.leastInOrder();
    Map<String, List<String>> wantedByWhole = wanted.stream().collect(Collectors.groupingBy(least));
    SortedRows.runs(
            byWhole(
                    Part.class,
                    parts,
                    Part::invoice,
                    (part, whole) -> new Part(whole, List.of(), part.net()))
                .iterator(),
            (a, b) -> a.invoice().equals(b.invoice()))
        .forEachRemaining(
            whole -> {
              BigDecimal net =
                  whole.stream().map(Part::net).reduce(Decimals.NO_POUNDS, BigDecimal::add);
              count(net);
              anyShared |= whole.size() > 1;
              wantedByWhole
                  .getOrDefault(whole.get(0).invoice(), List.of())
                  .forEach(invoice -> nets.put(invoice, net));
            });
  }

  /**
   * Puts rows that are in order of {@link #key key} in order of whole invoice.
   *
   * @param withKey copies a row with the key that stands for its whole invoice
   */
  <T extends Record> Iterable<T> byWhole(
      Class<T> type, Iterable<T> rows, Function<T, String> key, BiFunction<T, String, T> withKey) {
    if (linked.isEmpty()) {
      return rows;
    }
    UnaryOperator<String> least = linked.leastInOrder();
    return sorter.sort(
        type,
        Comparator.comparing(key),
        Iterators.transform(
            rows.iterator(), row -> withKey.apply(row, least.apply(key.apply(row)))));
  }

  /**
   * One MPAN's parts of numbered invoices. The first queries' invoices are added to those wanted.
   */
  private List<Part> parts(List<NettedRow> rows, Set<InvoiceNet> largest, Set<String> wanted) {
    for (NettedRow one : rows) {
      if (Disputes.excess(one.row()).signum() != 0 && queries++ < MOST_QUERIES) {
        keys(one.row()).limit(1).forEach(wanted::add);
      }
    }
    List<Part> parts = new ArrayList<>();
    rows.stream()
        .collect(Collectors.groupingBy(NettedRow::invoice))
        .forEach(
            (part, own) -> {
              List<String> keys =
                  own.stream().flatMap(one -> keys(one.row())).distinct().sorted().toList();
              if (keys.isEmpty()) {
                count(part.net());
                return;
              }
              parts.add(new Part(keys.get(0), keys.subList(1, keys.size()), part.net()));
              if (largest.contains(part)) {
                shown.put(part, keys.get(0));
                wanted.add(keys.get(0));
              }
            });
    return parts;
  }

  private static Stream<String> keys(Reconciled row) {
    return InvoiceNet.numbers(row).stream().map(number -> key(row.supplier(), number));
  }

  /** A name for a supplier's invoice that no other has. */
  static String key(String supplier, String number) {
    return supplier.length() + " " + supplier + number;
  }

  /** That of a row's first invoice. Rows with no number go by their MPAN and month. */
  static String key(Reconciled row) {
    return keys(row)
        .findFirst()
        .orElseGet(() -> row.month() + " " + key(row.mpan(), row.supplier()));
  }

  private void count(BigDecimal net) {
    over = over.add(net.max(BigDecimal.ZERO));
    under = under.subtract(net.min(BigDecimal.ZERO));
  }

  /** The sum of the invoices that are overbilled on the whole. */
  BigDecimal over() {
    return over;
  }

  /** The same for those that are underbilled, as a positive sum. */
  BigDecimal under() {
    return under;
  }

  /** Whether any invoice differs at more than one MPAN. */
  boolean anyShared() {
    return anyShared;
  }

  /**
   * The net of the whole invoice behind one of the first queries, or of the totals' largest rows.
   */
  BigDecimal net(NettedRow one) {
    return net(keys(one.row()).findFirst().orElse(null), one.invoice());
  }

  /** The net of the whole invoice behind one of the totals' largest parts. */
  BigDecimal net(InvoiceNet part) {
    return net(shown.get(part), part);
  }

  private BigDecimal net(@Nullable String key, InvoiceNet part) {
    return key == null || !anyShared ? part.net() : requireNonNull(nets.get(key));
  }
}
