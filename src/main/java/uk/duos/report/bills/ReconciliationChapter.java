package uk.duos.report.bills;

import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import uk.duos.core.Decimals;
import uk.duos.core.Labels;
import uk.duos.core.calendar.DateRange;
import uk.duos.core.compare.BillCode;
import uk.duos.core.compare.BilledColumn;
import uk.duos.core.compare.Reconciled;
import uk.duos.core.compare.ReconciliationStatus;
import uk.duos.core.problem.Problem;
import uk.duos.core.shape.SortedRows;
import uk.duos.report.Block;
import uk.duos.report.Chapter;
import uk.duos.report.Chart;
import uk.duos.report.Colour;
import uk.duos.report.Figure;
import uk.duos.report.Notice;
import uk.duos.report.ReportTable;
import uk.duos.report.bills.InvoiceNet.NettedRow;
import uk.duos.report.text.Prose;
import uk.duos.report.text.Words;

/** What was overbilled and underbilled, by whom and why, and the queries to send. */
public final class ReconciliationChapter {
  public static final String FILE = "reconciliation.csv";

  private static final String WHOLE_NET = "Invoice net, all MPANs";
  private static final int SHOWN = ReconciliationTotals.SHOWN;
  private static final int MOST_IGNORED = 40;
  private static final int SHEET_ROWS = 100_000;
  private static final int MOST_FILES = 50;

  private final Chapter.Builder chapter = Chapter.titled("Bills");
  private final Reconciliation found;
  private final Map<String, String> names;
  private final ReconciliationTotals totals;
  private final ReconciliationSums total;
  private final WholeInvoices invoices;
  private final QueryFiles queries;
  private final TreeMap<YearMonth, ReconciliationSums> byMonth;

  private ReconciliationChapter(
      Reconciliation found,
      ReconciliationTotals totals,
      Map<String, String> names,
      QueryFiles queries) {
    this.queries = queries;
    this.found = found;
    this.totals = totals;
    this.names = names;
    total = totals.total;
    invoices = queries.disputes().wholes();
    byMonth = totals.byMonth;
  }

  /**
   * The chapter. It holds totals and the largest rows, and streams the rest.
   *
   * @param names the sites' names, by MPAN
   */
  public static Chapter of(
      Reconciliation found,
      ReconciliationTotals totals,
      Map<String, String> names,
      QueryFiles queries) {
    ReconciliationChapter made = new ReconciliationChapter(found, totals, names, queries);
    made.notices();
    if (made.byMonth.isEmpty()) {
      made.chapter.lead(ReconciliationHeadline.ofNothing(found));
    } else {
      made.headline();
      made.letters();
      made.totals();
      made.details();
    }
    made.files();
    return made.chapter.build();
  }

  private void notices() {
    long setAside = found.ofFiles().stream().filter(Problem::isError).count();
    if (setAside > 0) {
      chapter.notice(
          Notice.incomplete(
              "Some bill rows or files could not be read ("
                  + Words.count(setAside, "error")
                  + " under Problems). Their amounts are in no total, and what they charge for may show as not billed."));
    }
    if (total.unverified > 0) {
      chapter.notice(
          Notice.incomplete(
              "%s of difference on %s cannot be verified, for lack of readings, a schedule or a row of the register%s. It is counted as neither overbilled nor underbilled."
                  .formatted(
                      Words.pounds(total.unverifiable),
                      Words.count(total.unverified, "billed charge"),
                      found.ofChecks().stream()
                              .anyMatch(
                                  problem ->
                                      problem.code().equals(BillCode.BILL_COLUMN_UNCLEAR.name()))
                          ? ", or because part of a bill was not understood"
                          : "")));
    }
    if (totals.monthsWithNoInvoice > 0) {
      chapter.notice(
          Notice.caution(
              "No invoice is loaded for %s between billed ones. The %s due is not counted as underbilled."
                  .formatted(
                      Words.count(totals.monthsWithNoInvoice, "MPAN-month"),
                      Words.pounds(total.uninvoiced))));
    }
    if (found.ofChecks().stream()
        .anyMatch(problem -> problem.code().equals(BillCode.BILL_GAP.name()))) {
      chapter.notice(
          Notice.caution(
              "Some days between bills have no billed line, and are in no total. Problems lists them under BILL_GAP."));
    }
  }

