/** Reads the register of sites. */
@NullMarked
package uk.duos.input.register;

import org.jspecify.annotations.NullMarked;
