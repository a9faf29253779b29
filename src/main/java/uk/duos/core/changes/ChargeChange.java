package uk.duos.core.changes;

import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.Comparator;
import java.util.stream.Stream;
import uk.duos.core.Labels;
import uk.duos.core.invoice.LedgerCause;
import uk.duos.core.line.Element;
import uk.duos.core.shape.Pounds;

/**
 * A row of {@code changes.csv}: one element of one MPAN's month, and how far one cause moved it.
 *
 * @param mpan empty on an aggregated charge
 * @param difference after less before
 * @param cause the label of a {@link LedgerCause}, with {@code new_month} for a first charge, or
 *     {@code settings}
 * @param file the files behind the cause; empty if none can be named
 * @param why every cause, in words; empty for a new month
 * @param volumes on an aggregated charge, its supplier, distributor, LLFC and GSP group
 */
public record ChargeChange(
    String mpan,
    YearMonth month,
    Element element,
    @Pounds BigDecimal before,
    @Pounds BigDecimal after,
    @Pounds BigDecimal difference,
    String cause,
    String file,
    String why,
    String volumes) {

  /** Sites, then volumes. The parts of one charge are in the order of their causes. */
  public static final Comparator<ChargeChange> ORDER =
      Comparator.comparing(ChargeChange::volumes)
          .thenComparing(ChargeChange::mpan)
          .thenComparing(ChargeChange::month)
          .thenComparing(ChargeChange::element)
          .thenComparing(
              row -> Labels.parse(LedgerCause.class, row.cause()).orElse(LedgerCause.READINGS));

  /** The cause of a charge in a month that the earlier run did not charge. */
  public static final String NEW_MONTH = "new_month";

  /** Whether its cause is one that rests on a file, though no file has changed. */
  public boolean isUnexplained() {
    return file.isEmpty()
        && Stream.of(LedgerCause.READINGS, LedgerCause.ADDED, LedgerCause.REMOVED)
            .map(Labels::of)
            .anyMatch(cause::equals);
  }

  /** The same change, put down to the settings. */
  public ChargeChange ofSettings(String reason) {
    return new ChargeChange(
        mpan, month, element, before, after, difference, "settings", file, reason, volumes);
  }
}
