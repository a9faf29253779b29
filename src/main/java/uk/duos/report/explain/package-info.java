/** The working of one MPAN's month, down to the half hour. */
@NullMarked
package uk.duos.report.explain;

import org.jspecify.annotations.NullMarked;
