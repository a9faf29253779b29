/** The dated register of sites. */
@NullMarked
package uk.duos.core.site;

import org.jspecify.annotations.NullMarked;
