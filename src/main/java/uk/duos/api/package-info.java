/**
 * The Java API. Only this package is a promise to other programs; every other one is internal, and
 * may change.
 */
@NullMarked
package uk.duos.api;

import org.jspecify.annotations.NullMarked;
