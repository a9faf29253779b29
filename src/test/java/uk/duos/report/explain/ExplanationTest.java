package uk.duos.report.explain;

import static org.assertj.core.api.Assertions.assertThat;
import static uk.duos.core.charge.Made.M;
import static uk.duos.core.charge.Made.N;
import static uk.duos.core.charge.Made.site;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import uk.duos.core.charge.Made;
import uk.duos.core.meter.Channel;
import uk.duos.report.Chapter;
import uk.duos.report.Views;

/** The working of a month, on figures worked on paper. */
class ExplanationTest {
  @TempDir Path folder;

  private static Chapter chapter(Made made, String mpan) {
    return new Explanation(mpan, Made.JUNE, made.price(Made.JUNE), made.scenario(), made.readings())
        .chapter(List.of(), true);
  }

  private static String explain(Made made, String mpan) {
    return Views.terminal(chapter(made, mpan)).replaceAll(" +", " ");
  }

  private static Made feeders() {
    return new Made()
        .with(
            site(M, "2025-04-01", "mic_kva", 90, "connection", "P", "name", "<script>"),
            site(N, "2025-04-01", "connection", "P"))
        .flat(M, "2025-06-01", "2025-06-30", Channel.AI, 1)
        .flat(N, "2025-06-01", "2025-06-30", Channel.AI, 1)
        .at(N, "2025-06-06T12:00", Channel.AI, "39")
        .at(N, "2025-06-06T12:00", Channel.RI, "30");
  }

  @Test
  void eachLineGoesToItsFormulaAndThePeakToEachFeedersReadings() {
    assertThat(explain(feeders(), M))
        .contains(
            // 21 weekdays × 6 half hours × 1 kWh
            "126.000 kWh × 10.000 p/kWh = 1,260 p = £12.60",
            "16:00–19:00 on 21 weekdays",
            "00:00–07:00, 23:00–24:00 on 21 weekdays",
            "90 kVA × 30 days × 5.00 p/kVA/day = 13,500 p = £135.00",
            "2 × sqrt(40.000² kWh + 30.000² kVArh) = 100.00 kVA, at Fri 6 Jun 2025, 12:00 BST",
            "100.00 kVA of demand − 90 kVA of capacity = 10.00 kVA",
            // 30 − 0.33 × 40
            "16.800 kVArh × 0.300 p/kVArh = 5.04 p = £0.05",
            M + " AI 1.000 actual made.csv 12 1",
            N + " AI 39.000 actual made.csv 121 1",
            N + " RI 30.000 actual made.csv 122 1",
            "2025-06-02T16:00+01:00 Red 1.000",
            "Rate from made-2025-04-01.csv",
            "Rule book standard");
  }

  @Test
  void aMemberPointsToItsLead() {
    assertThat(explain(feeders(), N))
        .contains("duos explain " + M + " 2025-06")
        .doesNotContain("p/kVA/day");
  }

  @Test
  void anEstimateOfReactiveEnergyAndAGapAreNamed() {
    Made made =
        new Made()
            .with(site(M, "2025-04-01", "mic_kva", 90))
            .at(M, "2025-06-06T12:00", Channel.AI, "100");
    assertThat(explain(made, M))
        .contains(
            "Estimated as AI × 0.3287, for power factor 0.95",
            "100.000² kWh + 32.870² kVArh",
            "Caution: READINGS_GAP",
            "2025-06-06T12:30+01:00 Amber missing");
  }

  @Test
  void aMonthThatCannotBePricedSaysWhy() {
    Made made = new Made().with(site(M, "2025-04-01", "llfc", "ZZZ"));
    assertThat(explain(made, M)).contains("No line is raised", "Incomplete: TARIFF_NOT_FOUND");
  }

  @Test
  void daysThatAreNotChargedSayWhy() {
    Made made =
        new Made()
            .with(
                site(M, "2025-04-01", "to", "2025-06-10", "mic_kva", 90),
                site(M, "2025-06-11", "energised", false));
    assertThat(explain(made, M))
        .containsSubsequence("Not charged, 11 Jun 2025 to 30 Jun 2025", "de-energised")
        .doesNotContain("Not charged, 1 Jun");
  }

  @Test
  void aSitesNameStaysTextOnThePage() throws IOException {
    assertThat(Views.html(folder, chapter(feeders(), M)))
        .contains("&lt;script&gt;")
        .doesNotContain("<script");
  }
}
