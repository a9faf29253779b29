package uk.duos.report.sites;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import uk.duos.core.charge.MeasuredSupply.Day;
import uk.duos.core.line.ChargeLine;
import uk.duos.core.line.PeakDemand;
import uk.duos.core.meter.Series;
import uk.duos.core.schedule.Direction;
import uk.duos.core.site.Register;
import uk.duos.core.site.Site;

class SiteDataTest {
  private static String page(SiteRows rows, long budget) throws IOException {
    return SiteBlocks.html(
        SiteData.ofAll(rows, SiteData.Pictures.from(MadeUpSites::halfHours), budget));
  }

  @Test
  void everySiteIsListedWithItsTotalsAndFoundInItsShard() throws IOException {
    SiteRows rows = new MadeUpSites(520, 1).rows();
    String page = page(rows, SiteData.PAGE_BUDGET);
    Map<String, JsonNode> blocks = SiteBlocks.read(page);

    JsonNode sites = blocks.get("sites").get("sites");
    assertThat(sites).hasSize(520);
    BigDecimal listed = BigDecimal.ZERO;
    for (JsonNode site : sites) {
      listed = listed.add(site.get(6).decimalValue().movePointLeft(2));
    }
    BigDecimal charged = BigDecimal.ZERO;
    for (ChargeLine line : rows.lines()) {
      charged = charged.add(line.amount());
    }
    assertThat(listed).isEqualByComparingTo(charged);
    assertThat(sites.get(499).get(10).asInt()).as("pence overbilled").isEqualTo(100);
    assertThat(blocks.get("sites-months-0-1").at("/columns/1/19")).isEqualTo(sites.get(519).get(6));
    assertThat(blocks.get("sites-differences-0-0").at("/counts/48").asInt(-1)).isZero();
    assertThat(blocks.get("sites-differences-0-0").at("/counts/49").asInt()).isOne();
    assertThat(blocks.get("sites-contents").get("lacking")).isEmpty();
    assertThat(page(rows, SiteData.PAGE_BUDGET)).isEqualTo(page);
  }

  @Test
  void linesGoFirstAndThenOlderMonthsButAFeaturedSiteKeepsThem() throws IOException {
    SiteRows rows = new MadeUpSites(200, 36).rows();
    String roomy = page(rows, 400_000);
    String tight = page(rows, 160_000);

    assertThat(roomy.length()).isLessThan(400_000);
    assertThat(tight.length()).isLessThan(160_000);
    assertThat(SiteBlocks.read(roomy).get("sites-contents").get("lacking"))
        .hasToString("{\"lines\":0}");
    Map<String, JsonNode> blocks = SiteBlocks.read(tight);
    assertThat(blocks.get("sites").get("sites")).hasSize(200);
    assertThat(blocks.keySet())
        .contains("sites-months-0-0", "sites-bills-0-0", "sites-findings-0-0")
        .doesNotContain("sites-bills-2-0", "sites-lines-0-0", "sites-differences-0-0");
    // Site 100 has a saving, and is far from the largest.
    blocks = SiteBlocks.read(roomy);
    assertThat(blocks.keySet()).contains("site-100").doesNotContain("site-198");
    assertThat(blocks.get("site-100").get("lines")).hasSize(36 * 6);
    assertThat(blocks.get("site-100").get("years")).hasSize(1);
    assertThat(blocks.get("site-100").at("/years/0/from").asText()).isEqualTo("2025-04-01");
  }

  @Test
  void aBilledMpanThatTheRegisterLacksIsListedAndANameStaysText() throws IOException {
    String name = "</script><img src=x> \"=1+1\"";
    Site named = Site.of("1", LocalDate.EPOCH, "L02", "A", "22", "_L").with("name", name);
    SiteRows rows =
        new SiteRows(
            new Register(List.of(named)),
            Optional.empty(),
            List.of(),
            List.of(),
            new MadeUpSites(1, 1).rows().bills(),
            List.of(),
            List.of(),
            List.of());
    String page = page(rows, SiteData.PAGE_BUDGET);

    assertThat(page).doesNotContain("<img");
    JsonNode sites = SiteBlocks.read(page).get("sites").get("sites");
    assertThat(sites.at("/0/1/0").asText()).isEqualTo(name);
    assertThat(sites.at("/0/3/0").asText()).isEqualTo("South West England");
    assertThat(sites.at("/1/0").asText()).isEqualTo(MadeUpSites.mpan(0));
    assertThat(sites.at("/1/6").isNull()).as("not charged, which is not £0").isTrue();
  }

  @Test
  void anAverageDayGoesByTheClockAndLeavesOutMissingReadings() {
    LocalDate saturday = LocalDate.of(2025, 10, 25);
    int[] first = new int[48];
    Arrays.fill(first, 1000);
    first[47] = Series.MISSING;
    // The clocks go back on the Sunday, so 01:00 is its periods 2 and 4, and 23:30 is period 49.
    int[] second = new int[50];
    second[2] = 2000;
    second[4] = 6000;
    second[49] = 12_345;
    Map<String, Object> year =
        SiteYear.json(List.of(day(saturday, first, 0), day(saturday.plusDays(1), second, 49)));

    List<?> means = (List<?>) ((List<?>) ((List<?>) year.get("averages")).get(0)).get(4);
    assertThat(means.get(0)).isEqualTo(new BigDecimal("0.500"));
    assertThat(means.get(2)).isEqualTo(new BigDecimal("3.000"));
    assertThat(means.get(47)).isEqualTo(new BigDecimal("12.345"));
    assertThat(year).containsEntry("stepWh", 100).containsEntry("peakDay", 1L);
    assertThat(SiteJson.text(year.get("energy"))).contains(",10,-1],").endsWith(",123]]");
    assertThat(SiteJson.text(year.get("demand"))).isEqualTo("[[2.00,0,null],[24.69,47,null]]");
  }

  private static Day day(LocalDate date, int[] wh, int peak) {
    return new Day(
        date,
        Direction.IMPORT,
        new Series(wh, 0),
        "",
        new PeakDemand(date, peak, wh[peak], 0),
        null);
  }
}
