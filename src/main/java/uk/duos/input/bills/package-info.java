/** Reads invoices: a row for each line, or a supplier's sheet with a row for each invoice. */
@NullMarked
package uk.duos.input.bills;

import org.jspecify.annotations.NullMarked;
