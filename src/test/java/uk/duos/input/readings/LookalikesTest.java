package uk.duos.input.readings;

import static org.assertj.core.api.Assertions.assertThat;
import static uk.duos.input.readings.Loads.M;
import static uk.duos.input.readings.Loads.cells;
import static uk.duos.input.readings.Loads.repeat;
import static uk.duos.input.readings.Loads.time;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Columns, dates and blanks that could be taken for something else. */
class LookalikesTest {
  private static final String OPTIONS = "time-basis=utc,unit=kwh,channel=AI";
  private static final String ENDS = cells(48, Loads::time);

  @TempDir Path folder;

  @Test
  void theOneOClockColumnsOfTheNextBlockAreNotTheSecondAutumnHour() throws IOException {
    String header = "MPAN,Date," + cells(48, i -> "kWh " + time(i)) + ",";
    String day = "\n{M},15/01/2024," + repeat(48, "2") + ",";
    Loads reactive =
        Loads.of(
            folder,
            header + cells(48, i -> "kVArh lag " + time(i)) + day + repeat(48, "1"),
            OPTIONS);
    assertThat(reactive.problems()).isEmpty();
    assertThat(reactive.totals()).containsExactly(M + " AI 48 96", M + " RI 48 48");

    Loads flagged =
        Loads.of(
            folder, header + cells(48, i -> "Flag " + time(i)) + day + repeat(48, "E"), OPTIONS);
    assertThat(flagged.problems()).isEmpty();
    assertThat(flagged.readings()).hasSize(48).allMatch(reading -> reading.endsWith("AI 2 E"));
  }

  @Test
  void sumsAboveTheHeaderAreNotTimes() throws IOException {
    String values = cells(48, i -> "10." + (10 + i));
    Loads loads =
        Loads.of(
            folder, ",," + values + "\nMPAN,Date," + ENDS + "\n{M},15/01/2024," + values, OPTIONS);
    assertThat(loads.problems()).isEmpty();
    // 48 x 10.10, and a hundredth of 1 + 2 + ... + 48 = 1176
    assertThat(loads.totals()).containsExactly(M + " AI 48 496.56");
  }

  @Test
  void aLastHeadingThatIsNotUnderstoodRefusesTheFile() throws IOException {
    Loads loads =
        Loads.of(
            folder,
            "MPAN,Date," + cells(47, Loads::time) + ",Midnight\n{M},15/01/2024," + repeat(48, "2"),
            OPTIONS);
    assertThat(loads.errors()).containsExactly("LAYOUT_UNKNOWN");
    assertThat(loads.totals()).isEmpty();
  }

  @Test
  void daysThatFollowOneAnotherOnlyYearFirstWaitForTheOption() throws IOException {
    String text =
        "MPAN,Date,"
            + ENDS
            + "\n{M},24-01-15,"
            + repeat(48, "2")
            + "\n{M},24-01-16,"
            + repeat(48, "2");
    Loads unsaid = Loads.of(folder, text, OPTIONS);
    assertThat(unsaid.errors()).containsExactly("OPTION_NEEDED");
    assertThat(unsaid.messages()).contains("--date-order ymd");
    assertThat(Loads.of(folder, text, OPTIONS + ",date-order=ymd").days())
        .containsOnlyKeys(M + " 2024-01-15", M + " 2024-01-16");
    assertThat(Loads.of(folder, text, OPTIONS + ",date-order=dmy").days())
        .containsOnlyKeys(M + " 2015-01-24", M + " 2016-01-24");
  }

  @Test
  void aBlankMeterIsTheOneAboveOnlyIfTheUserSaysSo() throws IOException {
    String text =
        "MPAN,Date,"
            + ENDS
            + "\n{M},15/01/2024,"
            + repeat(48, "2")
            + "\n,16/01/2024,"
            + repeat(48, "1");
    Loads unsaid = Loads.of(folder, text, OPTIONS);
    assertThat(unsaid.totals()).containsExactly(M + " AI 48 96");
    assertThat(unsaid.messages()).contains("--fill-down");
    assertThat(Loads.of(folder, text, OPTIONS + ",fill-down=true").totals())
        .containsExactly(M + " AI 96 144");
  }

  @Test
  void aRowOfTotalsWithNoLabelIsNotFilledDown() throws IOException {
    Loads loads =
        Loads.of(
            folder,
            "MPAN,Date," + ENDS + "\n{M},15/01/2024," + repeat(48, "2") + "\n,," + repeat(48, "9"),
            OPTIONS + ",fill-down=true");
    assertThat(loads.totals()).containsExactly(M + " AI 48 96");
    assertThat(loads.errors()).containsExactly("TIME_INVALID");
  }
}
