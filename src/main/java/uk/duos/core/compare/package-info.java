/** Sets the calculation against something else: what it left out, and what was billed. */
@NullMarked
package uk.duos.core.compare;

import org.jspecify.annotations.NullMarked;
