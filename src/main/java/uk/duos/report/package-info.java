/** One report model, and its views as HTML, a workbook, CSV and terminal text. */
@NullMarked
package uk.duos.report;

import org.jspecify.annotations.NullMarked;
