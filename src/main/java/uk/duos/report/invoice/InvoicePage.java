package uk.duos.report.invoice;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import uk.duos.core.Decimals;
import uk.duos.core.invoice.Invoice;
import uk.duos.core.invoice.InvoiceLine;
import uk.duos.core.invoice.LedgerCause;
import uk.duos.core.line.Quality;
import uk.duos.report.Block;
import uk.duos.report.Chapter;
import uk.duos.report.Figure;
import uk.duos.report.Notice;
import uk.duos.report.Report;
import uk.duos.report.ReportTable;
import uk.duos.report.text.Prose;
import uk.duos.report.text.Words;

/**
 * An invoice or credit note as it is printed. It rests on the ledger alone, so it never changes.
 */
public final class InvoicePage {
  private static final int MOST_LINES = 1000;

  /** Some lines under a name. */
  private record Part(Object name, List<InvoiceLine> lines) {
    BigDecimal sum(Predicate<InvoiceLine> wanted) {
      return lines.stream()
          .filter(wanted)
          .map(InvoiceLine::amount)
          .reduce(Decimals.NO_POUNDS, BigDecimal::add);
    }
  }

  private InvoicePage() {}

  /**
   * The page of a document.
   *
   * @param csvFile the file beside it that has every line
   */
  public static Report of(Invoice invoice, List<InvoiceLine> lines, String csvFile) {
    boolean owed = invoice.total().signum() >= 0;
    Chapter.Builder page =
        Chapter.titled("Distribution use of system charges for " + Words.month(invoice.month()))
            .lead(lead(invoice))
            .figure(Figure.pounds("Before VAT", invoice.net()))
            .figure(Figure.pounds("VAT at " + Words.number(invoice.vatRate()) + "%", invoice.vat()))
            .figure(Figure.pounds(owed ? "Total to pay" : "Total credit", invoice.total()));
    notices(invoice, lines).forEach(page::notice);
    page.add(facts(invoice));
    if (!invoice.follows().isEmpty()) {
      page.add(
          sums(
              "What changed",
              "Reason",
              parts(lines, InvoiceLine::reason, LedgerCause::text),
              true));
    }
    page.add(sums("Summary", "Charge", byElement(lines), !invoice.follows().isEmpty()));
    for (Part part : parts(lines, InvoiceLine::kind, kind -> kind)) {
      page.add(backing(part.lines()).totalled().top(MOST_LINES, csvFile));
    }
    return Report.of(
        Words.name(invoice.kind()) + " " + invoice.number(),
        from(invoice) + " to " + to(invoice) + " · " + Words.day(invoice.date()),
        page.build());
  }

  private static String lead(Invoice invoice) {
    String sum = Words.pounds(invoice.total().abs());
    String answer =
        switch (invoice.total().signum()) {
          case 1 -> "Please pay " + sum + " by " + Words.day(invoice.due()) + ".";
          case 0 -> "There is nothing to pay.";
          default -> sum + " is credited to you.";
        };
    return invoice.follows().isEmpty()
        ? answer
        : answer
            + " Only what has changed since the month was last invoiced is credited or charged here.";
  }

  private static List<Notice> notices(Invoice invoice, List<InvoiceLine> lines) {
    List<Notice> notices = new ArrayList<>();
    if (invoice.isDraft()) {
      notices.add(
          Notice.caution("This is a draft. It has not been issued, and nothing is payable on it."));
    }
    if (invoice.incomplete()) {
      notices.add(
          Notice.incomplete(
              "Some of the month's charges could not be worked out. They will follow on a later invoice."));
    }
    long uncertain =
        lines.stream()
            .filter(
                line ->
                    !line.isCredit() && line.quality() != null && line.quality() != Quality.ACTUAL)
            .count();
    if (uncertain > 0) {
      notices.add(
          Notice.caution(
              "Estimated or incomplete readings lie under "
                  + Words.count(uncertain, "line")
                  + ". Any difference is adjusted when actual readings arrive."));
    }
    return notices;
  }

  private static String from(Invoice invoice) {
    return invoice.distributorName().isEmpty()
        ? "Distributor " + invoice.distributor()
        : invoice.distributorName();
  }

  private static String to(Invoice invoice) {
    return invoice.supplierName().isEmpty() ? invoice.supplier() : invoice.supplierName();
  }

