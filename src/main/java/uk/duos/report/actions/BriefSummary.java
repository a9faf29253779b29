package uk.duos.report.actions;

import com.google.common.base.Strings;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import uk.duos.report.Block;
import uk.duos.report.Chapter;
import uk.duos.report.Chart;
import uk.duos.report.Figure;
import uk.duos.report.Notice;
import uk.duos.report.Report;
import uk.duos.report.ReportTable;
import uk.duos.report.Terminal;
import uk.duos.report.charges.ProblemsChapter;
import uk.duos.report.text.Words;

/**
 * A report on one screen. The notices come first, with every chapter's lead, which says what its
 * figures lack. Actions, problems, other figures and tables follow in that order, while they fit.
 * If the first alone are too long, they are cut short or counted, and the last line says so.
 */
public final class BriefSummary {
  public static final int WIDTH = 120;

  private static final int SCREEN = 40;

  /** The lines that a report may take, however much or little else is on the screen. */
  private static final int MOST_LINES = 32;

  private static final int FEWEST_LINES = 20;

  private static final int FEWEST_ACTIONS = 3;
  private static final int MOST_ACTIONS = 5;
  private static final int LONGEST_LABEL = 36;
  private static final String CUT = " [...]";

  /** How much some lines are wanted, the most first. */
  private enum Need {
    ALWAYS,
    /** A notice that the figures lack something, or are out of date. */
    LACK,
    LEAD,
    CAUTION,
    ACTION,
    /** The first table of a report on one subject, which is what was asked for. */
    ANSWER,
    PROBLEM,
    FIGURE,
    TABLE;

    boolean isOptional() {
      return compareTo(ACTION) >= 0;
    }
  }

  /** Lines that are shown whole, or else replaced by others. */
  private record Piece(Need need, List<String> lines, List<String> otherwise) {}

  private final List<Piece> pieces = new ArrayList<>();
  private final int labelWidth;
  private final int valueWidth;
  private final boolean onlySubject;
  private final boolean severalSubjects;

  /** Whether columns and blank lines are given up, to save room. */
  private final boolean tight;

  /** The lines that the pieces may take. */
  private final int room;

  private boolean cut;

  private BriefSummary(List<Chapter> withFigures, boolean tight, int room) {
    this.room = room;
    this.tight = tight;
    onlySubject = withFigures.size() == 1;
    severalSubjects = withFigures.size() > 2;
    List<Figure> figures =
        withFigures.stream().flatMap(chapter -> figures(chapter).stream()).toList();
    labelWidth = figures.stream().mapToInt(figure -> figure.label().length()).max().orElse(0);
    valueWidth = figures.stream().mapToInt(figure -> figure.text().length()).max().orElse(0);
  }

  /**
   * The text, with a line break at the end of each line.
   *
   * @param others whatever else the command prints, which shares the screen
   */
  public static String of(Report report, String others) {
    int free = SCREEN - height(others.lines().toList());
    int room = Math.max(FEWEST_LINES, Math.min(MOST_LINES, free)) - 1;
    BriefSummary roomy = laidOut(report, false, room);
    return (roomy.spare() >= 0 ? roomy : laidOut(report, true, room)).fitted();
  }

  private static BriefSummary laidOut(Report report, boolean tight, int room) {
    Map<Boolean, List<Chapter>> chapters =
        report.chapters().stream()
            .collect(
                Collectors.partitioningBy(chapter -> chapter.title().equals(ActionsChapter.TITLE)));
    List<Chapter> subjects = chapters.getOrDefault(false, List.of());
    BriefSummary made =
        new BriefSummary(
            subjects.stream().filter(chapter -> !chapter.figures().isEmpty()).toList(),
            tight,
            room);
    made.always(
        wrapped(
            "", report.title() + (report.subtitle().isEmpty() ? "" : ": " + report.subtitle())));
    made.notices(report, true);
    made.gap();
    subjects.stream().filter(chapter -> !isProblems(chapter)).forEach(made::subject);
    chapters.getOrDefault(true, List.of()).forEach(made::actions);
    made.gap();
    made.notices(report, false);
    subjects.stream().filter(BriefSummary::isProblems).forEach(made::problems);
    return made;
  }

  private static boolean isProblems(Chapter chapter) {
    return chapter.title().equals(ProblemsChapter.TITLE);
  }

