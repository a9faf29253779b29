package uk.duos.report.bills;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterators;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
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
 * supplier and its number. It holds the numbers that share a charge, and the sums of the invoices
 * that the report shows. The others are sorted, and added up as a stream.
 */
final class WholeInvoices {
  /** The most queries whose invoices are shown: those that come first. */
  static final int MOST_QUERIES = 100_000;

  /**
   * One MPAN's part of an invoice.
   *
   * @param net positive if it is overbilled
   */
  private record Part(String supplier, String number, @Pounds BigDecimal net) {
    static final Comparator<Part> ORDER =
        Comparator.comparing(Part::supplier).thenComparing(Part::number);

    static Part of(List<Object> key, BigDecimal net) {
      return new Part((String) key.get(0), (String) key.get(1), net);
    }

    List<Object> key() {
      return List.of(supplier, number);
    }
  }

  private final Map<List<Object>, List<Object>> joined = new HashMap<>();
  private final Map<List<Object>, BigDecimal> nets = new HashMap<>();

  /** The invoices of MPANs' parts, for the table that has no row to go by. */
  private final Map<InvoiceNet, List<Object>> shown = new HashMap<>();

  private BigDecimal over = Decimals.NO_POUNDS;
  private BigDecimal under = Decimals.NO_POUNDS;
  private boolean anyShared;
  private long queries;

  /** Adds up the rows, unless the totals say that there is nothing to query. */
  WholeInvoices(Iterable<Reconciled> rows, ReconciliationTotals totals, Sorter sorter) {
    if (totals.total.differing + totals.total.wrongRates == 0) {
      return;
    }
    Set<List<Object>> wanted = new HashSet<>();
    Stream.of(totals.largestQueries, totals.largestUnverifiable, totals.largestWrongRates)
        .flatMap(List::stream)
        .flatMap(one -> keys(one.row()))
        .forEach(wanted::add);
    Set<InvoiceNet> largest = Set.copyOf(totals.largestInvoices);
    Iterable<Part> parts =
        sorter.sort(
            Part.class,
            Part.ORDER,
            Iterators.concat(
                Iterators.transform(
                    InvoiceNet.byMpan(rows), own -> parts(own, largest, wanted).iterator())));
    if (!joined.isEmpty()) {
      parts =
          sorter.sort(
              Part.class,
              Part.ORDER,
              Iterators.transform(parts.iterator(), part -> Part.of(root(part.key()), part.net())));
    }
    Set<List<Object>> roots =
        Stream.concat(wanted.stream(), shown.values().stream())
            .map(this::root)
            .collect(Collectors.toSet());
    SortedRows.runs(parts.iterator(), (a, b) -> Part.ORDER.compare(a, b) == 0)
        .forEachRemaining(
            whole -> {
              BigDecimal net =
                  whole.stream().map(Part::net).reduce(Decimals.NO_POUNDS, BigDecimal::add);
              count(net);
              anyShared |= whole.size() > 1;
              if (roots.contains(whole.get(0).key())) {
                nets.put(whole.get(0).key(), net);
              }
            });
  }

  /**
   * One MPAN's parts of numbered invoices. The first queries' numbers are added to those wanted.
   */
  private List<Part> parts(
      List<NettedRow> rows, Set<InvoiceNet> largest, Set<List<Object>> wanted) {
    for (NettedRow one : rows) {
      if (Disputes.excess(one.row()).signum() != 0 && queries++ < MOST_QUERIES) {
        keys(one.row()).forEach(wanted::add);
      }
    }
    List<Part> parts = new ArrayList<>();
    rows.stream()
        .collect(Collectors.groupingBy(NettedRow::invoice))
        .forEach(
            (part, own) -> {
              List<List<Object>> keys =
                  own.stream().flatMap(one -> keys(one.row())).distinct().toList();
              if (keys.isEmpty()) {
                count(part.net());
                return;
              }
              InvoiceNet.join(joined, keys);
              parts.add(Part.of(keys.get(0), part.net()));
              if (largest.contains(part)) {
                shown.put(part, keys.get(0));
              }
            });
    return parts;
  }

  private static Stream<List<Object>> keys(Reconciled row) {
    return InvoiceNet.numbers(row).stream().map(number -> List.of(row.supplier(), number));
  }

  private List<Object> root(List<Object> key) {
    return InvoiceNet.root(joined, key);
  }

  /** The same for all the rows of one supplier's invoice, and for no others. */
  List<String> identity(Reconciled row) {
    List<Object> invoice =
        keys(row).findFirst().map(this::root).orElseGet(() -> List.of("", row.mpan(), row.month()));
    return Stream.concat(Stream.of(row.supplier()), invoice.stream().map(String::valueOf)).toList();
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

  private BigDecimal net(@Nullable List<Object> key, InvoiceNet part) {
    return key == null || !anyShared ? part.net() : requireNonNull(nets.get(root(key)));
  }
}
