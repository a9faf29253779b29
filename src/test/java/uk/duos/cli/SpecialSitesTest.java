package uk.duos.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * What the worked cases leave out, through {@code run}: a user's book, arrangements that lack
 * something, and the checks on the register.
 */
class SpecialSitesTest {
  @TempDir static Path scratch;
  private static SmallPortfolio portfolio;

  @BeforeAll
  static void runOneJune() throws IOException {
    portfolio = new SmallPortfolio(scratch);
    portfolio.write(
        "duos.conf",
        "rule-books.south-west { distributors = [22], from = 2025-06-21, net-embedded = full-tariff }");
    portfolio.write(
        "tariffs/ehv.csv",
        "distributor,gsp_group,effective_from,annex,site,direction,llfc,mpans,super_red,fixed,capacity,exceeded_capacity",
        "22,_L,2025-04-01,2,Old hydro,export,E02,2299000000124,,500,0.1,",
        "22,_L,2025-04-01,2,Smelter,import,E01,7044,,700,,");
    portfolio.write(
        "sites.csv",
        "mpan,distributor,from,to,llfc,supplier,mic_kva,mec_kva,arrangement,metering_ref,agreed_on,connected_on,opted_in_on,measurement_class",
        "2299000000018,,2025-06-01,,L02,ALFA,100,,net-embedded,,,,,",
        "2299000000124,,2025-06-01,,E02,ALFA,,400,,,1999-01-01,2003-05-01,2025-06-21,",
        "7044,22,2025-06-01,,E01,ALFA,,,,,,,,",
        "2299000000133,,2025-06-01,,E01,ALFA,4000,,,,,,,",
        "2299000000160,,2025-06-01,,H01,ALFA,400,,gross-boundary,PARK01,,,,",
        "2299000000019,,2025-01-01,2025-03-31,L02,ALFA,100,,,,,,,",
        "2299000000019,,2025-04-01,2025-06-14,L02,ALFA,140,,,,,,,",
        "2299000000019,,2025-06-15,,L02,ALFA,60,,,,,,,",
        "2299000000142,,2025-01-01,2025-05-31,U01,ALFA,,,,,,,,B",
        "2299000000142,,2025-06-01,,U01,ALFA,,,,,,,,D");
    portfolio.readings(
        "june.csv", SmallPortfolio.day("2299000000160", "2025-06-02", "A", "1", "1"));
    portfolio.duos("run").exits(3);
  }

  private static List<String> charges(String mpan) throws IOException {
    return portfolio.report("charges").stream()
        .filter(row -> row.get("mpan").equals(mpan))
        .map(row -> row.get("from") + " " + row.get("element") + " " + row.get("amount"))
        .toList();
  }

  @Test
  void aUsersBookAppliesFromItsDateAndTheReportNamesIt() throws IOException {
    // Ten days of 500 p, and of 100 kVA at 4 p.
    assertThat(charges("2299000000018"))
        .containsExactly("2025-06-21 fixed 50.00", "2025-06-21 capacity 40.00");
    assertThat(portfolio.folder.resolve("reports/report.html"))
        .content()
        .contains("Rule book south-west", "Rule book standard");
  }

  @Test
  void exemptExportIsChargedFromOptingInAndACvaSiteByItsMsid() throws IOException {
    assertThat(charges("2299000000124"))
        .containsExactly("2025-06-21 fixed 50.00", "2025-06-21 capacity 4.00");
    assertThat(charges("7044")).containsExactly("2025-06-01 fixed 210.00");
  }

  @Test
  void anArrangementThatLacksWhatItNeedsIsNamedAndFallsBackToNothing() throws IOException {
    assertThat(charges("2299000000133")).isEmpty();
    // The boundary's own readings give no units: 30 days of 1,450 p, and of 400 kVA at 4.9 p.
    assertThat(charges("2299000000160"))
        .containsExactly("2025-06-01 fixed 435.00", "2025-06-01 capacity 588.00");
    assertThat(portfolio.report("problems"))
        .extracting("severity", "code", "mpan")
        .contains(
            tuple("error", "EHV_SITE_NOT_LISTED", "2299000000133"),
            tuple("error", "NO_READINGS", "2299000000160"));
  }

  @Test
  void theChecksOnTheRegisterWarnAndChangeNoCharge() throws IOException {
    assertThat(portfolio.report("problems"))
        .extracting("severity", "code", "mpan")
        .contains(
            tuple("warning", "CHECK_DIGIT", "2299000000019"),
            tuple("warning", "CAPACITY_REDUCED_EARLY", "2299000000019"),
            tuple("warning", "CAPACITY_REDUCED_MID_MONTH", "2299000000019"),
            tuple("warning", "CAPACITY_OUTSIDE_BAND", "2299000000019"),
            tuple("warning", "MEASUREMENT_CLASS_MOVED", "2299000000142"));
    // 140 kVA for 14 days, and 60 for 16.
    assertThat(charges("2299000000019"))
        .contains("2025-06-01 capacity 78.40", "2025-06-15 capacity 38.40");
  }
}
