/** Turns the files that users supply into core values and problems. */
@NullMarked
package uk.duos.input;

import org.jspecify.annotations.NullMarked;
