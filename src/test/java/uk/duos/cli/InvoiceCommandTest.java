package uk.duos.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static uk.duos.cli.SmallPortfolio.MPAN;
import static uk.duos.cli.SmallPortfolio.day;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import uk.duos.core.invoice.InvoiceLine;
import uk.duos.io.Location;
import uk.duos.warehouse.LedgerTables;
import uk.duos.warehouse.Warehouse;

/**
 * On a weekday, 10 kWh each half hour is red 60 kWh £4.50, amber 220 kWh £2.64 and green 200 kWh
 * £0.30. With £5 fixed and £4 for 100 kVA, the two days come to £32.88.
 */
class InvoiceCommandTest {
  private static final String VOLUMES =
      "distributor,gsp_group,supplier,llfc,date,settlement_run,mpans,unit_1,unit_2,unit_3";

  @TempDir Path scratch;
  private SmallPortfolio sites;
  private Path reports;

  @BeforeEach
  void twoDaysOfEstimates() throws IOException {
    sites = new SmallPortfolio(scratch);
    reports = sites.folder.resolve("reports");
    sites.write("duos.conf", "missing-reactive = zero");
    sites.readings(
        "june.csv",
        day(MPAN, "2025-06-02", "E", "10", "10"),
        day(MPAN, "2025-06-03", "E", "10", "10"));
  }

  private Cli.Result invoice(String month, String date, Object... options) {
    return sites.duos(
        "invoice",
        Stream.concat(Stream.of("--month", month, "--date", date), Arrays.stream(options))
            .toArray());
  }

  private Cli.Result june(Object... options) {
    return invoice("2025-06", "2025-07-05", options);
  }

  private List<String> columns(String report, String... names) throws IOException {
    return sites.report(report).stream()
        .map(row -> String.join(" ", Arrays.stream(names).map(row::get).toList()))
        .toList();
  }

  private List<InvoiceLine> ledger() throws IOException {
    List<InvoiceLine> lines = new ArrayList<>();
    new Warehouse(Location.local(sites.folder.resolve("warehouse")))
        .read()
        .results(LedgerTables.LINES)
        .forEach(lines::add);
    return lines;
  }

  /** The text of every invoice file and CSV file of invoices. */
  private Map<Path, String> files() throws IOException {
    Map<Path, String> files = new TreeMap<>();
    try (Stream<Path> paths = Files.walk(reports)) {
      for (Path path : paths.filter(Files::isRegularFile).toList()) {
        if (reports.relativize(path).toString().startsWith("invoice")) {
          files.put(path, Files.readString(path));
        }
      }
    }
    return files;
  }

  @Test
  void aDryRunStoresNothingAndARepeatOnlyWritesTheFilesAgain() throws IOException {
    sites.duos("load").exits(0);
    june("--dry-run").exits(0);
    assertThat(columns("invoices", "number", "total")).containsExactly("DRAFT-22-000001 39.46");
    assertThat(reports.resolve("drafts/DRAFT-22-000001.html"))
        .content()
        .contains("This is a draft");
    june("--strict").exits(1);
    assertThat(ledger()).isEmpty();

    june().exits(0);
    assertThat(columns("invoices", "number", "due", "net", "vat", "total"))
        .containsExactly("INV-22-000001 2025-07-19 32.88 6.58 39.46");
    assertThat(reports.resolve("drafts")).isEmptyDirectory();
    Map<Path, String> written = files();
    assertThat(written).hasSize(4);

    // As after a kill between the commit and the files, and with other settings by now.
    Location.local(reports).delete();
    sites.write(
        "duos.conf",
        "missing-reactive = zero",
        "invoicing { payment-days = 30, distributors.22.name = OTHER }");
    assertThat(june().exits(0).out()).contains("Nothing was issued");
    assertThat(files()).isEqualTo(written);
    assertThat(sites.runs()).isEqualTo(2);

    Location.local(reports).delete();
    sites.duos("invoice", "--as-of", 2).exits(0);
    assertThat(files()).isEqualTo(written);
    assertThat(june("--as-of", 2, "--dry-run").exits(2).err()).contains("Leave out --dry-run");
    assertThat(sites.duos("invoice", "--as-of", 1).exits(2).err()).contains("was 'load'");
  }

