package uk.duos.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static uk.duos.core.aggregated.MadeVolumes.BY_BAND;
import static uk.duos.core.aggregated.MadeVolumes.BY_REGISTER;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import uk.duos.SharedData;

/**
 * Volumes and embedded networks through the commands. LLFC N20 has red at 9.12 p, and 18.5 p a day.
 */
class AggregatedCommandsTest {
  @TempDir Path scratch;

  private SmallPortfolio volumesAlone() throws IOException {
    SmallPortfolio portfolio = new SmallPortfolio(scratch);
    Files.delete(portfolio.folder.resolve("sites.csv"));
    return portfolio;
  }

  private static List<String> cells(List<Map<String, String>> rows, String... columns) {
    return rows.stream()
        .map(row -> Arrays.stream(columns).map(row::get).collect(Collectors.joining(" ")).strip())
        .toList();
  }

  private List<String> sql(SmallPortfolio portfolio, String query) {
    return cells(
        Cli.csv(
            Cli.duos(
                    "sql",
                    query,
                    "--format",
                    "csv",
                    "--warehouse",
                    portfolio.folder.resolve("warehouse"))
                .exits(0)
                .out()),
        "x");
  }

  private void assertPriceAgrees(SmallPortfolio portfolio, int status, String... files) {
    portfolio.duos("price", "--out", scratch.resolve("priced")).exits(status);
    for (String file : files) {
      assertThat(scratch.resolve("priced").resolve(file))
          .hasSameBinaryContentAs(portfolio.folder.resolve("reports").resolve(file));
    }
  }

  @Test
  void volumesAloneAreChargedAndAnEarlierRunThatArrivesLateReplacesNothing() throws IOException {
    SmallPortfolio portfolio = volumesAlone();
    portfolio.write("volumes/r1.csv", BY_BAND, "22,_L,ALFA,N20,2025-06-02,R1,100,1000,0,0");

    assertThat(portfolio.duos("run").exits(0).out())
        .contains("For aggregated volumes, Jun 2025", "£109.70")
        .doesNotContain("Exceeded");
    String first = Files.readString(portfolio.folder.resolve("reports/aggregated.csv"));
    assertThat(first)
        .startsWith(
            "distributor,gsp_group,supplier,llfc,month,element,quantity,rate,amount,settlement_run")
        .contains(
            "22,_L,ALFA,N20,2025-06,red,1000.000,9.120,91.20,R1",
            "22,_L,ALFA,N20,2025-06,fixed,100,18.50,18.50,R1");

    portfolio.write(
        "volumes/sf.csv",
        BY_BAND,
        "22,_L,ALFA,N20,2025-06-02,SF,100,500,0,0",
        "22,_L,ALFA,N20,2025-07-01,SF,200,0,0,0");
    portfolio.duos("load").exits(0);
    portfolio.duos("charge").exits(0);

    assertThat(
            cells(
                portfolio.report("settlement-runs"),
                "month",
                "settlement_run",
                "amount",
                "adjustment"))
        .containsExactly("2025-06 SF 64.10", "2025-06 R1 109.70 45.60", "2025-07 SF 37.00");
    assertPriceAgrees(portfolio, 0, "aggregated.csv", "settlement-runs.csv", "problems.csv");

    portfolio.duos("charge", "--from", "2025-07").exits(0);
    assertThat(
            sql(
                portfolio,
                "SELECT concat_ws(' ', month, run, sum(amount)) AS x FROM aggregated GROUP BY month, run ORDER BY x"))
        .containsExactly("2025-06 3 109.70", "2025-07 4 37.00");

    portfolio.duos("charge", "--as-of", "1").exits(0);
    assertThat(portfolio.folder.resolve("reports/aggregated.csv")).hasContent(first);
  }

  @Test
  void anUnknownLlfcIsLeftOutUntilTheFileIsCorrected() throws IOException {
    SmallPortfolio portfolio = volumesAlone();
    portfolio.write(
        "volumes/june.csv",
        BY_BAND,
        "22,_L,ALFA,N2O,2025-06-02,SF,100,0,0,0",
        "22,_L,BETA,N20,2025-06-02,SF,10,0,0,0");

    assertThat(portfolio.duos("run").exits(3).out())
        .contains("INVALID_COMBINATION", "N2O", "incomplete");
    assertThat(cells(portfolio.report("aggregated"), "supplier", "amount"))
        .containsExactly("BETA 1.85");

    portfolio.write(
        "volumes/june.csv",
        BY_BAND,
        "22,_L,ALFA,N20,2025-06-02,SF,100,0,0,0",
        "22,_L,BETA,N20,2025-06-02,SF,10,0,0,0");
    portfolio.duos("run").exits(0);
    assertThat(cells(portfolio.report("aggregated"), "supplier", "amount"))
        .containsExactly("ALFA 18.50", "BETA 1.85");
  }

