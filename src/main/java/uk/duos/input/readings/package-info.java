/** Reads half-hourly data: first a plan of what a file is, then parts that stream its readings. */
@NullMarked
package uk.duos.input.readings;

import org.jspecify.annotations.NullMarked;
