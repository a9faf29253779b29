package uk.duos.report.text;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ProseTest {
  @Test
  void timesDaysSumsAndAreasAreRespelt() {
    assertThat(
            Prose.readable(
                "At 2025-07-08T12:00+01:00, 487499 kWh cost £24374.95 in 22 _L from 2026-05-01."))
        .isEqualTo(
            "At Tue 8 Jul 2025, 12:00 BST, 487,499 kWh cost £24,374.95 in South West England (distributor 22) from 1 May 2026.");
    assertThat(Prose.readable("It is billed at 1174.68 p/day; the published rate is 2447.28."))
        .isEqualTo("It is billed at 1,174.68 p/day; the published rate is 2,447.28.");
  }

  @Test
  void namesQuotesAndWhatToTypeAreKept() {
    String text =
        "readings/2025-07-08.csv has 'on 2025-07-08 £12345' and 2025-13-45 for 2298000001083. Write it as 2025-07-01, or use --date 2025-07-05.";
    assertThat(Prose.readable(text)).isEqualTo(text);
  }
}
