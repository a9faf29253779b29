package uk.duos.core.budget;

import static org.assertj.core.api.Assertions.assertThat;
import static uk.duos.core.charge.Made.M;
import static uk.duos.core.charge.Made.N;
import static uk.duos.core.charge.Made.X;
import static uk.duos.core.charge.Made.site;

import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import uk.duos.core.budget.Variance.Status;
import uk.duos.core.calendar.ChargingYear;
import uk.duos.core.calendar.DateRange;
import uk.duos.core.charge.Made;
import uk.duos.core.charge.PricedMonth;
import uk.duos.core.line.ChargeLine;
import uk.duos.core.line.Element;
import uk.duos.core.meter.Channel;
import uk.duos.core.site.Site;

/**
 * The budget for June 2025 is 10 kWh in each half hour at 100 kVA: 21 weekdays at £11.36, 9 weekend
 * days at £0.48, and £6 a day, which makes £242.88 of units and £422.88 in all.
 */
class VarianceTest {
  private static final Site SITE = site(M, "2020-04-01", "mic_kva", 100);

  private static Made june(Site site, int kwh) {
    return new Made().with(site).flat(site.mpan(), "2025-06-01", "2025-06-30", Channel.AI, kwh);
  }

  private static List<Variance> against(Made actual) {
    ChargingYear year = new ChargingYear(2025);
    Made before = new Made().with(SITE).flat(M, "2024-04-01", "2025-03-31", Channel.AI, 10);
    BudgetTerms terms = BudgetTerms.of(before.scenario().register(), year);
    BudgetRates rates = BudgetRates.of(List.of(SITE), year, null, unused -> before.catalogue());
    Budgeter budgeter =
        new Budgeter(before.scenario(), terms, rates, new ChargingYear(2024).days(), null, "b");
    List<BudgetLine> lines = new ArrayList<>();
    budgeter.budget(budgeter.clusters().get(0), before.readings(), lines::add, problem -> {});
    YearMonth month = Made.JUNE;
    PricedMonth bill = actual.price(month);
    List<Variance> rows = new ArrayList<>();
    new Variances("b", DateRange.of(month), Map.of(), bill.problems())
        .join(lines, bill.lines(), bill.usage(), rows::add);
    return rows;
  }

  private static String parts(Made actual) {
    Variance row = against(actual).get(0);
    assertThat(row.budgeted()).isEqualTo("422.88");
    assertThat(row.status()).isEqualTo(Status.COMPARED);
    return row.volume() + " " + row.timeOfUse() + " " + row.capacity() + " " + row.rates();
  }

  @Test
  void eachKindAloneLandsInItsOwnPart() {
    assertThat(parts(june(SITE, 10))).isEqualTo("0.00 0.00 0.00 0.00");
    assertThat(parts(june(SITE, 20))).isEqualTo("242.88 0.00 0.00 0.00");
    // 10 kWh move from green at 0.1p to red at 10p.
    assertThat(
            parts(
                june(SITE, 10)
                    .at(M, "2025-06-02T02:00", Channel.AI, "0")
                    .at(M, "2025-06-02T17:00", Channel.AI, "20")))
        .isEqualTo("0.00 0.99 0.00 0.00");
    // 20 kVA less, at 5p for 30 days.
    assertThat(parts(june(site(M, "2020-04-01", "mic_kva", 80), 10)))
        .isEqualTo("0.00 0.00 -30.00 0.00");
    // 85 kVA less saves £127.50, and 5 kVA are exceeded at 8p.
    assertThat(parts(june(site(M, "2020-04-01", "mic_kva", 15), 10)))
        .isEqualTo("0.00 0.00 -115.50 0.00");
    // L03 doubles the units and the £30 fixed, and adds 1p to capacity.
    assertThat(parts(june(SITE.with("llfc", "L03"), 10))).isEqualTo("0.00 0.00 0.00 302.88");
  }

  @Test
  void monthsThatAreNotLikeForLikeSayWhy() {
    assertThat(against(june(site(N, "2020-04-01", "mic_kva", 100), 10)))
        .extracting(row -> row.status() + " " + row.variance())
        .containsExactly("NOT_CHARGED -422.88", "NOT_IN_BUDGET 422.88");
    assertThat(against(new Made().with(SITE).flat(M, "2025-06-01", "2025-06-29", Channel.AI, 10)))
        .extracting(row -> row.status() + " " + row.missing())
        .containsExactly("ACTUAL_INCOMPLETE 48");
    assertThat(against(june(site(M, "2020-04-01", "mic_kva", 100, "to", "2025-06-10"), 10)))
        .extracting(Variance::status)
        .containsExactly(Status.DAYS_DIFFER);
    assertThat(against(june(SITE.with("llfc", X), 10)))
        .extracting(Variance::status)
        .containsExactly(Status.ACTUAL_INCOMPLETE);
  }

  @Test
  void thePartsAddUpToThePenny() {
    Random random = new Random(16);
    for (int trial = 0; trial < 2000; trial++) {
      VarianceParts.Side budget = new VarianceParts.Side();
      VarianceParts.Side actual = new VarianceParts.Side();
      BigDecimal variance = fill(actual, random).subtract(fill(budget, random));
      VarianceParts parts = VarianceParts.between(budget, actual);
      List<BigDecimal> all =
          List.of(parts.volume(), parts.timeOfUse(), parts.capacity(), parts.rates());
      assertThat(all).allMatch(part -> part.scale() == 2);
      assertThat(all.stream().reduce(BigDecimal.ZERO, BigDecimal::add))
          .as("trial %d", trial)
          .isEqualByComparingTo(variance);
    }
  }

  private static BigDecimal fill(VarianceParts.Side side, Random random) {
    BigDecimal total = BigDecimal.ZERO;
    for (int lines = random.nextInt(14); lines > 0; lines--) {
      Element element = List.of(Element.values()).get(random.nextInt(Element.values().length));
      BigDecimal quantity = BigDecimal.valueOf(1 + random.nextInt(9_000_000), 3);
      Integer days = element.basis().isDaily() ? 1 + random.nextInt(31) : null;
      BigDecimal rate =
          BigDecimal.valueOf(random.nextBoolean() ? 1234 : random.nextInt(-9000, 30_000), 3);
      BigDecimal amount = ChargeLine.amount(quantity, days, rate);
      side.add(element, quantity, days, rate, amount);
      total = total.add(amount);
    }
    return total;
  }
}
