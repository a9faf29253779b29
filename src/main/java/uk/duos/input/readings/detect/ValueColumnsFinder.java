package uk.duos.input.readings.detect;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import uk.duos.core.meter.Channel;
import uk.duos.input.cell.Texts;
import uk.duos.input.readings.layout.IntervalEdge;
import uk.duos.input.readings.layout.MeasuredQuantity;
import uk.duos.input.readings.layout.ReadingOptions;
import uk.duos.input.readings.layout.ReadingUnit;
import uk.duos.input.readings.layout.ReadingsCode;
import uk.duos.input.readings.layout.ReadingsLayout;
import uk.duos.input.readings.layout.ReadingsLayout.ValueSeries;
import uk.duos.input.readings.layout.RowSample;
import uk.duos.input.readings.layout.TitleHints;
import uk.duos.input.table.MeterIds;
import uk.duos.input.table.Refusal;

/**
 * Finds the series of values in a table, each with its flags.
 *
 * @param free the columns that have no other part yet; those that are used are taken out
 */
record ValueColumnsFinder(RowSample sample, Set<Integer> free, ReadingOptions options) {
  private static final int NONE = ReadingsLayout.NONE;
  private static final Pattern VALUE =
      Pattern.compile(
          "(primary|read|reading|meter|period|hh|interval)?(value|reading|read|advance|quantity|volume|units|amount|data)s?");
  private static final Pattern SHORT_ID =
      Pattern.compile("(?!(19|20)\\d\\d$)[A-Z]{0,4}[-_]?\\d{3,12}");
  private static final Pattern SUMMARY =
      Pattern.compile(
          ".*(total|max|min(?!ute)|peak|average|avg|cumul|register|meterread|forecast|target|baseline|gsp|nbp|loss).*");

  /** The blocks of a table with a day per row. */
  List<ValueSeries> ofDays(List<DayHeadings.Run> valueRuns, List<DayHeadings.Run> runs) {
    List<List<Integer>> blocks = new ArrayList<>();
    runs.stream().filter(run -> !valueRuns.contains(run)).forEach(run -> blocks.add(run.columns()));
    blocks.addAll(repeatedFlags(valueRuns.get(0).columns().size()));
    int dayFlag =
        ColumnRoles.flags(sample, free, options).stream()
            .min(Comparator.comparing(sample::isBlank))
            .orElse(NONE);
    List<ValueSeries> valueSeries = new ArrayList<>();
    for (DayHeadings.Run run : valueRuns) {
      List<Integer> values = new ArrayList<>(run.columns());
      List<Integer> flags =
          new ArrayList<>(
              valueSeries.size() < blocks.size() ? blocks.get(valueSeries.size()) : List.of());
      flags.addAll(Collections.nCopies(Math.max(0, values.size() - flags.size()), dayFlag));
      if (run.timed() && run.labels() == null && options.labels() == IntervalEdge.END) {
        Collections.rotate(values, -1);
        Collections.rotate(flags, -1);
      }
      valueSeries.add(
          new ValueSeries(
              sample.heading(values.get(0)),
              meterIn(run.stem()),
              MeasuredQuantity.of(run.stem(), options),
              List.copyOf(values),
              List.copyOf(flags),
              run.repeats()));
    }
    List<ValueSeries> wanted =
        valueSeries.stream()
            .filter(strand -> strand.meaning().kind() != MeasuredQuantity.Kind.OTHER)
            .toList();
    return best(
        wanted, strand -> strand.meaning().unit() != null && strand.meaning().unit().power ? 1 : 0);
  }

  /** Flags whose headings are all the same, a day's worth at a time. */
  private List<List<Integer>> repeatedFlags(int count) {
    List<List<Integer>> blocks = new ArrayList<>();
    for (List<Integer> same :
        free.stream()
            .collect(Collectors.groupingBy(sample::key, LinkedHashMap::new, Collectors.toList()))
            .values()) {
      if (same.size() >= count
          && (ColumnRoles.isFlagHeading(sample.heading(same.get(0)))
              || !sample.mostly(same.get(0), RowSample::isNumber))) {
        for (int from = 0; from + count <= same.size(); from += count) {
          blocks.add(same.subList(from, from + count));
        }
        free.removeAll(Set.copyOf(same));
      }
    }
    return blocks;
  }

  /** The columns of a table with a reading per row. */
  List<ValueSeries> ofReadings() {
    List<Integer> flags = ColumnRoles.flags(sample, free, options);
    free.removeAll(flags);
    List<ValueSeries> numeric =
        free.stream()
            .map(this::strand)
            .filter(
                strand ->
                    strand.meaning().kind() != MeasuredQuantity.Kind.OTHER && holdsNumbers(strand))
            .toList();
    List<ValueSeries> named =
        numeric.stream().filter(strand -> rank(strand) < Integer.MAX_VALUE).toList();
    List<ValueSeries> valueSeries =
        best(
            named.isEmpty()
                ? byShortIds(
                    numeric.stream().filter(s -> !sample.isBlank(s.values().get(0))).toList())
                : named,
            this::rank);
    boolean before = flags.size() > 1 && flags.get(0) < valueSeries.get(0).values().get(0);
    return valueSeries.stream()
        .map(strand -> strand.flaggedBy(List.of(flagOf(strand, flags, valueSeries.size(), before))))
        .toList();
  }

