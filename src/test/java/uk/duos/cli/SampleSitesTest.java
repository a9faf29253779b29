package uk.duos.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import uk.duos.report.Browser;

/** The sample's sites show what its README says that they do. */
class SampleSitesTest {
  @TempDir static Path reports;
  private static List<String> charges;

  @BeforeAll
  static void priceTheSample() throws IOException {
    StringWriter said = new StringWriter();
    String[] args = {"price", "data-samples/portfolio", "--out", reports.toString()};
    assertThat(Main.run(args, new PrintWriter(said), new PrintWriter(said)))
        .as(said.toString())
        .isZero();
    charges = Files.readAllLines(reports.resolve("charges.csv"));
  }

  @ParameterizedTest
  @CsvSource({
    "2298000001010,'2025-10-14,2025-10-31,Brightwell Power'",
    "2298000001029,estimated",
    "2298000001038,exceeded_capacity",
    "2298000001047,reactive",
    "2298000001083,incomplete",
    "2298000001092,fixed",
    "2298000001108,fixed",
    "2298000001117,Generation",
    "2298000001126,black",
    "2298000001135,super_red",
    "1898000001149,exceeded_capacity",
    "2798000001156,'27,_L'"
  })
  void eachSiteShowsItsPoint(String mpan, String words) {
    assertThat(charges).anyMatch(line -> line.startsWith(mpan) && line.contains(words));
  }

  @Test
  void theHospitalsSecondFeederPaysOnlyForUnits() {
    assertThat(charges)
        .filteredOn(line -> line.startsWith("2298000001065"))
        .isNotEmpty()
        .allMatch(line -> line.contains(",kWh,"));
  }

  @Test
  void theReportOpensInABrowser() throws Exception {
    assertThat(Browser.words(Browser.open(reports.resolve("report.html"), reports)))
        .containsSubsequence(
            "Charges before VAT £", "Clydeside Bakery", "Mon 22 Dec 2025, 03:30 GMT", "Coverage");
  }
}
