/** The chapter of an extract. */
@NullMarked
package uk.duos.report.extract;

import org.jspecify.annotations.NullMarked;
