package uk.duos.report;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.IntStream;

/** What a chart shows, for a reader who cannot point at it and for the script that redraws it. */
final class ChartValues {
  private ChartValues() {}

  /** The meaning of each colour, where the title does not give it. */
  static List<Map.Entry<String, Colour>> legend(Chart chart) {
    if (chart instanceof Chart.HeatMap map) {
      return map.legend().stream().map(key -> Map.entry(key.label(), key.colour())).toList();
    }
    if (chart instanceof Chart.Columns columns
        && (columns.series().size() > 1 || columns.format() == Format.NUMBER)) {
      return columns.series().stream().map(each -> Map.entry(each.name(), each.colour())).toList();
    }
    return List.of();
  }

  /** The values as text. Bars have theirs beside them, and so have none here. */
  static List<Block> blocks(Chart chart) {
    if (chart instanceof Chart.Columns columns) {
      return List.of(table(columns));
    }
    if (chart instanceof Chart.Waterfall waterfall) {
      return List.of(table(waterfall));
    }
    return chart instanceof Chart.HeatMap map ? List.of(facts(map)) : List.of();
  }

  static void write(Chart.Columns chart, JsonGenerator json) throws IOException {
    json.writeStartObject();
    json.writeStringField("format", Page.css(chart.format()));
    json.writeFieldName("categories");
    json.writeArray(chart.categories().toArray(String[]::new), 0, chart.categories().size());
    json.writeArrayFieldStart("series");
    for (Chart.Series series : chart.series()) {
      json.writeStartObject();
      json.writeStringField("name", series.name());
      json.writeStringField("colour", series.colour().hex());
      json.writeArrayFieldStart("values");
      for (BigDecimal value : series.values()) {
        json.writeNumber(value);
      }
      json.writeEndArray();
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  private static Block table(Chart.Columns chart) {
    ReportTable<Integer> table =
        ReportTable.of("", IntStream.range(0, chart.categories().size()).boxed().toList())
            .code(chart.axis(), chart.categories()::get);
    for (Chart.Series series : chart.series()) {
      table = table.column(series.name(), chart.format(), series.values()::get);
    }
    return chart.series().size() < 2
        ? table
        : table.column(
            "Total",
            chart.format(),
            i ->
                chart.series().stream()
                    .map(series -> series.values().get(i))
                    .reduce(BigDecimal.ZERO, BigDecimal::add));
  }

  private static Block table(Chart.Waterfall chart) {
    List<Chart.Bar> bars = new ArrayList<>(List.of(chart.opening()));
    bars.addAll(chart.steps());
    BigDecimal sum = bars.stream().map(Chart.Bar::value).reduce(BigDecimal.ZERO, BigDecimal::add);
    bars.add(new Chart.Bar(chart.closing(), sum, chart.opening().colour()));
    return ReportTable.of("", bars)
        .text("Step", Chart.Bar::label)
        .pounds("Amount", Chart.Bar::value);
  }

  /**
   * Each strip as its runs of one colour: {@code Apr 2025 to May 2025: Complete. Jun 2025: Gaps}.
   */
  private static Block facts(Chart.HeatMap map) {
    Block.Facts facts = Block.facts("");
    for (Chart.Strip strip : map.rows()) {
      StringJoiner runs = new StringJoiner(". ");
      List<Chart.Cell> cells = strip.cells();
      int first = 0;
      for (int last = 0; last < cells.size(); last++) {
        Chart.Key key = cells.get(last).key();
        if (last + 1 == cells.size() || !cells.get(last + 1).key().equals(key)) {
          String end = last == first ? "" : " to " + map.columns().get(last);
          runs.add(map.columns().get(first) + end + ": " + key.label());
          first = last + 1;
        }
      }
      facts = facts.and(strip.label(), runs.toString());
    }
    return facts;
  }
}
