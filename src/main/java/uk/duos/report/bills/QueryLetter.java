package uk.duos.report.bills;

import com.google.common.collect.Lists;
import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import uk.duos.core.Decimals;
import uk.duos.core.action.DisputedInvoice;
import uk.duos.core.letter.LetterTerms;
import uk.duos.report.Block;
import uk.duos.report.Chapter;
import uk.duos.report.Report;
import uk.duos.report.ReportTable;
import uk.duos.report.text.Prose;
import uk.duos.report.text.Words;

/** One supplier's query, as a letter. It holds nothing that is for the sender alone. */
final class QueryLetter {
  private static final String BLANK = "______________________________";

  /** A letter with more lines than this leaves the later invoices' to its CSV file. */
  private static final int MOST_LINES = 1_000;

  private final String supplier;
  private final String csvFile;
  private final LetterTerms terms;
  private final Iterable<DisputedInvoice> invoices;
  private final List<Shown> shown = new ArrayList<>();
  private final NavigableSet<YearMonth> months = new TreeSet<>();
  private BigDecimal credit = Decimals.NO_POUNDS;
  private BigDecimal net = Decimals.NO_POUNDS;
  private long count;
  private long over;
  private long under;
  private boolean anyOffset;
  private int lines;

  private record Shown(DisputedInvoice invoice, List<QueryLine> lines) {}

  /** Takes the invoices as a stream. Each must also be {@linkplain #add added}, with its lines. */
  QueryLetter(
      String supplier, Iterable<DisputedInvoice> invoices, String csvFile, LetterTerms terms) {
    this.supplier = supplier;
    this.invoices = invoices;
    this.csvFile = csvFile;
    this.terms = terms;
  }

  void add(DisputedInvoice invoice, List<QueryLine> own) {
    if (lines < MOST_LINES) {
      shown.add(new Shown(invoice, List.copyOf(own.subList(0, Math.min(own.size(), MOST_LINES)))));
    }
    lines += own.size();
    months.add(invoice.month());
    credit = credit.add(invoice.credit());
    net = net.add(invoice.net());
    count++;
    over += invoice.net().signum() > 0 ? 1 : 0;
    under += invoice.net().signum() < 0 ? 1 : 0;
    anyOffset |= invoice.net().signum() > 0 && invoice.under().signum() > 0;
  }

  Report report() {
    return Report.of(
        "Query of DUoS charges",
        "To " + supplier + " · " + Words.months(months.first(), months.last()),
        chapter());
  }

  private Chapter chapter() {

    Chapter.Builder letter =
        Chapter.titled(
            credit.signum() > 0
                ? "Request for a credit of " + Words.pounds(credit)
                : "Request for corrected invoices");
    letter.add(addresses()).add(Block.paragraph("Dear Sir or Madam,"));
    request().forEach(text -> letter.add(Block.paragraph(text)));
    letter
        .add(
            ReportTable.of(
                    "The invoices",
                    count == shown.size() ? Lists.transform(shown, Shown::invoice) : invoices)
                .text("Invoice", QueryLetter::number)
                .date("Month", DisputedInvoice::month)
                .text("Net of its lines", invoice -> QueryLine.finding(invoice.net()))
                .pounds("Credit asked for", DisputedInvoice::credit)
                .totalled()
                .top(MOST_LINES, csvFile))
        .add(
            Block.facts("")
                .and(
                    "Yours faithfully,",
                    "\n"
                        + BLANK
                        + (terms.sender().name().isEmpty()
                            ? ""
                            : "\nfor " + terms.sender().name())))
        .add(Block.heading("The lines that we query"))
        .add(
            Block.paragraph(
                "'The register' is our record of each site's tariff and agreed capacity, and 'the readings' are its half-hourly meter data. Each working names the tariff, and the rate's place in the distributor's schedule of charges. "
                    + (lines > shown.stream().mapToInt(each -> each.lines().size()).sum()
                        ? "Only the first lines are set out here. All "
                            + Words.number(lines)
                            + " are in "
                        : "The same lines are in ")
                    + csvFile
                    + "."));
    shown.forEach(each -> detail(letter, each.invoice(), each.lines()));
    return letter.build();
  }

