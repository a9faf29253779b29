package uk.duos.report.actions;

import com.google.common.base.Strings;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Predicate;
import uk.duos.core.Decimals;
import uk.duos.report.Block;
import uk.duos.report.Chapter;
import uk.duos.report.Chart;
import uk.duos.report.Figure;
import uk.duos.report.Format;
import uk.duos.report.ReportTable;
import uk.duos.report.text.Words;

/** What to do, the most valuable first. */
public final class ActionsChapter {
  public static final String TITLE = "What to do";
  public static final String FILE = "actions.csv";

  private static final int SHOWN = 25;
  private static final int SHEET_ROWS = 100_000;
  private static final int LEADERS = 10;
  private static final int WITH_WORKING = 50;

  private ActionsChapter() {}

  /** The sum of what comes once: overbilling, claims and leads. */
  public static BigDecimal once(List<ActionRow> rows) {
    return sum(rows, row -> row.kind() != ActionRow.Kind.SAVING);
  }

  /** The sum of the savings that are counted. Part of a year is not scaled up. */
  public static BigDecimal yearly(List<ActionRow> rows) {
    return sum(rows, row -> row.kind() == ActionRow.Kind.SAVING);
  }

  private static BigDecimal sum(List<ActionRow> rows, Predicate<ActionRow> wanted) {
    return rows.stream()
        .filter(wanted)
        .map(row -> Decimals.orZero(row.value()))
        .reduce(Decimals.NO_POUNDS, BigDecimal::add);
  }

  /** The chapter for a list that is not empty. */
  public static Chapter of(List<ActionRow> rows) {
    Chapter.Builder chapter = Chapter.titled(TITLE).lead(lead(rows));
    if (once(rows).signum() > 0) {
      BigDecimal leads = sum(rows, row -> row.kind() == ActionRow.Kind.LEAD);
      chapter.figure(
          Figure.pounds("To get back", once(rows))
              .noted(
                  "once"
                      + (leads.signum() == 0
                          ? ""
                          : "; " + Words.wholePounds(leads) + " is not yet checked"))
              .good());
    }
    if (yearly(rows).signum() > 0) {
      chapter.figure(
          Figure.pounds("To save", yearly(rows))
              .noted(period(rows) + ", before the cost of the changes")
              .good());
    }
    return chapter
        .only(
            ReportTable.of("Actions", rows)
                .text("Site", ActionRow::site)
                .text("Action", ActionRow::action)
                .pounds("Value", ActionRow::value)
                .text("How often", ActionsChapter::howOften)
                .date("Deadline", ActionsChapter::deadline)
                .number("Rank", ActionRow::rank)
                .code("MPAN", ActionRow::mpan)
                .noted(note(rows))
                .opening(ActionsChapter::working)
                .top(WITH_WORKING, FILE),
            Chapter.View.HTML)
        .only(
            ReportTable.of(TITLE, ActionRow.class, rows).noted(note(rows)).capped(SHEET_ROWS, FILE),
            Chapter.View.WORKBOOK)
        .only(lines(rows, SHOWN), Chapter.View.TERMINAL)
        .only(lines(rows, LEADERS), Chapter.View.WORKBOOK)
        .only(
            chart(rows),
            rows.size() > 1 && rows.get(1).value() != null
                ? new Chapter.View[] {Chapter.View.WORKBOOK}
                : new Chapter.View[0])
        .add(Block.links("Every action").and(FILE, "Each action, its value and its evidence"))
        .build();
  }

  private static String period(List<ActionRow> rows) {
    List<String> periods =
        rows.stream()
            .filter(row -> row.kind() == ActionRow.Kind.SAVING && row.value() != null)
            .map(row -> String.valueOf(row.period()))
            .distinct()
            .toList();
    return periods.size() == 1
        ? periods.get(0)
        : periods.contains(ActionWording.YEARLY)
            ? ActionWording.YEARLY
            : "in the months that have readings";
  }

