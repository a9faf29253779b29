/** Printable invoices, and the report on an issue. */
@NullMarked
package uk.duos.report.invoice;

import org.jspecify.annotations.NullMarked;
