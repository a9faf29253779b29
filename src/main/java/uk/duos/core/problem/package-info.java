/** What went wrong with the input, as values that name the place, the cause and the cure. */
@NullMarked
package uk.duos.core.problem;

import org.jspecify.annotations.NullMarked;
