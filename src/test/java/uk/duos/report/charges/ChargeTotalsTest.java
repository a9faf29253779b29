package uk.duos.report.charges;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Collections2;
import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import uk.duos.core.line.ChargeLine;
import uk.duos.core.line.Element;
import uk.duos.core.line.Quality;
import uk.duos.core.schedule.RateBasis;

class ChargeTotalsTest {
  private static final YearMonth JUNE = YearMonth.of(2025, 6);

  private static ChargeLine pound(int from, int to, Element element, String supplier) {
    return new ChargeLine(
        "2200000000001",
        JUNE,
        JUNE.atDay(from),
        JUNE.atDay(to),
        supplier,
        "22",
        "_L",
        "L02",
        "Tariff of " + supplier,
        element,
        BigDecimal.ONE,
        element.basis().unit(),
        null,
        BigDecimal.valueOf(100),
        new BigDecimal("1.00"),
        Quality.ACTUAL,
        RateBasis.GIVEN);
  }

  @Test
  void aSiteHasTheSupplierOfTheFirstLineThatEndsLastHoweverTasksShareTheLines() {
    List<ChargeLine> lines =
        List.of(
            pound(1, 9, Element.RED, "ENDS EARLIER"),
            pound(10, 30, Element.AMBER, "WANTED"),
            pound(10, 30, Element.GREEN, "LATER ELEMENT"),
            pound(20, 30, Element.RED, "STARTS LATER"));
    for (List<ChargeLine> order : Collections2.permutations(lines)) {
      for (int split = 0; split <= order.size(); split++) {
        ChargeTotals one = new ChargeTotals();
        ChargeTotals other = new ChargeTotals();
        order.subList(0, split).forEach(one::add);
        order.subList(split, order.size()).forEach(other::add);
        one.addAll(other);
        assertThat(one.sites(Map.of()))
            .singleElement()
            .extracting(SiteCharges::supplier, SiteCharges::tariff, SiteCharges::total)
            .containsExactly("WANTED", "Tariff of WANTED", new BigDecimal("4.00"));
      }
    }
  }
}
