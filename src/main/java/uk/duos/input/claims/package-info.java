/** Reads claims for backdated corrections. */
@NullMarked
package uk.duos.input.claims;

import org.jspecify.annotations.NullMarked;
