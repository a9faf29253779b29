/** Looks for wrong register rows and for savings, and values each by pricing the change. */
@NullMarked
package uk.duos.core.audit;

import org.jspecify.annotations.NullMarked;
