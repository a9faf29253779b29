package uk.duos.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import uk.duos.core.Labels;
import uk.duos.core.extract.Extract;

/** Every extract of the sample, tied to the files of a separate charge run. */
class ExtractCommandTest {
  @TempDir static Path scratch;
  private static List<Map<String, String>> charges;
  private static List<Map<String, String>> usage;
  private static List<Map<String, String>> aggregated;

  @BeforeAll
  static void chargeTheSample() throws IOException {
    Cli.in(scratch, "load", Cli.SAMPLE).exits(0);
    Cli.in(scratch, "charge").exits(0);
    charges = report("charges");
    usage = report("usage");
    aggregated = report("aggregated");
    for (Extract extract : Extract.values()) {
      Cli.in(scratch, "extract", Labels.of(extract)).exits(0);
    }
  }

  private static List<Map<String, String>> report(String name) throws IOException {
    return Cli.csv(scratch.resolve("reports").resolve(name + ".csv"));
  }

  private static List<Map<String, String>> where(
      List<Map<String, String>> rows, String column, String pattern) {
    return rows.stream().filter(row -> row.get(column).matches(pattern)).toList();
  }

  private static BigDecimal timesDays(List<Map<String, String>> lines) {
    return lines.stream()
        .map(
            line -> new BigDecimal(line.get("quantity")).multiply(new BigDecimal(line.get("days"))))
        .reduce(BigDecimal.ZERO, BigDecimal::add);
  }

  @ParameterizedTest
  @EnumSource
  void eachComesInThreeFormsWithItsControlsAndItsRun(Extract extract) throws IOException {
    String name = "extract-" + Labels.of(extract);
    List<Map<String, String>> rows = report(name);
    assertThat(rows).isNotEmpty();
    assertThat(report(name + "-controls"))
        .isNotEmpty()
        .allSatisfy(
            control -> {
              assertThat(new BigDecimal(control.get("difference"))).isZero();
              assertThat(Long.parseLong(control.get("run"))).isGreaterThan(2);
              assertThat(control.get("estimated_percent")).isNotEmpty();
            });
    Dataset<Row> parquet =
        Cli.spark()
            .read()
            .parquet(scratch.resolve("reports").resolve(name + ".parquet").toString());
    assertThat(parquet.columns()).containsExactlyElementsOf(rows.get(0).keySet());
    assertThat(parquet.collectAsList()).hasSameSizeAs(rows);
    assertThat(scratch.resolve("reports").resolve(name + ".xlsx")).isNotEmptyFile();
  }

  @Test
  void volumesTie() throws IOException {
    List<Map<String, String>> rows = where(report("extract-volumes"), "source", "sites");
    assertThat(
            Stream.of("rate_1_mwh", "rate_2_mwh", "rate_3_mwh", "other_mwh")
                .map(column -> Cli.sum(rows, column))
                .reduce(BigDecimal.ZERO, BigDecimal::add)
                .movePointRight(3))
        .isEqualByComparingTo(Cli.sum(usage, "kwh"));
    assertThat(Cli.sum(rows, "rate_1_mwh").movePointRight(3))
        .isEqualByComparingTo(
            Cli.sum(where(charges, "element", "red|black|super_red"), "quantity"));
    assertThat(Cli.sum(rows, "capacity_kva_days"))
        .isEqualByComparingTo(timesDays(where(charges, "element", "capacity")));
  }

  @Test
  void revenueTies() throws IOException {
    assertThat(Cli.sum(report("extract-revenue"), "amount"))
        .isEqualByComparingTo(Cli.sum(charges, "amount").add(Cli.sum(aggregated, "amount")));
  }

  @Test
  void residualBandsTie() throws IOException {
    assertThat(
            Cli.sum(
                where(report("extract-residual-bands"), "band", "(LV|HV)\\d"), "site_count_days"))
        .isEqualByComparingTo(
            timesDays(
                where(where(charges, "element", "fixed"), "tariff", ".*Site Specific Band \\d")));
  }

  @Test
  void portfolioTies() throws IOException {
    assertThat(Cli.sum(where(report("extract-portfolio"), "llfc", "L04"), "all_the_way"))
        .isEqualByComparingTo(Cli.sum(where(charges, "distributor", "27"), "amount"));
  }

  @Test
  void capacityTies() throws IOException {
    assertThat(Cli.sum(report("extract-capacity"), "months_exceeded").intValueExact())
        .isPositive()
        .isEqualTo(where(usage, "exceeded_kva", ".*[1-9].*").size());
  }

  @Test
  void lossesTie() throws IOException {
    List<Map<String, String>> rows = where(report("extract-losses"), "source", "sites");
    assertThat(Cli.sum(rows, "metered_kwh")).isEqualByComparingTo(Cli.sum(usage, "kwh"));
    assertThat(rows).allSatisfy(row -> assertThat(row.get("adjusted_kwh")).isNotEmpty());
  }

  @ParameterizedTest
  @ValueSource(strings = {"special-sites", "rule-books", "mid-month"})
  void controlsTieUnderEveryArrangement(String name, @TempDir Path own) throws IOException {
    Cli.in(own, "load", Cli.CASES.resolve(name)).exits(0);
    for (Extract extract : Extract.values()) {
      // These schedules have no loss factors.
      Cli.in(own, "extract", Labels.of(extract)).exits(extract == Extract.LOSSES ? 3 : 0);
      assertThat(Cli.csv(own.resolve("reports/extract-" + Labels.of(extract) + "-controls.csv")))
          .isNotEmpty()
          .allSatisfy(control -> assertThat(new BigDecimal(control.get("difference"))).isZero());
    }
  }

  @Test
  void anUnknownNameListsTheKnownOnes() {
    assertThat(Cli.in(scratch, "extract", "loses").exits(2).err())
        .contains("'loses'", "residual-bands");
  }
}
