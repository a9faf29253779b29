package uk.duos.input.readings.detect;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import uk.duos.core.Labels;
import uk.duos.input.cell.DateEvidence;
import uk.duos.input.cell.Dates;
import uk.duos.input.cell.Texts;
import uk.duos.input.readings.layout.IndexedDay;
import uk.duos.input.readings.layout.IntervalEdge;
import uk.duos.input.readings.layout.LayoutFindings;
import uk.duos.input.readings.layout.ReadingOptions;
import uk.duos.input.readings.layout.ReadingsCode;
import uk.duos.input.readings.layout.ReadingsLayout;
import uk.duos.input.readings.layout.RowSample;
import uk.duos.input.readings.layout.TimeBasis;
import uk.duos.input.table.Refusal;
import uk.duos.input.table.TableCode;

/** Settles a table's time basis, labels, interval and order of dates. */
public record TimeTerms(
    TableHeader head,
    ReadingsLayout layout,
    RowSurvey survey,
    ReadingOptions options,
    LayoutFindings findings) {
  private static final Set<Integer> INTERVALS = Set.of(300, 600, 900, 1800);

  public @Nullable TimeBasis basis() {
    TimeEvidence times = survey.times;
    TimeBasis stated = options.timeBasis();
    if (times.hasOffset && !times.lacksOffset) {
      findings.note("time-basis", "each time has its own offset");
      if (stated == TimeBasis.UTC ? times.aheadOfUtc : stated != null && times.utcInSummer) {
        findings.contradict(
            "time-basis",
            Labels.of(requireNonNull(stated)),
            "its times have offsets that say otherwise");
      }
      return null;
    }
    TimeBasis basis;
    if (times.clockProof != null) {
      basis = findings.settle("time-basis", stated, TimeBasis.CLOCK, times.clockProof);
    } else if (layout.own() && layout.timing().form().isDayPerRow()) {
      basis =
          findings.settle(
              "time-basis",
              stated,
              TimeBasis.CLOCK,
              "periods of a settlement_date count from clock midnight");
    } else {
      basis =
          findings.settle("time-basis", stated, inWords(), "a heading, title or footer says so");
    }
    if (basis == null && hasSettlementPeriods() && !times.evenChangeDay) {
      basis =
          findings.settle(
              "time-basis", null, TimeBasis.CLOCK, "the header is that of settlement periods");
    }
    if (basis == null && !times.hasOffset) {
      findings.need(
          "time-basis",
          List.of("utc", "clock"),
          "whether its times follow the clocks in summer"
              + (times.evenChangeDay
                  ? "; 48 half hours on a day when they changed suggest utc"
                  : ""));
    }
    return basis;
  }

  private @Nullable TimeBasis inWords() {
    ReadingsLayout.Timing timing = layout.timing();
    RowSample sample = head.sample();
    Stream<String> zones =
        sample
            .columns()
            .filter(i -> sample.key(i).matches(".*timezone|timebasis|tz"))
            .boxed()
            .flatMap(sample::cells)
            .distinct();
    List<TimeBasis> said =
        Stream.concat(
                Stream.concat(
                        Stream.of(layout.heading(timing.date()), layout.heading(timing.time())),
                        zones)
                    .map(TimeBasis::inHeading),
                Stream.concat(head.titles().stream(), survey.notes.stream()).map(TimeBasis::inNote))
            .filter(Objects::nonNull)
            .distinct()
            .toList();
    return said.size() == 1 ? said.get(0) : null;
  }

  /** Only a clock day needs room for 50 half hours, and only it has settlement periods. */
  private boolean hasSettlementPeriods() {
    ReadingsLayout.Timing timing = layout.timing();
    ReadingsLayout.ValueSeries strand = layout.valueSeries().get(0);
    return timing.form() == ReadingsLayout.Form.PERIODS
        ? Texts.key(layout.heading(timing.time()) + layout.heading(timing.date()))
            .contains("settlement")
        : head.headed()
            && (strand.values().size() + strand.repeats().size()) * timing.seconds()
                > IndexedDay.SECONDS;
  }

  public IntervalEdge labels() {
    ReadingsLayout.Timing timing = layout.timing();
    if (timing.form() != ReadingsLayout.Form.STAMPS
        && timing.form() != ReadingsLayout.Form.DAY_OF_TIMES) {
      return IntervalEdge.START;
    } else if (options.cumulative()) {
      findings.note("values", "reads of a running register, as --cumulative says");
      return IntervalEdge.END;
    }
    IntervalEdge labels =
        timing.labels() == null && (survey.times.midnightCloses() || survey.times.hasTwentyFour)
            ? findings.settle(
                "labels",
                options.labels(),
                IntervalEdge.END,
                "midnight carries the date of the day that it closes")
            : findings.settle("labels", options.labels(), timing.labels(), "the headings show it");
    if (labels == null) {
      findings.need("labels", List.of("start", "end"), "which end of its interval a time names");
    }
    return labels == null ? IntervalEdge.START : labels;
  }

  public int seconds() {
    int seconds = survey.times.seconds();
    if (survey.times.unevenDay != null) {
      throw new Refusal(
          ReadingsCode.INTERVAL_UNSUPPORTED,
          "The rows have dates and no times, so each day needs a row for every half hour, but "
              + survey.times.unevenDay
              + ". The file was not read. Get half-hourly data with times or period numbers.");
    } else if (layout.timing().form() == ReadingsLayout.Form.POSITIONS
        && survey.times.runsBackwards()) {
      throw new Refusal(
          ReadingsCode.INTERVAL_UNSUPPORTED,
          "The rows have dates and no times, and the days run backwards, so the half hours may too. The file was not read. Add times or period numbers, or put the oldest half hour first.");
    } else if (!INTERVALS.contains(seconds)) {
      throw new Refusal(
          ReadingsCode.INTERVAL_UNSUPPORTED,
          "The readings are "
              + (seconds < 60 ? seconds + " seconds" : seconds / 60 + " minutes")
              + " apart, so the file was not read. Get data for every 30, 15, 10 or 5 minutes.");
    } else if (options.cumulative() && layout.timing().form() != ReadingsLayout.Form.STAMPS) {
      throw new Refusal(
          ReadingsCode.OPTION_CONTRADICTED,
          "--cumulative needs a read per row with its time, so the file was not read. Set it for only the files that need it.");
    }
    if (layout.timing().form() == ReadingsLayout.Form.POSITIONS) {
      findings.warn(
          ReadingsCode.TIMES_ASSUMED,
          "The rows have dates and no times, so each day's rows were taken in order from midnight. To be sure, add a column of times or period numbers.");
    }
    if (survey.times.mayCountFromZero() && options.firstPeriod().isEmpty()) {
      findings.need(
          "first-period",
          List.of("0", "1"),
          "it has a period 0, and no whole day to show where the periods start");
    }
    findings.note("interval", seconds / 60 + " minutes");
    return seconds;
  }

  /**
   * The order of the dates.
   *
   * @param runTogether whether they have no separators, when year first is as usual as day first
   */
  public Dates.Order order(boolean runTogether) {
    DateEvidence dates = survey.dates;
    Dates.Order stated = options.dateOrder();
    String dayFirst = dates.dayFirst();
    String monthFirst = dates.monthFirst();
    String either = dates.either();
    String yearFirst = dates.likelyYearFirst(runTogether);
    if (stated == Dates.Order.YMD) {
      findings.settle("date-order", stated, null, "");
    } else if (stated == null && yearFirst != null) {
      findings.need(
          "date-order",
          List.of("ymd", "dmy"),
          "dates such as " + Texts.quote(yearFirst) + " may have the year first");
    } else if (dayFirst != null && monthFirst != null) {
      findings.warn(
          TableCode.DATE_AMBIGUOUS,
          "The file has both %s and %s, which casts doubt on its other dates. They were read %s first: check them."
              .formatted(
                  Texts.quote(dayFirst),
                  Texts.quote(monthFirst),
                  stated == Dates.Order.MDY ? "month" : "day"));
    } else if (dayFirst != null) {
      findings.settle(
          "date-order", stated, Dates.Order.DMY, "it has the date " + Texts.quote(dayFirst));
      return Dates.Order.DMY;
    } else if (stated != null) {
      findings.settle("date-order", stated, null, "");
    } else if (monthFirst != null) {
      findings.need(
          "date-order",
          List.of("mdy"),
          Texts.quote(monthFirst) + " has the month first; if that is a slip, correct it");
    } else if (either != null) {
      unproven(either);
    }
    return stated == null ? Dates.Order.DMY : stated;
  }

  private void unproven(String example) {
    long days = survey.dates.runs(Dates.Order.DMY);
    long months = survey.dates.runs(Dates.Order.MDY);
    if (months > days) {
      findings.need(
          "date-order",
          List.of("mdy", "dmy"),
          "dates such as "
              + Texts.quote(example)
              + " follow one another only if the month comes first");
    } else if (days > months) {
      findings.note("date-order", "dmy, since only then do the days follow one another");
    } else {
      findings.warn(
          TableCode.DATE_AMBIGUOUS,
          Texts.quote(example)
              + " was read day first, and nothing in the file proves that. Add --date-order dmy to confirm it, or --date-order mdy.");
    }
  }
}
