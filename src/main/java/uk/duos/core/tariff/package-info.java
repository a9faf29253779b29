/** Published schedules of charges, and finding a site's tariff in them. */
@NullMarked
package uk.duos.core.tariff;

import org.jspecify.annotations.NullMarked;