  private List<Figure> figures(Chapter chapter) {
    return chapter.figures().stream().limit(severalSubjects ? 1 : Long.MAX_VALUE).toList();
  }

  private void always(List<String> lines) {
    add(Need.ALWAYS, lines);
  }

  private void gap() {
    if (!tight) {
      always(List.of(""));
    }
  }

  private void add(Need need, List<String> lines) {
    pieces.add(new Piece(need, lines, List.of()));
  }

  private void notices(Report report, boolean outOfDate) {
    for (Notice notice : report.notices()) {
      if ((notice.level() == Notice.Level.OUT_OF_DATE) == outOfDate) {
        add(
            notice.level() == Notice.Level.CAUTION ? Need.CAUTION : Need.LACK,
            wrapped("", Words.name(notice.level()) + ": " + notice.text()));
      }
    }
  }

  private void subject(Chapter chapter) {
    List<Figure> figures = figures(chapter);
    if (severalSubjects && !figures.isEmpty()) {
      Figure first = figures.get(0);
      add(
          Need.LEAD,
          tight
              ? wrapped("", first.label() + ": " + first.text() + ". " + chapter.lead())
              : wrapped(labelled(first), chapter.lead()));
      cut = true;
      return;
    }
    List<String> before = pieces.get(pieces.size() - 1).lines();
    if (!severalSubjects && !before.equals(List.of(""))) {
      gap();
    }
    add(Need.LEAD, wrapped("", heading(chapter)));
    for (int i = 0; i < figures.size(); i++) {
      add(
          i == 0 ? Need.ALWAYS : Need.FIGURE,
          wrapped("  " + labelled(figures.get(i)), figures.get(i).note()));
    }
    for (Block block : chapter.blocks(Chapter.View.TERMINAL)) {
      boolean answer =
          onlySubject && pieces.stream().noneMatch(piece -> piece.need() == Need.ANSWER);
      add(
          answer ? Need.ANSWER : Need.TABLE,
          Stream.concat(Stream.of(""), lines(block).stream()).toList());
    }
  }

  private String labelled(Figure figure) {
    return Strings.padEnd(figure.label(), labelWidth, ' ')
        + "  "
        + Strings.padStart(figure.text(), valueWidth, ' ')
        + "  ";
  }

  private static String heading(Chapter chapter) {
    return chapter.title() + (chapter.lead().isEmpty() ? "" : ". " + chapter.lead());
  }

  private void actions(Chapter chapter) {
    gap();
    always(wrapped("", heading(chapter) + " See " + ActionsChapter.FILE + "."));
    List<Map.Entry<String, String>> all = entries(chapter);
    List<Map.Entry<String, String>> first = all.subList(0, Math.min(MOST_ACTIONS, all.size()));
    cut |= all.size() > first.size();
    for (int i = 0; i < first.size(); i++) {
      add(i < FEWEST_ACTIONS ? Need.ALWAYS : Need.ACTION, fact(first, first.get(i)));
    }
  }

  private void problems(Chapter chapter) {
    List<Map.Entry<String, String>> kinds = entries(chapter);
    List<String> whole = new ArrayList<>(wrapped("", heading(chapter)));
    kinds.forEach(kind -> whole.addAll(fact(kinds, kind)));
    String codes = kinds.stream().map(Map.Entry::getKey).collect(Collectors.joining(", "));
    pieces.add(
        new Piece(
            kinds.isEmpty() ? Need.ALWAYS : Need.PROBLEM,
            whole,
            wrapped(
                "",
                heading(chapter)
                    + " problems.csv has "
                    + codes
                    + (codes.endsWith(".") ? "" : "."))));
  }

  private static List<Map.Entry<String, String>> entries(Chapter chapter) {
    return chapter.blocks(Chapter.View.TERMINAL).stream()
        .flatMap(
            block -> block instanceof Block.Facts facts ? facts.entries().stream() : Stream.empty())
        .toList();
  }

  private static List<String> fact(
      List<Map.Entry<String, String>> all, Map.Entry<String, String> one) {
    int width = all.stream().mapToInt(each -> each.getKey().length()).max().orElse(0);
    return wrapped(
        "  " + Strings.padEnd(one.getKey(), Math.min(width, LONGEST_LABEL), ' ') + "  ",
        one.getValue());
  }

