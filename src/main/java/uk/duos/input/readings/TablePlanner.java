package uk.duos.input.readings;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import uk.duos.core.calendar.SettlementDays;
import uk.duos.input.table.Grid;
import uk.duos.input.table.TextGrid;
import uk.duos.input.table.Texts;

/** Plans one table: finds its layout, surveys its rows, and settles what they leave open. */
final class TablePlanner {
  private TablePlanner() {}

  static ReadingsPlan plan(Grid source, Naming names, ReadingOptions options, long splitBytes)
      throws IOException {
    Grid grid =
        DaysAcross.unfold(DateParts.join(options.fillDown() ? new FilledDown(source) : source));
    Head head = Head.of(grid, options);
    Layout layout = LayoutFinder.find(head, options);
    Naming naming = names.with(head.titles());
    Survey survey = Survey.of(grid, layout, naming.meaning(), options);
    if (survey.rows + survey.badRows == 0) {
      throw ReadingsPlanner.noReadings("no row has a date and a value");
    }
    if (!layout.own() && survey.meanings.isEmpty() && survey.unknownChannels.size() == 1) {
      ReadingOptions named = options.withChannelFor(survey.unknownChannels.iterator().next());
      if (!named.identity().equals(options.identity())) {
        return plan(source, names, named, splitBytes);
      }
    }
    Findings findings = new Findings(grid.name(), options, layout.own());
    describe(head, layout, findings);
    Terms terms = settle(head, layout, survey, naming, options, findings);
    List<ReadingsPart> parts = new ArrayList<>();
    if (findings.allowReading()) {
      List<? extends Grid> runs =
          grid instanceof TextGrid text && rowsStandAlone(layout, terms)
              ? text.split(Math.max(splitBytes, 1))
              : List.of(grid);
      runs.forEach(run -> parts.add(new TablePart(run, layout, terms, runs.size() == 1)));
    }
    return findings.plan("readings, in " + grid.describe(), parts);
  }

  private static Terms settle(
      Head head,
      Layout layout,
      Survey survey,
      Naming naming,
      ReadingOptions given,
      Findings findings) {
    ReadingOptions options = layout.own() ? given.withoutFolderWide(findings) : given;
    TimeTerms times = new TimeTerms(head, layout, survey, options, findings);
    ValueTerms values = new ValueTerms(layout, survey, options, findings);
    int seconds = times.seconds();
    TimeBasis basis = survey.rows == 0 ? TimeBasis.CLOCK : times.basis();
    Edge labels = times.labels();
    if (options.dayShift() != 0) {
      findings.note("dates", "moved by " + options.dayShift() + " days, as --day-shift says");
    }
    if (survey.times.looksCumulative() && !options.cumulative()) {
      findings.warn(
          ReadingsCode.LOOKS_CUMULATIVE,
          "The values only creep upwards, like a running register, and were read as the energy of each interval. If they are a register, add --cumulative.");
    }
    return new Terms(
        basis,
        labels,
        seconds,
        labels == Edge.END && survey.times.midnightCloses(),
        times.order(),
        values.mark(),
        values.meter(naming),
        survey.sections,
        values.context(naming, head.sample()),
        options);
  }

  /** Whether each row can be read with no knowledge of the others, so that the file may be cut. */
  private static boolean rowsStandAlone(Layout layout, Terms terms) {
    return !terms.sections()
        && switch (layout.timing().form()) {
          case DAY_OF_PERIODS, DAY_OF_TIMES, PERIODS -> true;
          case POSITIONS -> false;
          case STAMPS ->
              terms.basis() != TimeBasis.CLOCK
                  && terms.seconds() == SettlementDays.HALF_HOUR_SECONDS
                  && !terms.options().cumulative();
        };
  }

  private static void describe(Head head, Layout layout, Findings findings) {
    findings.note(
        "layout",
        layout.timing().form().description
            + (layout.own() ? " (the product's own)" : "")
            + header(head));
    findings.note("dates", column(layout, layout.timing().date()));
    Set<Integer> used = new HashSet<>(layout.descriptors());
    used.addAll(
        List.of(
            layout.meter(),
            layout.total(),
            layout.timing().date(),
            layout.timing().time(),
            layout.timing().end()));
    for (Layout.Strand strand : layout.strands()) {
      List<Integer> values = strand.values();
      findings.note(
          "values",
          column(layout, values.get(0))
              + (values.size() > 1 ? " to " + column(layout, values.get(values.size() - 1)) : "")
              + (strand.flags().get(0) == Layout.NONE
                  ? ""
                  : ", flagged from " + column(layout, strand.flags().get(0))));
      Stream.of(values, strand.flags(), strand.repeats()).forEach(used::addAll);
    }
    String unused =
        head.sample()
            .columns()
            .filter(i -> !used.contains(i) && !head.sample().isBlank(i))
            .mapToObj(i -> column(layout, i))
            .limit(20)
            .collect(Collectors.joining(", "));
    if (!unused.isEmpty()) {
      findings.note("not used", unused);
    }
  }

  private static String header(Head head) {
    if (!head.headed()) {
      return "; there is no header";
    }
    return head.line() == 0 ? "" : "; the header is line " + head.line();
  }

  private static String column(Layout layout, int column) {
    return ("column "
            + (column + 1)
            + " "
            + (layout.heading(column).isEmpty() ? "" : Texts.quote(layout.heading(column))))
        .strip();
  }
}
