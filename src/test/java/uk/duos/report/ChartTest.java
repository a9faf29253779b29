package uk.duos.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import uk.duos.io.Location;
import uk.duos.report.page.Drawing;

class ChartTest {
  @Test
  void negativeValuesStackDownwardsFromZero() {
    // The axis runs from -20 to 80 over 230 pixels below a 20-pixel top, so zero is at 204.
    Chart.Columns chart =
        Chart.columns("", List.of("May"))
            .and("a", numbers(50))
            .and("b", numbers(-20))
            .and("c", numbers(30));

    assertThat(UprightLayout.of(chart).boxes())
        .extracting(Drawing.Box::y, Drawing.Box::height, Drawing.Box::tooltip)
        .containsExactly(
            tuple("89.0", "115.0", "May, a: £50.00 (total £60.00)"),
            tuple("204.0", "46.0", "May, b: -£20.00 (total £60.00)"),
            tuple("20.0", "69.0", "May, c: £30.00 (total £60.00)"));
  }

  @Test
  void aWaterfallClosesOnTheSumOfItsSteps() {
    Chart.Waterfall chart =
        Chart.waterfall("", "Base", BigDecimal.valueOf(100), "Target")
            .and("Rates", BigDecimal.valueOf(25))
            .and("Bands", BigDecimal.valueOf(-5));

    assertThat(UprightLayout.of(chart).boxes())
        .extracting(Drawing.Box::tooltip)
        .containsExactly("Base: £100.00", "Rates: +£25.00", "Bands: -£5.00", "Target: £120.00");
  }

  @Test
  void aWaterfallOfSmallStepsSaysThatItsAxisIsCut() {
    Chart.Waterfall chart =
        Chart.waterfall("", "Base", BigDecimal.valueOf(1_000), "Target")
            .and("Rates", BigDecimal.valueOf(50));

    assertThat(UprightLayout.of(chart).labels())
        .extracting(Drawing.Label::text)
        .contains("The axis starts at £940, not zero");
  }

  @Test
  void aHistogramsRangesIncludeTheirLowerEnds() {
    Chart.Columns chart = Chart.histogram("", Format.PERCENT, "site", numbers(-5, -1, 0, 4, 30));

    assertThat(chart.categories()).startsWith("-5% to 0%", "0% to 5%").endsWith("30% to 35%");
    assertThat(chart.series().get(0).values()).isEqualTo(numbers(2, 2, 0, 0, 0, 0, 0, 1));
  }

  @Test
  void aNegativeBarRunsLeftFromZero() {
    Chart.Bars chart =
        Chart.bars("").and("a", BigDecimal.valueOf(30)).and("b", BigDecimal.valueOf(-10));

    assertThat(RowLayout.of(chart).stream().flatMap(line -> line.drawing().boxes().stream()))
        .filteredOn(box -> !box.colour().equals(Colour.PALE_GREY.hex()))
        .extracting(Drawing.Box::x, Drawing.Box::width)
        .containsExactly(tuple("25.00%", "75.00%"), tuple("0.00%", "25.00%"));
  }

  @Test
  void chartsOfNothingOrOfZerosStillDraw(@TempDir Path folder) throws IOException {
    Chapter chapter =
        Chapter.titled("Empty")
            .add(Chart.bars("none"))
            .add(Chart.bars("zero").and("a", BigDecimal.ZERO))
            .add(Chart.columns("zero", List.of("a")).and("a", numbers(0)))
            .add(Chart.histogram("none", Format.POUNDS, "site", List.of()))
            .add(Chart.histogram("same", Format.POUNDS, "site", numbers(7, 7)))
            .add(Chart.waterfall("zero", "a", BigDecimal.ZERO, "b"))
            .add(new Chart.HeatMap("none", List.of(), List.of(), List.of()))
            .build();

    assertThat(Views.html(folder, chapter).split("<figure", -1)).hasSize(8);
  }

  @Test
  void longLabelsAreWholeAndEveryValueIsAlsoText(@TempDir Path folder) throws IOException {
    String feeder = "Lower the agreed capacity: Exe Valley Hospital, feeder ";
    Chart.Cell whole = new Chart.Cell(new Chart.Key("Complete", Colour.GREEN, '.'), "");
    Chart.Cell gaps = new Chart.Cell(new Chart.Key("Gaps", Colour.AMBER, 'g'), "");
    Chapter chapter =
        Chapter.titled("Charts")
            .add(
                Chart.bars("Bars")
                    .and(feeder + "A", BigDecimal.TEN)
                    .and(feeder + "B", BigDecimal.ONE))
            .add(
                Chart.columns("Columns", List.of("May")).and("a", numbers(5)).and("b", numbers(-2)))
            .add(
                new Chart.HeatMap(
                    "Map",
                    List.of("Apr", "May", "Jun"),
                    List.of(new Chart.Strip("Mill", List.of(whole, whole, gaps))),
                    List.of()))
            .build();

    ReportFiles.interactiveHtml(Location.local(folder), "page", Report.of("Title", "", chapter));
    String page = Files.readString(folder.resolve("page.html"));

    assertThat(Browser.words(page.substring(0, page.indexOf("<script"))))
        .contains(
            feeder + "A £10.00",
            feeder + "B £1.00",
            "Values Category a b Total May £5.00 -£2.00 £3.00",
            "Values Mill Apr to May: Complete. Jun: Gaps");
  }

  @Test
  void aSeriesMustFitItsCategories() {
    assertThatThrownBy(() -> Chart.columns("", List.of("May")).and("a", numbers(1, 2)))
        .hasMessage("Series a needs 1 values");
  }

  private static List<BigDecimal> numbers(long... values) {
    return Arrays.stream(values).mapToObj(BigDecimal::valueOf).toList();
  }
}
