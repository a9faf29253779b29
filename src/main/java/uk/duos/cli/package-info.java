/** The command line: commands, settings, exit statuses and progress. */
@NullMarked
package uk.duos.cli;

import org.jspecify.annotations.NullMarked;