  /** Several columns that are all headed by ids, and by nothing else, are a meter each. */
  private static List<ValueSeries> byShortIds(List<ValueSeries> all) {
    return all.size() < 2
            || !all.stream().allMatch(series -> SHORT_ID.matcher(series.heading()).matches())
        ? all
        : all.stream()
            .map(
                series ->
                    new ValueSeries(
                        series.heading(),
                        series.heading(),
                        series.meaning(),
                        series.values(),
                        series.flags(),
                        series.repeats()))
            .toList();
  }

  private ValueSeries strand(int column) {
    String heading = sample.heading(column);
    return new ValueSeries(
        heading,
        meterIn(heading),
        MeasuredQuantity.of(heading, options),
        List.of(column),
        List.of(NONE),
        List.of());
  }

  private boolean holdsNumbers(ValueSeries strand) {
    int column = strand.values().get(0);
    return sample.isBlank(column)
        || sample.cells(column).anyMatch(RowSample::isNumber)
        || strand.meaning().unit() != null
        || LayoutFinder.OWN_READINGS.contains(sample.key(column));
  }

  private @Nullable String meterIn(String heading) {
    String mapped = options.mapped("meters", heading);
    String core = mapped != null ? mapped : TitleHints.coreIn(heading);
    return core != null ? core : MeterIds.core(MeterIds.expand(heading));
  }

  /** Which of several columns for one quantity is the reading: lower is likelier. */
  private int rank(ValueSeries strand) {
    String key = Texts.key(strand.heading());
    ReadingUnit unit = strand.meaning().unit();
    if (strand.heading().matches("(value|ai|ae|ri|re)( \\(.*)?") && !options.columns().isEmpty()) {
      return 0;
    } else if (!strand.meaning().isStated()
        && strand.meter() == null
        && !VALUE.matcher(key).matches()) {
      return Integer.MAX_VALUE;
    }
    return (SUMMARY.matcher(key).matches() ? 4 : 0)
        + (unit == null ? (strand.meaning().channel() == null ? 2 : 1) : unit.power ? 3 : 1);
  }

  /** The best-ranked series of each meter and channel. Two that tie cannot be told apart. */
  private List<ValueSeries> best(
      List<ValueSeries> valueSeries, java.util.function.ToIntFunction<ValueSeries> rank) {
    Map<String, List<ValueSeries>> rivals =
        valueSeries.stream()
            .collect(
                Collectors.groupingBy(
                    ValueColumnsFinder::quantity, LinkedHashMap::new, Collectors.toList()));
    List<ValueSeries> chosen = new ArrayList<>();
    for (List<ValueSeries> group : rivals.values()) {
      List<ValueSeries> sorted = group.stream().sorted(Comparator.comparingInt(rank)).toList();
      if (sorted.size() > 1 && rank.applyAsInt(sorted.get(0)) == rank.applyAsInt(sorted.get(1))) {
        throw new Refusal(
            ReadingsCode.LAYOUT_UNKNOWN,
            ("Either of the columns %s and %s could hold the readings, so the file was not read. Name the right one"
                    + " under columns in duos.conf or, if each is a meter, add --mpan \"HEADING=MPAN,HEADING=MPAN\".")
                .formatted(name(sorted.get(0)), name(sorted.get(1))));
      }
      chosen.add(sorted.get(0));
    }
    if (chosen.isEmpty()) {
      throw LayoutFinder.unknown("No column holds readings", "value");
    }
    boolean directed =
        chosen.stream()
            .anyMatch(
                strand ->
                    strand.meaning().channel() != null
                        || strand.meaning().kind() == MeasuredQuantity.Kind.CONSUMPTION);
    boolean metered = chosen.stream().anyMatch(strand -> strand.meter() != null);
    return chosen.stream()
        .filter(
            strand ->
                strand.meter() != null
                    || !metered
                    || !SUMMARY.matcher(Texts.key(strand.heading())).matches())
        .filter(
            strand ->
                strand.meter() != null
                    || !directed
                    || strand.meaning().kind() != MeasuredQuantity.Kind.GENERATION)
        .toList();
  }

  private static String name(ValueSeries strand) {
    return strand.heading().isEmpty()
        ? String.valueOf(strand.values().get(0) + 1)
        : Texts.quote(strand.heading());
  }

  private static String quantity(ValueSeries strand) {
    MeasuredQuantity meaning = strand.meaning();
    boolean apart =
        meaning.kind() == MeasuredQuantity.Kind.REACTIVE
            || meaning.kind() == MeasuredQuantity.Kind.GENERATION;
    return strand.meter()
        + " "
        + (meaning.channel() != null ? meaning.channel() : apart ? meaning.kind() : Channel.AI);
  }

  /** One flag covers the row; with several, each value takes the one beside it. */
  private int flagOf(ValueSeries strand, List<Integer> flags, int valueSeries, boolean before) {
    int column = strand.values().get(0);
    if (flags.size() <= 1 || valueSeries == 1) {
      return flags.stream().min(Comparator.comparing(sample::isBlank)).orElse(NONE);
    }
    Channel channel = strand.meaning().channel();
    return flags.stream()
        .filter(
            i ->
                channel != null
                    && strand.meter() == null
                    && MeasuredQuantity.of(sample.heading(i)).channel() == channel)
        .findFirst()
        .or(
            () ->
                flags.stream()
                    .filter(i -> before == (i < column))
                    .min(Comparator.comparingInt(i -> Math.abs(i - column))))
        .orElse(NONE);
  }
}
