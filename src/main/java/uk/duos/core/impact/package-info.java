/** One year's readings priced on another year's schedules, a change at a time. */
@NullMarked
package uk.duos.core.impact;

import org.jspecify.annotations.NullMarked;
