package uk.duos.input.schedule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static uk.duos.input.schedule.Book.ANNEX_1;
import static uk.duos.input.schedule.Book.OVERVIEW;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import uk.duos.core.problem.Loaded;
import uk.duos.core.problem.Problem;
import uk.duos.core.schedule.Publication;
import uk.duos.core.schedule.Schedule;
import uk.duos.core.schedule.Scheme;

class PublicationTrapsTest extends TariffsFolder {
  @TempDir Path scratch;

  private static Book by(String company) {
    return Book.standard().set(OVERVIEW, "B4", company);
  }

  @ParameterizedTest
  @CsvSource({
    "South Eastern Power Networks plc, 19, _J",
    "Eastern Power Networks, 10, _A",
    "Northern Powergrid (North East) Limited, 15, _F",
    "The Electricity Network Company  _ C, 27, _C",
    "Murphy Power Distribution Ltd E, 34, _E",
    "ESP Electricity Limited - GSP_K, 25, _K",
    "Indigo Power LimitedP, 38, _P",
    "Southern Electric Power Distribution plc_B, 20, _B"
  })
  void theCompanyGivesTheDistributorAndTheGroup(String company, String id, String group)
      throws IOException {
    assertThat(only(load(by(company))).publication())
        .extracting(Publication::distributor, Publication::gspGroup)
        .containsExactly(id, group);
  }

  @Test
  void everyListedNameMeansItsOwnDistributor() {
    Config all = ConfigFactory.parseResources("conf/distributors.conf").getConfig("distributors");

    assertThat(all.root().keySet())
        .hasSizeGreaterThan(30)
        .allSatisfy(
            id ->
                assertThat(all.getStringList(id + ".names"))
                    .allSatisfy(
                        name ->
                            assertThat(Distributors.idOf(name + " Ltd")).as(name).contains(id)));
  }

  @Test
  void anUnknownCompanyNeedsTheUserToNameIt() throws IOException {
    assertRefuses(
        load(by("Brand New Wires _A")),
        ScheduleCode.DISTRIBUTOR_UNKNOWN,
        "Brand New Wires",
        "--distributor");
    assertThat(only(load(new ScheduleOptions("60", null))).publication().distributor())
        .isEqualTo("60");
  }

  @Test
  void aMissingGroupComesFromTheFileNameOrTheUser() throws IOException {
    assertRefuses(
        load(by("Independent Power Networks Limited")),
        ScheduleCode.GSP_GROUP_UNKNOWN,
        "B4",
        "--gsp-group");
    assertThat(only(load(new ScheduleOptions(null, "_M"))).publication().gspGroup())
        .isEqualTo("_M");

    Files.move(folder.resolve("rates.xlsx"), folder.resolve("dno_24_K_rates.xlsx"));
    assertThat(only(load()).publication().gspGroup()).isEqualTo("_K");
    assertWarns(load(), ScheduleCode.OVERVIEW_DOUBTFUL, "B4", "_K");
  }

  @ParameterizedTest
  @ValueSource(strings = {"1st October 2025", "01/10/2025", "1/10/25", "45931"})
  void theEffectiveDateHasTheDayFirst(String date) throws IOException {
    Book book =
        Book.standard()
            .row(OVERVIEW, "D3", "Effective From|Effective To|Status")
            .row(OVERVIEW, "D4", date + "|31/03/2026|Draft");
    Loaded<Schedule> loaded = load(book);

    assertThat(only(loaded).publication().effectiveFrom()).isEqualTo("2025-10-01");
    assertThat(only(loaded).bands().get(0).from()).isEqualTo("2025-10-01");
    assertWarns(loaded, ScheduleCode.SCHEDULE_NOT_FINAL, "F4 'Draft'");
  }

  @Test
  void anAnnexForEachGroupGivesAScheduleForEach() throws IOException {
    Book book =
        by("SHEPD")
            .copy(ANNEX_1, "Annex 1 charges_A")
            .rename(ANNEX_1, "Annex 1 charges_B")
            .set("Annex 1 charges_B", "G14", 1);

    assertThat(load(book).rows())
        .extracting(
            schedule -> schedule.publication().gspGroup(),
            schedule -> schedule.tariffs().get(1).fixed().toString())
        .containsExactly(tuple("_A", "300.25"), tuple("_B", "1"));
  }

