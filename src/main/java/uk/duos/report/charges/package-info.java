/** The chapters of a charge run: what it cost, how good the readings are, and what went wrong. */
@NullMarked
package uk.duos.report.charges;

import org.jspecify.annotations.NullMarked;
