/**
 * Flat records seen as rows, so that one declaration gives a table's columns in Delta, CSV and
 * Excel.
 */
@NullMarked
package uk.duos.core.shape;

import org.jspecify.annotations.NullMarked;