  @Test
  void aFailureToWriteTheFilesSaysThatTheInvoicesWereIssued() throws IOException {
    sites.duos("load").exits(0);
    Path obstacle = sites.write("reports/invoices", "not a folder");
    assertThat(june().exits(1).err()).contains("were issued", "run the same command again");
    Files.delete(obstacle);
    june().exits(0);
    assertThat(reports.resolve("invoices/INV-22-000001.html")).exists();
    assertThat(ledger()).hasSize(5);
  }

  @Test
  void afterLoadsAndIssuesTheLedgerAddsUpToAFreshChargeAndNoLineHasChanged() throws IOException {
    sites.write("duos.conf", "");
    sites.write(
        "volumes/sf.csv",
        VOLUMES,
        "22,_L,BETA,N20,2025-06-02,SF,10,100,0,0",
        "22,_L,BETA,N20,2026-03-02,SF,10,100,0,0");
    sites.duos("load").exits(0);
    june().exits(0);
    List<InvoiceLine> first = ledger();
    String page = Files.readString(reports.resolve("invoices/INV-22-000001.html"));

    sites.readings(
        "actual.csv",
        day(MPAN, "2025-06-02", "A", "10", "30"),
        day(MPAN, "2025-06-03", "A", "10", "10"));
    sites.write("volumes/r1.csv", VOLUMES, "22,_L,BETA,N20,2025-06-02,R1,10,50,0,0");
    sites.duos("load").exits(0);
    invoice("2026-03", "2026-04-05", "--since", "2026-03").exits(0);
    assertThat(columns("invoices", "supplier", "month", "net"))
        .containsExactly("BETA 2026-03 10.97");
    invoice("2026-04", "2026-05-05").exits(0);
    // 20 kWh more at 7.5p, and 50 kWh less at 9.12p.
    assertThat(columns("invoice-lines", "supplier", "element", "amount", "reason"))
        .containsExactly(
            "ALFA red -9.00 actuals",
            "ALFA red 10.50 actuals",
            "BETA red -9.12 settlement_run",
            "BETA red 4.56 settlement_run");
    assertThat(columns("problems", "code", "from", "to"))
        .contains("MONTH_NOT_INVOICED 2025-07-01 2026-02-28");
    List<InvoiceLine> second = ledger();

    sites.sites(
        MPAN + ",2025-06-02,2025-06-02,L02,ALFA,100", MPAN + ",2025-06-03,2025-06-03,L03,BETA,50");
    sites.duos("load").exits(0);
    sites.duos("maintain", "--retain-hours", 0).exits(0);
    invoice("2026-04", "2026-05-06").exits(0);
    assertThat(ledger()).hasSizeGreaterThan(second.size()).containsAll(first).containsAll(second);
    june().exits(0);
    assertThat(reports.resolve("invoices/INV-22-000001.html")).hasContent(page);

    sites.duos("charge").exits(0);
    Map<String, BigDecimal> fresh = new TreeMap<>();
    Stream.concat(sites.report("charges").stream(), sites.report("aggregated").stream())
        .forEach(
            row ->
                fresh.merge(
                    row.get("supplier") + row.get("month"),
                    new BigDecimal(row.get("amount")),
                    BigDecimal::add));
    String query = "select concat(supplier, month) k, sum(amount) v from invoice_lines group by 1";
    Map<String, BigDecimal> invoiced = new TreeMap<>();
    Cli.csv(Cli.duos("sql", query, sites.folder, "--format", "csv").exits(0).out())
        .forEach(row -> invoiced.put(row.get("k"), new BigDecimal(row.get("v"))));
    assertThat(invoiced).hasSize(3).isEqualTo(fresh);
  }