  @Test
  void anEmbeddedSiteAndVolumesJoinTheTotalsButTheHostsChargeDoesNot() throws IOException {
    SmallPortfolio portfolio = new SmallPortfolio(scratch);
    String mpan = "2799000000010";
    portfolio.write(
        "tariffs/tariffs.csv",
        "distributor,gsp_group,effective_from,annex,tariff,llfcs,closed_llfcs,unit_1,unit_2,unit_3,fixed,capacity,exceeded_capacity,reactive",
        "27,_L,2025-04-01,1,Domestic Aggregated,D01,,10,0,0,20,,,",
        "22,_L,2025-04-01,4,LDNO HV: Domestic Aggregated,,,6,0,0,12,,,");
    Path bands = portfolio.folder.resolve("tariffs/bands.csv");
    List<String> rows = Files.readAllLines(bands);
    Files.write(
        bands,
        Stream.concat(rows.stream(), rows.stream().skip(1).map(row -> row.replaceFirst("22", "27")))
            .toList());
    portfolio.write(
        "sites.csv",
        "mpan,from,to,llfc,supplier,gsp_group,host_distributor,boundary",
        mpan + ",2025-06-02,2025-06-02,D01,ALFA,_L,22,HV");
    portfolio.readings("june.csv", SmallPortfolio.day(mpan, "2025-06-02", "A", "0", "50"));
    portfolio.write(
        "volumes/may.csv",
        BY_BAND + ",host_distributor,boundary",
        "27,_L,ALFA,D01,2025-05-02,SF,100,0,0,0,22,HV");

    // The site's £5.20 and the volumes' £20, though May has no readings.
    assertThat(portfolio.duos("run").exits(0).out())
        .containsPattern("Charges before VAT +£25.20")
        .containsPattern("LDNO margin +£10.08");
    assertThat(
            cells(
                portfolio.report("ldno"),
                "month",
                "element",
                "all_the_way",
                "ldno_charge",
                "margin"))
        .containsExactly(
            "2025-05 fixed 20.00 12.00 8.00",
            "2025-06 red 5.00 3.00 2.00",
            "2025-06 fixed 0.20 0.12 0.08");
    assertPriceAgrees(portfolio, 0, "ldno.csv", "aggregated.csv", "charges.csv", "problems.csv");
    assertThat(sql(portfolio, "SELECT sum(margin) AS x FROM ldno")).containsExactly("10.08");
  }

  @Test
  void inspectTotalsTheRunsThatStand() throws IOException {
    Path file =
        volumesAlone()
            .write(
                "volumes/june.csv",
                BY_REGISTER,
                "22,_L,ALFA,104,2025-06-02,SF,90,51,112,1",
                "22,_L,ALFA,104,2025-06-02,R1,100,51,112,10",
                "22,_L,ALFA,104,2025-06-02,R1,100,51,120,2.5");

    assertThat(Cli.duos("inspect", file).exits(0).out())
        .contains("aggregated volumes", "SF, R1", "100 MPAN-days and 12.500 kWh");
  }

  @Test
  void aPublishedLookUpPricesRegistersAndItsAnnexFourTheirMirror() throws IOException {
    Path volumes =
        volumesAlone()
            .write(
                "volumes/june.csv",
                BY_REGISTER + ",host_distributor,boundary",
                "20,_H,ALFA,104,2017-06-01,RF,100,51,112,1000,20,LV",
                "20,_H,ALFA,104,2017-06-01,RF,100,51,120,2000,20,LV");

    Cli.in(
            scratch,
            "price",
            "--tariffs",
            SharedData.path("schedules/files/2017/20"),
            "--volumes",
            volumes)
        .exits(0);

    // Domestic Two Rate is 2.464 p, 0.267 p and 3.04 p a day; its LV mirror 1.633, 0.177 and 2.01.
    assertThat(
            cells(
                Cli.csv(scratch.resolve("reports/ldno.csv")),
                "element",
                "all_the_way",
                "ldno_charge"))
        .containsExactly("day 24.64 16.33", "night 5.34 3.54", "fixed 3.04 2.01");
  }
}
