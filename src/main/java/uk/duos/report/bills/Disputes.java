package uk.duos.report.bills;

import static com.google.common.base.Preconditions.checkState;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterables;
import com.google.common.collect.Iterators;
import com.google.common.collect.Lists;
import com.google.common.collect.PeekingIterator;
import com.google.common.collect.Streams;
import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import uk.duos.core.Decimals;
import uk.duos.core.action.ActionRanker;
import uk.duos.core.action.DisputedInvoice;
import uk.duos.core.calendar.DateRange;
import uk.duos.core.compare.Reconciled;
import uk.duos.core.compare.ReconciliationStatus;
import uk.duos.core.shape.Pounds;
import uk.duos.core.shape.SortedRows;
import uk.duos.core.shape.Sorter;
import uk.duos.report.bills.InvoiceNet.NettedRow;

/**
 * What can be put to suppliers, by invoice: the verified differences, and the wrong rates on
 * charges that cannot otherwise be verified. It streams the invoices and their rows.
 */
public final class Disputes {
  /** An invoice with its rows, by MPAN, month and element. */
  record Lined(DisputedInvoice invoice, List<QueriedRow> rows) {}

  /** The place of a whole invoice among those disputed, under one key that its rows may have. */
  private record KeyPlace(String key, long place) {}

  /**
   * What is disputed on an invoice, or on a part of it.
   *
   * @param key as {@link WholeInvoices} names the invoice
   * @param place that of its first row among the queries
   */
  private record Tally(
      String key,
      String supplier,
      List<String> numbers,
      YearMonth month,
      List<String> mpans,
      @Pounds BigDecimal over,
      @Pounds BigDecimal under,
      long rows,
      long place) {
    static final Comparator<Tally> ORDER =
        Comparator.comparing(Tally::supplier)
            .thenComparing(Tally::month)
            .thenComparing(tally -> String.join(" ", tally.numbers()))
            .thenComparingLong(Tally::place);

    static Tally of(Reconciled row, long place) {
      return new Tally(
          WholeInvoices.key(row),
          row.supplier(),
          InvoiceNet.numbers(row),
          row.month(),
          List.of(row.mpan()),
          excess(row).max(BigDecimal.ZERO),
          excess(row).min(BigDecimal.ZERO).negate(),
          1,
          place);
    }

    /** Each run of neighbours that are on one invoice, as one. */
    static Iterator<Tally> summed(Iterator<Tally> parts) {
      return Iterators.transform(
          SortedRows.runs(parts, (a, b) -> a.key().equals(b.key())),
          own ->
              new Tally(
                  own.get(0).key(),
                  own.get(0).supplier(),
                  own.stream()
                      .flatMap(part -> part.numbers().stream())
                      .distinct()
                      .sorted()
                      .toList(),
                  Collections.min(Lists.transform(own, Tally::month)),
                  own.stream().flatMap(part -> part.mpans().stream()).distinct().sorted().toList(),
                  own.stream().map(Tally::over).reduce(Decimals.NO_POUNDS, BigDecimal::add),
                  own.stream().map(Tally::under).reduce(Decimals.NO_POUNDS, BigDecimal::add),
                  own.stream().mapToLong(Tally::rows).sum(),
                  Collections.min(Lists.transform(own, Tally::place))));
    }

    /** Two suppliers' invoices may be linked by a number, but each is asked for its own. */
    Tally partOf(String whole) {
      return new Tally(
          numbers.isEmpty() ? key : WholeInvoices.key(supplier, whole),
          supplier,
          numbers,
          month,
          mpans,
          over,
          under,
          rows,
          place);
    }

    /** The keys that its rows may have. */
    Stream<String> rowKeys() {
      return numbers.isEmpty()
          ? Stream.of(key)
          : numbers.stream().map(number -> WholeInvoices.key(supplier, number));
    }

    DisputedInvoice invoice() {
      return new DisputedInvoice(supplier, numbers, month, mpans, over, under);
    }
  }

  private final Iterable<Reconciled> rows;
  private final Sorter sorter;
  private final WholeInvoices wholes;
  private final Iterable<Tally> tallies;
  private final Map<String, BigDecimal> credits = new TreeMap<>();
  private final boolean anyUninvoiced;

