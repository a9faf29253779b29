package uk.duos.input.readings;

import static org.assertj.core.api.Assertions.assertThat;
import static uk.duos.input.readings.Loads.M;
import static uk.duos.input.readings.Loads.X;
import static uk.duos.input.readings.Loads.cells;
import static uk.duos.input.readings.Loads.repeat;
import static uk.duos.input.readings.Loads.time;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** One winter day, in which half hour n has n kWh, as many senders would lay it out. */
class LayoutsTest {
  private static final String VALUES = cells(48, i -> i);
  private static final String STARTS = cells(48, i -> time(i - 1));
  private static final String UTC = "time-basis=utc";
  private static final String KWH = "time-basis=utc,unit=kwh";
  private static final List<String> THE_DAY =
      IntStream.rangeClosed(1, 48)
          .mapToObj(i -> "2024-01-15T" + time(i - 1) + "+00:00 AI " + i)
          .toList();

  @TempDir Path folder;

  private static String lines(IntFunction<String> line) {
    return IntStream.rangeClosed(1, 48)
        .mapToObj(line)
        .collect(Collectors.joining("\n", "\n", "\n"));
  }

  private static String stamp(int halfHours) {
    return LocalDateTime.of(2024, 1, 15, 0, 0).plusMinutes(30L * halfHours).toString();
  }

  private static String hhmm(int halfHours) {
    return halfHours == 48 ? "2400" : time(halfHours).replace(":", "");
  }

  static Stream<String> dayHeadings() {
    return Stream.of(
        STARTS,
        cells(48, Loads::time),
        cells(48, i -> i == 48 ? "[24:00]" : "[" + time(i) + "]"),
        cells(48, i -> time(i).replaceFirst("^0", "") + ":00"),
        cells(
            48,
            i ->
                LocalTime.parse(time(i - 1))
                    .format(DateTimeFormatter.ofPattern("h:mm a", Locale.US))),
        cells(48, i -> time(i - 1) + " - " + time(i)),
        cells(48, i -> "HH" + i + " (" + time(i - 1) + ")"),
        cells(48, i -> "H" + hhmm(i)),
        cells(48, i -> "hr" + hhmm(i - 1)),
        cells(48, i -> Integer.parseInt(hhmm(i))),
        cells(48, i -> "kWh " + time(i)),
        cells(48, i -> String.format(Locale.ROOT, "hh%02d", i)),
        cells(48, i -> "hh_" + (i - 1)),
        cells(48, i -> "Period " + i + " kWh"),
        cells(48, i -> i + ".0"),
        cells(48, i -> i / 48.0),
        cells(48, i -> (i - 1) / 2.0),
        cells(48, i -> i == 48 ? "1.00:00:00" : time(i) + ":00"),
        cells(48, i -> "interval_" + i));
  }

  @ParameterizedTest
  @MethodSource("dayHeadings")
  void aDayRowIsReadUnderAnyHeadings(String headings) throws IOException {
    Loads loads =
        Loads.of(
            folder,
            "Site,Read Date,Max,"
                + headings
                + ",Total,Meter Point\nMill,15/01/2024,48,"
                + VALUES
                + ",1176,{M}\n",
            KWH + ",channel=AI");
    assertThat(loads.problems()).isEmpty();
    assertThat(loads.readings()).isEqualTo(THE_DAY);
  }

