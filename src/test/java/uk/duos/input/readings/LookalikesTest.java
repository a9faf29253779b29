package uk.duos.input.readings;

import static org.assertj.core.api.Assertions.assertThat;
import static uk.duos.input.readings.Loads.M;
import static uk.duos.input.readings.Loads.cells;
import static uk.duos.input.readings.Loads.repeat;
import static uk.duos.input.readings.Loads.time;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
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

  private static String day(String date, IntFunction<String> timeAndValue) {
    return IntStream.range(0, 48)
        .mapToObj(i -> "{M}," + date + "," + timeAndValue.apply(i) + "\n")
        .collect(Collectors.joining());
  }

  @Test
  void periodsThatRunFrom0To47StartAtMidnight() throws IOException {
    Loads loads =
        Loads.of(folder, "MPAN,Date,Period,kWh\n" + day("15/01/2024", i -> i + "," + i), OPTIONS);
    assertThat(loads.problems()).isEmpty();
    assertThat(loads.readings())
        .startsWith("2024-01-15T00:00+00:00 AI 0")
        .endsWith("2024-01-15T23:30+00:00 AI 47");
  }

  @Test
  void aPeriod0AmongPeriods1To48IsSetAside() throws IOException {
    Loads loads =
        Loads.of(
            folder,
            "MPAN,Date,Period,kWh\n{M},15/01/2024,0,9\n" + day("15/01/2024", i -> (i + 1) + ",1"),
            OPTIONS);
    assertThat(loads.errors()).containsExactly("DAY_LENGTH_WRONG");
    assertThat(loads.totals()).containsExactly(M + " AI 48 48");
  }

  @Test
  void anHourAndAMinuteBesideADateAreTheTime() throws IOException {
    String rows = day("15/01/2024", i -> (47 - i) / 2 + "," + (47 - i) % 2 * 30 + "," + (47 - i));
    Loads loads = Loads.of(folder, "MPAN,Date,Hour,Minute,kWh\n" + rows, OPTIONS + ",labels=end");
    assertThat(loads.problems()).isEmpty();
    assertThat(loads.readings())
        .startsWith("2024-01-14T23:30+00:00 AI 0")
        .endsWith("2024-01-15T23:00+00:00 AI 47");
  }

  @Test
  void rowsWithNoTimesMustRunForwards() throws IOException {
    String earlier = day("15/01/2024", String::valueOf);
    String later = day("16/01/2024", String::valueOf);
    assertThat(Loads.of(folder, "MPAN,Date,kWh\n" + earlier + later, OPTIONS).warnings())
        .containsExactly("TIMES_ASSUMED");
    Loads loads = Loads.of(folder, "MPAN,Date,kWh\n" + later + earlier, OPTIONS);
    assertThat(loads.errors()).containsExactly("INTERVAL_UNSUPPORTED");
    assertThat(loads.totals()).isEmpty();
  }

  @Test
  void datesWithNoSeparatorsAreReadInTheOrderThatTheyShow() throws IOException {
    String header = "MPAN,Read Date," + ENDS;
    String values = "," + repeat(48, "2");
    Loads dayFirst =
        Loads.of(folder, header + "\n{M},31012024" + values + "\n{M},1022024" + values, OPTIONS);
    assertThat(dayFirst.problems()).isEmpty();
    assertThat(dayFirst.days()).containsOnlyKeys(M + " 2024-01-31", M + " 2024-02-01");

    String inOrder = header + "\n{M},150124" + values + "\n{M},160124" + values;
    assertThat(Loads.of(folder, inOrder, OPTIONS).days())
        .containsOnlyKeys(M + " 2024-01-15", M + " 2024-01-16");

    String yearFirst = header + "\n{M},240115" + values;
    assertThat(Loads.of(folder, yearFirst, OPTIONS).messages()).contains("--date-order ymd");
    assertThat(Loads.of(folder, yearFirst, OPTIONS + ",date-order=ymd").days())
        .containsOnlyKeys(M + " 2024-01-15");
  }

  @Test
  void aKiloThatIsSetApartFromItsUnitStillCounts() throws IOException {
    assertThat(Loads.of(folder, "MPAN,Start,K Wh\n{M},2024-01-15T10:00Z,7\n", "").totals())
        .containsExactly(M + " AI 1 7");
  }

  @Test
  void aMetersSignedNamesAreChannels() throws IOException {
    Loads loads =
        Loads.of(
            folder,
            "MPAN,Start,A+ (kWh),A- (kWh),R+,R-\n{M},2024-01-15 10:00,1,2,3,4\n",
            "time-basis=utc");
    assertThat(loads.totals())
        .containsExactly(M + " AE 1 2", M + " AI 1 1", M + " RE 1 4", M + " RI 1 3");
  }
}
