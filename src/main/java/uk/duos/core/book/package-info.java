/** Rule books: the points on which distributors' charging statements differ. */
@NullMarked
package uk.duos.core.book;

import org.jspecify.annotations.NullMarked;
