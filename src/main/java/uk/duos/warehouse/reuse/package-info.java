/** What a run stores so that a later one can reuse its charges. */
@NullMarked
package uk.duos.warehouse.reuse;

import org.jspecify.annotations.NullMarked;
