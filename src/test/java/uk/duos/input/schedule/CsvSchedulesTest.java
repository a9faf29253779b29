package uk.duos.input.schedule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static uk.duos.input.schedule.Book.ANNEX_1;
import static uk.duos.input.schedule.Book.ANNEX_2;
import static uk.duos.input.schedule.Book.ANNEX_6;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import uk.duos.core.problem.Loaded;
import uk.duos.core.problem.Problem;
import uk.duos.core.schedule.EhvTariff;
import uk.duos.core.schedule.Schedule;
import uk.duos.core.schedule.Tariff;
import uk.duos.io.Location;
import uk.duos.report.tariffs.ScheduleExport;

class CsvSchedulesTest extends TariffsFolder {
  private static final String KEY = "distributor,gsp_group,effective_from,";
  private static final String TARIFFS =
      KEY
          + "annex,tariff,llfcs,closed_llfcs,unit_1,unit_2,unit_3,fixed,capacity,exceeded_capacity,reactive\n";
  private static final String EHV =
      KEY + "annex,site,direction,llfc,mpans,super_red,fixed,capacity,exceeded_capacity\n";
  private static final String BANDS = KEY + "scheme,from,to,day_type,bands\n";

  private void write(String name, String text) throws IOException {
    Files.writeString(folder.resolve(name), text);
  }

  @Test
  void anAmendmentBelongsToTheScheduleInForceOnItsDate() throws IOException {
    write(
        "tariffs.csv",
        TARIFFS
            + "22,_L,2025-04-01,1,LV Site Specific,1 L01,,1,2,3,4,,,\n22,L,01/10/2025,1,LV Site Specific,1,,5,6,7,8,,,\n");
    write(
        "ehv.csv",
        EHV
            + """
        22,_L,2025-06-01,6,Mill,import,801,2299000000115,1,2,3,4
        22,_L,2025-06-01,6,Mill,export,802,7044,1,2,3,4
        22,_L,2025-11-01,6,Mill,import,801,2299000000115,1,2,3,4
        22,_L,2026-04-01,6,Mill,import,801,2299000000115,1,2,3,4
        """);
    Loaded<Schedule> loaded = load();
    List<EhvTariff> first = loaded.rows().get(0).ehv();

    assertThat(loaded.rows()).extracting(schedule -> schedule.ehv().size()).containsExactly(2, 1);
    assertThat(first.get(0).siteRow()).isEqualTo(first.get(1).siteRow());
    assertThat(first.get(1).mpans()).containsExactly("7044");
    assertRefuses(loaded, ScheduleCode.SCHEDULE_ROW_INVALID, "ehv.csv line 5", "2026-04-01");
  }

  @Test
  void aLossFactorIsNearOneWhateverSeparatesTheCells() throws IOException {
    write("tariffs.csv", TARIFFS + "2.2E+01,_L,2025-04-01,1,LV Site Specific,1,,1,2,3,4,,,\n");
    write(
        "loss_factors.csv",
        (KEY + "name,site_specific,llfcs,period,factor\n22,_L,2025-04-01,LV,no,1,1,1.009\n")
            .replace(',', ';'));
    assertThat(only(load()).lossFactors())
        .singleElement()
        .hasFieldOrPropertyWithValue("factor", new BigDecimal("1.009"));
  }

  @Test
  void aBadRowIsSetAsideWithItsLineAndTheRestLoad() throws IOException {
    write(
        "tariffs.csv",
        TARIFFS
            + """
        22,_L,2025-04-01,1,Good,1,,1,2,3,4,,,
        22,_L,2025-04-01,1,Bad rate,2,,#N/A,2,3,4,,,
        22,_Z,2025-04-01,1,Bad group,3,,1,2,3,4,,,
        22,_L,2025-04-01,1,Bad LLFC,1234,,1,2,3,4,,,
        """);
    write(
        "bands.csv",
        BANDS
            + "22,_L,2025-04-01,metered,2025-04-01,2026-03-31,weekday,"
            + runs("G47")
            + "\n"
            + "22,_L,2025-04-01,metered,2025-04-01,2026-03-31,weekend,"
            + runs("G47 B1")
            + "\n"
            + "22,_L,2024-04-01,metered,2024-04-01,2025-03-31,weekend,"
            + runs("G48")
            + "\n");
    Loaded<Schedule> loaded = load();

    assertThat(only(loaded).tariffs()).extracting(Tariff::tariff).containsExactly("Good");
    assertThat(loaded.problems())
        .allMatch(Problem::isError)
        .extracting(problem -> problem.file() + problem.line())
        .containsExactlyInAnyOrder(
            "tariffs.csv3",
            "tariffs.csv4",
            "tariffs.csv5",
            "bands.csv2",
            "bands.csv3",
            "bands.csv4");
  }

  @Test
  void aTypedTableMayBeASpreadsheetOfAnyNameAndAMissingRateColumnIsNamed() throws IOException {
    new Book()
        .row("Rates", "A1", "Distributor|Effective From|Tariff|LLFCs|Unit 1|Fixed")
        .row("Rates", "A2", "22|45748|LV Site Specific|7|1.5|20")
        .save(folder.resolve("what-if.xlsx"));
    Loaded<Schedule> loaded = load();

    assertThat(only(loaded).tariffs())
        .extracting(Tariff::llfcs, Tariff::unit1)
        .containsExactly(tuple(List.of("007"), new BigDecimal("1.5")));
    assertWarns(loaded, ScheduleCode.TABLE_DOUBTFUL, "unit_2", "reactive");
  }

  @Test
  void anExportReadsBackAsTheSameScheduleFaultsAndAll(@TempDir Path scratch) throws IOException {
    Book book =
        Book.standard()
            .set(ANNEX_1, "D14", "TBC")
            .set(ANNEX_2, "A6", "Winter")
            .row(ANNEX_2, "C11", "MSID 7044, 2299000000115||||=Mill, \"North\"")
            .row(ANNEX_6, "A7", "1/3/2025|1|801|2299000000115||||Mill")
            .set(ANNEX_6, "J7", new Book.Styled(5, "0.00", true));
    Schedule published = only(load(book));
    ScheduleExport.write(Location.local(scratch), List.of(published));
    Files.delete(folder.resolve("rates.xlsx"));
    Book.zip(scratch, folder.resolve("export.zip"));
    Loaded<Schedule> again = load();

    assertThat(again.problems()).isEmpty();
    assertThat(only(again))
        .usingRecursiveComparison()
        .ignoringFields("publication.source")
        .ignoringFieldsMatchingRegexes(".*(cells|faults)")
        .isEqualTo(published);
    assertThat(site(again).faults()).containsOnlyKeys("unit_1");
  }
}