  private static String lead(List<ActionRow> rows) {
    StringJoiner gains = new StringJoiner(" and ");
    if (once(rows).signum() > 0) {
      gains.add("bring back " + Words.wholePounds(once(rows)) + " once");
    }
    if (yearly(rows).signum() > 0) {
      gains.add("save " + Words.wholePounds(yearly(rows)) + " " + period(rows));
    }
    return Words.count(rows.size(), "action")
        + (gains.length() > 0
            ? " could " + gains + (rows.size() > 1 ? ", counting no money twice." : ".")
            : rows.stream().allMatch(row -> row.kind() == ActionRow.Kind.MISSING_DATA)
                ? " would fill the gaps in the data."
                : " to look at, of no known value.");
  }

  private static String note(List<ActionRow> rows) {
    StringJoiner note = new StringJoiner(" ");
    if (rows.stream().anyMatch(row -> row.deadline() != null)) {
      note.add("After a deadline, the oldest days of a refund start to be lost.");
    }
    if (rows.stream().anyMatch(row -> row.kind() == ActionRow.Kind.OVERBILLING)) {
      note.add(
          "The charging rules set no deadline for querying a supplier's bill, but your contract may.");
    }
    if (rows.stream().anyMatch(row -> row.kind() == ActionRow.Kind.SAVING)) {
      note.add("A saving has no deadline, but starts only when the change is made.");
    }
    return note.toString();
  }

  /** The day, or words where there is none. */
  private static Object deadline(ActionRow row) {
    if (row.deadline() != null) {
      return row.deadline();
    }
    return row.kind() == ActionRow.Kind.OVERBILLING ? "see contract" : "none";
  }

  private static String howOften(ActionRow row) {
    if (row.value() != null) {
      return String.valueOf(row.period());
    }
    return row.overlaps() != null
        ? "overlaps no. " + row.overlaps()
        : row.valueAlone() != null ? "overlaps a claim" : "value not known";
  }

  private static List<Block> working(ActionRow row) {
    List<Block> blocks = new ArrayList<>(List.of(Block.paragraph(row.detail())));
    BigDecimal knockOn = row.tnuosKnockOn();
    if (knockOn != null && knockOn.signum() != 0) {
      blocks.add(
          Block.paragraph(
              "Apart from its value, it would %s the national grid's charge (TNUoS) by about %s."
                  .formatted(
                      knockOn.signum() > 0 ? "lower" : "raise", Words.wholePounds(knockOn.abs()))));
    }
    if (row.file() != null) {
      blocks.add(
          Block.links("")
              .and(
                  row.file(),
                  row.file().endsWith(".html") ? "What to send" : "The rows behind it"));
    }
    return blocks;
  }

  private static Block chart(List<ActionRow> rows) {
    Chart.Bars bars = Chart.bars("The most valuable actions");
    for (ActionRow row : rows.subList(0, Math.min(LEADERS, rows.size()))) {
      if (row.value() != null) {
        bars = bars.and(row.rank() + ". " + row.site() + " (" + row.period() + ")", row.value());
      }
    }
    return bars;
  }

  /** The first actions, a line each. */
  private static Block.Facts lines(List<ActionRow> rows, int most) {
    List<ActionRow> first = rows.subList(0, Math.min(most, rows.size()));
    int width =
        first.stream().mapToInt(row -> Format.POUNDS.text(row.value()).length()).max().orElse(0);
    Block.Facts facts = Block.facts("");
    for (ActionRow row : first) {
      facts =
          facts.and(
              row.value() == null
                  ? row.kind() == ActionRow.Kind.MISSING_DATA ? "missing data" : howOften(row)
                  : Strings.padStart(Words.pounds(row.value()), width, ' ') + " " + row.period(),
              row.site()
                  + ": "
                  + row.action()
                  + (row.deadline() == null ? "" : ", by " + Words.day(row.deadline())));
    }
    return rows.size() > most ? facts.and("...", "see " + FILE) : facts;
  }
}
