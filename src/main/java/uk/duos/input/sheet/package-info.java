/** Streams the cells of Excel workbooks, old and new, without recalculating anything. */
@NullMarked
package uk.duos.input.sheet;

import org.jspecify.annotations.NullMarked;