  @Test
  void eachEntryOfAZipIsJudgedByItsOwnOverview() throws IOException {
    by("ENC _A").save(scratch.resolve("2025/GSP A.xlsx"));
    by("ENC _B").row(OVERVIEW, "C4", "2024/25|1/4/24").save(scratch.resolve("2025/GSP B.xlsx"));
    new Book().set("Model", "A1", 1).save(scratch.resolve("model.xlsx"));
    Files.writeString(scratch.resolve("statement.pdf"), "%PDF-1.7");
    Book.zip(scratch, folder.resolve("enc.zip"));
    Files.writeString(folder.resolve("letter.pdf"), "%PDF-1.7");
    Loaded<Schedule> loaded = load();

    assertThat(loaded.rows())
        .extracting(
            schedule -> schedule.publication().source(),
            schedule -> schedule.publication().effectiveFrom().getYear())
        .containsExactly(
            tuple("enc.zip!2025/GSP A.xlsx", 2025), tuple("enc.zip!2025/GSP B.xlsx", 2024));
    assertWarns(loaded, ScheduleCode.SCHEDULE_FILE_SKIPPED, "statement.pdf", "model.xlsx");
    assertWarns(loaded, ScheduleCode.SCHEDULE_FILE_SKIPPED, "letter.pdf");
  }

  @Test
  void aDamagedOrUnrelatedWorkbookGetsOneSentenceAndTheRestLoads() throws IOException {
    byte[] whole = Files.readAllBytes(Book.standard().save(folder.resolve("good.xlsx")));
    Files.write(folder.resolve("cut.xlsx"), Arrays.copyOf(whole, whole.length / 2));
    Files.writeString(folder.resolve("page.xlsx"), "<html>Not found</html>");
    new Book().set("Budget", "A1", 1).save(folder.resolve("budget.xlsx"));
    Loaded<Schedule> loaded = load();

    assertThat(loaded.rows()).hasSize(1);
    assertThat(loaded.problems())
        .extracting(Problem::file)
        .containsExactly("budget.xlsx", "cut.xlsx", "page.xlsx");
    assertThat(loaded.problems())
        .allMatch(problem -> problem.isError() && !problem.message().contains(". "));
  }

  @Test
  void noDamageToAWorkbookThrows() throws IOException {
    Random random = new Random(3);
    for (String name : List.of("rates.xlsx", "rates.xls")) {
      Path file = Book.standard().save(folder.resolve(name));
      byte[] whole = Files.readAllBytes(file);
      for (int i = 0; i < 60; i++) {
        byte[] damaged = whole.clone();
        random.ints(3, 0, whole.length).forEach(at -> damaged[at] = (byte) random.nextInt());
        Files.write(file, damaged);
        Loaded<Schedule> loaded = load();
        assertThat(loaded.problems())
            .noneMatch(problem -> problem.message().contains("could not be understood"));
        assertThat(
                !loaded.rows().isEmpty() || loaded.problems().stream().anyMatch(Problem::isError))
            .isTrue();
      }
      Files.delete(file);
    }
  }

  @Test
  void aCorrectionReplacesARateOrABandAndSaysSo() throws IOException {
    Files.writeString(
        folder.resolve("rates.corrections.csv"),
        "sheet,cell,value\nAnnex 1,D14,8.125\nannex 1,b6,16:00 - 19:00\n");
    Loaded<Schedule> loaded =
        load(Book.standard().set(ANNEX_1, "D14", "TBC").set(ANNEX_1, "B6", "16:00"));

    assertThat(site(loaded).unit1()).isEqualTo("8.125");
    assertThat(site(loaded).cells().get("unit_1"))
        .endsWith("D14, corrected in rates.corrections.csv line 2");
    assertThat(bands(loaded, Scheme.METERED, "2025-07-01")).doesNotContain("?");
    assertThat(loaded.problems()).hasSize(2);
    assertWarns(loaded, ScheduleCode.CORRECTION_APPLIED, "D14", "'8.125'", "'TBC'");
  }

  @Test
  void aCorrectionThatFitsNothingIsAnError() throws IOException {
    by("ENC _A").save(scratch.resolve("GSP A.xlsx"));
    by("ENC _B").save(scratch.resolve("GSP B.xlsx"));
    Book.zip(scratch, folder.resolve("enc.zip"));
    Files.writeString(
        folder.resolve("corrections.csv"),
        "workbook,sheet,cell,value\nGSP B,Annex 1,G14,5\n,Annex 1,G14,6\nGSP A,Annex 9,A1,7\n");
    Files.writeString(folder.resolve("old.corrections.csv"), "sheet,cell,value\n");
    Loaded<Schedule> loaded = load();

    assertThat(loaded.rows())
        .extracting(schedule -> schedule.tariffs().get(1).fixed().toString())
        .containsExactly("300.25", "5");
    assertRefuses(loaded, ScheduleCode.CORRECTION_INVALID, "line 3", "2 workbooks");
    assertRefuses(loaded, ScheduleCode.CORRECTION_INVALID, "line 4", "Annex 9");
    assertRefuses(loaded, ScheduleCode.CORRECTION_INVALID, "old.corrections.csv");
  }
}
