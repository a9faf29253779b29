package uk.duos.core.changes;

import static org.assertj.core.api.Assertions.assertThat;
import static uk.duos.core.charge.Made.JUNE;
import static uk.duos.core.charge.Made.M;
import static uk.duos.core.charge.Made.N;
import static uk.duos.core.charge.Made.X;
import static uk.duos.core.charge.Made.site;

import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import uk.duos.core.charge.Cluster;
import uk.duos.core.charge.Made;
import uk.duos.core.line.ChargeLine;
import uk.duos.core.line.Element;
import uk.duos.core.meter.Channel;
import uk.duos.core.site.Site;

class ChargeComparerTest {
  private static final List<YearMonth> BOTH = List.of(JUNE, JUNE.plusMonths(1));

  private static List<ChargeLine> lines(Made made, List<YearMonth> months) {
    return months.stream()
        .flatMap(month -> made.price(month).lines().stream())
        .sorted(ChargeLine.ORDER)
        .toList();
  }

  private static List<ChargeChange> compare(
      Made was, List<YearMonth> months, Made now, List<YearMonth> later) {
    List<Site> sites = new ArrayList<>(was.scenario().register().sites());
    sites.addAll(now.scenario().register().sites());
    List<ChargeChange> rows = new ArrayList<>();
    new ChargeComparer(now.scenario().register(), Cluster.of(sites, now.catalogue()))
        .ofSites(
            lines(was, months).iterator(),
            lines(now, later).iterator(),
            month -> !months.contains(month))
        .forEachRemaining(some -> some.forEach(one -> rows.add(one.row(List.of()))));
    return rows;
  }

  private static Made random(Random random) {
    Made made = new Made();
    for (String mpan : List.of(M, N, X)) {
      if (random.nextInt(5) > 0) {
        Site site =
            site(mpan, "2025-06-2" + random.nextInt(2), "to", "2025-07-03", "mic_kva", 20)
                .with("supplier", random.nextInt(4) == 0 ? "BETA" : "ALFA")
                .with("connection", random.nextBoolean() ? "works" : null);
        made.with(site).flat(mpan, "2025-06-20", "2025-07-03", Channel.AI, 9 + random.nextInt(3));
      }
    }
    return made;
  }

  @Test
  void theRowsAreExactlyTheDifferencesBetweenTheLines() {
    int seen = 0;
    for (int seed = 0; seed < 40; seed++) {
      Random random = new Random(seed);
      Made was = random(random);
      Made now = random(random);
      List<YearMonth> months = BOTH.subList(0, 1 + random.nextInt(2));
      List<YearMonth> later = BOTH.subList(random.nextInt(2), 2);
      Map<String, BigDecimal> expected = new HashMap<>();
      for (ChargeLine line : lines(now, later)) {
        expected.merge(line.mpan() + line.month() + line.element(), line.amount(), BigDecimal::add);
      }
      for (ChargeLine line : lines(was, months)) {
        expected.merge(
            line.mpan() + line.month() + line.element(), line.amount().negate(), BigDecimal::add);
      }
      expected.values().removeIf(sum -> sum.signum() == 0);

      Map<String, BigDecimal> found = new HashMap<>();
      for (ChargeChange row : compare(was, months, now, later)) {
        found.merge(row.mpan() + row.month() + row.element(), row.difference(), BigDecimal::add);
        assertThat(row.cause().equals("new_month")).isEqualTo(!months.contains(row.month()));
      }
      assertThat(found).as("seed %d", seed).isEqualTo(expected);
      seen += found.size();
    }
    assertThat(seen).isGreaterThan(200);
  }

  private static Made oneDay(String... mpans) {
    Made made = new Made();
    for (String mpan : mpans) {
      made.with(site(mpan, "2025-06-02", "to", "2025-06-02", "mic_kva", 30, "connection", "works"))
          .flat(mpan, "2025-06-02", "2025-06-02", Channel.AI, 10);
    }
    return made;
  }

  /** Red is 6 half hours a day at 10p. One day leaves the register, and the other is read again. */
  @Test
  void aChargeWhoseLinesMovedForTwoCausesIsSplitBetweenThem() {
    Site third = site(M, "2025-06-03", "to", "2025-06-03", "mic_kva", 90);
    Made was =
        new Made()
            .with(site(M, "2025-06-02", "to", "2025-06-02", "mic_kva", 100), third)
            .flat(M, "2025-06-02", "2025-06-03", Channel.AI, 10);
    Made now = new Made().with(third).flat(M, "2025-06-03", "2025-06-03", Channel.AI, 25);
    assertThat(compare(was, List.of(JUNE), now, List.of(JUNE)))
        .filteredOn(row -> row.element() == Element.RED)
        .extracting(row -> row.before() + " " + row.after() + " " + row.cause())
        .containsExactly("12.00 6.00 register", "6.00 15.00 readings");
  }

  @Test
  void aSiteThatComesOrGoesIsNamedSo() {
    // 6 red half hours of 10 kWh at 10p.
    assertThat(compare(oneDay(M), List.of(JUNE), oneDay(M, X), List.of(JUNE)))
        .extracting(row -> row.mpan() + " " + row.element() + " " + row.difference() + row.cause())
        .contains(X + " RED 6.00added");
    assertThat(compare(oneDay(M, X), List.of(JUNE), oneDay(M), List.of(JUNE)))
        .as("the lead's excess went because the other MPAN left")
        .anyMatch(row -> row.mpan().equals(M))
        .allMatch(row -> row.cause().equals("register"));
  }
}