  private void headline() {
    chapter
        .lead(ReconciliationHeadline.of(found, totals, invoices))
        .figure(
            Figure.pounds("Overbilled", total.over)
                .noted(
                    invoices.over().compareTo(total.over) == 0
                        ? ""
                        : Words.pounds(invoices.over()) + " once each invoice is netted")
                .bad())
        .figure(Figure.pounds("Underbilled", total.under).noted("may yet be billed"))
        .figure(
            Figure.pounds("Unverifiable", total.unverifiable).noted("differs, but data is lacking"))
        .figure(
            Figure.count("Charges that match", total.matched)
                .noted(
                    "of "
                        + Words.number(total.rows)
                        + ", to within £"
                        + Words.number(Decimals.atLeast(2, found.tolerance()))));
    if (total.wrongRates > 0) {
      chapter.figure(
          Figure.pounds("Wrong rates", totals.rateError())
              .noted("net, on unverifiable charges")
              .bad());
    }
  }

  private void letters() {
    Map<String, BigDecimal> credits = queries.disputes().credits();
    Map<String, String> pages = queries.pages();
    Block.Links links = Block.links("Queries to send");
    for (Map.Entry<String, String> page : pages.entrySet()) {
      BigDecimal credit = credits.getOrDefault(page.getKey(), BigDecimal.ZERO);
      links =
          links.and(
              page.getValue(),
              "To "
                  + page.getKey()
                  + (credit.signum() > 0
                      ? ", asking for " + Words.pounds(credit)
                      : ", which owes nothing on any invoice"));
    }
    if (!pages.isEmpty()) {
      chapter.only(links, Chapter.View.TERMINAL);
      for (Map.Entry<String, String> page : pages.entrySet()) {
        links =
            links.and(
                page.getValue().replaceFirst("html$", "csv"),
                "The lines of the query to " + page.getKey());
      }
      chapter.add(links);
    }
    if (!pages.keySet().containsAll(credits.keySet())) {
      chapter.notice(
          Notice.caution(
              "Some differences have no supplier in the register, or two in one month, so they are in no supplier's query. The workbook's Queries sheet has them."));
    }
  }

  private void totals() {
    if (totals.bySupplier.isEmpty()) {
      return;
    }
    chapter.summary(
        differences(
                ReportTable.of("Differences by supplier", ranked(totals.bySupplier))
                    .text("Supplier", Map.Entry::getKey)
                    .number("Charges", entry -> entry.getValue().rows))
            .totalled()
            .top(SHOWN));
    chapter.summary(
        differences(
                ReportTable.of("Differences by cause", ranked(totals.byCause()))
                    .text("Supplier", entry -> entry.getKey().supplier())
                    .text("Cause", entry -> entry.getKey().cause())
                    .number("Charges", entry -> entry.getValue().rows))
            .totalled()
            .top(SHOWN));
    List<YearMonth> months = DateRange.of(byMonth.firstKey(), byMonth.lastKey()).months();
    Function<Function<ReconciliationSums, BigDecimal>, List<BigDecimal>> series =
        figure ->
            months.stream()
                .map(month -> figure.apply(byMonth.getOrDefault(month, new ReconciliationSums())))
                .toList();
    chapter.add(
        Chart.monthly("Differences by month", months)
            .and("Overbilled", Colour.PINK, series.apply(sums -> sums.over))
            .and("Underbilled", Colour.TEAL, series.apply(sums -> sums.under.negate()))
            .and("Unverifiable", Colour.GREY, series.apply(sums -> sums.unverifiable)));
  }

  private static <K> List<Map.Entry<K, ReconciliationSums>> ranked(
      Map<K, ReconciliationSums> sums) {
    return sums.entrySet().stream()
        .sorted(
            Comparator.comparing(
                    (Map.Entry<K, ReconciliationSums> entry) -> entry.getValue().atStake())
                .reversed())
        .toList();
  }

  private static <K> ReportTable<Map.Entry<K, ReconciliationSums>> differences(
      ReportTable<Map.Entry<K, ReconciliationSums>> table) {
    return table
        .pounds("Overbilled", entry -> entry.getValue().over)
        .pounds("Underbilled", entry -> entry.getValue().under)
        .pounds("Unverifiable", entry -> entry.getValue().unverifiable);
  }

