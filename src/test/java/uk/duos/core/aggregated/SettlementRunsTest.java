package uk.duos.core.aggregated;

import static org.assertj.core.api.Assertions.assertThat;
import static uk.duos.core.aggregated.MadeVolumes.BY_BAND;
import static uk.duos.core.aggregated.MadeVolumes.codes;
import static uk.duos.core.aggregated.MadeVolumes.lines;
import static uk.duos.core.aggregated.MadeVolumes.rows;
import static uk.duos.core.charge.Made.schedule;
import static uk.duos.core.charge.Made.tariff;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import uk.duos.core.calendar.DateRange;
import uk.duos.core.meter.Receipt;
import uk.duos.core.tariff.Catalogue;
import uk.duos.input.books.RuleBookReader;

/** Which deliveries of volumes stand (ENC 2.5, 2.6). Red is 10 p, and the fixed charge 20 p. */
class SettlementRunsTest {
  private static final DateRange DAYS =
      new DateRange(LocalDate.of(2025, 6, 2), LocalDate.of(2025, 6, 3));
  private static final Catalogue CATALOGUE =
      new Catalogue(
          List.of(
              schedule(
                  "22",
                  "2025-04-01",
                  List.of(
                      tariff("Domestic Aggregated", "D01", "10 2 0.1 20 - - -"),
                      tariff("Non-Domestic Aggregated", "N01", "10 2 0.1 20 - - -")),
                  List.of())));

  @TempDir Path folder;

  private static AggregatedBill price(Volumes volumes) {
    return VolumePricer.price(volumes.standing(DAYS), CATALOGUE, RuleBookReader.shipped());
  }

  private List<Volume> threeRuns() throws IOException {
    return rows(
        folder,
        BY_BAND,
        "22,_L,ALFA,D01,2025-06-02,SF,10,100,0,0",
        "22,_L,ALFA,N01,2025-06-02,SF,5,50,0,0",
        "22,_L,ALFA,D01,2025-06-03,SF,10,100,0,0",
        "22,_L,BETA,D01,2025-06-02,SF,1,0,0,0",
        "22,_L,ALFA,D01,2025-06-02,R3,15,170,0,0",
        "22,_L,ALFA,D01,2025-06-02,DF,15,110,0,0");
  }

  @Test
  void aLaterRunReplacesAllOfASuppliersDayInAnyOrderOfArrival() throws IOException { // ENC 2.6
    List<Volume> rows = new ArrayList<>(threeRuns());
    Random random = new Random(11);
    for (int i = 0; i < 50; i++) {
      Collections.shuffle(rows, random);

      // N01 went with the 2nd's SF. The 3rd, and BETA, have had no later run.
      assertThat(price(new Volumes(rows)).lines())
          .map(
              line ->
                  line.supplier()
                      + " "
                      + line.llfc()
                      + " "
                      + line.amount()
                      + " "
                      + line.settlementRun())
          .containsExactly("ALFA D01 21.00 SF DF", "ALFA D01 5.00 SF DF", "BETA D01 0.20 SF");
    }
  }

  @Test
  void eachRunsAdjustmentIsItsMonthLessTheOneBefore() throws IOException {
    // 250 kWh, then 270, then 210, always with 25 MPAN-days.
    assertThat(Movement.of(new Volumes(threeRuns()), DAYS, CATALOGUE, RuleBookReader.shipped()))
        .map(
            run ->
                "%s %s %s %s %s"
                    .formatted(
                        run.supplier(),
                        run.settlementRun(),
                        run.days(),
                        run.amount(),
                        run.adjustment()))
        .containsExactly(
            "ALFA SF 2 30.00 null",
            "ALFA R3 1 32.00 2.00",
            "ALFA DF 1 26.00 -6.00",
            "BETA SF 1 0.20 null");
  }

  @Test
  void legacyAndMhhsVolumesAddUpAndAreReplacedApart() throws IOException { // ENC 2.5
    Volumes volumes =
        new Volumes(
            rows(
                folder,
                BY_BAND + ",source",
                "22,_L,ALFA,D01,2025-06-02,SF,10,100,0,0,legacy",
                "22,_L,ALFA,D01,2025-06-02,SF,10,30,0,0,MHHS",
                "22,_L,ALFA,D01,2025-06-02,R1,10,40,0,0,mhhs"));

    assertThat(lines(price(volumes))).containsExactly("D01 red 140 £14.00", "D01 fixed 20 £4.00");
    assertThat(volumes.problems(DAYS))
        .map(problem -> problem.code() + " " + problem.from())
        .containsExactly("VOLUMES_GAP 2025-06-03");
  }

  @Test
  void aRepeatedRowCountsOnceAndIsAnErrorWhileItLosesVolume() throws IOException {
    String row = "22,_L,ALFA,D01,2025-06-02,SF,10,100,0,0";
    String other = "22,_L,ALFA,D01,2025-06-02,SF,10,70,0,0";
    DateRange day = DateRange.of(DAYS.from());
    Volumes differing = new Volumes(rows(folder, BY_BAND, row, other));

    assertThat(lines(price(differing))).containsExactly("D01 red 70 £7.00", "D01 fixed 10 £2.00");
    assertThat(codes(differing.problems(day))).containsExactly("error VOLUME_REPEATED");
    assertThat(codes(new Volumes(rows(folder, BY_BAND, row, row)).problems(day)))
        .containsExactly("warning VOLUME_REPEATED");
    assertThat(
            new Volumes(rows(folder, BY_BAND, row, other, row.replace("SF", "R1"))).problems(day))
        .isEmpty();
  }

  @Test
  void twoSpellingsOfASupplierOrASourceAreAWarning() throws IOException {
    Volumes volumes =
        new Volumes(
            rows(
                folder,
                BY_BAND + ",source",
                "22,_L,ALFA Ltd,D01,2025-06-02,SF,10,0,0,0,legacy",
                "22,_L,Alfa Ltd.,D01,2025-06-02,R1,10,0,0,0,legacy."));

    assertThat(codes(volumes.problems(DateRange.of(DAYS.from()))))
        .containsExactly("warning VOLUME_NAMES_ALIKE", "warning VOLUME_NAMES_ALIKE");
  }

  @Test
  void aNewVersionOfAFileCorrectsItsSuppliersDaysAndKeepsTheRest() throws IOException {
    List<Volume> first =
        rows(
            folder,
            BY_BAND,
            "22,_L,ALFA,ZZZ,2025-06-02,SF,10,0,0,0",
            "22,_L,ALFA,D01,2025-06-03,SF,20,0,0,0",
            "22,_L,BETA,N01,2025-06-02,SF,1,0,0,0");
    List<Volume> second = rows(folder, BY_BAND, "22,_L,ALFA,D01,2025-06-02,SF,10,0,0,0");

    Volumes volumes =
        Volumes.ofVersions(
            List.of(
                Map.entry(new Receipt(1, "volumes.csv", true), first),
                Map.entry(new Receipt(2, "volumes.csv", true), second)));

    assertThat(lines(price(volumes))).containsExactly("D01 fixed 30 £6.00", "N01 fixed 1 £0.20");
    assertThat(volumes.problems(DateRange.of(DAYS.from())))
        .singleElement()
        .satisfies(problem -> assertThat(problem.describe()).contains("BETA", "duos withdraw"));
  }
}
