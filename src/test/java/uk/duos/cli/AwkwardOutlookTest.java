package uk.duos.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import uk.duos.SharedData;

/** Audits and impacts of awkward portfolios, against figures that were worked out separately. */
class AwkwardOutlookTest {
  @TempDir Path scratch;

  private void run(String name, String... options) {
    Path folder = SharedData.path("awkward/portfolios/" + name);
    Cli.in(scratch, Stream.concat(Stream.of("run", folder), Stream.of(options)).toArray()).exits(0);
  }

  private List<Map<String, String>> report(String name) throws IOException {
    return Cli.csv(scratch.resolve("reports").resolve(name + ".csv"));
  }

  @Test
  void aSavingLeavesOutTheBandThatWasNeverPaid() throws IOException {
    run("saving-never-paid");
    assertThat(report("audit"))
        .filteredOn(row -> "capacity".equals(row.get("kind")))
        .extracting(row -> row.get("status") + " " + row.get("value"))
        .containsExactly("saving 992.80");
  }

  @Test
  void aTransitionalSitesBandIsNoLead() throws IOException {
    run("transitional-band");
    assertThat(report("charges")).isNotEmpty();
    assertThat(report("audit")).noneMatch(row -> "residual-band".equals(row.get("kind")));
    assertThat(report("audit-claims")).isEmpty();
  }

  /** 200 kWh on 1 April is 400 kVA. The 200 kVA too many cost 7.5p a day for 30 days. */
  @Test
  void aPeakOnTheFirstOfAprilIsChargedInBothYears() throws IOException {
    run("impact-drops-peak", "--base", "2025/26", "--target", "2026/27");
    assertThat(report("impact"))
        .filteredOn(row -> "exceeded_capacity".equals(row.get("element")))
        .extracting(row -> row.get("base") + " " + row.get("target"))
        .containsExactly("450.00 450.00");
  }
}
