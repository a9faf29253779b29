package uk.duos.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static uk.duos.cli.SmallPortfolio.MPAN;
import static uk.duos.cli.SmallPortfolio.day;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import uk.duos.api.Duos;
import uk.duos.api.request.ChargeRequest;
import uk.duos.api.result.ChargeResult;
import uk.duos.io.Location;
import uk.duos.warehouse.Warehouse;
import uk.duos.warehouse.journal.JournalEntry;

/** Runs of some sites only, and runs that stop inside a month. */
class PartialRunsTest {
  private static final String FEEDER_A = "2298000001056";
  private static final String FEEDER_B = "2298000001065";

  @TempDir Path scratch;

  private static List<String> columns(List<Map<String, String>> rows, String... names) {
    return rows.stream()
        .map(row -> Stream.of(names).map(row::get).collect(Collectors.joining(" ")))
        .toList();
  }

  private static String flat(Cli.Result result) {
    return result.out().replaceAll("\\s+", " ");
  }

  @Test
  void theSitesOfALimitedRunHaveTheirRowsOfAFullRunAndNoResultIsStored() throws IOException {
    Path folder = Cli.copy(Cli.SAMPLE, scratch.resolve("sample"));
    Path full = scratch.resolve("full");
    Path some = scratch.resolve("some");
    Set<String> picked =
        Set.of(FEEDER_B, "2298000001047", "2298000001083", "2298000001092", "2798000001156");
    Cli.duos("run", folder, "--from", "2025-10", "--out", full);
    Cli.Result limited =
        Cli.duos(
            "run", folder, "--from", "2025-10", "--out", some, "--only", String.join(",", picked));

    assertThat(flat(limited)).contains("only 5 of 15 MPANs", "which is left out: " + FEEDER_A);
    for (String file :
        List.of("charges", "usage", "ldno", "reconciliation", "backdating", "audit")) {
      assertThat(Cli.csv(some.resolve(file + ".csv")))
          .as(file)
          .isNotEmpty()
          .isEqualTo(
              Cli.csv(full.resolve(file + ".csv")).stream()
                  .filter(row -> picked.contains(row.get("mpan")))
                  .toList());
    }
    assertThat(Files.readString(some.resolve("run.json")).replace(" ", ""))
        .contains(
            "\"charges\":\"" + Cli.sum(Cli.csv(some.resolve("charges.csv")), "amount") + '"',
            "\"billed\":\"" + Cli.sum(Cli.csv(some.resolve("reconciliation.csv")), "billed") + '"');
    JournalEntry entry =
        new Warehouse(Location.local(folder.resolve("warehouse"))).read().journal().get(1);
    assertThat(entry.results()).isEmpty();
    assertThat(entry.written()).isEmpty();

    Cli.duos("charge", folder, "--as-of", 2, "--out", full);
    assertThat(full.resolve("charges.csv")).hasSameTextualContentAs(some.resolve("charges.csv"));
  }

  @Test
  void aTagPicksSitesAndTextThatPicksNoneIsRefusedWithTheCure() throws IOException {
    SmallPortfolio sites = new SmallPortfolio(scratch);
    sites.write(
        "sites.csv",
        "mpan,from,to,llfc,supplier,mic_kva,Cost centre",
        MPAN + ",2025-06-02,2025-06-02,L02,ALFA,100,North",
        "2299000000027,2025-06-02,2025-06-02,L02,ALFA,100,South");
    sites.readings("a.csv", day(MPAN, "2025-06-02", "A", "0", "20"));
    sites.duos("price").exits(3);
    sites.duos("price", "--only", "cost centre=north").exits(0);
    assertThat(columns(sites.report("charges"), "mpan")).containsOnly(MPAN);

    assertThat(sites.duos("price", "--only", "cost_centre=East").exits(2).err())
        .contains("Those of cost_centre are North, South");
    assertThat(sites.duos("price", "--only", "region=North").exits(2).err())
        .contains("Its tags are cost_centre");
    assertThat(sites.duos("price", "--only", "North").exits(2).err())
        .contains("no such MPAN", "NAME=VALUE");
  }

