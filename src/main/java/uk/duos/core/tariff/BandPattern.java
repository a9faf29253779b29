package uk.duos.core.tariff;

import java.io.Serializable;
import java.time.LocalDate;
import uk.duos.core.calendar.DayType;

/**
 * The time bands of one kind of day over a span of dates.
 *
 * @param bands 48 of the scheme's letters, for the clock half hours from 00:00; {@link #UNKNOWN}
 *     where the publisher left a gap or an overlap
 * @param cells where it was read: a sheet and cells, or a file and line
 */
public record BandPattern(
    Scheme scheme, LocalDate from, LocalDate to, DayType dayType, String bands, String cells)
    implements Serializable {
  public static final char UNKNOWN = '?';
}