  @Test
  void aSupplierWithErrorsIsHeldUntilTheUserSaysOtherwise() throws IOException {
    sites.write(
        "volumes/sf.csv",
        VOLUMES,
        "22,_L,BETA,N20,2025-06-02,SF,10,100,0,0",
        "22,_L,BETA,ZZZ,2025-06-02,SF,10,100,0,0");
    sites.write(
        "volumes/bad.csv",
        VOLUMES,
        "22,_L,GAMA,N20,2025-06-02,SF,10,100,0,0",
        "22,_L,GAMA,N20,never,SF,10,100,0,0");
    sites.duos("load").exits(3);
    assertThat(june().exits(3).out())
        .contains("BETA (distributor 22) is not invoiced", "GAMA (distributor 22) is not invoiced");
    assertThat(columns("invoices", "supplier")).containsExactly("ALFA");
    june("--despite-errors", "BETA").exits(3);
    assertThat(columns("invoices", "supplier", "net", "incomplete"))
        .containsExactly("ALFA 32.88 no", "BETA 10.97 yes");
  }

  @Test
  void invoicedDaysLeaveTheRegisterOnlyWithReplaceHistory() throws IOException {
    sites.duos("load").exits(0);
    june().exits(0);
    assertThat(sites.duos("withdraw", "--file", "sites.csv").exits(1).err())
        .contains("--replace-history");
    sites.sites(MPAN + ",2025-06-03,2025-06-03,L02,ALFA,100", MPAN + ",2025-07-01,,L02,ALFA,100");
    assertThat(sites.duos("load").exits(1).err())
        .contains(MPAN + ", 2025-06-02, on INV-22-000001", "--replace-history");
    assertThat(sites.runs()).isEqualTo(2);
    sites.duos("load", "--replace-history").exits(0);
    invoice("2025-06", "2025-07-06", "--despite-errors", "all").exits(3);
    assertThat(columns("invoices", "kind", "net")).containsExactly("credit_note -16.44");
    // Days that were never invoiced may go unasked.
    sites.sites(MPAN + ",2025-06-03,2025-06-03,L02,ALFA,100");
    sites.duos("load").exits(0);
  }

  @Test
  void extraLinesAndLatePaymentComeFromTheFolder() throws IOException {
    sites.write(
        "extra-lines.csv",
        "distributor,supplier,month,description,amount",
        "22,ALFA,2025-06,Survey,967.12",
        "22,ALFA,2025-12,Later,1");
    sites.duos("load").exits(0);
    june().exits(0);
    sites.write("payments.csv", "invoice,date,amount", "INV-22-000001,29/07/2025,1200");
    sites.write("base-rates.csv", "from,rate", "2025-05-08,4.25");
    assertThat(invoice("2025-07", "2025-08-05").exits(0).out()).contains("£74.03");
    assertThat(columns("late-payment", "total", "status", "days_late", "interest", "fee"))
        .containsExactly("1200.00 paid_late 10 4.03 70.00");
    invoice("2025-07", "2025-08-05").exits(0);
    assertThat(sites.runs()).isEqualTo(3);
    sites.write("base-rates.csv", "from,rate", "2025-05-08,4.25", "2025-07-25,four");
    invoice("2025-07", "2025-08-05", "--dry-run").exits(3);
    assertThat(columns("late-payment", "interest", "fee")).containsExactly(" 70.00");
  }

  @Test
  void wrongUsageIsRefusedBeforeAnythingStarts() {
    assertThat(sites.duos("invoice", "--month", "2025-06").exits(2).err())
        .contains("--date 2025-07-05");
    assertThat(invoice("June", "2025-07-05").exits(2).err()).contains("--month must be a month");
    assertThat(invoice("2025-06", "2025-06-29").exits(2).err()).contains("on or after 2025-06-30");
    assertThat(june("--payments", scratch.resolve("none.csv")).exits(2).err()).contains("none.csv");
    assertThat(june().exits(1).err()).contains("There is no warehouse");
  }
}
