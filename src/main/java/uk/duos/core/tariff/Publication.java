package uk.duos.core.tariff;

import java.io.Serializable;
import java.time.LocalDate;

/**
 * Whose a schedule is, when it starts, and which file it came from.
 *
 * @param distributor the two-digit id
 * @param gspGroup as {@code _L}
 * @param source the file, with {@code !} and the entry where it is inside a zip
 * @param status as the Overview has it, or empty
 */
public record Publication(
    String distributor,
    String gspGroup,
    LocalDate effectiveFrom,
    String source,
    String publisher,
    String status)
    implements Serializable {}
