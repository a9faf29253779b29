/** The chapter that reports on bills. */
@NullMarked
package uk.duos.report.bills;

import org.jspecify.annotations.NullMarked;