  static Stream<Arguments> layouts() {
    return Stream.of(
        Arguments.of("{M},K12,15-Jan-24," + VALUES, KWH),
        Arguments.of("{M},24-01-15," + VALUES, KWH + ",date-order=ymd"),
        Arguments.of("MPAN,Year,Month,Day," + STARTS + "\n{M},2024,1,15," + VALUES, KWH),
        Arguments.of(
            "MPAN,Year,Month,Day,Hour,Minute,kWh"
                + lines(i -> "{M},2024,Jan,15," + (i - 1) / 2 + "," + (i - 1) % 2 * 30 + "," + i),
            UTC + ",labels=start"),
        Arguments.of(
            ",," + STARTS + "\nMPAN,Date," + repeat(48, "kWh") + "\n{M},15/01/2024," + VALUES, UTC),
        Arguments.of(
            "MPAN,Date," + STARTS + "\n,," + cells(48, i -> i) + "\n{M},15/01/2024," + VALUES, KWH),
        Arguments.of(
            "MPAN,Time,kWh" + lines(i -> "{M}," + time(i - 1) + " 15/01/2024," + i),
            UTC + ",labels=start"),
        Arguments.of(
            "MPAN,Time,kWh" + lines(i -> "{M},Mon Jan 15 " + time(i - 1) + ":00 GMT 2024," + i),
            "labels=start"),
        Arguments.of(
            "MPAN,Time,kWh"
                + lines(i -> "{M},15/01/2024 " + time(i - 1) + " - " + time(i) + "," + i),
            UTC),
        // 1,705,276,800 is 19,737 days of 86,400 seconds.
        Arguments.of(
            "MPAN,epoch,kWh" + lines(i -> "{M}," + (1_705_276_800 + 1800 * i) + "," + i),
            "labels=end"),
        Arguments.of(
            "MPAN,Date,Time,kWh"
                + lines(i -> (i == 1 ? "{M},15/01/2024," : ",,") + time(i - 1) + "," + i),
            UTC + ",labels=start,fill-down=true"),
        Arguments.of(
            "{\"{M}\": {" + cells(48, i -> "\"" + stamp(i) + "Z\": " + i) + "}}",
            "labels=end,unit=kwh"),
        Arguments.of(
            "{\"mpan\": \"{M}\", \"days\": {\"2024-01-15\": ["
                + cells(48, i -> "{\"hh\": " + i + ", \"kwh\": " + i + "}")
                + "]}}",
            UTC),
        Arguments.of(
            "{\"columns\": [\"mpan\", \"end\", \"kwh\"], \"data\": ["
                + cells(48, i -> "[\"{M}\", \"" + stamp(i) + "Z\", " + i + "]")
                + "]}",
            ""),
        Arguments.of(
            "MPAN,Channel,Date," + STARTS + "\n{M},1,15/01/2024," + VALUES, KWH + ",channel=AI"),
        Arguments.of(
            "MPAN,Register,Start,kWh" + lines(i -> "{M},Total," + stamp(i - 1) + "," + i), UTC),
        Arguments.of("Start,{M},Total" + lines(i -> stamp(i - 1) + "," + i + "," + i), KWH),
        Arguments.of("Start,{M} kWh,Total kWh" + lines(i -> stamp(i - 1) + "," + i + "," + i), UTC),
        Arguments.of(
            "LCLid,stdorToU,DateTime,KWH/hh (per half hour) "
                + lines(i -> "MAC2,Std," + stamp(i).replace('T', ' ') + ":00.0000000, " + i + " "),
            UTC + ",labels=end,mpan=" + M),
        Arguments.of(
            ",timestamp (UTC),energyConsumption (kWh)" + lines(i -> i + "," + stamp(i) + "," + i),
            "labels=end,mpan=" + M),
        Arguments.of(
            "Customer Ref,Meter Point Reference,Serial,Reading Date,Reading Time,Reading Value,Reading Type,UOM"
                + lines(
                    i -> "77,{M},K1,15 January 2024," + time(i - 1) + ":00," + i + ",Actual,KWH"),
            UTC + ",labels=start"),
        Arguments.of(
            "Site Id,Meter Number,Data Type,Reading Date,"
                + STARTS
                + "\nMill,{M},kWh,15/01/24,"
                + VALUES
                + ",\nMill,{M},kVA,15/01/24,"
                + VALUES
                + ",\nEnd of report",
            UTC),
        Arguments.of(
            "MPAN,Day,Date,Daily total,Max demand (kW),"
                + cells(48, i -> i)
                + "\n,,,,,"
                + STARTS
                + "\n{M},Mon,15/01/2024,1176,96,"
                + VALUES,
            KWH),
        Arguments.of(
            "MPAN,Date,Interval,Consumption,Generation"
                + lines(i -> "{M},2024-01-15T00:00:00," + i + "," + i + ",3"),
            KWH),
        Arguments.of("{M},15/01/2024,1176," + VALUES, KWH),
        Arguments.of("{M},15/01/2024,AI," + cells(48, i -> i + ",A"), KWH),
        Arguments.of(lines(i -> "{M}," + stamp(i - 1) + "Z," + i + ",A"), "labels=start,unit=kwh"),
        Arguments.of(
            "MPAN,Settlement Date,MQ,"
                + cells(50, i -> "P" + i)
                + "\n{M},20240115,AI,"
                + VALUES
                + ",-,-",
            "unit=kwh"),
        Arguments.of("MPAN,Date,Total kWh," + STARTS + "\n{M},45306,1176," + VALUES, UTC),
        Arguments.of(
            "MPAN,Date,"
                + cells(96, i -> LocalTime.MIDNIGHT.plusMinutes(15L * i))
                + "\n{M},15.01.2024,"
                + cells(48, i -> "0.5," + (i - 1) + ".5"),
            KWH),
        Arguments.of(
            "Data export\nMPAN:,{M}\nUnits:,kWh\nFrom:,15/01/2024,To:,15/01/2024\nAll times are GMT\n\nDate,"
                + STARTS
                + "\nMon 15 Jan 2024,"
                + VALUES,
            ""),
        Arguments.of(
            "MPAN,Settlement Date,Settlement Period,Consumption (kWh)"
                + lines(i -> "{M},15/01/2024," + i + "," + i),
            ""),
        Arguments.of(
            "MPAN,Date,HH,Units,Value" + lines(i -> "{M},15/01/2024," + i + ",Wh," + i + "000"),
            UTC),
        Arguments.of("MPAN,Date,Time,kWh" + lines(i -> "{M},15/01/2024," + time(i) + "," + i), UTC),
        Arguments.of("MPAN,Date,Time,kWh" + lines(i -> "{M},15/01/2024," + hhmm(i) + "," + i), UTC),
        Arguments.of(
            "MPAN,Date,Period,kWh"
                + lines(i -> "{M},15/01/2024," + time(i - 1) + " - " + time(i) + "," + i),
            UTC),
        Arguments.of(
            "MPAN,Date,From,To,kWh,Cost (p)"
                + lines(i -> "{M},15/01/2024," + time(i - 1) + "," + time(i) + "," + i + ",9"),
            UTC),
        Arguments.of(
            "Consumption (kWh), Estimated Cost Inc. Tax (p), Start, End"
                + lines(
                    i -> i + ".000, 3.2, " + stamp(i - 1) + ":00+00:00, " + stamp(i) + ":00+00:00"),
            "mpan=" + M),
        Arguments.of(
            "Created,MPAN,Period End (UTC),Demand (kW),Energy (kWh),Meter reading"
                + lines(
                    i ->
                        "2024-02-01 09:12,{M},"
                            + stamp(49 - i)
                            + ","
                            + 2 * (49 - i)
                            + ","
                            + (49 - i)
                            + ",7"),
            ""),
        Arguments.of(
            "MPAN;Interval start;Active power\n;;kW"
                + lines(i -> "{M};" + stamp(i - 1) + ";" + 2 * i + ",0"),
            UTC),
        Arguments.of(
            "epoch timestamp\t{M}" + lines(i -> (1705276800L + 1800L * i) + "\t" + i),
            "labels=end,unit=kwh"),
        Arguments.of(
            "MPAN {M}\nTime,14/01/2024,15/01/2024,16/01/2024"
                + lines(i -> time(i) + ",," + i + ","),
            KWH),
        Arguments.of("MPAN {M}\n,15/01/2024" + lines(i -> i + "," + i), KWH),
        Arguments.of(
            "Who,When,A,B" + lines(i -> "Mill," + stamp(i - 1) + ",7," + i),
            KWH + ",columns{mpan=Who,start=2,ai=B},meters{Mill=" + M + "}"),
        Arguments.of("{M},15/01/2024,5,6,7," + VALUES, KWH + ",columns{periods=[6,53]}"),
        Arguments.of(
            "{\"results\":["
                + cells(
                    48,
                    i ->
                        "{\"consumption\":"
                            + i
                            + ",\"interval_start\":\""
                            + stamp(i - 1)
                            + ":00Z\",\"interval_end\":\""
                            + stamp(i)
                            + ":00Z\"}")
                + "],\"count\":48}",
            "unit=kwh,mpan=" + M),
        Arguments.of(
            "{\"data\":["
                + cells(48, i -> "[" + (1705275000L + 1800L * i) + "," + i + "]")
                + "],\"units\":\"kWh\",\"mpan\":\"{M}\"}",
            "labels=start"),
        Arguments.of("[{\"mpan\":{M},\"date\":\"2024-01-15\",\"kwh\":[" + VALUES + "]}]", UTC),
        Arguments.of(
            "{\"mpan\":\"{M}\",\"days\":[{\"date\":\"2024-01-15\",\"total\":1176,\"reads\":["
                + cells(48, i -> "{\"period\":" + i + ",\"kwh\":" + i + "}")
                + "]}]}",
            UTC),
        Arguments.of(
            lines(i -> "{\"mpan\":\"{M}\",\"start\":\"" + stamp(i - 1) + "Z\",\"ai\":" + i + "}"),
            ""));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("layouts")
  void eachLayoutGivesTheSameDay(String text, String options) throws IOException {
    Loads loads = Loads.of(folder, text, options);
    assertThat(loads.errors()).as(loads.messages()).isEmpty();
    assertThat(loads.readings()).isEqualTo(THE_DAY);
    assertThat(loads.days()).containsOnlyKeys(M + " 2024-01-15");
  }

  static Stream<String> flagLayouts() {
    IntFunction<Object> flag = i -> i == 2 ? "E" : "A";
    return Stream.of(
        "MPAN,Date,"
            + cells(48, i -> time(i) + (i == 1 ? ",Type" : ",Type." + (i - 1)))
            + "\n{M},15/01/2024,"
            + cells(48, i -> i + "," + flag.apply(i)),
        "MPAN,Date,"
            + cells(48, i -> time(i) + (i == 1 ? ",Type" : ",Type" + i))
            + "\n{M},15/01/2024,"
            + cells(48, i -> i + "," + flag.apply(i)),
        "MPAN,Date,"
            + cells(48, i -> "DQ Flag," + time(i - 1))
            + "\n{M},15/01/2024,"
            + cells(48, i -> flag.apply(i) + "," + i),
        "MPAN,Date,"
            + cells(48, i -> time(i) + ",")
            + "\n{M},15/01/2024,"
            + cells(48, i -> i + "," + flag.apply(i)),
        "MPAN,Date,"
            + cells(48, i -> "HH" + i + ",HH" + i + " Status")
            + "\n{M},15/01/2024,"
            + cells(48, i -> i + "," + flag.apply(i)),
        "MPAN,Date," + STARTS + "," + STARTS + "\n{M},15/01/2024," + VALUES + "," + cells(48, flag),
        "MPAN,Date,"
            + STARTS
            + ","
            + repeat(48, "Data Marker")
            + "\n{M},15/01/2024,"
            + VALUES
            + ","
            + cells(48, flag),
        "{M},15/01/2024," + cells(48, i -> i + "," + flag.apply(i)),
        "MPAN,Start,Value,Estimated?"
            + lines(i -> "{M}," + stamp(i - 1) + "," + i + (i == 2 ? ",Yes" : ",No")));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("flagLayouts")
  void eachFlagFindsItsValue(String text) throws IOException {
    Loads loads = Loads.of(folder, text, KWH);
    assertThat(loads.readings())
        .as(loads.messages())
        .hasSize(48)
        .filteredOn(reading -> reading.endsWith(" E"))
        .containsExactly("2024-01-15T00:30+00:00 AI 2 E");
  }

  @Test
  void channelsAndMetersMayEachHaveAColumn() throws IOException {
    assertThat(
            Loads.of(
                    folder,
                    "Start,Import kWh,Export kWh,Lagging kVArh,Leading kVArh,kVA,Power factor\n2024-01-15 10:00,1,2,3,4,5,0.9\n",
                    UTC + ",mpan=" + M)
                .totals())
        .containsExactly(M + " AE 1 2", M + " AI 1 1", M + " RE 1 4", M + " RI 1 3");
    assertThat(
            Loads.of(
                    folder,
                    ",{M},,{X}\nStart,AI kWh,RI kVArh,AE kWh\n2024-01-15 10:00,1,2,3\n",
                    UTC)
                .totals())
        .containsExactly(M + " AI 1 1", M + " RI 1 2", X + " AE 1 3");
  }

  @Test
  void columnsOfNamedMetersMustBeMapped() throws IOException {
    String file = "Start,Mill kWh,Farm kWh\n2024-01-15 10:00,1,2\n";
    assertThat(Loads.of(folder, file, UTC + ",mpan=" + M).errors())
        .containsExactly("LAYOUT_UNKNOWN");
    assertThat(
            Loads.of(folder, file, UTC + ",mpan=\"Mill kWh=" + M + ",Farm kWh=" + X + "\"")
                .totals())
        .containsExactly(M + " AI 1 1", X + " AI 1 2");
  }

  @Test
  void fortyEightNumberedMetersAreNotTheHalfHoursOfADay() throws IOException {
    String file = "Time," + cells(48, i -> "Meter " + i) + lines(i -> stamp(i) + "," + VALUES);
    assertThat(Loads.of(folder, file, KWH + ",mpan=" + M).errors())
        .containsExactly("LAYOUT_UNKNOWN");
  }

  @Test
  void anOptionNeverPutsOneSeriesOnTopOfAnother() throws IOException {
    assertThat(
            Loads.of(
                    folder,
                    "MPAN,Start,kWh,Export kWh\n{M},2024-01-15 10:00,1,2\n",
                    UTC + ",channel=AE")
                .errors())
        .containsExactly("OPTION_CONTRADICTED");
  }

  @Test
  void reactiveEnergyWithNoDirectionWaitsForTheOption() throws IOException {
    String file = "MPAN,Start,kWh,kVArh\n{M},2024-01-15 10:00,1,2\n";
    assertThat(Loads.of(folder, file, UTC).errors()).containsExactly("CHANNEL_UNKNOWN");
    assertThat(Loads.of(folder, file, UTC + ",channel=RI").totals())
        .containsExactly(M + " AI 1 1", M + " RI 1 2");
  }

  @Test
  void spareColumnsAtTheFarEndHoldTheSecondAutumnHour() throws IOException {
    Loads loads =
        Loads.of(
            folder,
            "MPAN,Date," + STARTS + ",01:00 (2),01:30 (2)\n{M},27/10/2024," + cells(50, i -> i),
            "unit=kwh");
    assertThat(loads.readings())
        .hasSize(50)
        .containsSequence(
            "2024-10-27T01:30+01:00 AI 4",
            "2024-10-27T01:00+00:00 AI 49",
            "2024-10-27T01:30+00:00 AI 50",
            "2024-10-27T02:00+00:00 AI 5");
  }

  @Test
  void aSummerUtcDayFallsInTwoSettlementDays() throws IOException {
    assertThat(
            Loads.of(folder, "MPAN,Date," + STARTS + "\n{M},2024-06-03," + VALUES, KWH).readings())
        .startsWith("2024-06-03T01:00+01:00 AI 1")
        .endsWith("2024-06-04T00:30+01:00 AI 48");
  }

  @Test
  void aValueWithTwoMeaningsWaitsForTheDecimalMark() throws IOException {
    String file = "mpan;start;ai\n{M};2024-01-15T10:00Z;1,234\n";
    assertThat(Loads.of(folder, file, "").messages()).contains("--decimal-mark");
    assertThat(Loads.of(folder, file, "decimal-mark=comma").totals())
        .containsExactly(M + " AI 1 1.234");
    assertThat(Loads.of(folder, "mpan,start,ai\n{M},2024-01-15T10:00Z,\"1,234\"\n", "").totals())
        .containsExactly(M + " AI 1 1234");
  }
}
