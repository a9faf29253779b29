package uk.duos.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import uk.duos.core.Labels;
import uk.duos.report.page.PageAssets;
import uk.duos.report.page.PageData;
import uk.duos.report.page.TableData;

/** What the page's templates ask about a report. It gathers the scripts' data as they run. */
final class Page {
  /** The title of the chapter that the overview opens with. */
  private static final String ACTIONS = "What to do";

  private static final String SINCE = "Since run ";

  /** The letters of JSON that one table may take, and all of them. They compress to a quarter. */
  private static final int TABLE_ROOM = 4_000_000;

  private static final int PAGE_ROOM = 9_000_000;

  private final Report report;
  private final String workbook;
  private final boolean interactive;
  private final List<PageData> data;
  private final List<String> anchors = new ArrayList<>();
  private int room = PAGE_ROOM;

  /**
   * A table as it is shown.
   *
   * @param data the name of the data that holds its rows; null if it has none
   */
  record Table(ShownRows shown, @Nullable String data) {}

  /** A page with the name of the workbook beside it, which is empty if there is none. */
  Page(Report report, String workbook, boolean interactive) {
    this.report = report;
    this.workbook = workbook;
    this.interactive = interactive;
    data = new ArrayList<>(report.data());
    for (Chapter chapter : report.chapters()) {
      String words = chapter.title().toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", " ").strip();
      boolean taken = words.isEmpty() || words.equals("overview") || anchors.contains(slug(words));
      anchors.add(slug(taken ? "chapter " + (anchors.size() + 1) : words));
    }
  }

  static String css(Enum<?> constant) {
    return Labels.of(constant);
  }

  Report report() {
    return report;
  }

  PageAssets assets() {
    return interactive ? PageAssets.interactive() : PageAssets.document();
  }

  /** The data of the report, and of the tables and charts that have been written. */
  List<PageData> data() {
    return interactive ? data : List.of();
  }

  /** Whether the page opens with a card for each chapter. */
  boolean hasOverview() {
    return hasMenu()
        && (interactive || report.chapters().stream().anyMatch(each -> !each.figures().isEmpty()));
  }

  boolean hasMenu() {
    return report.chapters().size() > 1;
  }

  /** The chapter that is part of the overview. */
  Optional<Chapter> actions() {
    return report.chapters().stream().filter(this::isInOverview).findFirst();
  }

  /** The chapter on what has changed, whose lead opens the overview. */
  Optional<Chapter> since() {
    return report.chapters().stream().filter(one -> one.title().startsWith(SINCE)).findFirst();
  }

  /** The chapters that are views of their own. */
  List<Chapter> chapters() {
    return report.chapters().stream().filter(chapter -> !isInOverview(chapter)).toList();
  }

  List<Chapter> cards() {
    return chapters().stream().filter(chapter -> !chapter.figures().isEmpty()).toList();
  }

  /** Whether a chapter's lead is on its card, so that a page which is read through has it twice. */
  boolean hasCard(Chapter chapter) {
    return hasOverview() && !isInOverview(chapter) && !chapter.figures().isEmpty();
  }

  boolean isInteractive() {
    return interactive;
  }

  /** The workbook, if this is a page to work in and there is one. */
  Optional<Block.Link> workbook() {
    return interactive && !workbook.isEmpty()
        ? Optional.of(new Block.Link(workbook, ""))
        : Optional.empty();
  }

  /** The notices that come before any figure, since the figures lack something. */
  List<Notice> firstNotices() {
    return Stream.concat(
            notices(Notice.Level.OUT_OF_DATE).stream(), notices(Notice.Level.INCOMPLETE).stream())
        .toList();
  }

  List<Notice> laterNotices() {
    return notices(Notice.Level.CAUTION);
  }

  String anchor(Chapter chapter) {
    return anchors.get(report.chapters().indexOf(chapter));
  }

  /** Reads a table. One inside a row's working, or on a page with no scripts, carries no data. */
  Table table(ReportTable<?> table, boolean folded) {
    if (folded || !interactive) {
      return new Table(ShownRows.of(table), null);
    }
    TableData rows = new TableData(Math.min(room, TABLE_ROOM));
    ShownRows shown = ShownRows.of(table, rows);
    if (shown.rows().isEmpty()) {
      return new Table(shown, null);
    }
    room -= rows.letters();
    return new Table(shown, kept(rows.named("table-" + data.size(), shown.dataColumns())));
  }

  /** The name of the data from which a script draws a chart; null if it stays as it is written. */
  @Nullable String series(Chart chart, boolean folded) {
    return interactive
            && !folded
            && chart instanceof Chart.Columns columns
            && !columns.series().isEmpty()
        ? kept(PageData.of("chart-" + data.size(), json -> ChartValues.write(columns, json)))
        : null;
  }

  /** The file that holds the rows which the page leaves out of a table. */
  Block.@Nullable Link rest(ReportTable<?> table) {
    String file = table.file().isEmpty() ? workbook : table.file();
    return file.isEmpty() ? null : new Block.Link(file, "");
  }

  private List<Notice> notices(Notice.Level level) {
    return report.notices().stream().filter(notice -> notice.level() == level).toList();
  }

  private boolean isInOverview(Chapter chapter) {
    return hasOverview() && chapter.title().equals(ACTIONS);
  }

  private String kept(PageData block) {
    data.add(block);
    return block.name();
  }

  private static String slug(String words) {
    return words.replace(' ', '-');
  }
}
