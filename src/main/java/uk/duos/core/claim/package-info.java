/** Backdated corrections: when each takes effect, and what it is worth. */
@NullMarked
package uk.duos.core.claim;

import org.jspecify.annotations.NullMarked;
