/**
 * The Delta tables: their schemas, the journal that makes a command all or nothing, and reading and
 * writing them.
 */
@NullMarked
package uk.duos.warehouse;

import org.jspecify.annotations.NullMarked;
