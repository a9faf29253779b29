/** Reads aggregated volumes. */
@NullMarked
package uk.duos.input.volumes;

import org.jspecify.annotations.NullMarked;
