/** Meters and their half-hourly readings. */
@NullMarked
package uk.duos.core.meter;

import org.jspecify.annotations.NullMarked;
