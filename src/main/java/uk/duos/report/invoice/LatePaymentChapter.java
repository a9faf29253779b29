package uk.duos.report.invoice;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import uk.duos.core.Decimals;
import uk.duos.core.invoice.LatePayment;
import uk.duos.core.invoice.LatePayment.Status;
import uk.duos.report.Block;
import uk.duos.report.Chapter;
import uk.duos.report.Figure;
import uk.duos.report.Notice;
import uk.duos.report.ReportTable;
import uk.duos.report.text.Prose;
import uk.duos.report.text.Words;

/** The interest and fees that may be claimed on invoices paid late. */
public final class LatePaymentChapter {
  public static final String FILE = "late-payment.csv";
  private static final int SHOWN = 100;
  private static final int ON_TERMINAL = 10;

  private LatePaymentChapter() {}

  public static Chapter of(List<LatePayment> rows, LocalDate today) {
    List<LatePayment> late =
        rows.stream()
            .filter(row -> row.status() != Status.PAID && row.status() != Status.NOT_DUE)
            .sorted(
                Comparator.comparing((LatePayment row) -> Decimals.orZero(row.interest()))
                    .reversed())
            .toList();
    BigDecimal interest = sum(late, LatePayment::interest);
    BigDecimal fees = sum(late, LatePayment::fee);
    List<LatePayment> overdue =
        late.stream().filter(row -> row.status() == Status.OVERDUE).toList();
    long count =
        overdue.size() + late.stream().filter(row -> row.status() == Status.PAID_LATE).count();
    Chapter.Builder chapter =
        Chapter.titled("Late payment")
            .lead(
                "By %s, %s of %s had missed the due date, disputes aside. Interest and fees are worked out here, and are not invoiced."
                    .formatted(
                        Words.day(today), Words.number(count), Words.count(rows.size(), "invoice")))
            .figure(Figure.pounds("Late payment interest and fees", interest.add(fees)))
            .figure(Figure.pounds("Interest", interest))
            .figure(Figure.pounds("Fees", fees))
            .figure(Figure.pounds("Still overdue", sum(overdue, LatePayment::outstanding)).bad());
    long unknown = late.stream().filter(row -> row.interest() == null).count();
    if (unknown > 0) {
      chapter.notice(
          Notice.incomplete(
              "The interest on "
                  + Words.count(unknown, "invoice")
                  + " is left out, for want of a base rate or a readable payment."));
    }
    if (late.isEmpty()) {
      return chapter.build();
    }
    ReportTable<LatePayment> brief =
        ReportTable.of("Late and disputed invoices", late)
            .code("Invoice", LatePayment::invoice)
            .text("Supplier", LatePayment::supplier)
            .text("Status", LatePayment::status)
            .number("Days late", LatePayment::daysLate);
    return chapter
        .only(claimed(brief).top(ON_TERMINAL, FILE), Chapter.View.TERMINAL)
        .add(
            claimed(
                    brief
                        .date("Due", LatePayment::due)
                        .pounds("Unpaid when due", LatePayment::overdue)
                        .pounds("Unpaid now", LatePayment::outstanding))
                .opening(LatePaymentChapter::working)
                .top(SHOWN, FILE))
        .build();
  }

  private static ReportTable<LatePayment> claimed(ReportTable<LatePayment> table) {
    return table
        .pounds("Interest", LatePayment::interest)
        .pounds("Fee", LatePayment::fee)
        .totalled();
  }

  private static List<Block> working(LatePayment row) {
    return Pattern.compile(LatePayment.AND)
        .splitAsStream(row.working())
        .filter(part -> !part.isEmpty())
        .map(Prose::readable)
        .map(Block::paragraph)
        .toList();
  }

  private static BigDecimal sum(
      List<LatePayment> rows, Function<LatePayment, @Nullable BigDecimal> amount) {
    return rows.stream()
        .map(row -> Decimals.orZero(amount.apply(row)))
        .reduce(Decimals.NO_POUNDS, BigDecimal::add);
  }
}
