/**
 * The one calculation: a month of readings, the register and the schedules in; charge lines, usage
 * and problems out.
 */
@NullMarked
package uk.duos.core.charge;

import org.jspecify.annotations.NullMarked;
