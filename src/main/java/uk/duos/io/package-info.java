/** Files on the local disk or on any Hadoop file system, behind one small interface. */
@NullMarked
package uk.duos.io;

import org.jspecify.annotations.NullMarked;
