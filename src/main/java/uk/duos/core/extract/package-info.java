/** Extracts for the regulator's side: sums of the calculation's results, with control totals. */
@NullMarked
package uk.duos.core.extract;

import org.jspecify.annotations.NullMarked;
