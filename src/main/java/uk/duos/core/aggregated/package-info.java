/** Aggregated (Supercustomer) billing: volumes per supplier, LLFC and day, and their charges. */
@NullMarked
package uk.duos.core.aggregated;

import org.jspecify.annotations.NullMarked;
