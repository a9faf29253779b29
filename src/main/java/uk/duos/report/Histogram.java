package uk.duos.report;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** Sorts values into round ranges, as a column chart. */
public final class Histogram {
  private static final int RANGES = 12;

  private Histogram() {}

  public static Chart.Columns of(
      String title, Format format, String noun, List<BigDecimal> values) {
    if (values.isEmpty()) {
      return Chart.columns(title, List.of());
    }
    Scale scale = Scale.covering(Collections.min(values), Collections.max(values), RANGES);
    long[] counts = new long[range(scale, Collections.max(values)) + 1];
    for (BigDecimal value : values) {
      counts[range(scale, value)]++;
    }
    List<String> labels =
        scale.ticks().stream()
            .limit(counts.length)
            .map(
                low ->
                    Scale.brief(low, format) + " to " + Scale.brief(low.add(scale.step()), format))
            .toList();
    return Chart.columns(title, labels)
        .across("Range")
        .in(Format.NUMBER)
        .and(
            "Number of " + noun + "s",
            Arrays.stream(counts).mapToObj(BigDecimal::valueOf).toList());
  }

  private static int range(Scale scale, BigDecimal value) {
    return value.subtract(scale.low()).divide(scale.step(), 0, RoundingMode.FLOOR).intValue();
  }
}
