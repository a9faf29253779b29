package uk.duos.input.readings;

import static org.assertj.core.api.Assertions.assertThat;

import com.typesafe.config.ConfigFactory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import uk.duos.input.readings.layout.ReadingOptions;

/** What the headings do not explain is read, skipped or asked about, and each answer works. */
class UnusedColumnsTest {
  @TempDir Path folder;

  private Loads load(String text, String settings) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("in.csv"), text.replace("{M}", Loads.M).replace(" / ", "\n"));
    return Loads.of(
        file,
        ReadingOptions.resolve(
            ConfigFactory.empty(), ConfigFactory.parseString(settings), "in.csv"),
        Long.MAX_VALUE);
  }

  private static String twoRows(String heading, String first, String second, String time) {
    return "MPAN,%s,Start,kWh / {M},%s,2024-01-15T00:00Z,1.5 / {M},%s,2024-01-15T%sZ,2.5"
        .formatted(heading, first, second, time);
  }

  @ParameterizedTest
  @CsvSource({
    "Zork,Active Import,Active Export,00:00,AI 1.5;AE 2.5",
    "Flow,I,E,00:00,AI 1.5;AE 2.5",
    "Is Export?,no,yes,00:00,AI 1.5;AE 2.5",
    "Zork,Electricity,Gas,00:00,AI 1.5",
    "Fuel,E,G,00:00,AI 1.5",
    "Fuel,Electricity,Heating oil,00:00,AI 1.5",
    "Zork,A,E,00:30,AI 1.5;AI 2.5 E",
    "Supplier,British Gas,British Gas,00:30,AI 1.5;AI 2.5",
    "Site,Water Works,Water Works,00:00,AI 2.5",
    "Cost,0.31,0.52,00:00,AI 2.5",
    "Row,1,2,00:00,AI 2.5",
    "Version,1,2,00:30,AI 1.5;AI 2.5",
    "Version,9,10,00:00,AI 2.5",
    "Received,2024-01-16T09:00Z,2024-01-17T09:00Z,00:00,AI 2.5",
    "Last updated,31/01/2024 09:00,01/02/2024 08:00,00:00,AI 2.5",
    "Store,Leeds,York,00:30,AI 1.5;AI 2.5",
    "Cost Centre,Retail,Office,00:30,AI 1.5;AI 2.5",
    "Occupied,Y,N,00:30,AI 1.5;AI 2.5",
    "Temp,12,13,00:30,AI 1.5;AI 2.5",
    "Settlement Run,SF,R1,00:30,AI 1.5;AI 2.5",
    "Energisation,E,E,00:30,AI 1.5;AI 2.5",
    "Energisation Status,E,E,00:30,AI 1.5;AI 2.5",
    "Band,Red,Green,00:30,AI 1.5;AI 2.5"
  })
  void valuesThatExplainThemselvesNeedNoSetting(
      String heading, String first, String second, String time, String readings)
      throws IOException {
    Loads loads = load(twoRows(heading, first, second, time), "");
    assertThat(loads.errors()).as(loads.messages()).isEmpty();
    assertThat(brief(loads)).isEqualTo(readings);
  }

  @ParameterizedTest
  @CsvSource({
    "Point,Meter,GSP,00:00,0,AI 1.5",
    "Zork,65,69,00:30,0,AI 1.5;AI 2.5 E",
    "Flag,0,1,00:30,0,AI 1.5;AI 2.5 E",
    "Zork,65,69,00:30,2,AI 1.5;AI 2.5",
    "Channel,Import,Import with losses,00:00,0,AI 1.5",
    "Channel,AI main,AI check,00:00,0,AI 1.5",
    "Zork,in,out,00:00,0,AI 1.5;AE 2.5",
    "Serial,K1234,K5678,00:00,0,AI 1.5",
    "Version,2,1,00:00,0,AI 1.5",
    "Received,2024-01-17T09:00Z,2024-01-16T09:00Z,00:00,0,AI 1.5",
    "Settlement Run,R1,SF,00:00,0,AI 1.5",
    "Batch,1,2,00:00,2,AI 2.5",
    "Zork,Bezug,Lieferung,00:00,1,AI 1.5;AE 2.5"
  })
  void aDoubtIsAskedAndTheLineThatItGivesCuresIt(
      String heading, String first, String second, String time, int answer, String readings)
      throws IOException {
    String text = twoRows(heading, first, second, time);
    Loads asked = load(text, "");
    assertThat(asked.errors()).containsExactly("COLUMN_UNEXPLAINED");
    assertThat(asked.deliveries()).isEmpty();
    assertThat(asked.messages()).contains(first, second);
    List<String> lines =
        Pattern.compile("files\\..*?\\} \\}")
            .matcher(asked.messages())
            .results()
            .map(hit -> hit.group())
            .toList();
    Loads cured = load(text, lines.get(answer));
    assertThat(cured.errors()).as(cured.messages()).isEmpty();
    assertThat(brief(cured)).isEqualTo(readings);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      MPAN,Start,Import / {M},2024-01-15T00:00Z,950 Wh / {M},2024-01-15T00:30Z,1.2 kWh (E)||AI 0.95;AI 1.2 E
      MPAN,Start,kWh / {M},2024-01-15T00:00:07Z,1* / {M},2024-01-15T00:29:50Z,2|flags."*"=estimated|AI 1 E;AI 2
      MPAN,Start,kWh / {M},2024-01-15T00:00Z,0.1000000000000000055511151231257827021181583404541015625||AI 0.1
      MPAN,Settlement date,Period,kWh / {M},2024-01-15,0,0 / {M},2024-01-15,1,2|first-period=1|AI 2
      MPAN,Settlement date,Period,kWh / {M},2024-01-15,0,0 / {M},2024-01-15,1,2|first-period=0|AI 0;AI 2
      MPAN,Start,kWh / {M},2024-01-15T00:00Z,1 / kWh,Meter point,Period end / 2,{M},2024-01-15T01:00Z||AI 1;AI 2
      """)
  void ordinaryFormsAreRead(String text, String settings, String readings) throws IOException {
    Loads loads = load(text, settings == null ? "" : settings);
    assertThat(loads.errors()).as(loads.messages()).isEmpty();
    assertThat(brief(loads)).isEqualTo(readings);
  }

  @ParameterizedTest
  @CsvSource({"1,2,3,true", "1,3,2,false", "3,1,2,false"})
  void correctionsAreReadOnlyIfTheLastIsTheNewest(int first, int second, int third, boolean read)
      throws IOException {
    String row = " / {M},%s,2024-01-15T00:00Z,%s";
    Loads loads =
        load(
            "MPAN,Version,Start,kWh"
                + row.formatted(first, 5)
                + row.formatted(second, 5)
                + row.formatted(third, 7),
            "");
    assertThat(loads.errors()).isEqualTo(read ? List.of() : List.of("COLUMN_UNEXPLAINED"));
    assertThat(brief(loads)).isEqualTo(read ? "AI 7" : "");
  }

  @ParameterizedTest
  @ValueSource(strings = {"%2$s", "%1$d.0"})
  void aDaysColumnsMayRunBackwardsUnderTimesOrNumbers(String heading) throws IOException {
    StringBuilder header = new StringBuilder("MPAN,Date");
    StringBuilder row = new StringBuilder("{M},2024-01-15");
    for (int period = 48; period > 0; period--) {
      header.append(',').append(heading.formatted(period, Loads.time(period - 1)));
      row.append(',').append(period);
    }
    assertThat(load(header + " / " + row, "time-basis=utc,unit=kwh").halfHours())
        .hasSize(48)
        .containsEntry(Loads.M + ",AI,2024-01-15T00:00Z", "1,A")
        .containsEntry(Loads.M + ",AI,2024-01-15T23:30Z", "48,A");
  }

  @ParameterizedTest
  @CsvSource({
    "2.298000001010E+12,2,''",
    "2 298 000 001 010,2,''",
    "2.298E+12,0,COLUMN_UNEXPLAINED",
    "229800000101,0,COLUMN_UNEXPLAINED",
    "#REF!,0,COLUMN_UNEXPLAINED",
    "'',0,COLUMN_UNEXPLAINED",
    "County Hall,1,COLUMN_UNKNOWN",
    "Total,1,''",
    "Temperature,1,''"
  })
  void aMetersColumnIsNeverDroppedInSilence(String heading, int meters, String code)
      throws IOException {
    Loads loads =
        load(
            "Start,%s,{M} / 2024-01-15T00:00Z,1.5,3.5 / 2024-01-15T00:30Z,2.5,4.5"
                .formatted(heading),
            "unit=kwh,channel=AI");
    assertThat(loads.halfHours()).hasSize(2 * meters);
    assertThat(loads.problems())
        .extracting("code")
        .isEqualTo(code.isEmpty() ? List.of() : List.of(code));
  }

  @Test
  void timesAreFoundUnderAnyNumberOfMetersThatShareOne() throws IOException {
    StringBuilder text = new StringBuilder("MPAN,Period end,Import kWh\n");
    for (int half = 0; half < 48; half++) {
      for (int meter = 0; meter < 200; meter++) {
        text.append("M%s,2024-01-15T%sZ,%s\n".formatted(meter, Loads.time(half), half + 1));
      }
    }
    assertThat(load(text.toString(), "").halfHours())
        .hasSize(9600)
        .containsEntry("M7,AI,2024-01-14T23:30Z", "1,A");
  }

  @ParameterizedTest
  @CsvSource({
    "2024-03-31,45,0,00:00+00:00",
    "2024-10-27,49,0,00:00+01:00",
    "2024-10-27,50,1,00:00+01:00"
  })
  void aWholeClockChangeDayShowsWhereThePeriodsStart(
      String date, int last, int first, String midnight) throws IOException {
    StringBuilder text = new StringBuilder("MPAN,Settlement date,Period,Import kWh");
    for (int period = 0; period <= last; period++) {
      text.append(" / {M},%s,%s,%s".formatted(date, period, period));
    }
    assertThat(load(text.toString(), "").readings())
        .hasSize(last + 1 - first)
        .startsWith(date + "T" + midnight + " AI " + first);
  }

  @Test
  void aRowOfFlagsWithNoReadingsOfItsOwnStopsTheFile() throws IOException {
    String text =
        "MPAN,Date,%s / {M},2024-01-15,%s / {M},2024-01-16,%s"
            .formatted(Loads.cells(48, i -> i), Loads.repeat(48, "1.5"), Loads.repeat(48, "E"));
    Loads loads = load(text, "unit=kwh, time-basis=utc");
    assertThat(loads.errors()).containsExactly("LAYOUT_UNKNOWN");
    assertThat(loads.deliveries()).isEmpty();
  }

  @Test
  void aPinnedLayoutRefusesAnotherHeader() throws IOException {
    String text = twoRows("Site", "Mill", "Mill", "00:30");
    String pin = "header = [\"" + load(text, "").plan().pins().get(0) + "\"]";
    assertThat(load(text, pin).errors()).isEmpty();
    Loads changed = load(text.replace("Start", "End"), pin);
    assertThat(changed.errors()).containsExactly("LAYOUT_CHANGED");
    assertThat(changed.messages()).contains("column 3", "End", "Start");
  }

  private static String brief(Loads loads) {
    return loads.readings().stream()
        .map(reading -> reading.substring(reading.indexOf(' ') + 1))
        .collect(Collectors.joining(";"));
  }
}
