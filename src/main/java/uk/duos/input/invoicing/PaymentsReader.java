package uk.duos.input.invoicing;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import uk.duos.core.invoice.Payment;
import uk.duos.core.problem.Loaded;
import uk.duos.core.problem.Problem;
import uk.duos.input.cell.Dates;
import uk.duos.input.cell.Stamp;
import uk.duos.input.table.Column;
import uk.duos.input.table.Refusal;
import uk.duos.input.table.TableCell;
import uk.duos.input.table.TableCode;
import uk.duos.input.table.TableRow;
import uk.duos.input.table.TableSpec;
import uk.duos.io.InputFile;

/** Reads {@code payments.csv}: what was paid against each invoice, and which are disputed. */
public final class PaymentsReader {
  private static final Column INVOICE =
      Column.of(
          "invoice", "invoice number", "invoice no", "invoice ref", "number", "reference", "ref");
  private static final Column DATE =
      Column.of("paid_on", "payment date", "date paid", "received on", "date received", "date");
  private static final Column AMOUNT =
      Column.of(
          "paid",
          "amount paid",
          "amount received",
          "payment amount",
          "amount",
          "amount GBP",
          "payment");
  private static final Column DISPUTED = Column.of("disputed", "dispute", "in dispute");

  public static final TableSpec SPEC =
      new TableSpec("a table of payments", List.of(INVOICE, DATE, AMOUNT), List.of(DISPUTED));

  private PaymentsReader() {}

  public static Loaded<Payment> read(InputFile file) {
    List<String> dates = new ArrayList<>();
    Loaded<Payment> read =
        Cells.read(
            file,
            SPEC,
            row -> {
              Payment payment = payment(row);
              if (payment instanceof Payment.Received) {
                dates.add(row.cell(DATE).raw());
              }
              return payment;
            });
    List<Problem> problems = new ArrayList<>(read.problems());
    if (inOrder(dates, Dates.Order.MDY) && !inOrder(dates, Dates.Order.DMY)) {
      problems.removeIf(
          problem -> !problem.isError() && problem.code().equals(TableCode.DATE_AMBIGUOUS.name()));
      problems.add(
          TableCode.DATE_AMBIGUOUS
              .warning(
                  "The dates were read day first, but the payments are in date order only if the month comes first. Write dates as YYYY-MM-DD.")
              .in(file.name()));
    }
    return new Loaded<>(read.rows(), problems);
  }

  /** Whether all are real dates when read this way, and run forwards or backwards. */
  private static boolean inOrder(List<String> texts, Dates.Order order) {
    List<LocalDate> days =
        texts.stream()
            .map(text -> Dates.parseAny(text, order))
            .filter(Objects::nonNull)
            .map(Stamp::date)
            .toList();
    return days.size() == texts.size()
        && (days.equals(days.stream().sorted().toList())
            || days.equals(days.stream().sorted(Comparator.reverseOrder()).toList()));
  }

  /** A bad row is kept under its invoice, so that no interest is claimed on a sum that was paid. */
  private static Payment payment(TableRow row) {
    String invoice = row.cell(INVOICE).text();
    try {
      boolean disputed = Boolean.TRUE.equals(row.cell(DISPUTED).optional(TableCell::yesNo));
      if (disputed && row.cell(AMOUNT).isBlank()) {
        return new Payment.Dispute(invoice, row.source(), row.line());
      }
      return new Payment.Received(
          invoice,
          row.cell(DATE).date(),
          Cells.pounds(row.cell(AMOUNT)),
          disputed,
          row.source(),
          row.line());
    } catch (Refusal e) {
      row.report(e.at(row.source(), row.line()));
      return new Payment.Unreadable(invoice, row.source(), row.line());
    }
  }
}
