package uk.duos.core.meter;

import java.io.Serializable;
import java.time.Instant;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * A meter's day as one file gave it.
 *
 * @param source the file, with {@code !} and the entry where it is inside an archive or workbook
 * @param line the first line of the file that gave any of it
 * @param sentAt the flow's own timestamp, where it has one
 */
public record Delivery(MeterDay day, String source, long line, @Nullable Instant sentAt)
    implements Serializable {

  /** Earlier to later, inside one load. A file with no timestamp comes before any that has one. */
  public static final Comparator<Delivery> ORDER_IN_LOAD =
      Comparator.comparing(
              Delivery::sentAt, Comparator.nullsFirst(Comparator.<Instant>naturalOrder()))
          .thenComparing(Delivery::source)
          .thenComparingLong(Delivery::line);
}
