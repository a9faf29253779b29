package uk.duos.input.readings;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import uk.duos.SharedData;
import uk.duos.core.problem.Problem;

class RealFilesTest {
  /**
   * The counts and sums were worked out from the files apart from this program. A sum may differ by
   * half a Wh for each reading that the file gives to more than three places.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          steel-works-2018-15min.csv|time-basis=utc,mpan=A1|1|52560|AI=959636.71 RI=456759.84 RE=135638.04|0
          council-day-rows.xlsx|time-basis=utc|5|240|AI=1114.429|0
          council-day-rows.xls|time-basis=clock,labels=end,unit=kwh,channel=AI|5|240|AI=1114.429|0
          schools-kwh-kvarh-blocks.zip|time-basis=utc|12|1152|AI=9829.5513|0.1
          schools-kwh-kvarh-blocks.zip|time-basis=utc,channel=RI|12|1152|AI=9829.5513|0.1
          reading-rows-sep-line.csv|time-basis=clock,labels=end|11|526|AI=5385.7|0
          reading-rows-damaged-utf16.csv|time-basis=utc,labels=end|1|15|AI=79.1|0
          portal-report-preamble-footer.csv|mpan=A1|1|96|AI=210.734|0
          day-rows-no-header.csv|time-basis=utc,unit=kwh|1|144|AI=893.9|0
          schools-gas-and-electric.csv|time-basis=utc,unit=kwh|2|86112|AI=193988.634|0
          settlement-days-50-periods-2024.json|unit=kwh|1|16128|AI=295005.6|0
          smart-meter-api.json|time-basis=utc,labels=end,mpan=A1|1|31|AI=2.999|0
          hydro-generation-kw.csv|time-basis=utc,labels=start,mpan=A1,channel=AE|1|16568|AE=2032937.28455|1
          hydro-generation-kw.csv|time-basis=clock,labels=start,mpan=A1,channel=AE,unit=kw|1|16566|AE=2032937.28455|1
          farm-mixed-dates-dashes.csv|time-basis=clock,labels=end,unit=kwh,mpan=A1|1|2066|AI=64253.11|0
          """)
  void aRealFileGivesItsTotals(
      String file, String options, int meters, long readings, String sums, BigDecimal slack) {
    Loads loads = Loads.of(SharedData.path("half-hourly/files/" + file), options);
    assertThat(loads.errors()).as(loads.messages()).isEmpty();
    List<String[]> totals = loads.totals().stream().map(total -> total.split(" ")).toList();
    assertThat(totals.stream().map(total -> total[0]).distinct()).hasSize(meters);
    assertThat(totals.stream().mapToLong(total -> Long.parseLong(total[2])).sum())
        .isEqualTo(readings);
    for (String sum : sums.split(" ", -1)) {
      assertThat(
              totals.stream()
                  .filter(total -> sum.startsWith(total[1]))
                  .map(total -> new BigDecimal(total[3]))
                  .reduce(BigDecimal.ZERO, BigDecimal::add))
          .isCloseTo(new BigDecimal(sum.substring(3)), org.assertj.core.data.Offset.offset(slack));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          steel-works-2018-15min.csv|--time-basis --mpan
          council-day-rows.xlsx|--time-basis
          reading-rows-sep-line.csv|--time-basis --labels
          portal-report-preamble-footer.csv|--mpan
          day-rows-no-header.csv|--time-basis --unit
          settlement-days-50-periods-2024.json|--unit
          hydro-generation-kw.csv|--time-basis --labels --mpan --channel
          farm-mixed-dates-dashes.csv|--time-basis --labels --unit --mpan
          """)
  void aRealFileAsksForJustWhatItLeavesOpen(String file, String options) {
    Loads loads = Loads.of(SharedData.path("half-hourly/files/" + file), "");
    assertThat(loads.deliveries()).isEmpty();
    assertThat(
            Pattern.compile("--[a-z-]+")
                .matcher(
                    loads.problems().stream()
                        .filter(Problem::isError)
                        .map(Problem::message)
                        .collect(Collectors.joining()))
                .results()
                .map(hit -> hit.group())
                .distinct())
        .containsExactlyInAnyOrder(options.split(" ", -1));
  }

  @ParameterizedTest
  @ValueSource(strings = {"by-hand", "clock-changes", "special-sites", "mid-month"})
  void theProductsOwnLayoutsNeedNoOptionAndSplitAnywhere(String name) {
    Path path = Path.of("src/test/resources/cases", name, "readings/readings.csv");
    Loads whole = Loads.of(path, "");
    Loads split = Loads.of(path, "", 200);
    assertThat(whole.messages()).isEmpty();
    assertThat(split.plan().parts()).hasSizeGreaterThan(1);
    assertThat(split.days()).isNotEmpty().isEqualTo(whole.days());
  }
}
