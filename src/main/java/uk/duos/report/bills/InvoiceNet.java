package uk.duos.report.bills;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Splitter;
import com.google.common.collect.Iterators;
import java.io.Serializable;
import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import uk.duos.core.UnionFind;
import uk.duos.core.compare.Reconciled;
import uk.duos.core.compare.ReconciliationStatus;
import uk.duos.core.shape.SortedRows;

/**
 * The verified differences of one MPAN on one invoice, set against each other. Invoices that share
 * a row, as a credit and a rebill do, count as one. Rows with no invoice number go by their month.
 *
 * @param month its first
 * @param under as a positive sum
 * @param unverified how many of its charges cannot be verified
 */
record InvoiceNet(
    String mpan,
    YearMonth month,
    String supplier,
    String invoices,
    BigDecimal over,
    BigDecimal under,
    long unverified)
    implements Serializable {
  static final Comparator<InvoiceNet> LARGEST_FIRST =
      Comparator.comparing((InvoiceNet invoice) -> invoice.over().add(invoice.under()))
          .reversed()
          .thenComparing(InvoiceNet::mpan)
          .thenComparing(InvoiceNet::month)
          .thenComparing(InvoiceNet::invoices);

  /** A row that differs, with the invoice that it is on. */
  record NettedRow(Reconciled row, InvoiceNet invoice) implements Serializable {}

  /** Positive if the invoice is overbilled. */
  BigDecimal net() {
    return over.subtract(under);
  }

  /** The rows that differ, in their own order. Takes all the rows of some MPANs. */
  static List<NettedRow> of(List<Reconciled> rows) {
    List<Reconciled> differing =
        rows.stream()
            .filter(
                row ->
                    row.status() != ReconciliationStatus.MATCH
                        && row.status() != ReconciliationStatus.NO_INVOICE)
            .toList();
    UnionFind<List<Object>> joined = new UnionFind<>();
    for (Reconciled row : differing) {
      List<List<Object>> keys = keys(row);
      keys.forEach(key -> joined.join(key, keys.get(0)));
    }
    Map<Reconciled, InvoiceNet> nets = new HashMap<>();
    for (List<Reconciled> own :
        differing.stream()
            .collect(Collectors.groupingBy(row -> joined.root(keys(row).get(0))))
            .values()) {
      InvoiceNet net = sum(own);
      own.forEach(row -> nets.put(row, net));
    }
    return differing.stream()
        .map(row -> new NettedRow(row, requireNonNull(nets.get(row))))
        .toList();
  }

  /** The same for one MPAN after another, from rows in order of MPAN. */
  static Iterator<List<NettedRow>> byMpan(Iterable<Reconciled> rows) {
    return Iterators.transform(
        SortedRows.runs(rows.iterator(), (a, b) -> a.mpan().equals(b.mpan())), InvoiceNet::of);
  }

  static List<String> numbers(Reconciled row) {
    return Splitter.on(", ")
        .omitEmptyStrings()
        .splitToList(row.invoices().replaceFirst(" and \\d+ more$", ""));
  }

  private static List<List<Object>> keys(Reconciled row) {
    List<String> numbers = numbers(row);
    return numbers.isEmpty()
        ? List.of(List.of(row.mpan(), row.month()))
        : numbers.stream().map(number -> List.<Object>of(row.mpan(), number)).toList();
  }

  private static InvoiceNet sum(List<Reconciled> rows) {
    ReconciliationSums sums = new ReconciliationSums();
    rows.forEach(sums::add);
    return new InvoiceNet(
        rows.get(0).mpan(),
        rows.get(0).month(),
        ReconciledRows.list(rows.stream().map(Reconciled::supplier), ", "),
        ReconciledRows.list(rows.stream().flatMap(row -> numbers(row).stream()), ", "),
        sums.over,
        sums.under,
        sums.unverified);
  }
}