  private static Block facts(Invoice invoice) {
    boolean payable = invoice.total().signum() > 0;
    return new Block.Facts(
        "",
        Stream.of(
                Map.entry("From", joined(from(invoice), invoice.distributorAddress())),
                Map.entry("VAT number", invoice.vatNumber()),
                Map.entry("To", joined(to(invoice), invoice.supplierAddress())),
                Map.entry("Account", invoice.account().toString()),
                Map.entry("Number", invoice.number()),
                Map.entry("Date and tax point", Words.day(invoice.date())),
                Map.entry(
                    "Period", Words.days(invoice.month().atDay(1), invoice.month().atEndOfMonth())),
                Map.entry("Corrects", String.join(", ", invoice.follows())),
                Map.entry("Due", payable ? Words.day(invoice.due()) : ""),
                Map.entry("Pay to", payable ? invoice.payTo() : ""))
            .filter(fact -> !fact.getValue().isEmpty())
            .toList());
  }

  private static String joined(String name, String address) {
    return address.isEmpty() ? name : name + ", " + address;
  }

  private static <K extends Comparable<K>> List<Part> parts(
      List<InvoiceLine> lines, Function<InvoiceLine, K> key, Function<K, Object> name) {
    return lines.stream()
        .collect(Collectors.groupingBy(key, TreeMap::new, Collectors.toList()))
        .entrySet()
        .stream()
        .map(part -> new Part(name.apply(part.getKey()), part.getValue()))
        .toList();
  }

  private static List<Part> byElement(List<InvoiceLine> lines) {
    Map<Boolean, List<InvoiceLine>> extra =
        lines.stream().collect(Collectors.partitioningBy(line -> line.element() == null));
    return Stream.concat(
            parts(
                extra.getOrDefault(false, List.of()),
                line -> Objects.requireNonNull(line.element()),
                element -> element)
                .stream(),
            parts(extra.getOrDefault(true, List.of()), line -> "Other charges", name -> name)
                .stream())
        .toList();
  }

  private static ReportTable<Part> sums(
      String title, String heading, List<Part> parts, boolean correction) {
    ReportTable<Part> table =
        ReportTable.of(title, parts)
            .text(heading, Part::name)
            .number("Lines", part -> part.lines().size());
    if (correction) {
      table =
          table
              .pounds("Credited", part -> part.sum(InvoiceLine::isCredit))
              .pounds("Charged", part -> part.sum(line -> !line.isCredit()));
    }
    return table.pounds("Before VAT", part -> part.sum(line -> true)).totalled();
  }

  /** The lines of one kind. */
  private static ReportTable<InvoiceLine> backing(List<InvoiceLine> lines) {
    InvoiceLine.Kind kind = lines.get(0).kind();
    ReportTable<InvoiceLine> table =
        switch (kind) {
          case SITE ->
              priced(numbered("Site-specific charges", lines).code("MPAN", InvoiceLine::mpan))
                  .number("Days", InvoiceLine::days)
                  .number("Rate (p)", InvoiceLine::rate)
                  .pounds("Amount", InvoiceLine::amount)
                  .text(
                      "Readings",
                      line ->
                          line.element() != null && line.element().needsReadings()
                              ? line.quality()
                              : null);
          case AGGREGATED ->
              priced(
                      numbered("Aggregated charges", lines)
                          .text("GSP group", line -> Prose.area(String.valueOf(line.gspGroup()))))
                  .number("Rate (p)", InvoiceLine::rate)
                  .pounds("Amount", InvoiceLine::amount)
                  .code("Settlement run", InvoiceLine::settlementRun);
          case EXTRA ->
              numbered("Other charges", lines)
                  .text("For", InvoiceLine::item)
                  .pounds("Amount", InvoiceLine::amount);
        };
    return lines.stream().allMatch(line -> line.why() == null)
        ? table
        : table.text("Why", InvoicePage::why);
  }

  private static ReportTable<InvoiceLine> numbered(String title, List<InvoiceLine> lines) {
    return ReportTable.of(title, lines).code("Line", InvoiceLine::line);
  }

  private static ReportTable<InvoiceLine> priced(ReportTable<InvoiceLine> table) {
    return table
        .code("LLFC", InvoiceLine::llfc)
        .code("Dates", line -> line.from().getDayOfMonth() + "–" + line.to().getDayOfMonth())
        .text("Charge", InvoiceLine::element)
        .number("Quantity", InvoiceLine::quantity)
        .code("Unit", InvoiceLine::unit);
  }

  private static String why(InvoiceLine line) {
    return (line.isCredit() ? "Credits " + line.reverses() + ". " : "")
        + Objects.toString(line.why(), "");
  }
}
