package uk.duos.report.invoice;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import uk.duos.core.Decimals;
import uk.duos.core.book.RuleBooks;
import uk.duos.core.invoice.Invoice;
import uk.duos.core.invoice.InvoiceCode;
import uk.duos.core.problem.Problem;
import uk.duos.report.Block;
import uk.duos.report.Chapter;
import uk.duos.report.Figure;
import uk.duos.report.Notice;
import uk.duos.report.ReportTable;
import uk.duos.report.text.Prose;
import uk.duos.report.text.Words;

/** What a command issued, and whose invoices it held back. */
public final class InvoicesChapter {
  private static final int MOST_NOTICES = 3;
  private static final int ON_TERMINAL = 20;

  private InvoicesChapter() {}

  /**
   * The chapter on an issue.
   *
   * @param issued what it issued or, on a dry run, would
   * @param earlier what earlier issues of the same month raised
   */
  public static Chapter of(
      List<Invoice> issued,
      List<Invoice> earlier,
      List<Problem> problems,
      RuleBooks books,
      boolean draft) {
    List<Problem> held =
        problems.stream()
            .filter(problem -> problem.code().equals(InvoiceCode.INVOICE_HELD.name()))
            .toList();
    Chapter.Builder chapter =
        Chapter.titled(draft ? "Draft invoices" : "Invoices")
            .lead(lead(issued, earlier, !held.isEmpty(), draft))
            .figure(
                Figure.pounds(
                    draft ? "Would be issued, with VAT" : "Issued, with VAT",
                    sum(issued, Invoice::total)))
            .figure(Figure.pounds("Before VAT", sum(issued, Invoice::net)))
            .figure(Figure.pounds("VAT", sum(issued, Invoice::vat)));
    List<Invoice> corrections =
        issued.stream().filter(invoice -> !invoice.follows().isEmpty()).toList();
    if (!corrections.isEmpty()) {
      chapter.figure(
          Figure.pounds("Corrections, before VAT", sum(corrections, Invoice::net))
              .noted("on " + Words.count(corrections.size(), "document")));
    }
    held.stream()
        .limit(MOST_NOTICES)
        .forEach(problem -> chapter.notice(Notice.incomplete(Prose.of(problem))));
    if (held.size() > MOST_NOTICES) {
      chapter.notice(
          Notice.incomplete(
              "problems.csv has "
                  + Words.number(held.size() - MOST_NOTICES)
                  + " more like these."));
    }
    add(chapter, draft ? "Would be issued" : "Issued now", issued);
    add(chapter, "Issued before", earlier);
    List<Block.Link> pages =
        Stream.concat(issued.stream(), earlier.stream())
            .limit(ReportTable.DEFAULT_LIMIT)
            .map(
                invoice ->
                    new Block.Link(
                        InvoiceFiles.page(invoice),
                        invoice.account() + ", " + Words.month(invoice.month())))
            .toList();
    if (!pages.isEmpty()) {
      chapter.only(new Block.Links("Printable pages", pages), Chapter.View.HTML);
    }
    if (!issued.isEmpty()) {
      chapter.add(booksUsed(issued, books));
    }
    return chapter.build();
  }

  private static Block booksUsed(List<Invoice> issued, RuleBooks books) {
    return new Block.Facts(
        "Rule books",
        issued.stream()
            .flatMap(
                invoice ->
                    Stream.of(invoice.month().atDay(1), invoice.month().atEndOfMonth())
                        .map(
                            day ->
                                Map.entry(
                                    "Distributor " + invoice.distributor(),
                                    books.on(invoice.distributor(), day).name())))
            .distinct()
            .toList());
  }

  private static String lead(
      List<Invoice> issued, List<Invoice> earlier, boolean held, boolean draft) {
    if (issued.isEmpty()) {
      String why =
          held
              ? "errors hold back all that is due."
              : earlier.isEmpty()
                  ? "no charge is due that is not in the ledger."
                  : "nothing has changed since the last issue.";
      return (draft ? "Nothing would be issued: " : "Nothing was issued: ") + why;
    }
    long notes =
        issued.stream().filter(invoice -> invoice.kind() == Invoice.Kind.CREDIT_NOTE).count();
    String documents =
        notes == issued.size()
            ? Words.count(notes, "credit note")
            : Words.count(issued.size() - notes, "invoice")
                + (notes == 0 ? "" : " and " + Words.count(notes, "credit note"));
    return draft
        ? "A dry run, which stored nothing. It would issue " + documents + "."
        : "Issued "
            + documents
            + (notes == issued.size() ? "" : ", due on " + Words.day(issued.get(0).due()))
            + ".";
  }

  private static void add(Chapter.Builder chapter, String title, List<Invoice> invoices) {
    if (invoices.isEmpty()) {
      return;
    }
    ReportTable<Invoice> brief =
        ReportTable.of(title, invoices)
            .code("Number", Invoice::number)
            .text("Supplier", Invoice::supplier)
            .date("Month", Invoice::month);
    chapter.only(amounts(brief).top(ON_TERMINAL), Chapter.View.TERMINAL);
    chapter.add(
        amounts(
            brief
                .text("Kind", Invoice::kind)
                .date("Date", Invoice::date)
                .code("Corrects", invoice -> invoice.follows().stream().findFirst().orElse(null))
                .number("Lines", Invoice::lines)));
  }

  private static ReportTable<Invoice> amounts(ReportTable<Invoice> table) {
    return table
        .pounds("Before VAT", Invoice::net)
        .pounds("VAT", Invoice::vat)
        .pounds("Total", Invoice::total)
        .totalled();
  }

  private static BigDecimal sum(List<Invoice> invoices, Function<Invoice, BigDecimal> amount) {
    return invoices.stream().map(amount).reduce(Decimals.NO_POUNDS, BigDecimal::add);
  }
}