  /** Red is 7.5p, fixed 500p a day and capacity 4p. 60 kWh in a half hour is 120 kVA. */
  @Test
  void anAccrualStopsAtItsDayAndItsMonthIsNeitherStoredNorSetAgainstABill() throws IOException {
    SmallPortfolio sites = new SmallPortfolio(scratch);
    sites.write("duos.conf", "missing-reactive = zero", "no-audit = true");
    sites.sites(MPAN + ",2025-06-30,,L02,ALFA,100");
    sites.readings(
        "a.csv",
        day(MPAN, "2025-06-30", "A", "0", "20"),
        day(MPAN, "2025-07-01", "A", "0", "60"),
        day(MPAN, "2025-07-02", "A", "0", "20"),
        day(MPAN, "2025-07-03", "A", "0", "500"));
    sites.write(
        "volumes/sf.csv",
        "distributor,gsp_group,supplier,llfc,date,run,mpans,unit_1,unit_2,unit_3",
        "22,_L,ALFA,N20,2025-07-01,SF,100,0,0,0",
        "22,_L,ALFA,N20,2025-07-02,SF,100,0,0,0",
        "22,_L,ALFA,N20,2025-07-03,SF,100,0,0,0");
    sites.write(
        "billed/bills.csv",
        "invoice,mpan,from,to,element,amount",
        "I1," + MPAN + ",2025-06-30,2025-06-30,total,10.50",
        "I2," + MPAN + ",2025-07-01,2025-07-31,total,999.00");

    assertThat(flat(sites.duos("run", "--to", "2025-07-02").exits(0)))
        .contains("accrued to 2 Jul 2025");
    List<Map<String, String>> lines = sites.report("charges");
    assertThat(columns(lines, "to", "element", "quantity", "days"))
        .map(text -> text.replace(".000", "").replace(".00", "").strip())
        .endsWith(
            "2025-07-02 red 80",
            "2025-07-02 fixed 1 2",
            "2025-07-02 capacity 100 2",
            "2025-07-02 exceeded_capacity 20 2")
        .hasSize(7);
    assertThat(columns(sites.report("problems"), "code", "to"))
        .containsExactly("REACTIVE_MISSING 2025-07-02");
    // 18.5p a day for each of 100 MPANs.
    assertThat(Cli.sum(sites.report("aggregated"), "amount")).isEqualByComparingTo("37.00");
    assertThat(columns(sites.report("reconciliation"), "month", "status"))
        .containsExactly("2025-06 match");

    Duos duos = Duos.on(Cli.spark(), sites.folder.resolve("warehouse").toString());
    assertThat(
            Cli.duos(
                    "sql",
                    "select month from charges union select month from aggregated",
                    sites.folder)
                .out())
        .contains("2025-06")
        .doesNotContain("2025-07");
    ChargeResult typed =
        duos.charge(
            ChargeRequest.create().estimatingReactive(false).accruedTo(LocalDate.of(2025, 7, 2)));
    assertThat(typed.lines().count()).isEqualTo(7);

    sites.duos("charge", "--as-of", 1).exits(0);
    assertThat(sites.report("charges")).isEqualTo(lines);
    sites.duos("price", "--from", "2025-07", "--to", "2025-07-02").exits(0);
    assertThat(sites.report("charges")).isEqualTo(lines.subList(3, 7));
    sites.duos("run", "--from", "2025-07", "--to", "2025-07-02").exits(0);
    assertThat(sites.report("charges")).isEqualTo(lines.subList(3, 7));
    assertThat(sites.duos("reconcile", "--from", "2025-07", "--to", "2025-07-02").exits(2).err())
        .contains("takes whole months");
  }
}
