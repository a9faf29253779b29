package uk.duos.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InspectCommandTest {
  private static final String OPEN = "Time,kWh\n2024-06-03 16:00,1.5\n2024-06-05 16:00,2\n";

  @TempDir Path folder;

  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  private int inspect(String name, String text, String... options) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    Files.writeString(file, text);
    String[] args =
        Stream.concat(Stream.of("inspect", file.toString()), Stream.of(options))
            .toArray(String[]::new);
    return Main.run(args, new PrintWriter(out), new PrintWriter(err));
  }

  @Test
  void csvGivesEachChannelsDatesCountAndSum() throws IOException {
    int status =
        inspect(
            "r.csv",
            """
        mpan,start,ai,ri
        9900000000015,2024-06-30T23:00Z,1.5,0.25
        9900000000015,2024-07-02T10:00Z,2,
        """,
            "--format",
            "csv");
    assertThat(status).isZero();
    assertThat(out.toString())
        .isEqualTo(
            """
        mpan,channel,first,last,readings,total
        9900000000015,AI,2024-07-01,2024-07-02,2,3.500
        9900000000015,RI,2024-07-01,2024-07-01,1,0.250
        """);
  }

  @Test
  void paymentsAndSchedulesAreKnownByTheirPlace() throws IOException {
    assertThat(inspect("payments.csv", "invoice,paid_on,paid,bank\nA1,2025-08-04,12.50,X\n"))
        .isZero();
    assertThat(out.toString()).contains("Paid: £12.50");
    assertThat(inspect("tariffs/bands.csv", "distributor,effective_from\n22,2025-04-01\n"))
        .isEqualTo(1);
    assertThat(err.toString()).contains("COLUMN_MISSING").doesNotContain("INTERVAL_UNSUPPORTED");
  }

  @Test
  void aScheduleThatStartsOnTheFourthOfJanuaryInFiguresIsAskedAbout() throws IOException {
    String table =
        "distributor,gsp_group,effective_from,annex,tariff,llfcs,unit_1,unit_2,unit_3,fixed\n22,_L,%s,1,Domestic Aggregated,D01,9,2,1,20\n";
    assertThat(inspect("tariffs/tariffs.csv", table.formatted("1/4/2025"))).isZero();
    assertThat(inspect("tariffs/tariffs.csv", table.formatted("4/1/2025"))).isNotZero();
    assertThat(err.toString()).contains("may be 1 April");
  }

  @Test
  void paymentsThatAreInOrderOnlyMonthFirstAreQueried() throws IOException {
    String header = "invoice,paid_on,paid\n";
    assertThat(inspect("payments.csv", header + "A,4/8/2025,1\nB,11/8/2025,1\nC,2/9/2025,1\n"))
        .isZero();
    assertThat(err.toString()).isEmpty();
    assertThat(inspect("payments.csv", header + "A,08/04/2025,1\nB,08/11/2025,1\nC,09/02/2025,1\n"))
        .isZero();
    assertThat(err.toString()).contains("warning DATE_AMBIGUOUS");
    // The American spelling is a second sign.
    assertThat(inspect("payments.csv", header + "A,8/4/2025,1\nB,8/11/2025,1\nC,9/2/2025,1\n"))
        .isNotZero();
    assertThat(err.toString()).contains("error DATE_AMBIGUOUS");
  }

  @Test
  void aRefusalNamesEveryOptionThatIsNeeded() throws IOException {
    assertThat(inspect("r.csv", OPEN)).isEqualTo(1);
    assertThat(err.toString())
        .contains("OPTION_NEEDED", "--time-basis utc", "--labels start", "--mpan")
        .doesNotContain("--unit");
  }

  @Test
  void aFileInAPortfolioIsReadWithItsSettingsAndShowsItsGaps() throws IOException {
    Files.writeString(
        folder.resolve("duos.conf"),
        "time-basis = utc\nfiles { \"readings/r*.csv\" { labels = start, mpan = 9900000000015, channel = AE } }");
    assertThat(inspect("readings/r.csv", OPEN)).isZero();
    // Three days of 48 half hours, less the two that have readings.
    assertThat(out.toString())
        .contains(
            "a reading per row",
            "utc, as --time-basis says",
            "AE",
            " 142 ",
            "2024-06-03 to 2024-06-05");
  }

  @Test
  void aTotalOfReactiveEnergyDoesNotMakeReadingsABill() throws IOException {
    inspect(
        "x.csv",
        "mpan,Total_active_import,Total_reactive_import,timestamp\n2299000000018,3,1,2024-06-17 00:30:00+00:00\n",
        "--labels",
        "end",
        "--unit",
        "kwh");

    assertThat(out.toString()).contains("readings").doesNotContain("bills");
  }

  @Test
  void aRegisterIsKnownByItsHeader() throws IOException {
    assertThat(
            inspect(
                "x.csv",
                "MPAN Core,from,llfc,supplier\n2299000000018,2025-04-01,L02,ALFA\nbad,,,\n"))
        .isEqualTo(3);
    assertThat(out.toString()).contains("a register", "mpan from \"MPAN Core\"", "Rows: 1.");
    assertThat(err.toString()).contains("line 3");
  }

  @Test
  void readingsAreListedAsTheyWouldBeStored() throws IOException {
    String text =
        """
        mpan,start,ai,flag
        9900000000015,2024-06-17T01:30+01:00,2,E
        9900000000015,2024-06-17T00:00Z,1.5,A
        9900000000015,2024-06-17T00:00Z,9,E
        """;
    assertThat(inspect("r.csv", text, "--format", "readings")).isZero();
    assertThat(out.toString())
        .isEqualTo(
            """
            mpan,channel,start_utc,value,flag
            9900000000015,AI,2024-06-17T00:00Z,1.500,A
            9900000000015,AI,2024-06-17T00:30Z,2.000,E
            """);
  }

  @Test
  void aSavedLayoutIsAddedToTheSettingsAndServesLaterFiles() throws IOException {
    Path conf = Files.writeString(folder.resolve("duos.conf"), "# Mine\ntime-basis = utc");
    String[] save = {"--labels", "end", "--mpan", "9900000000015", "--save-layout", "portal"};
    assertThat(inspect("readings/portal-2024-06.csv", OPEN, save)).as("%s", err).isZero();
    assertThat(out.toString()).contains("tables: 1 = 1 read", "Added to");
    String saved = Files.readString(conf);
    assertThat(saved)
        .startsWith("# Mine\ntime-basis = utc\n")
        .contains("labels = end", "\"readings/portal-*-*.csv\"");
    assertThat(inspect("readings/portal-2024-07.csv", OPEN)).isZero();
    assertThat(inspect("readings/other.csv", OPEN)).isEqualTo(1);
    assertThat(inspect("readings/portal-2024-06.csv", OPEN, save)).isEqualTo(2);
    assertThat(conf).hasContent(saved);
  }

  @Test
  void theLayoutOfAFileThatCannotBeReadIsNotSaved() throws IOException {
    assertThat(inspect("readings/r.csv", OPEN, "--save-layout", "portal")).isEqualTo(1);
    assertThat(folder.resolve("duos.conf")).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "sites.csv|mpan,from,supplier|2299000000018,2025-04-01,ALFA|a register|llfc",
        "x.csv|mpan,from,supplier,mic_kva|2299000000018,2025-04-01,ALFA,100|a register|llfc",
        "billed/x.csv|mpan,peak|2299000000018,12.50|bills|COLUMN_MISSING",
        "x.csv|mpan,red charge,fixed charge|2299000000018,12.50,3.00|bills|COLUMN_MISSING"
      })
  void aFileIsTakenForWhatItWasMeantToBe(
      String name, String header, String row, String kind, String lack) throws IOException {
    assertThat(inspect(name, header + "\n" + row + "\n")).isEqualTo(1);
    assertThat(out.toString()).contains("Taken to be " + kind);
    assertThat(err.toString()).contains(lack).doesNotContain("readings");
  }

  @Test
  void aWrongOptionIsWrongUsage() throws IOException {
    assertThat(inspect("r.csv", OPEN, "--unit", "therms")).isEqualTo(2);
    assertThat(err.toString()).contains("kwh", "therms");
  }
}
