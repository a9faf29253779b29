package uk.duos.report.jargon;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import uk.duos.report.Block;
import uk.duos.report.Chapter;
import uk.duos.report.Chart;
import uk.duos.report.ReportTable;
import uk.duos.report.actions.ActionsChapter;

/** Adds to each chapter the meanings of the terms that no chapter before it has used. */
public final class Jargon {
  /** Tables that are in memory are searched this far. Streamed ones go by their headings. */
  private static final int ROWS_READ = 25;

  private record Term(Pattern use, String meaning) {
    Term(String use, String meaning) {
      this(Pattern.compile("\\b(?:" + use + ")\\b"), meaning);
    }
  }

  private static final List<Term> TERMS =
      List.of(
          new Term("DUoS", "DUoS is the charge for using the local electricity network."),
          new Term("MPANs?", "An MPAN is the number of one metered supply."),
          new Term(
              "kVA",
              "Capacity, the most that a site has agreed to draw, is in kVA (kilovolt-amperes)."),
          new Term(
              "MIC", "MIC is the maximum import capacity: the agreed capacity for drawing power."),
          new Term(
              "MEC",
              "MEC is the maximum export capacity: the agreed capacity for sending power out."),
          new Term(
              "LLFCs?",
              "An LLFC (line loss factor class) is the code that sets a supply's tariff."),
          new Term(
              "kVArh|[Rr]eactive|[Pp]ower factor",
              "Reactive power, measured in kVArh, is current that does no work, as with motors. A power factor near 1 means that there is little of it."),
          new Term(
              "[Rr]esidual.bands?|charging band",
              "A residual band is one of four sizes of site, and sets the fixed charge."),
          new Term(
              "[Rr]ed (?:band|load|units)|Red(?=\\n)",
              "Red hours are the dearest of the day, and green the cheapest."),
          new Term("[Ss]uper.red", "Super red is the peak time of the largest sites."),
          new Term(
              "Black(?= units|\\n)",
              "Black and yellow are the red and amber of unmetered supplies."),
          new Term(
              "AI|AE|RI|RE",
              "A meter's channels are AI and AE (active energy, imported and exported) and RI and RE (reactive)."),
          new Term(
              "[Rr]ule books?",
              "A rule book is a distributor's way of applying its rates, from its charging statement."),
          new Term(
              "CDCM", "The CDCM is the common method by which distributors set their tariffs."),
          new Term("TNUoS", "TNUoS is the separate charge for the national grid."),
          new Term("GSP", "A GSP group is one of Great Britain's 14 distribution areas."),
          new Term("EHV", "EHV is extra high voltage, where each site has its own rates."),
          new Term(
              "[Ss]ettlement runs?",
              "A settlement run is one of the industry's successive counts of a day's energy."),
          new Term(
              "LDNO|[Ee]mbedded networks?",
              "An LDNO runs an embedded network: a small one inside a host distributor's. It bills suppliers the all-the-way charge, and pays the host its share."),
          new Term("[Tt]ime-barred", "A refund is time-barred once it is too old to claim."));

  private Jargon() {}

  /** The same chapters. Each has a paragraph of its new terms, on the page and in the workbook. */
  public static List<Chapter> explained(List<Chapter> chapters) {
    List<Term> unexplained = new ArrayList<>(TERMS);
    List<Chapter> explained = new ArrayList<>(chapters);
    // The page opens on the actions, wherever they are in the list.
    List<Integer> order =
        IntStream.range(0, chapters.size())
            .boxed()
            .sorted(
                Comparator.comparing(i -> !chapters.get(i).title().equals(ActionsChapter.TITLE)))
            .toList();
    for (int i : order) {
      Chapter chapter = chapters.get(i);
      // Every report's title has the first of them.
      String text = "DUoS " + text(chapter);
      List<Term> used =
          unexplained.stream().filter(term -> term.use().matcher(text).find()).toList();
      unexplained.removeAll(used);
      List<Chapter.Part> parts = new ArrayList<>(chapter.parts());
      if (!used.isEmpty()) {
        // The list of actions is what a reader came for, so its terms go under it.
        parts.add(
            chapter.title().equals(ActionsChapter.TITLE) ? 1 : 0,
            new Chapter.Part(
                Block.aside(
                    used.stream()
                        .map(Term::meaning)
                        .collect(Collectors.joining(" ", "Terms: ", ""))),
                Set.of(Chapter.View.HTML, Chapter.View.WORKBOOK)));
      }
      explained.set(
          i,
          new Chapter(
              chapter.title(), chapter.lead(), chapter.figures(), chapter.notices(), parts));
    }
    return explained;
  }

  private static String text(Chapter chapter) {
    StringJoiner text = new StringJoiner("\n").add(chapter.lead());
    chapter.figures().forEach(figure -> text.add(figure.label()).add(figure.note()));
    chapter.notices().forEach(notice -> text.add(notice.text()));
    chapter.blocks(Chapter.View.HTML).forEach(block -> read(block, text));
    return text.toString();
  }

  private static void read(Block block, StringJoiner text) {
    if (block instanceof Block.Paragraph paragraph) {
      text.add(paragraph.text());
    } else if (block instanceof Block.Facts facts) {
      facts.entries().forEach(fact -> text.add(fact.getKey()).add(fact.getValue()));
    } else if (block instanceof Chart chart) {
      text.add(chart.title());
      if (chart instanceof Chart.Columns columns) {
        columns.series().forEach(series -> text.add(series.name()));
      }
    } else if (block instanceof ReportTable<?> table) {
      readTable(table, text);
    }
  }

  private static <T> void readTable(ReportTable<T> table, StringJoiner text) {
    text.add(table.title()).add(table.note());
    table.columns().forEach(column -> text.add(column.heading()));
    if (table.rows() instanceof Collection<T>) {
      for (T row : Iterables.limit(table.rows(), Math.min(ROWS_READ, table.limit()))) {
        table.columns().forEach(column -> text.add(column.format().text(column.value().of(row))));
        table.working().apply(row).forEach(block -> read(block, text));
      }
    }
  }
}
