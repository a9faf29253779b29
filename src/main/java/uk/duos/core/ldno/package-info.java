/** What an embedded network (LDNO) pays its host under Annex 4, and the margin that it keeps. */
@NullMarked
package uk.duos.core.ldno;

import org.jspecify.annotations.NullMarked;