  private static List<String> lines(Block block) {
    StringWriter text = new StringWriter();
    Terminal.print(new PrintWriter(text), block);
    // A table's columns would not survive wrapping.
    return block instanceof ReportTable<?> || block instanceof Chart
        ? text.toString().lines().toList()
        : text.toString().lines().flatMap(line -> wrapped("", line).stream()).toList();
  }

  /** Text after a label, broken at spaces and indented. A word is never broken. */
  public static List<String> wrapped(String label, String text) {
    List<String> lines = new ArrayList<>();
    String indent = " ".repeat(Math.max(2, Math.min(label.length(), WIDTH / 2)));
    String line = Terminal.safe(label + text).stripTrailing();
    int start = Math.max(label.length(), indent.length());
    while (line.length() > WIDTH) {
      int space = line.lastIndexOf(' ', WIDTH);
      space = space > start ? space : line.indexOf(' ', WIDTH);
      if (space < 0) {
        break;
      }
      lines.add(line.substring(0, space).stripTrailing());
      line = indent + line.substring(space).stripLeading();
      start = indent.length();
    }
    lines.add(line);
    return lines;
  }

  private static int height(List<String> lines) {
    return lines.stream().mapToInt(line -> Math.max(0, line.length() - 1) / WIDTH + 1).sum();
  }

  /** What each piece shows if there is no room to spare. */
  private List<List<String>> least() {
    return pieces.stream()
        .map(piece -> piece.need().isOptional() ? piece.otherwise() : piece.lines())
        .toList();
  }

  private int spare() {
    return room - least().stream().mapToInt(BriefSummary::height).sum();
  }

  /** Cuts pieces to one line each, the least wanted first, until the rest fit. */
  private void shorten() {
    for (Need need : List.of(Need.CAUTION, Need.PROBLEM, Need.LEAD, Need.LACK, Need.ALWAYS)) {
      for (int i = pieces.size() - 1; i >= 0 && spare() < 0; i--) {
        List<String> lines = least().get(i);
        if (pieces.get(i).need() == need && height(lines) > 1) {
          String first = lines.get(0);
          int space = first.lastIndexOf(' ', WIDTH - CUT.length());
          List<String> line = List.of(first.substring(0, Math.max(0, space)) + CUT);
          pieces.set(i, new Piece(need, line, line));
          cut = true;
        }
      }
    }
  }

  /** Leaves out the last pieces of one kind until the rest fit, and gives how many. */
  private int drop(Need need) {
    int before = pieces.size();
    for (int i = before - 1; i >= 0 && spare() < 0; i--) {
      if (pieces.get(i).need() == need) {
        pieces.remove(i);
      }
    }
    return before - pieces.size();
  }

  /** Makes what must be shown fit, and says what had to go. */
  private String squeeze() {
    shorten();
    StringJoiner gone = new StringJoiner(", ", "Not shown: ", ". ").setEmptyValue("");
    for (Map.Entry<Need, String> kind :
        List.of(
            Map.entry(Need.CAUTION, "caution"),
            Map.entry(Need.LACK, "notice"),
            Map.entry(Need.LEAD, "chapter"))) {
      int count = drop(kind.getKey());
      if (count > 0) {
        cut = true;
        gone.add(
            Words.count(count, kind.getValue())
                + (kind.getKey() == Need.LACK ? " of what is incomplete or out of date" : ""));
      }
    }
    return gone.toString();
  }

  private String fitted() {
    String gone = squeeze();
    List<List<String>> shown = new ArrayList<>(least());
    int spare = spare();
    for (Need need : EnumSet.range(Need.ACTION, Need.TABLE)) {
      boolean open = true;
      for (int i = 0; i < pieces.size(); i++) {
        Piece piece = pieces.get(i);
        if (piece.need() == need) {
          int more = height(piece.lines()) - height(piece.otherwise());
          if (open && more <= Math.max(0, spare)) {
            shown.set(i, piece.lines());
            spare -= more;
          } else {
            cut = true;
            // A later action must not seem to rank next.
            open = need != Need.ACTION;
          }
        }
      }
    }
    StringWriter text = new StringWriter();
    PrintWriter out = new PrintWriter(text);
    shown.forEach(lines -> lines.forEach(out::println));
    out.println(cut ? gone + "--full prints the rest." : "");
    return text.toString();
  }
}
