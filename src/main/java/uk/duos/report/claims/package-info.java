/** The chapter on backdated corrections, and each claim's evidence pack. */
@NullMarked
package uk.duos.report.claims;

import org.jspecify.annotations.NullMarked;
