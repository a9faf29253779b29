package uk.duos.core.invoice;

import uk.duos.core.problem.Code;

/** Problems in issuing invoices and in working out late payment. */
public enum InvoiceCode implements Code {
  INVOICE_HELD,
  INVOICED_LINES_KEPT,
  INVOICED_VOLUMES_GONE,
  INVOICE_DETAILS_MISSING,
  MONTH_NOT_INVOICED,
  EXTRA_LINE_REPEATED,
  EXTRA_LINE_UNPLACED,
  PAYMENT_UNMATCHED,
  PAYMENT_REPEATED,
  BASE_RATE_MISSING,
  BASE_RATE_CONFLICT
}
