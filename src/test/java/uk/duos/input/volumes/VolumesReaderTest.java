package uk.duos.input.volumes;

import static org.assertj.core.api.Assertions.assertThat;
import static uk.duos.core.aggregated.MadeVolumes.BY_BAND;
import static uk.duos.core.aggregated.MadeVolumes.BY_HALF_HOUR;
import static uk.duos.core.aggregated.MadeVolumes.KEYS;
import static uk.duos.core.aggregated.MadeVolumes.codes;
import static uk.duos.core.aggregated.MadeVolumes.counting;
import static uk.duos.core.aggregated.MadeVolumes.load;
import static uk.duos.core.aggregated.MadeVolumes.rows;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import uk.duos.core.aggregated.Volume;
import uk.duos.core.problem.Loaded;

class VolumesReaderTest {
  private static final String GOOD = "22,_L,ALFA,D01,2025-06-02,SF,10,1,2,3";

  @TempDir Path folder;

  @Test
  void aSpreadsheetsHeadingsAndSpellingsGiveTheSameRow() throws IOException {
    assertThat(
            rows(
                folder,
                "DNO;Supplier ID;LLF;Settlement Date;Run Type;MPAN Count;Red kWh;Amber kWh;Green kWh",
                "22;ALFA;1;02/06/2025;r1;1200;1.234,5;2,0005;3"))
        .map(
            row ->
                "%s %s %s %s %s %s"
                    .formatted(
                        row.gspGroup(),
                        row.llfc(),
                        row.date(),
                        row.settlementRun(),
                        row.mpans(),
                        row.totalKwh()))
        .containsExactly("_L 001 2025-06-02 R1 1200 1239.501");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          22,_L,ALFA,D01,2025-06-03,II,10,1,2,3    | CELL_INVALID      | SF, R1
          22,_L,ALFA,D01,2025-06-03,SF,-1,1,2,3    | CELL_INVALID      | number of MPANs
          22,_L,ALFA,D01,2025-06-03,SF,1.5,1,2,3   | CELL_INVALID      | number of MPANs
          22,_L,ALFA,D01,2025-06-03,SF,10,x,2,3    | CELL_INVALID      | unit_1
          22,_L,,D01,2025-06-03,SF,10,1,2,3        | CELL_BLANK        | supplier
          ,_L,ALFA,D01,2025-06-03,SF,10,1,2,3      | CELL_BLANK        | distributor
          27,,ALFA,D01,2025-06-03,SF,10,1,2,3      | GSP_GROUP_MISSING | gsp_group
          """)
  void aBadRowIsSetAsideWithItsLineAndTheRestLoads(String row, String code, String words)
      throws IOException {
    Loaded<Volume> loaded = load(folder, "june.csv", BY_BAND, GOOD, row);

    assertThat(loaded.rows()).extracting(Volume::line).containsExactly(2L);
    assertThat(codes(loaded.problems())).containsExactly("error " + code);
    assertThat(loaded.problems().get(0).describe()).contains("june.csv line 3", words);
  }

  @ParameterizedTest
  @CsvSource({
    "3/1/2026 3/2/2026 3/3/2026,0,error",
    "3/1/2026 3/2/2026,0,error",
    "03/01/2026 03/02/2026,2,warning",
    "01/04/2026 01/05/2026 01/06/2026,3,warning",
    "1/3/2026 2/3/2026 3/3/2026,3,''"
  })
  void daysThatFollowOneAnotherOnlyMonthFirstAreQueried(String days, int rows, String severity)
      throws IOException {
    Loaded<Volume> loaded =
        load(
            folder,
            "days.csv",
            BY_BAND,
            Stream.of(days.split(" "))
                .map(day -> GOOD.replace("2025-06-02", day))
                .toArray(String[]::new));

    assertThat(loaded.rows()).hasSize(rows);
    assertThat(String.join("", codes(loaded.problems())))
        .isEqualTo(severity.isEmpty() ? "" : severity + " DATE_AMBIGUOUS");
  }

  @Test
  void aDayMustHaveItsOwnNumberOfHalfHours() throws IOException {
    Loaded<Volume> loaded =
        load(
            folder,
            "hh.csv",
            BY_HALF_HOUR,
            "22,_L,ALFA,D01,2025-10-26,SF,1," + counting(48),
            "22,_L,ALFA,D01,2026-03-29,SF,1," + counting(48));

    assertThat(loaded.rows()).map(row -> row.date().toString()).containsExactly("2025-10-26");
    assertThat(codes(loaded.problems()))
        .containsExactly("warning VOLUME_BLANK", "error CELL_INVALID");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "unit_1 (MWh),unit_2 (MWh),unit_3 (MWh)",
        "unit_1,unit_2 (MWh),unit_3",
        "unit_1,amber units,unit_3",
        "a,b,c"
      })
  void energyUnderAHeadingThatIsNotKnownIsAnErrorNotAZero(String headings) throws IOException {
    Loaded<Volume> loaded = load(folder, "june.csv", KEYS + headings, GOOD);

    assertThat(loaded.rows()).isEmpty();
    assertThat(codes(loaded.problems())).containsExactly("error COLUMN_MISSING");
  }

  @Test
  void aTotalThatItsPartsDoNotMakeIsAWarning() throws IOException {
    Loaded<Volume> loaded =
        load(folder, "june.csv", BY_BAND + ",total kWh", GOOD + ",6", GOOD + ",9");

    assertThat(loaded.rows()).map(row -> row.totalKwh().intValueExact()).containsExactly(6, 6);
    assertThat(loaded.problems())
        .map(problem -> problem.code() + " " + problem.line())
        .containsExactly("VOLUME_TOTAL_DIFFERS 3");
  }
}
