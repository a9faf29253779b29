/** The Spark jobs. They move data to the rules in {@code core}, and hold no rule themselves. */
@NullMarked
package uk.duos.job;

import org.jspecify.annotations.NullMarked;
