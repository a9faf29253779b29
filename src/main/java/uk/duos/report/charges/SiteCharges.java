package uk.duos.report.charges;

import java.math.BigDecimal;
import java.util.Comparator;
import uk.duos.core.line.Element;

/** What one MPAN was charged in all, with its latest supplier and tariff. */
record SiteCharges(
    String mpan,
    String name,
    String supplier,
    String tariff,
    ElementAmounts amounts,
    BigDecimal total) {
  static final Comparator<SiteCharges> LARGEST_FIRST =
      Comparator.comparing(SiteCharges::total).reversed().thenComparing(SiteCharges::mpan);

  BigDecimal exceeded() {
    return amounts.of(Element.EXCEEDED_CAPACITY);
  }
}
