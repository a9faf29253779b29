package uk.duos.report.charges;

import java.util.Map;
import uk.duos.core.line.ChargeLine;
import uk.duos.core.line.Element;
import uk.duos.core.shape.Sums;

/** The sums of one MPAN's lines, and its latest supplier and tariff. */
final class SiteSums implements Sums<SiteSums> {
  private static final long serialVersionUID = 1;

  private final ElementAmounts amounts = new ElementAmounts();

  // Of the lines that end last, the first in order names the supplier and the tariff.
  private long lastDay = Long.MIN_VALUE;
  private long firstDay;
  private Element element = Element.FIXED;
  private String supplier = "";
  private String tariff = "";

  void add(ChargeLine line) {
    amounts.add(line.element(), line.amount());
    offer(
        line.to().toEpochDay(),
        line.from().toEpochDay(),
        line.element(),
        line.supplier(),
        line.tariff());
  }

  @Override
  public void addAll(SiteSums other) {
    amounts.addAll(other.amounts);
    offer(other.lastDay, other.firstDay, other.element, other.supplier, other.tariff);
  }

  private void offer(long to, long from, Element itsElement, String itsSupplier, String itsTariff) {
    boolean earlierInOrder = from != firstDay ? from < firstDay : itsElement.compareTo(element) < 0;
    if (to != lastDay ? to > lastDay : earlierInOrder) {
      lastDay = to;
      firstDay = from;
      element = itsElement;
      supplier = itsSupplier;
      tariff = itsTariff;
    }
  }

  SiteCharges charges(String mpan, Map<String, String> names) {
    return new SiteCharges(
        mpan, SiteLabels.name(names, mpan), supplier, tariff, amounts, amounts.total());
  }
}
