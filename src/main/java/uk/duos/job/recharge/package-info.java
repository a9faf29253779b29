/** Prices only the clusters and months that have changed, and takes the rest from storage. */
@NullMarked
package uk.duos.job.recharge;

import org.jspecify.annotations.NullMarked;
