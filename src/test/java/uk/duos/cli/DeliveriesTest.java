package uk.duos.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static uk.duos.cli.SmallPortfolio.MPAN;
import static uk.duos.cli.SmallPortfolio.day;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Late, repeated, wrong and withdrawn deliveries, and repeating a run afterwards. */
class DeliveriesTest {
  private static final String MONDAY = "2025-06-02";
  private static final String TUESDAY = "2025-06-03";

  @TempDir Path scratch;
  private SmallPortfolio site;

  @BeforeEach
  void makePortfolio() throws IOException {
    site = new SmallPortfolio(scratch);
  }

  @Test
  void theSameContentChangesNothingUnderAnyNameOrOption() throws IOException {
    site.readings("a.csv", day(MPAN, MONDAY, "A", "1", "10"));
    site.readings("b.csv", day(MPAN, MONDAY, "A", "1", "12"), day(MPAN, TUESDAY, "A", "1", "1"));
    assertThat(site.duos("load").exits(0).out())
        .contains("96 readings new, 1 replaced, 47 ignored");
    Files.copy(site.folder.resolve("readings/a.csv"), site.folder.resolve("readings/z.csv"));
    assertThat(site.duos("load", "--unit", "kwh").exits(0).out()).contains("Nothing was new");
    assertThat(site.runs()).isEqualTo(1);
    site.duos("charge").exits(0);
    assertThat(site.red()).isEqualTo("23.000 actual"); // 12 + 11 x 1
  }

  @Test
  void anActualReplacesAnEstimateForGoodAndABlankReplacesNothing() throws IOException {
    site.readings("1.csv", day(MPAN, MONDAY, "E", "1", "10"), day(MPAN, TUESDAY, "A", "1", ""));
    site.duos("run").exits(0);
    assertThat(site.red()).isEqualTo("20.000 incomplete");
    site.readings("2.csv", day(MPAN, MONDAY, "A", "1", "12"), day(MPAN, TUESDAY, "A", "", "3"));
    assertThat(site.duos("load").out()).contains("1 readings new, 48 replaced, 0 ignored");
    site.readings("3.csv", day(MPAN, MONDAY, "E", "9", "9"));
    assertThat(site.duos("run").exits(0).err()).contains("0 readings new, 0 replaced, 48 ignored");
    assertThat(site.red()).isEqualTo("25.000 actual");
    // SQL sees the same readings, and the history behind them.
    assertThat(
            Cli.duos(
                    "sql",
                    "select sum(ai), max(flag), max_by(source, ai), string(min(start)), (select count(*) from deliveries) from readings",
                    site.folder,
                    "--format",
                    "csv")
                .exits(0)
                .out())
        .endsWith("\n109.000,A,readings/2.csv,2025-06-02 00:00:00,5\n");
  }

  @Test
  void aLoadWithAWrongOptionIsWithdrawnAndTheFileLoadedAgain() throws IOException {
    site.readings("own.csv", day(MPAN, MONDAY, "A", "0", "0"), day(MPAN, TUESDAY, "A", "0", "0"));
    site.duos("load").exits(0);
    Path feed =
        site.write(
            "feed.csv",
            "MPAN,Time,kWh",
            MPAN + ",02/06/2025 18:00,10",
            MPAN + ",02/06/2025 18:30,10");
    site.duos("load", "--readings", feed, "--time-basis", "utc", "--labels", "start").exits(0);
    site.duos("withdraw", "--run", 2).exits(0);
    site.duos("run", "--readings", feed, "--time-basis", "clock", "--labels", "start").exits(0);
    assertThat(site.red()).isEqualTo("20.000 actual");
    assertThat(site.report("usage").get(0)).containsEntry("kwh", "20.000");
    site.duos("withdraw", "--file", "absent.csv").exits(2);
  }

  @Test
  void aRegisterReplacesOnlyTheMpansThatItNamesAndCanBeGoneBackTo() throws IOException {
    String other = "2299000000027";
    site.readings("a.csv", day(MPAN, MONDAY, "A", "1", "1"), day(other, MONDAY, "A", "1", "1"));
    site.sites(
        MPAN + ",2025-06-02,2025-06-02,L02,ALFA,100",
        other + ",2025-06-02,2025-06-02,L02,ALFA,100");
    site.duos("load").exits(0);
    Path change =
        site.write(
            "change.csv",
            "mpan,from,to,llfc,supplier,mic_kva",
            MPAN + ",2025-06-02,2025-06-02,L02,BETA,100");
    site.duos("run", "--sites", change).exits(0);
    assertThat(site.report("charges").stream().map(row -> row.get("supplier")).distinct())
        .containsExactly("BETA", "ALFA");
    site.duos("run").exits(0);
    assertThat(site.report("charges")).extracting("supplier").containsOnly("ALFA");
  }

  @Test
  void aRunIsRepeatedToTheByteAfterLaterLoadsAWithdrawalAndMaintenance() throws IOException {
    site.write("duos.conf", "missing-reactive = zero");
    site.readings("1.csv", day(MPAN, MONDAY, "E", "1", "70"), day(MPAN, TUESDAY, "A", "1", "-4"));
    site.duos("run", "--out", scratch.resolve("first")).exits(3);

    site.write("duos.conf", "rule-books.standard.power-factor = 0.7");
    site.sites(MPAN + ",2025-06-02,2025-06-03,L03,BETA,50");
    site.readings("1.csv", day(MPAN, MONDAY, "A", "2", "2"), day(MPAN, TUESDAY, "A", "2", "2"));
    Path rates = site.folder.resolve("tariffs/tariffs.csv");
    Files.writeString(rates, Files.readString(rates).replace("7.500", "9.500"));
    site.duos("run").exits(0);
    assertThat(site.report("charges").get(0))
        .containsEntry("rate", "9.500")
        .containsEntry("quantity", "24.000");
    site.duos("withdraw", "--run", 1, "--file", "readings/1.csv").exits(0);
    assertThat(site.duos("maintain", "--retain-hours", 0).exits(0).out())
        .contains("Joined 2 readings files into 1")
        .doesNotContain("Deleted 0");

    site.duos("run", "--as-of", 1).exits(3);
    for (String name : List.of("charges.csv", "usage.csv", "problems.csv")) {
      assertThat(site.folder.resolve("reports").resolve(name))
          .hasSameBinaryContentAs(scratch.resolve("first").resolve(name));
    }
    assertThat(site.runs()).isEqualTo(3);
    assertThat(
            Cli.duos(
                    "sql",
                    "select distinct supplier, run from charges",
                    site.folder,
                    "--format",
                    "csv")
                .exits(0)
                .out())
        .isEqualTo("supplier,run\nBETA,2\n");
    site.duos("charge", "--as-of", 9).exits(2);
  }

  @Test
  void twoLoadsAtOnceStoreTheFilesOnce() throws IOException {
    site.readings("a.csv", day(MPAN, MONDAY, "A", "1", "10"));
    List<CompletableFuture<Cli.Result>> both =
        Stream.generate(
                () ->
                    CompletableFuture.supplyAsync(
                        () -> site.duos("load"), task -> new Thread(task).start()))
            .limit(2)
            .toList();
    both.forEach(load -> load.join().exits(0));
    assertThat(site.runs()).isEqualTo(1);
  }
}