  public Disputes(Iterable<Reconciled> rows, ReconciliationTotals totals, Sorter sorter) {
    this.rows = rows;
    this.sorter = sorter;
    wholes = new WholeInvoices(rows, totals, sorter);
    anyUninvoiced = totals.monthsWithNoInvoice > 0;
    tallies = totals.total.differing + totals.total.wrongRates == 0 ? List.of() : tally();
    invoices().forEach(each -> credits.merge(each.supplier(), each.credit(), BigDecimal::add));
  }

  private Iterable<Tally> tally() {
    Iterator<Tally> ofRows =
        Streams.mapWithIndex(
                Streams.stream(queries()),
                (one, place) -> Tally.of(requireNonNull(one).row(), place))
            .iterator();
    Iterable<Tally> byKey =
        sorter.sort(Tally.class, Comparator.comparing(Tally::key), Tally.summed(ofRows));
    Iterable<Tally> parts = wholes.byWhole(Tally.class, byKey, Tally::key, Tally::partOf);
    return sorter.sort(Tally.class, Tally.ORDER, Tally.summed(parts.iterator()));
  }

  /** By how much a row that can be queried is billed too high. */
  public static BigDecimal excess(Reconciled row) {
    return ReconciliationSums.isQuery(row)
        ? row.difference()
        : ReconciliationSums.rateErrorApart(row);
  }

  WholeInvoices wholes() {
    return wholes;
  }

  /** By supplier, month and number. */
  Iterable<DisputedInvoice> invoices() {
    return Iterables.transform(tallies, Tally::invoice);
  }

  /** The credit to ask of each supplier that has a query. */
  Map<String, BigDecimal> credits() {
    return credits;
  }

  /** Gives a ranking the invoices that differ, and the months that have none. */
  public void addTo(ActionRanker ranker) {
    invoices().forEach(ranker::addInvoice);
    if (anyUninvoiced) {
      for (Reconciled row : rows) {
        if (row.status() == ReconciliationStatus.NO_INVOICE) {
          ranker.addUninvoiced(row.mpan(), new DateRange(row.from(), row.to()));
        }
      }
    }
  }

  /** Every row that can be put to a supplier. One MPAN's rows are held at a time. */
  Iterator<NettedRow> queries() {
    return Iterators.filter(
        Iterators.concat(Iterators.transform(InvoiceNet.byMpan(rows), List::iterator)),
        one -> excess(one.row()).signum() != 0);
  }

  /** The invoices in their order, with their rows. */
  Iterator<Lined> lined() {
    return Streams.zip(
            Streams.stream(tallies),
            Streams.stream(
                SortedRows.runs(
                    sorter.sort(QueriedRow.class, QueriedRow.BY_INVOICE, onInvoices()).iterator(),
                    (a, b) -> a.invoicePlace() == b.invoicePlace())),
            (tally, own) -> {
              checkState(
                  own.size() == tally.rows(), "Rows of another invoice than %s", tally.key());
              return new Lined(tally.invoice(), own);
            })
        .iterator();
  }

  /** Gives each row the place of its invoice, by reading both in order of key. */
  private Iterator<QueriedRow> onInvoices() {
    Iterator<KeyPlace> ofKeys =
        Iterators.concat(
            Streams.mapWithIndex(
                    Streams.stream(tallies),
                    (tally, place) ->
                        requireNonNull(tally)
                            .rowKeys()
                            .map(key -> new KeyPlace(key, place))
                            .iterator())
                .iterator());
    PeekingIterator<KeyPlace> places =
        Iterators.peekingIterator(
            sorter.sort(KeyPlace.class, Comparator.comparing(KeyPlace::key), ofKeys).iterator());
    Iterator<QueriedRow> queried =
        Streams.mapWithIndex(
                Streams.stream(queries()),
                (one, place) -> QueriedRow.of(requireNonNull(one).row(), place))
            .iterator();
    return Iterators.transform(
        sorter.sort(QueriedRow.class, Comparator.comparing(QueriedRow::key), queried).iterator(),
        row -> {
          while (!requireNonNull(places.peek()).key().equals(row.key())) {
            places.next();
          }
          return row.onInvoice(requireNonNull(places.peek()).place());
        });
  }
}