  private List<String> request() {
    List<String> text = new ArrayList<>();
    text.add(
        "We have checked the distribution use of system (DUoS) charges on your invoices against the distributor's published rates, and query %s on %s. All sums are before VAT."
            .formatted(Words.count(lines, "line"), Words.count(count, "invoice")));
    if (over > 0) {
      text.add(
          "Please send a credit note for %s, plus any VAT charged on it, for the %s overbilled.%s"
              .formatted(
                  Words.pounds(credit),
                  over == 1 ? "invoice that is" : Words.count(over, "invoice") + " that are",
                  anyOffset
                      ? " Whatever is underbilled on the same invoice is already taken off."
                      : ""));
    }
    if (under > 0) {
      text.add(
          "%s underbilled on the whole, by %s. We ask for no credit there: please confirm the charges or correct them.%s"
              .formatted(
                  Words.count(under, "invoice") + (under == 1 ? " is" : " are"),
                  Words.pounds(credit.subtract(net)),
                  over == 0 || net.signum() == 0
                      ? ""
                      : " With every invoice corrected, the balance is "
                          + Words.pounds(net.abs())
                          + (net.signum() > 0 ? " in our favour." : " in your favour.")));
    }
    text.add(
        "If you do not agree with a line, please send the quantity, the rate and the tariff that you used.");
    return text;
  }

  private Block addresses() {
    LetterTerms.Sender sender = terms.sender();
    Block.Facts facts = Block.facts("").and("From", party(sender.name(), sender.address()));
    if (!sender.contact().isEmpty()) {
      facts = facts.and("Reply to", sender.contact());
    }
    facts =
        facts
            .and("To", (supplier + "\n" + terms.supplierAddress(supplier)).strip())
            .and("Date", BLANK);
    return terms.customer().isEmpty() ? facts : facts.and("Customer", terms.customer());
  }

  private static String party(String name, String address) {
    return (name.isEmpty() ? BLANK : name) + "\n" + (address.isEmpty() ? BLANK : address);
  }

  private static void detail(Chapter.Builder letter, DisputedInvoice invoice, List<QueryLine> own) {
    letter.add(
        Block.heading(
            (invoice.numbers().isEmpty() ? "Your bill" : "Invoice " + number(invoice))
                + ", "
                + Words.month(invoice.month())));
    String place = "";
    Block.Facts facts = Block.facts("");
    for (QueryLine line : own) {
      String here =
          "MPAN "
              + line.mpan()
              + (line.site().isEmpty() ? "" : " (" + line.site() + ")")
              + ", "
              + Words.days(line.from(), line.to());
      if (!here.equals(place)) {
        facts = facts.and("Supply", here);
        place = here;
      }
      facts =
          facts.and(
              line.charge(),
              "%s: %s billed, where %s is due.\n%s%s"
                  .formatted(
                      line.finding(),
                      Words.pounds(line.billed()),
                      Words.pounds(line.correct()),
                      Prose.readable(line.explanation()),
                      line.working().isEmpty()
                          ? ""
                          : "\nWorking: " + Prose.readable(line.working())));
    }
    letter.add(
        facts.and(
            "Net for the invoice",
            QueryLine.finding(invoice.net())
                + (invoice.net().signum() > 0
                    ? ". Please credit that sum."
                    : ". No credit is asked for.")));
  }

  private static String number(DisputedInvoice invoice) {
    return invoice.numbers().isEmpty()
        ? "No number (MPAN " + invoice.mpans().get(0) + ")"
        : ReconciledRows.list(invoice.numbers().stream(), " with ");
  }
}
