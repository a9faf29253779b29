package uk.duos.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static uk.duos.cli.SmallPortfolio.MPAN;
import static uk.duos.cli.SmallPortfolio.day;

import com.typesafe.config.ConfigFactory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import uk.duos.api.Duos;
import uk.duos.api.request.ChangesRequest;
import uk.duos.api.result.ChangesResult;

class ChangesCommandTest {
  private static final String VOLUMES =
      "distributor,gsp_group,supplier,llfc,date,run,mpans,unit_1,unit_2,unit_3";
  private static final String BILL = "invoice,mpan,from,to,element,amount";
  private static final String DAYS = MPAN + ",2025-06-02,2025-06-02,";

  @TempDir Path scratch;
  private SmallPortfolio sites;

  /** Runs the portfolio, and gives what it prints as one line. */
  private String run(Object... options) {
    return sites
        .duos(
            "run",
            Stream.concat(
                    Stream.of("--no-audit", "--missing-reactive", "zero"), Arrays.stream(options))
                .toArray())
        .exits(0)
        .out()
        .replaceAll("\\s+", " ");
  }

  private long compared() {
    return ConfigFactory.parseFile(sites.folder.resolve("reports/run.json").toFile())
        .getLong("counts.rows_compared");
  }

  private List<String> rows(String file, String... columns) throws IOException {
    return sites.report(file).stream()
        .map(row -> Stream.of(columns).map(row::get).collect(Collectors.joining(" ")))
        .toList();
  }

  private List<String> changes(Object... options) throws IOException {
    sites.duos("changes", options).exits(0);
    return rows("changes", "month", "element", "before", "after", "cause", "file");
  }

  private List<String> items() throws IOException {
    return rows("changes-items", "subject", "status", "recovered");
  }

  /** No step has two causes on one charge. Red is 7.5p, fixed 500p a day and capacity 4p. */
  @Test
  void eachCauseIsNamedWithItsFileAndTheRowsAddUp() throws IOException {
    sites = new SmallPortfolio(scratch);
    sites.sites(DAYS + "L02,ALFA,100");
    sites.readings("a.csv", day(MPAN, "2025-06-02", "E", "0", "20"));
    sites.write("volumes/sf.csv", VOLUMES, "22,_L,ALFA,N20,2025-06-02,SF,100,1000,0,0");
    sites.write(
        "billed/june.csv", BILL, "I1," + DAYS + "fixed,8.00", "I1," + DAYS + "standby,2.00");
    assertThat(run()).doesNotContain("Since run");
    assertThat(sites.duos("changes").exits(1).err()).contains("Only run 1 has charged");

    sites.readings("b.csv", day(MPAN, "2025-06-02", "A", "0", "40"));
    sites.sites(DAYS + "L02,ALFA,150", MPAN + ",2025-07-01,2025-07-01,L02,ALFA,100");
    sites.write("volumes/r1.csv", VOLUMES, "22,_L,ALFA,N20,2025-06-02,R1,100,500,0,0");
    sites.write(
        "billed/credit.csv", BILL, "C1," + DAYS + "fixed,-3.00", "C1," + DAYS + "standby,-2.00");
    // The site's 1.50 and 2.00 more, and the volumes' 45.60 less. The first two are not billed.
    assertThat(run())
        .contains(
            "Since run 1. Charges: -£42.10 for Jun 2025 (revised at 1 MPAN).",
            "Queries: 2 changed, 2 credited, £5.00 recovered.");
    String report = Files.readString(sites.folder.resolve("reports/report.html"));
    assertThat(changes())
        .containsExactly(
            "2025-06 red 1.50 3.00 actuals readings/b.csv",
            "2025-06 capacity 4.00 6.00 register sites.csv",
            "2025-06 red 91.20 45.60 settlement_run volumes/r1.csv");
    assertThat(items()).contains("fixed credited 3.00", "standby credited 2.00");
    assertThat(sites.folder.resolve("reports/report.html")).hasContent(report);

    sites.readings("c.csv", day(MPAN, "2025-06-02", "A", "0", "60"));
    sites.readings("july.csv", day(MPAN, "2025-07-01", "A", "0", "8"));
    sites.write("volumes/r1.csv", VOLUMES, "22,_L,ALFA,N20,2025-06-02,R1,200,500,0,0");
    Path tariffs = sites.folder.resolve("tariffs/tariffs.csv");
    Files.writeString(tariffs, Files.readString(tariffs).replace("0.150,500.00", "0.150,600.00"));
    assertThat(run())
        .contains(
            "Since run 2. Charges: +£10.60 for Jul 2025 (new), +£21.00 for Jun 2025 (revised");
    assertThat(changes())
        .containsExactly(
            "2025-06 red 3.00 4.50 readings readings/c.csv",
            "2025-06 fixed 5.00 6.00 rates tariffs/tariffs.csv",
            "2025-07 red 0.00 0.60 new_month readings/july.csv",
            "2025-07 fixed 0.00 6.00 new_month readings/july.csv",
            "2025-07 capacity 0.00 4.00 new_month readings/july.csv",
            "2025-06 fixed 18.50 37.00 volumes volumes/r1.csv");

    // From 1.50 + 5 + 4 + 91.20 + 18.50, to 4.50 + 6 + 6 + 10.60 + 45.60 + 37.
    ChangesResult result =
        Duos.on(Cli.spark(), sites.folder.resolve("warehouse").toString())
            .changes(ChangesRequest.since(1));
    assertThat(result.before()).isEqualByComparingTo("120.20");
    assertThat(result.after()).isEqualByComparingTo("109.70");
    assertThat(result.recovered()).isEqualByComparingTo("5.00");
    assertThat(result.changes().collectAsList()).hasSize(8);
    changes("--since", 1);
    assertThat(Cli.sum(sites.report("changes"), "difference")).isEqualByComparingTo("-10.50");
    assertThat(changes("--as-of", 2)).hasSize(3);

    assertThat(sites.duos("changes", "--since", 9).exits(2).err()).contains("has no run 9");
    assertThat(sites.duos("changes", "--since", 3).exits(2).err()).contains("last that charged");
    assertThat(sites.runs()).isEqualTo(3);
  }

