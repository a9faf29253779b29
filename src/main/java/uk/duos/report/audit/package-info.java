/** The audit's chapter. */
@NullMarked
package uk.duos.report.audit;

import org.jspecify.annotations.NullMarked;
