/** Schedules of charges as CSV files, on the terminal, and one against another. */
@NullMarked
package uk.duos.report.tariffs;

import org.jspecify.annotations.NullMarked;
