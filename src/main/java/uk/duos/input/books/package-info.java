/** Reads rule books from HOCON. */
@NullMarked
package uk.duos.input.books;

import org.jspecify.annotations.NullMarked;
