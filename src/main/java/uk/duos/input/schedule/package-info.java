/** Reads schedules of charges: published workbooks, zips of them, and the CSV form. */
@NullMarked
package uk.duos.input.schedule;

import org.jspecify.annotations.NullMarked;