  private void details() {
    if (!totals.largestInvoices.isEmpty()) {
      ReportTable<InvoiceNet> table =
          ReportTable.of("Differences by invoice", totals.largestInvoices)
              .noted(
                  "A supplier who corrects an invoice corrects all of it, so the net is what a query brings."
                      + (totals.invoicesThatDiffer > SHOWN
                          ? " These are "
                              + SHOWN
                              + " of "
                              + Words.number(totals.invoicesThatDiffer)
                              + "."
                          : ""))
              .text("Site", invoice -> site(invoice.mpan()))
              .code("MPAN", InvoiceNet::mpan)
              .date("Month", InvoiceNet::month)
              .text("Supplier", InvoiceNet::supplier)
              .text("Invoice", InvoiceNet::invoices)
              .pounds("Overbilled", InvoiceNet::over)
              .pounds("Underbilled", InvoiceNet::under)
              .pounds("Net", InvoiceNet::net);
      chapter.add(invoices.anyShared() ? table.pounds(WHOLE_NET, invoices::net) : table);
    }
    largest(
        "Largest differences",
        totals.largestQueries,
        total.differing,
        "Open a row for a query to send, and its working.");
    largest(
        "Wrong rates on unverifiable charges",
        totals.largestWrongRates,
        total.wrongRates,
        "These can be queried without readings. Open a row for a query to send.");
    largest(
        "Largest unverifiable differences",
        totals.largestUnverifiable,
        total.unverified,
        "Open a row to see what is lacking.");
    if (totals.monthsWithNoInvoice > 0) {
      chapter.add(
          ReportTable.of("Months with no invoice", this::uninvoiced)
              .text("Site", month -> site(month.get(0).mpan()))
              .code("MPAN", month -> month.get(0).mpan())
              .date("Month", month -> month.get(0).month())
              .pounds(
                  "Calculated",
                  month ->
                      month.stream()
                          .map(Reconciled::calculated)
                          .reduce(Decimals.NO_POUNDS, BigDecimal::add))
              .totalled()
              .top(SHOWN, FILE)
              .capped(SHEET_ROWS, FILE));
    }
    if (total.differing + total.wrongRates > 0) {
      chapter.only(
          rows("Queries", queries.disputes()::queries)
              .text("Query", one -> query(one.row()))
              .text("Before you send it", this::caution)
              .capped(WholeInvoices.MOST_QUERIES, FILE),
          Chapter.View.WORKBOOK);
    }
    chapter.only(
        ReportTable.of("Reconciliation", Reconciled.class, found.rows()).capped(SHEET_ROWS, FILE),
        Chapter.View.WORKBOOK);
  }

  /** What else is on a query's invoice, for the sender alone. Empty if nothing runs against it. */
  private String caution(NettedRow one) {
    InvoiceNet invoice = one.invoice();
    boolean verified = ReconciliationSums.isQuery(one.row());
    int sign =
        (verified ? one.row().difference() : ReconciliationSums.rateErrorApart(one.row())).signum();
    BigDecimal against = sign > 0 ? invoice.under() : invoice.over();
    BigDecimal whole = invoices.net(one);
    boolean shared = whole.compareTo(invoice.net()) != 0;
    StringJoiner text = new StringJoiner(" ");
    if (sign != 0 && against.signum() != 0) {
      text.add(
          "The same invoice %s %s on other charges. %s verified differences %s."
              .formatted(
                  sign > 0 ? "underbills" : "overbills",
                  Words.pounds(against),
                  shared ? "This MPAN's" : "Its",
                  outcome(invoice.net())));
    }
    if (shared && (whole.signum() != sign || against.signum() != 0)) {
      text.add("Over all of the invoice's MPANs, the verified differences " + outcome(whole) + ".");
    }
    if (verified && invoice.unverified() > 0) {
      text.add(
          Words.count(invoice.unverified(), "other charge")
              + " on the invoice could not be verified.");
    }
    return text.toString();
  }

  private static String outcome(BigDecimal net) {
    return net.signum() == 0
        ? "cancel out"
        : "leave it "
            + Words.pounds(net.abs())
            + (net.signum() > 0 ? " overbilled" : " underbilled");
  }

  /** The rows of each MPAN-month that has no invoice. */
  private Iterator<List<Reconciled>> uninvoiced() {
    return SortedRows.runs(
        StreamSupport.stream(found.rows().spliterator(), false)
            .filter(row -> row.status() == ReconciliationStatus.NO_INVOICE)
            .iterator(),
        (a, b) -> a.mpan().equals(b.mpan()) && a.month().equals(b.month()));
  }

  private void largest(String title, List<NettedRow> rows, long count, String note) {
    if (!rows.isEmpty()) {
      String more =
          count > rows.size()
              ? " These are "
                  + rows.size()
                  + " of "
                  + Words.number(count)
                  + "; "
                  + FILE
                  + " has them all."
              : "";
      chapter.only(rows(title, rows).noted(note + more).opening(this::working), Chapter.View.HTML);
    }
  }

