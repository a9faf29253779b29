/** Invoices, their corrections, and late payment. */
@NullMarked
package uk.duos.core.invoice;

import org.jspecify.annotations.NullMarked;
