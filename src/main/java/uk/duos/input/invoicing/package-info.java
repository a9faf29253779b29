/** Invoicing settings, payments, base rates and extra lines. */
@NullMarked
package uk.duos.input.invoicing;

import org.jspecify.annotations.NullMarked;
