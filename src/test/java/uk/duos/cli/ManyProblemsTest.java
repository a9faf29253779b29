package uk.duos.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static uk.duos.cli.SmallPortfolio.MPAN;
import static uk.duos.cli.SmallPortfolio.day;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import uk.duos.core.problem.Problems;

/**
 * A command gives the same when its problems and other working rows stay in files as when it holds
 * them.
 */
class ManyProblemsTest {
  @TempDir static Path scratch;
  private static SmallPortfolio site;

  /** One site lacks most of its days, some of them unreadable, and another has no tariff. */
  @BeforeAll
  static void load() throws IOException {
    site = new SmallPortfolio(scratch);
    site.sites(
        MPAN + ",2025-06-02,2025-07-03,L02,ALFA,100",
        "2299000000212,2025-06-02,2025-07-03,ZZZ,BETA,100");
    site.readings(
        "a.csv",
        day(MPAN, "2025-06-02", "A", "1", "2"),
        day(MPAN, "2025-07-02", "A", "1", "2"),
        day(MPAN, "2025-07-03", "A", "lots", "2"),
        day("2299000000212", "2025-06-02", "A", "1", "2"));
    site.write(
        "claims.csv",
        "claim,mpan,reason,requested_on,wrong_since,wrong_until,llfc",
        "C1," + MPAN + ",residual-band,2025-10-15,2025-05-20,2025-07-03,L02",
        "C2,2299000000212,residual-band,2025-10-15,2025-06-02,2025-07-03,L02");
    site.write(
        "volumes/v.csv",
        "distributor,supplier,llfc,date,settlement_run,mpans,unit_1,unit_2,unit_3",
        "22,ALFA,N20,2025-06-02,SF,5,10,20,30",
        "22,ALFA,N20,2025-06-02,R1,5,11,20,30",
        "22,ALFA,N20,2025-07-02,SF,5,10,0,30",
        "22,ALFA,N20,2025-07-02,SF,5,10,0,30",
        "22,BETA,N20,2025-06-02,SF,7,1,2,3");
    site.write(
        "billed/b.csv",
        "invoice,mpan,from,to,element,amount",
        "B2," + MPAN + ",2025-06-02,2025-06-30,fixed,150.00",
        "B1," + MPAN + ",2025-07-01,2025-07-03,fixed,16.00",
        "B3," + MPAN + ",2025-07-01,2025-07-03,fixed,2.00");
    site.duos("load");
    site.duos("budget", "--year", "2025/26", "--save", "board");
  }

  @AfterEach
  void restore() {
    System.clearProperty(Problems.MOST_HELD_PROPERTY);
  }

  private static void holdNone() {
    System.setProperty(Problems.MOST_HELD_PROPERTY, "0");
  }

  /** The exit status and the CSV files, but for those that name their run. */
  private static Map<String, String> files(String command) throws IOException {
    Path out = Files.createTempDirectory(scratch, "out");
    List<Object> args = new ArrayList<>(List.of(command.split(" ")));
    args.addAll(List.of(site.folder, "--out", out));
    Cli.Result result = Cli.duos(args.toArray());
    assertThat(result.status()).as(result.err()).isIn(0, 3);
    Map<String, String> files = new TreeMap<>(Map.of("status", "" + result.status()));
    try (Stream<Path> written = Files.walk(out)) {
      for (Path file : written.toList()) {
        if (file.toString().matches(".*(?<!controls)\\.csv")) {
          files.put(out.relativize(file).toString(), Files.readString(file));
        }
      }
    }
    return files;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "audit",
        "backdate",
        "budget --year 2025/26",
        "backdate --estimate-missing",
        "impact --base 2025/26 --target 2026/27",
        "extract revenue",
        "extract losses",
        "invoice --month 2025-06 --date 2025-07-05 --dry-run"
      })
  void theFilesAreTheSame(String command) throws IOException {
    Map<String, String> held = files(command);
    assertThat(held.get("problems.csv")).contains("2299000000212");
    holdNone();
    assertThat(files(command)).isEqualTo(held);
  }

  @Test
  void variancesAndTheProblemsOfALoadComeFromFiles() throws IOException {
    holdNone();
    Map<String, String> files = files("budget --year 2025/26");
    assertThat(files.get("budget-variance.csv")).contains("2025-06", "2025-07");
    assertThat(files.get("problems.csv")).contains("a.csv", "lots");
  }

  /** Fixed charges are £5 a day: June is billed £5 too high, and July's two invoices £3. */
  @Test
  void disputedInvoicesComeFromFiles() throws IOException {
    Map<String, String> held = files("reconcile");
    holdNone();
    assertThat(files("reconcile")).isEqualTo(held);
    assertThat(held.get("queries/ALFA.csv")).containsSubsequence("B2", "5.00", "B1, B3", "3.00");
  }

  /** 7 MPAN-days at 18.5 p are £1.30. */
  @Test
  void aggregatedLinesComeFromFiles() throws IOException {
    Map<String, String> held = files("charge");
    holdNone();
    assertThat(files("charge")).isEqualTo(held);
    assertThat(held.get("aggregated.csv")).contains("BETA,N20,2025-06,fixed,7,18.50,1.30");
    assertThat(held.get("problems.csv")).contains("VOLUME_REPEATED");
  }

  @Test
  void statusSaysTheSame() {
    String held = site.duos("status").out();
    assertThat(held).contains("2299000000212");
    holdNone();
    assertThat(site.duos("status").out()).isEqualTo(held);
  }

  @Test
  void anIssueStoresThemAndWritesThemAgain() throws IOException {
    holdNone();
    String invoice = "invoice --month 2025-06 --date 2025-07-05";
    String issued = files(invoice + " --despite-errors ALFA").get("problems.csv");
    assertThat(issued).contains("2299000000212", "INVOICE_HELD");
    assertThat(files("invoice --as-of " + site.runs())).containsEntry("problems.csv", issued);
  }
}
