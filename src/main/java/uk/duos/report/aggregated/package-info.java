/** The chapter on aggregated (Supercustomer) billing. */
@NullMarked
package uk.duos.report.aggregated;

import org.jspecify.annotations.NullMarked;
