package uk.duos.report.whatif;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import uk.duos.core.line.Element;
import uk.duos.core.whatif.compare.AverageHalfHour;
import uk.duos.core.whatif.compare.WeekdayLoad;
import uk.duos.report.Chart;
import uk.duos.report.Colour;
import uk.duos.report.Format;
import uk.duos.report.text.Words;

/**
 * Draws a weekday before and after on one axis: the load that both have in the colours of its time
 * bands, and above that what the scenario takes off or adds.
 */
final class AverageDayChart {
  private AverageDayChart() {}

  static Chart of(ScenarioOutcome outcome) {
    List<AverageHalfHour> day = outcome.day();
    WeekdayLoad before = outcome.tally().before();
    WeekdayLoad after = outcome.tally().after();
    Chart.Columns chart =
        Chart.columns(
                "An average weekday at its sites, before and after, in kW",
                day.stream().map(AverageHalfHour::time).toList())
            .across("Half hour from")
            .in(Format.NUMBER);
    for (Element band :
        Stream.concat(before.bands().stream(), after.bands().stream())
            .distinct()
            .sorted()
            .toList()) {
      chart =
          chart.and(
              band == Element.UNIT ? "In no band" : Words.name(band),
              Colour.of(band),
              IntStream.range(0, day.size())
                  .mapToObj(
                      slot ->
                          (rise(day.get(slot)).signum() < 0 ? after : before)
                              .kw(List.of(band), slot))
                  .toList());
    }
    return chart
        .and(
            "Before only: taken off",
            Colour.GREY,
            day.stream().map(half -> rise(half).negate().max(BigDecimal.ZERO)).toList())
        .and(
            "After only: added",
            Colour.BLUE,
            day.stream().map(half -> rise(half).max(BigDecimal.ZERO)).toList());
  }

  private static BigDecimal rise(AverageHalfHour half) {
    return half.resultKw().subtract(half.baseKw());
  }
}
