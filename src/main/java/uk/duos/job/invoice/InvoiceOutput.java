package uk.duos.job.invoice;

import com.google.common.collect.FluentIterable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import uk.duos.core.calendar.DateRange;
import uk.duos.core.invoice.Invoice;
import uk.duos.core.invoice.InvoiceCode;
import uk.duos.core.invoice.InvoiceLine;
import uk.duos.core.invoice.IssueRequest;
import uk.duos.core.invoice.LatePayment;
import uk.duos.core.problem.Problem;
import uk.duos.core.schedule.Publication;
import uk.duos.job.run.JobContext;
import uk.duos.job.run.RunOutput;
import uk.duos.job.run.UsedRates;
import uk.duos.job.spark.WorkingRows;
import uk.duos.report.invoice.InvoiceFiles;
import uk.duos.report.invoice.InvoicesChapter;
import uk.duos.report.invoice.LatePaymentChapter;
import uk.duos.report.text.Words;
import uk.duos.settings.RunSettings;
import uk.duos.warehouse.LedgerTables;
import uk.duos.warehouse.WarehouseSnapshot;
import uk.duos.warehouse.table.RecordTable;

/**
 * Writes what {@code invoice} has to show. Earlier issues of the same month are written again,
 * which mends a command that was killed between storing and writing.
 */
final class InvoiceOutput {
  private static final RecordTable<InvoiceLine> DRAFT_LINES =
      RecordTable.working("draft_lines", InvoiceLine.class, InvoiceLine.ORDER);

  private final RunOutput output;
  private final IssueRequest request;
  private final List<Invoice> issued;
  private final List<Invoice> earlier;
  private final Optional<List<LatePayment>> late;

  InvoiceOutput(
      RunOutput output,
      IssueRequest request,
      List<Invoice> issued,
      List<Invoice> before,
      Optional<List<LatePayment>> late) {
    this.output = output;
    this.request = request;
    this.issued = issued.stream().sorted(Invoice.ORDER).toList();
    this.earlier =
        before.stream()
            .filter(invoice -> !request.draft() && invoice.issuedWith().equals(request.month()))
            .toList();
    this.late = late;
    output.problems(missingDetails(this.issued));
    Optional<DateRange> month = Optional.of(DateRange.of(request.month()));
    output.heading(
        "DUoS invoices",
        RunOutput.describe(month) + " · dated " + Words.day(request.date()),
        month);
    output.total("invoiced_net", issued, Invoice::net);
    output.total("invoiced_vat", issued, Invoice::vat);
    output.total("invoiced", issued, Invoice::total);
    output.count("documents_issued", issued.size());
  }

  private static List<Problem> missingDetails(List<Invoice> invoices) {
    List<Problem> problems = new ArrayList<>();
    for (Invoice invoice : invoices) {
      if (Stream.of(invoice.distributorName(), invoice.distributorAddress(), invoice.vatNumber())
          .anyMatch(String::isEmpty)) {
        problems.add(
            lacks(
                "the name, address and vat-number of distributor " + invoice.distributor(),
                "distributors"));
      }
      if (invoice.supplierAddress().isEmpty()) {
        problems.add(lacks("the address of supplier " + invoice.supplier(), "suppliers"));
      }
    }
    return problems;
  }

  private static Problem lacks(String what, String block) {
    return InvoiceCode.INVOICE_DETAILS_MISSING.warning(
        "A VAT invoice must show "
            + what
            + ". Fill in invoicing."
            + block
            + " in duos.conf; an invoice that has been issued keeps the details that it had.");
  }

  /** Adds the documents and the tables, with their lines from the ledger. */
  void add(WarehouseSnapshot snapshot, JobContext context) {
    List<Invoice> shown =
        Stream.concat(earlier.stream(), issued.stream()).sorted(Invoice.ORDER).toList();
    output.files(
        folder -> {
          InvoiceFiles.clearDrafts(folder);
          for (List<Invoice> month : byMonth(shown)) {
            Map<String, List<InvoiceLine>> own = lines(snapshot, month);
            for (Invoice invoice : month) {
              InvoiceFiles.write(folder, invoice, own.getOrDefault(invoice.number(), List.of()));
            }
          }
        });
    List<Invoice> dated =
        shown.stream().filter(invoice -> invoice.date().equals(request.date())).toList();
    Iterable<InvoiceLine> lines =
        FluentIterable.from(byMonth(dated))
            .transformAndConcat(month -> FluentIterable.concat(lines(snapshot, month).values()));
    output.table("invoices.csv", Invoice.class, dated);
    if (request.draft()) {
      // The ledger's files of a draft go when the command ends, so its table needs its own rows.
      WorkingRows<InvoiceLine> copy = new WorkingRows<>(context.transaction(), DRAFT_LINES);
      lines.forEach(copy::add);
      lines = copy.sorted();
    }
    output.table("invoice-lines.csv", InvoiceLine.class, lines);
    output.chapter(
        output.restingOn(
            InvoicesChapter.of(
                issued,
                earlier,
                output.problems(),
                RunSettings.charging(context.settings()).books(),
                request.draft()),
            rates(context, issued)));
    late.ifPresent(
        rows -> {
          output.table(LatePaymentChapter.FILE, LatePayment.class, rows);
          output.chapter(LatePaymentChapter.of(rows, request.date()));
        });
  }

  /** The built-in schedules of the months that some documents are for. */
  private static Set<Publication> rates(JobContext context, List<Invoice> documents) {
    return documents.stream()
        .map(document -> DateRange.of(document.month()))
        .reduce(DateRange::span)
        .map(days -> UsedRates.of(context, context.ownReference().withDays(days), days).schedules())
        .orElse(Set.of());
  }

  private static Collection<List<Invoice>> byMonth(List<Invoice> invoices) {
    return invoices.stream()
        .collect(Collectors.groupingBy(Invoice::month, TreeMap::new, Collectors.toList()))
        .values();
  }

  /** The lines of some documents of one month, in order, by number. */
  private static Map<String, List<InvoiceLine>> lines(
      WarehouseSnapshot snapshot, List<Invoice> invoices) {
    Map<String, List<InvoiceLine>> lines = new TreeMap<>();
    invoices.forEach(invoice -> lines.put(invoice.number(), new ArrayList<>()));
    try {
      for (InvoiceLine line : LedgerTables.lines(snapshot, invoices.get(0).month())) {
        List<InvoiceLine> own = lines.get(line.invoice());
        if (own != null) {
          own.add(line);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    lines.values().forEach(own -> own.sort(InvoiceLine.ORDER));
    return lines;
  }
}
