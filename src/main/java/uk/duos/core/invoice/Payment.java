package uk.duos.core.invoice;

import java.math.BigDecimal;
import java.time.LocalDate;

/** A row of the payments file. */
public sealed interface Payment {
  /** The number of the document that it is about, as it was typed. */
  String invoice();

  String file();

  long line();

  /** Money received, with VAT. A refund or a payment that bounced is negative. */
  record Received(
      String invoice, LocalDate date, BigDecimal amount, boolean disputed, String file, long line)
      implements Payment {}

  /** A dispute, with no payment. */
  record Dispute(String invoice, String file, long line) implements Payment {}

  /** A row whose date or amount could not be read, so that what is owed is unknown. */
  record Unreadable(String invoice, String file, long line) implements Payment {}
}
