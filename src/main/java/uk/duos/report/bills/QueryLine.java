package uk.duos.report.bills;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import uk.duos.core.compare.BilledItem;
import uk.duos.core.line.Element;
import uk.duos.core.shape.Pounds;
import uk.duos.report.text.Words;

/**
 * A row of a supplier's {@code queries/SUPPLIER.csv}.
 *
 * @param correct what should have been billed; where only the rate can be checked, on the bill's
 *     own quantity
 * @param difference billed less correct
 * @param finding the same in words
 * @param invoiceNet on an invoice's last row, the sum of its differences
 * @param creditRequested on the same row, that sum if it is overbilled
 */
public record QueryLine(
    String invoice,
    String mpan,
    String site,
    LocalDate from,
    LocalDate to,
    String charge,
    @Pounds BigDecimal billed,
    @Pounds BigDecimal correct,
    @Pounds BigDecimal difference,
    String finding,
    String explanation,
    String working,
    @Pounds @Nullable BigDecimal invoiceNet,
    @Pounds @Nullable BigDecimal creditRequested) {

  /** The folder of a schedule's file is the sender's own business. */
  private static final Pattern FOLDER =
      Pattern.compile("(?<=, )[^,;()]*/(?=[^,;/]*\\.(?:xls[xmb]?|csv|ods)\\b)");

  static List<QueryLine> of(Disputes.Lined lined, Map<String, String> names) {
    List<QueryLine> lines = new ArrayList<>();
    for (QueriedRow row : lined.rows()) {
      boolean last = lines.size() == lined.rows().size() - 1;
      BigDecimal excess = row.excess();
      String working = row.working();
      lines.add(
          new QueryLine(
              row.invoices(),
              row.mpan(),
              names.getOrDefault(row.mpan(), ""),
              row.from(),
              row.to(),
              charge(row),
              row.billed(),
              row.billed().subtract(excess),
              excess,
              finding(excess),
              row.explanation(),
              working != null
                  ? FOLDER.matcher(working).replaceAll("")
                  : "Only the rate is queried, on the bill's own quantity. The quantity has not been checked.",
              last ? lined.invoice().net() : null,
              last ? lined.invoice().credit() : null));
    }
    return lines;
  }

  /** {@code Overbilled by £1.00}. */
  static String finding(BigDecimal excess) {
    return excess.signum() == 0
        ? "The differences cancel out"
        : (excess.signum() > 0 ? "Overbilled" : "Underbilled")
            + " by "
            + Words.pounds(excess.abs());
  }

  private static String charge(QueriedRow row) {
    Element element = row.element().element();
    if (element == null) {
      return row.element() == BilledItem.TOTAL ? "DUoS total" : Words.name(row.element());
    }
    boolean band = element.basis() == Element.Basis.ENERGY && element != Element.UNIT;
    return Words.name(element) + (band ? " units" : " charge");
  }
}