  /** Each site-month has a red line of 1.50, a fixed one of 5.00 and a capacity one of 4.00. */
  @Test
  void aRunSaysWhatHasChangedFromTheRowsOfWhatItPricedAlone() throws IOException {
    String other = "2299000000027";
    String dairy = other + ",2025-06-02,2025-06-02,";
    sites = new SmallPortfolio(scratch);
    sites.write(
        "sites.csv",
        "mpan,from,to,llfc,supplier,mic_kva,name",
        DAYS + "L02,ALFA,100,Bakery",
        MPAN + ",2025-07-01,2025-07-01,L02,ALFA,100,Bakery",
        dairy + "L02,ALFA,100,Dairy");
    sites.readings(
        "a.csv",
        day(MPAN, "2025-06-02", "A", "0", "20"),
        day(MPAN, "2025-07-01", "A", "0", "20"),
        day(other, "2025-06-02", "A", "0", "20"));
    sites.write(
        "billed/june.csv",
        BILL,
        "I1," + DAYS + "red,1.50",
        "I1," + DAYS + "fixed,5.00",
        "I1," + DAYS + "capacity,4.00",
        "I2," + dairy + "red,1.50",
        "I2," + dairy + "fixed,6.00",
        "I2," + dairy + "capacity,4.00");
    run();
    assertThat(run()).contains("Since run 1. Charges have not changed.").doesNotContain("Queries:");
    assertThat(compared()).isZero();

    sites.readings("b.csv", day(MPAN, "2025-06-02", "A", "0", "8"));
    String since =
        "Charges: -£0.90 for Jun 2025 (revised at 1 MPAN). Bakery in Jun 2025 moved most, from £10.50 to £9.60 (readings). Queries: 1 new.";
    assertThat(run()).contains("Since run 2. " + since);
    // On each side, the month's three lines and the MPAN's three billed charges.
    assertThat(compared()).isEqualTo(12);
    assertThat(Files.readString(sites.folder.resolve("reports/report.html"))).contains(since);
    assertThat(run("--as-of", 3)).contains("Since run 2. " + since);

    // No charge is priced, but neither difference is now a query.
    assertThat(run("--tolerance", "2")).contains("Charges have not changed. Queries: 2 gone.");
    assertThat(run("--only", other)).doesNotContain("Since run");
    assertThat(run("--to", "2025-06"))
        .contains("Since run 4. Charges have not changed. Queries: 2 new.");
    Files.delete(sites.folder.resolve("billed/june.csv"));
    sites.duos("withdraw", "--file", "billed/june.csv").exits(0);
    assertThat(run("--to", "2025-06"))
        .contains("Since run 6. Charges have not changed. Queries: 2 gone.");

    // July is compared with the run that last charged it.
    assertThat(run()).contains("Charges have not changed.");
    // The Dairy has no reading for its one day in July, which only the accrual charges.
    Files.writeString(
        sites.folder.resolve("sites.csv"),
        other + ",2025-07-02,2025-07-02,L02,ALFA,100,Dairy\n",
        StandardOpenOption.APPEND);
    assertThat(
            sites
                .duos("run", "--no-audit", "--missing-reactive", "zero", "--to", "2025-07-02")
                .exits(3)
                .out())
        .contains("-£10.50 for Jul 2025 (now a part month)");
    // June's lines are shared by the two runs, and are in both totals: 9.60 + 10.50.
    assertThat(sites.duos("changes").exits(0).out())
        .contains("were £30.60 and are now £20.10")
        .doesNotContain("had errors");

    // An estimate of the missing reactive power raises the Bakery's charges by no file's doing.
    sites.readings("c.csv", day(MPAN, "2025-06-02", "A", "0", "50"));
    run("--to", "2025-06");
    assertThat(sites.duos("run", "--no-audit", "--to", "2025-06").exits(0).out())
        .contains("The runs differ in missing-reactive.")
        .doesNotContain("(readings)");
    assertThat(changes()).isNotEmpty().allMatch(row -> row.endsWith(" settings "));
  }
}
