/** The one tolerant reader of tables, whatever file they come in and however they were typed. */
@NullMarked
package uk.duos.input.table;

import org.jspecify.annotations.NullMarked;
