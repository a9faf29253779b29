/** Settlement days, charging years and spans of days. */
@NullMarked
package uk.duos.core.calendar;

import org.jspecify.annotations.NullMarked;