  private ReportTable<NettedRow> rows(String title, Iterable<NettedRow> rows) {
    ReportTable<NettedRow> table =
        ReportTable.of(title, rows)
            .text("Site", one -> site(one.row().mpan()))
            .code("MPAN", one -> one.row().mpan())
            .text("Supplier", one -> one.row().supplier())
            .text("Invoice", one -> one.row().invoices())
            .date("Month", one -> one.row().month())
            .text(
                "Element",
                one ->
                    Objects.requireNonNullElse(one.row().element().element(), one.row().element()))
            .text("Cause", one -> ReconciliationTotals.cause(one.row()))
            .pounds("Billed", one -> one.row().billed())
            .pounds("Calculated", one -> one.row().calculated())
            .pounds("Difference", one -> one.row().difference())
            .pounds("Rate error", one -> one.row().rateError())
            .pounds("Invoice net", one -> one.invoice().net());
    return invoices.anyShared() ? table.pounds(WHOLE_NET, invoices::net) : table;
  }

  private String site(String mpan) {
    return names.getOrDefault(mpan, "");
  }

  /** A paragraph that stands by itself in an email. */
  private String query(Reconciled row) {
    BigDecimal error = ReconciliationSums.rateErrorApart(row);
    return "%sMPAN %s%s, DUoS %s charge for %s: %s billed, %s. %s%s"
        .formatted(
            row.invoices().isEmpty() ? "" : "Invoice " + row.invoices() + ", ",
            row.mpan(),
            site(row.mpan()).isEmpty() ? "" : " (" + site(row.mpan()) + ")",
            Labels.of(row.element()).replace('_', ' '),
            Words.days(row.from(), row.to()),
            Words.pounds(row.billed()),
            error.signum() == 0
                ? "%s calculated, so %s is %s"
                    .formatted(
                        Words.pounds(row.calculated()),
                        Words.pounds(row.difference().abs()),
                        row.difference().signum() > 0 ? "overbilled" : "underbilled")
                : "which is %s too %s on the bill's own quantity"
                    .formatted(Words.pounds(error.abs()), error.signum() > 0 ? "much" : "little"),
            Prose.readable(row.explanation()),
            Disputes.excess(row).signum() == 0
                ? ""
                : Disputes.excess(row).signum() > 0
                    ? " Please credit the difference."
                    : " Please confirm the charge or correct it.");
  }

  private List<Block> working(NettedRow one) {
    Reconciled row = one.row();
    List<Map.Entry<String, String>> facts =
        Stream.of(
                Map.entry("Before you send it", caution(one)),
                Map.entry("Supplier", row.supplier()),
                Map.entry("Invoices", row.invoices()),
                Map.entry("Billed in", row.source()),
                Map.entry("Calculation", Prose.readable(row.working())))
            .filter(fact -> !fact.getValue().isEmpty())
            .toList();
    return List.of(Block.paragraph(query(row)), new Block.Facts("", facts));
  }

  private void files() {
    Map<String, List<BilledColumn>> bySource =
        found.columns().stream()
            .collect(
                Collectors.groupingBy(BilledColumn::source, TreeMap::new, Collectors.toList()));
    if (!bySource.isEmpty()) {
      chapter
          .only(
              ReportTable.of("How the bills were read", bySource.entrySet())
                  .noted(
                      "Open a file to see what each column was used as. duos.conf can map the others.")
                  .text("File", Map.Entry::getKey)
                  .text(
                      "Ignored",
                      entry ->
                          entry.getValue().stream()
                              .filter(column -> column.usedAs() == null)
                              .map(BilledColumn::name)
                              .limit(MOST_IGNORED)
                              .collect(Collectors.joining(", ")))
                  .opening(entry -> List.of(columns(ReportTable.of("", entry.getValue()))))
                  .top(MOST_FILES),
              Chapter.View.HTML)
          .only(
              columns(
                  ReportTable.of("Bill columns", found.columns())
                      .text("File", BilledColumn::source)),
              Chapter.View.WORKBOOK);
    }
    chapter.add(
        Block.links("Every billed charge")
            .and(FILE, "Each MPAN, month and element, with its status, reason and working")
            .and("report.xlsx", "The workbook, with a sheet for each table"));
  }

  private static ReportTable<BilledColumn> columns(ReportTable<BilledColumn> table) {
    return table
        .text("Column or element", BilledColumn::name)
        .text("Used as", column -> Objects.requireNonNullElse(column.usedAs(), "ignored"));
  }
}
