package uk.duos.input.readings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static uk.duos.input.readings.Loads.M;
import static uk.duos.input.readings.Loads.X;
import static uk.duos.input.readings.Loads.cells;
import static uk.duos.input.readings.Loads.repeat;
import static uk.duos.input.readings.Loads.time;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import uk.duos.core.problem.Problem;

/** The faults that people meet with half-hourly data, as far as one file shows them. */
class KnownFaultsTest {
  private static final String CLOCK = "time-basis=clock,labels=start,channel=AI";
  private static final String UTC = "time-basis=utc,labels=start,channel=AI";
  private static final String KWH = ",unit=kwh";
  private static final String TIMES = cells(48, i -> time(i - 1));
  private static final String OWN = "mpan,settlement_date,channel,flag," + cells(50, i -> i) + "\n";

  @TempDir Path folder;

  private Loads read(String text, String options) throws IOException {
    return Loads.of(folder, text, options);
  }

  /** Rows of one meter, each given as time and value. */
  private Loads rows(String options, String... rows) throws IOException {
    return read(
        "MPAN,Time,kWh\n"
            + Stream.of(rows).map(row -> "{M}," + row + "\n").collect(Collectors.joining()),
        options);
  }

  private Loads night(String date, String options, String rows) throws IOException {
    return rows(
        options, Stream.of(rows.split(" ")).map(row -> date + " " + row).toArray(String[]::new));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "start|01:00,1 01:30,2 01:00,3 01:30,4",
        "start|01:30,4 01:00,3 01:30,2 01:00,1",
        "end|01:00,- 01:30,1 01:00,2 01:30,3 02:00,4",
        "end|01:30,1 02:00,2 01:30,3 02:00,4"
      })
  void theRepeatedAutumnHourIsFourHalfHoursInRowOrder(String labels, String rows)
      throws IOException {
    Loads loads = night("27/10/2024", CLOCK + ",labels=" + labels, rows);
    assertThat(loads.problems()).isEmpty();
    assertThat(loads.readings())
        .containsExactly(
            "2024-10-27T01:00+01:00 AI 1",
            "2024-10-27T01:30+01:00 AI 2",
            "2024-10-27T01:00+00:00 AI 3",
            "2024-10-27T01:30+00:00 AI 4");
  }

  @Test
  void autumnRowsSortedByLabelAreSetAside() throws IOException {
    Loads loads = night("27/10/2024", CLOCK, "01:00,1 01:00,3 01:30,2 01:30,4 02:00,5");
    assertThat(loads.errors()).containsExactly("CLOCK_HOUR_REPEATED");
    assertThat(loads.readings()).containsExactly("2024-10-27T02:00+00:00 AI 5");
  }

  @Test
  void aSpringDayOf46IsWholeAndShowsClockTime() throws IOException {
    String file = "MPAN,Date," + TIMES + "\n{M},31/03/2024,2,2,,," + repeat(44, "2");
    assertThat(read(file, "unit=kwh").days().get(M + " 2024-03-31").isWhole()).isTrue();
    assertThat(read(file, UTC + KWH).errors()).containsExactly("OPTION_CONTRADICTED");
  }

  @Test
  void aValueInTheSkippedHourIsRefusedAndPaddingIsReported() throws IOException {
    Loads loads = night("31/03/2024", CLOCK, "00:30,1 01:00,7 01:30,0 02:00,2");
    assertThat(loads.readings())
        .containsExactly("2024-03-31T00:30+00:00 AI 1", "2024-03-31T02:00+01:00 AI 2");
    assertThat(loads.errors()).containsExactly("CLOCK_HOUR_SKIPPED");
    assertThat(loads.warnings()).containsExactly("CLOCK_HOUR_SKIPPED");
    assertThat(loads.messages()).contains("--time-basis utc");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "00:30,1 02:00,2 02:30,3",
        "00:30,1 01:00,2 02:30,3",
        "00:30,1 01:00,2 01:30,0 02:00,0 02:30,3"
      })
  void theLastHalfHourBeforeSpringMayEndByEitherClock(String rows) throws IOException {
    assertThat(night("31/03/2024", CLOCK + ",labels=end", rows).readings())
        .containsExactly(
            "2024-03-31T00:00+00:00 AI 1",
            "2024-03-31T00:30+00:00 AI 2",
            "2024-03-31T02:00+01:00 AI 3");
  }

  @Test
  void utcTimesMoveToTheClockAndItsMonth() throws IOException {
    assertThat(rows("labels=start", "2024-06-03T15:00Z,10", "2024-06-30T23:00Z,5").readings())
        .containsExactly("2024-06-03T16:00+01:00 AI 10", "2024-07-01T00:00+01:00 AI 5");
  }

  @Test
  void endLabelsNameTheHalfHourBeforeAndAreNeverGuessed() throws IOException {
    String[] rows = {"03/06/2024 16:00,10", "04/06/2024 00:00,1"};
    assertThat(rows(CLOCK + ",labels=end", rows).readings())
        .containsExactly("2024-06-03T15:30+01:00 AI 10", "2024-06-03T23:30+01:00 AI 1");
    assertThat(rows("time-basis=clock", rows).messages())
        .contains("--labels start or --labels end");
  }

  @Test
  void aMonthFirstDateIsRefusedAndCastsDoubt() throws IOException {
    Loads loads = rows(CLOCK, "12-05-22 10:00,1", "13-05-22 10:00,2", "05/13/2024 10:00,3");
    assertThat(loads.readings())
        .containsExactly("2022-05-12T10:00+01:00 AI 1", "2022-05-13T10:00+01:00 AI 2");
    assertThat(loads.errors()).containsExactly("TIME_INVALID");
    assertThat(loads.warnings()).containsExactly("DATE_AMBIGUOUS");
  }

  @Test
  void datesThatRunOnlyMonthFirstNeedTheOption() throws IOException {
    String[] rows = {"06/01/2024 10:00,1", "06/02/2024 10:00,2"};
    assertThat(rows(CLOCK, rows).messages()).contains("--date-order mdy");
    assertThat(rows(CLOCK + ",date-order=mdy", rows).days())
        .containsOnlyKeys(M + " 2024-06-01", M + " 2024-06-02");
  }

  @Test
  void aShiftOfOneDayIsAppliedAndRecorded() throws IOException {
    Loads loads = rows(CLOCK + ",day-shift=-1", "2024-06-04 10:00,1");
    assertThat(loads.readings()).containsExactly("2024-06-03T10:00+01:00 AI 1");
    assertThat(loads.plan().description()).anyMatch(line -> line.contains("moved by -1"));
  }

  @Test
  void aSpoiltMpanIsRefusedAndAWrongCheckDigitWarns() throws IOException {
    Loads loads =
        read(
            "mpan,start,ai\n9.9E+12,2024-06-03T10:00Z,1\n99 0000 0000 015,2024-06-03T10:00Z,2\n9900000000016,2024-06-03T10:00Z,3\n",
            "");
    assertThat(loads.totals()).containsExactly(M + " AI 1 2", "9900000000016 AI 1 3");
    assertThat(loads.errors()).containsExactly("MPAN_CUT_SHORT");
    assertThat(loads.warnings()).containsExactly("METER_CHECK_DIGIT");
  }

  @Test
  void reactiveRowsGoToTheirOwnChannelsInOneDelivery() throws IOException {
    Loads loads =
        read(
            "MPAN,Type,Date,"
                + TIMES
                + "\n{M},kWh,2024-01-15,"
                + repeat(48, "2")
                + "\n{M},LAG,2024-01-15,"
                + repeat(48, "0.625")
                + "\n{M},LEAD,2024-01-15,2,"
                + repeat(47, "0")
                + "\n{M},Q9,2024-01-15,"
                + repeat(48, "1"),
            "time-basis=utc");
    assertThat(loads.totals()).containsExactly(M + " AI 48 96", M + " RE 48 2", M + " RI 48 30");
    assertThat(loads.deliveries()).hasSize(1);
    assertThat(loads.errors()).containsExactly("CHANNEL_UNKNOWN");
  }

  @ParameterizedTest
  @CsvSource({"96,0", "98,1"})
  void totalsAreCheckedAndNeverLoaded(int total, int warnings) throws IOException {
    Loads loads =
        read(
            "MPAN,Date,Total,"
                + TIMES
                + "\n{M},2024-01-15,"
                + total
                + ","
                + repeat(48, "2.0")
                + "\nGrand Total,,96,"
                + repeat(48, "2.0"),
            UTC + KWH);
    assertThat(loads.totals()).containsExactly(M + " AI 48 96");
    assertThat(loads.problems())
        .hasSize(warnings)
        .allMatch(problem -> problem.code().equals("TOTAL_DIFFERS"));
  }

  @Test
  void aSepLineAndAFlagAfterEachValueShiftNothing() throws IOException {
    Loads loads =
        read(
            "sep=,\nMPAN,Date,"
                + cells(48, i -> time(i - 1) + ",Type")
                + "\n{M},2024-01-15,"
                + cells(48, i -> i + (i == 2 ? ",E" : ",A")),
            UTC + KWH);
    assertThat(loads.readings())
        .hasSize(48)
        .startsWith(
            "2024-01-15T00:00+00:00 AI 1",
            "2024-01-15T00:30+00:00 AI 2 E",
            "2024-01-15T01:00+00:00 AI 3");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<html><body>Session expired</body></html>",
        "mpan,start,ai,ae,ri,re,flag\n",
        "",
        "mpan,start,ai\n{M},2024-06-03T10:00Z,\n",
        "{\"error\":\"denied\"}"
      })
  void aFileWithNoReadingsIsAnErrorByName(String text) throws IOException {
    assertThat(read(text, "").problems())
        .extracting(Problem::code, Problem::file, Problem::isError)
        .containsExactly(tuple("FILE_EMPTY", "readings.csv", true));
  }

  @Test
  void countingByPositionStartsAgainForEachMeter() throws IOException {
    assertThat(
            read(
                    "MPAN,Date,kWh\n"
                        + "{M},2024-01-15,1\n".repeat(48)
                        + "{X},2024-01-15,2\n".repeat(48),
                    UTC)
                .totals())
        .containsExactly(M + " AI 48 48", X + " AI 48 96");
  }

  @Test
  void dailyTotalsAreNotTakenForHalfHours() throws IOException {
    assertThat(read("MPAN,Date,kWh\n{M},2024-01-15,100\n{M},2024-01-16,120\n", UTC).errors())
        .containsExactly("INTERVAL_UNSUPPORTED");
    assertThat(
            rows(
                    UTC,
                    IntStream.range(0, 24)
                        .mapToObj(h -> "2024-01-15 " + time(2 * h) + ",1")
                        .toArray(String[]::new))
                .errors())
        .containsExactly("INTERVAL_UNSUPPORTED");
  }

  @Test
  void zeroIsAReadingAndABlankIsNot() throws IOException {
    assertThat(read(OWN + "{M},2024-01-15,AI,A,0,,-,2.0" + ",".repeat(46), "").readings())
        .containsExactly("2024-01-15T00:00+00:00 AI 0", "2024-01-15T01:30+00:00 AI 2");
  }

  @Test
  void powerAndWhBecomeKwhAndAHeadingIsNotOverruled() throws IOException {
    assertThat(read("MPAN,Time,kW\n{M},2024-01-15 10:00,100\n", UTC).totals())
        .containsExactly(M + " AI 1 50");
    assertThat(read("MPAN,Time,Wh\n{M},2024-01-15 10:00,500\n", UTC).totals())
        .containsExactly(M + " AI 1 0.5");
    assertThat(
            read("MPAN,Time,kW\n{M},2024-01-15 10:00,40\n{M},2024-01-15 10:15,60\n", UTC).totals())
        .containsExactly(M + " AI 1 25");
    assertThat(read("MPAN,Time,kW\n{M},2024-01-15 10:00,100\n", UTC + KWH).errors())
        .containsExactly("OPTION_CONTRADICTED");
  }

  @Test
  void oneQuarterAloneIsAGap() throws IOException {
    Loads loads = night("2024-01-15", UTC, "10:00,1 10:15,2 10:30,4");
    assertThat(loads.readings()).containsExactly("2024-01-15T10:00+00:00 AI 3");
    assertThat(loads.errors()).containsExactly("HALF_HOUR_INCOMPLETE");
  }

  @Test
  void errorCodesAreSetAsideAndAFactorysLoadIsNot() throws IOException {
    Loads loads =
        night(
            "2024-01-15",
            UTC,
            "10:00,0.3 10:30,4294967.295 11:00,2147483.647 11:30,900 12:00,16777.215 12:30,1e40");
    assertThat(loads.totals()).containsExactly(M + " AI 2 900.3");
    assertThat(loads.problems())
        .singleElement()
        .matches(
            p ->
                p.code().equals("READING_TOO_LARGE")
                    && p.message().contains("4 times, on lines 3, 4, 6, 7"));
  }

  @Test
  void aNegativeValueIsExportOnlyWhenTheUserSaysSo() throws IOException {
    assertThat(night("2024-01-15", UTC, "10:00,1 10:30,-3.2").errors())
        .containsExactly("READING_NEGATIVE");
    assertThat(night("2024-01-15", UTC + ",signed=true", "10:00,1 10:30,-3.2").totals())
        .containsExactly(M + " AE 2 3.2", M + " AI 2 1");
  }

  @Test
  void aRegisterIsWarnedOfOrDifferencedOverItsRollOver() throws IOException {
    String reads = "10:00,99998.0 10:30,99999.5 11:00,1.0";
    assertThat(night("2024-01-15", UTC, reads).warnings()).containsExactly("LOOKS_CUMULATIVE");
    assertThat(night("2024-01-15", UTC + ",cumulative=true", reads).readings())
        .containsExactly("2024-01-15T10:00+00:00 AI 1.5", "2024-01-15T10:30+00:00 AI 1.5");
  }

  @Test
  void theLaterOfTwoLinesStandsWithAWarning() throws IOException {
    Loads loads = night("2024-01-15", UTC, "10:00,10 10:30,1 10:00,12 10:30,1");
    assertThat(loads.totals()).containsExactly(M + " AI 2 13");
    assertThat(loads.warnings()).containsExactly("READING_CONFLICT", "READING_REPEATED");
  }

  @Test
  void anEstimateNeverReplacesAnActualInOneFile() throws IOException {
    assertThat(
            read(
                    "mpan,start,ai,flag\n{M},2024-01-15T10:00Z,10,E\n{M},2024-01-15T10:00Z,12,A\n{M},2024-01-15T10:00Z,10,E\n",
                    "")
                .readings())
        .containsExactly("2024-01-15T10:00+00:00 AI 12");
  }

  @Test
  void theMpanAndNotTheSerialMakesASeries() throws IOException {
    assertThat(
            read(
                    "Serial,MPAN,Time,kWh\nOLD,{M},2024-01-15 10:30,1\nNEW,{M},2024-01-15 11:00,2\nNEW,{X},2024-01-15 11:00,4\n",
                    UTC)
                .totals())
        .containsExactly(M + " AI 2 3", X + " AI 1 4");
  }

  @Test
  void aRowWithTooManyPeriodsOrCellsOrThatIsCutIsSetAside() throws IOException {
    Loads loads =
        read(
            OWN
                + "{M},2024-01-15,AI,A,"
                + repeat(50, "1")
                + "\n{M},2024-01-16,AI,A,"
                + repeat(52, "1")
                + "\n{M},2024-01-17,AI,A,"
                + repeat(48, "1")
                + "\n{M},2024-01-18,AI,A,1,1",
            "");
    assertThat(loads.days()).containsOnlyKeys(M + " 2024-01-17");
    assertThat(loads.problems())
        .extracting(Problem::code, Problem::line)
        .containsExactly(
            tuple("DAY_LENGTH_WRONG", 2L), tuple("ROW_MISALIGNED", 3L), tuple("ROW_SHORT", 5L));
  }
}
