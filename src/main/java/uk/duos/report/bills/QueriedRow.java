package uk.duos.report.bills;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;
import uk.duos.core.compare.BilledItem;
import uk.duos.core.compare.Reconciled;
import uk.duos.core.shape.Pounds;

/**
 * What a query shows of a reconciled row, in a form that can be sorted in files.
 *
 * @param key as {@link WholeInvoices} names the row's invoice
 * @param invoicePlace the place of its whole invoice among those disputed, once that is known
 * @param place its own among the queries
 * @param working null if only the rate is queried
 */
record QueriedRow(
    String key,
    long invoicePlace,
    long place,
    String invoices,
    String mpan,
    LocalDate from,
    LocalDate to,
    BilledItem element,
    @Pounds BigDecimal billed,
    @Pounds BigDecimal excess,
    String explanation,
    @Nullable String working) {
  static final Comparator<QueriedRow> BY_INVOICE =
      Comparator.comparingLong(QueriedRow::invoicePlace).thenComparingLong(QueriedRow::place);

  static QueriedRow of(Reconciled row, long place) {
    return new QueriedRow(
        WholeInvoices.key(row),
        0,
        place,
        row.invoices(),
        row.mpan(),
        row.from(),
        row.to(),
        row.element(),
        row.billed(),
        Disputes.excess(row),
        row.explanation(),
        ReconciliationSums.isQuery(row) ? row.working() : null);
  }

  QueriedRow onInvoice(long at) {
    return new QueriedRow(
        "", at, place, invoices, mpan, from, to, element, billed, excess, explanation, working);
  }
}
