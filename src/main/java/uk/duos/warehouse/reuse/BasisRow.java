package uk.duos.warehouse.reuse;

import java.time.YearMonth;
import java.util.Comparator;

/**
 * Digests of what one subject gave to the charges of some months, readings aside.
 *
 * @param subject a meter, an area, or the rules
 * @param figures of all that a line or a usage row can rest on
 * @param wording of what only a problem can show, such as the line of a register row
 */
public record BasisRow(
    String subject, YearMonth firstMonth, YearMonth lastMonth, long figures, long wording) {
  public static final Comparator<BasisRow> ORDER =
      Comparator.comparing(BasisRow::subject).thenComparing(BasisRow::firstMonth);
}
