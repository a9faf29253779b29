/** The chapter on embedded networks. */
@NullMarked
package uk.duos.report.ldno;

import org.jspecify.annotations.NullMarked;
