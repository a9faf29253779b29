/** The chapter on what a new year's tariffs do to a portfolio. */
@NullMarked
package uk.duos.report.impact;

import org.jspecify.annotations.NullMarked;
