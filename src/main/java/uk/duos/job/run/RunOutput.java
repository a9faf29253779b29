package uk.duos.job.run;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterables;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import uk.duos.core.Decimals;
import uk.duos.core.action.ActionRanker;
import uk.duos.core.calendar.DateRange;
import uk.duos.core.problem.Problem;
import uk.duos.core.problem.Problems;
import uk.duos.core.schedule.Publication;
import uk.duos.core.site.Register;
import uk.duos.io.Location;
import uk.duos.job.spark.Meanwhile;
import uk.duos.job.spark.Progress;
import uk.duos.report.Chapter;
import uk.duos.report.Notice;
import uk.duos.report.Report;
import uk.duos.report.ReportFiles;
import uk.duos.report.Terminal;
import uk.duos.report.actions.ActionList;
import uk.duos.report.actions.ActionRow;
import uk.duos.report.actions.ActionWording;
import uk.duos.report.actions.ActionsChapter;
import uk.duos.report.actions.BriefSummary;
import uk.duos.report.charges.FolderNotices;
import uk.duos.report.charges.ProblemsChapter;
import uk.duos.report.folder.WrittenFiles;
import uk.duos.report.jargon.Jargon;
import uk.duos.report.page.PageData;
import uk.duos.report.tariffs.IndirectRates;
import uk.duos.report.text.CsvFile;
import uk.duos.warehouse.RunTransaction;
import uk.duos.warehouse.Tables;

/** Gathers what a job has to say, and writes it to the reports folder if there is one. */
public final class RunOutput {
  /** Writes files to the reports folder. */
  @FunctionalInterface
  public interface FileWriter {
    void write(Location folder) throws IOException;
  }

  /** Writes a table's CSV file, and gives the number of rows. */
  @FunctionalInterface
  public interface TableWriter {
    long write(Location file) throws IOException;
  }

  private final Map<String, TableWriter> ownWriters = new LinkedHashMap<>();
  private final @Nullable Location folder;
  private final Consumer<String> messages;
  private final WrittenFiles written = new WrittenFiles();
  private final List<FileWriter> files = new ArrayList<>();
  private final Map<String, ResultTable<?>> tables = new LinkedHashMap<>();
  private final Map<String, BigDecimal> totals = new TreeMap<>();
  private final Map<String, Long> counts = new TreeMap<>();
  private final List<Chapter> chapters = new ArrayList<>();
  private final Set<Publication> schedules = new HashSet<>();
  private final List<Chapter> firstChapters = new ArrayList<>();
  private final List<Chapter> lastChapters = new ArrayList<>();
  private final List<Collection<Problem>> found = new ArrayList<>();
  private final StringWriter summary = new StringWriter();
  private final ActionList actions = new ActionList(new ActionRanker(), new ActionWording());
  private boolean listsActions;

  /** What the user has been told, which shares a screen with the summary. */
  private final StringWriter told = new StringWriter();

  /** Gives the summary with its report cut to one screen. */
  private UnaryOperator<String> brief = whole -> whole;

  private final List<Notice> notices = new ArrayList<>();
  private @Nullable Predicate<Problem> wanted;
  private @Nullable List<Problem> condensed;
  private @Nullable RunTransaction transaction;
  private Callable<List<PageData>> pageData = List::of;
  private String title = "";
  private String subtitle = "";
  private Optional<DateRange> months = Optional.empty();

  RunOutput(@Nullable Location folder, Consumer<String> messages) {
    this.folder = folder == null ? null : written.track(folder);
    this.messages = messages;
  }

  /** Gives it a place for problems that are too many to hold. */
  void belongTo(RunTransaction own) {
    transaction = own;
  }

  /** Titles the report, and gives the months that the run is recorded as covering. */
  public void heading(String title, String subtitle, Optional<DateRange> months) {
    this.title = title;
    this.subtitle = subtitle;
    this.months = months;
  }

  /** The same, with the months as the subtitle. */
  public void heading(String title, Optional<DateRange> months) {
    heading(title, describe(months), months);
  }

  /** Adds a few words to the subtitle. */
  void qualify(String words) {
    subtitle += ", " + words;
  }

  /** Adds a notice about the whole report. */
  public void notice(Notice notice) {
    notices.add(notice);
  }

  /** Some whole months, in words. */
  public static String describe(Optional<DateRange> months) {
    DateTimeFormatter name = DateTimeFormatter.ofPattern("MMMM uuuu", Locale.UK);
    return months
        .map(
            days ->
                Stream.of(days.from(), days.to())
                    .map(name::format)
                    .distinct()
                    .collect(Collectors.joining(" to ")))
        .orElse("No months");
  }

  /** Adds a table of results, by the name of its CSV file. */
  public <T extends Record> void table(String file, Class<T> type, Iterable<T> rows) {
    tableOfParts(file, type, List.of(rows));
  }

  /** The same, where the CSV file has other columns than the record. */
  public <T extends Record> void table(
      String file, Class<T> type, Iterable<T> rows, TableWriter writer) {
    table(file, type, rows);
    ownWriters.put(file, writer);
  }

  /** The same, from rows in several parts. */
  public <T extends Record> void tableOfParts(String file, Class<T> type, List<Iterable<T>> parts) {
    String name = file.replaceFirst("\\.csv$", "");
    tables.put(name, new ResultTable<>(name, type, parts));
  }

  /** The rows of a table that has been added, by the name of its CSV file; otherwise none. */
  <T extends Record> Iterable<T> rowsOf(String file, Class<T> type) {
    ResultTable<?> table = tables.get(file.replaceFirst("\\.csv$", ""));
    return table == null ? List.of() : Iterables.filter(Iterables.concat(table.parts()), type);
  }

  /** Says how to make the data of the page's scripts. It is made while the tables are written. */
  void pageData(Callable<List<PageData>> maker) {
    pageData = maker;
  }

  /** Adds other files, which are written with the tables. */
  public void files(FileWriter more) {
    files.add(more);
  }

  /** Records a sum of money, in pounds. */
  public void total(String name, BigDecimal pounds) {
    totals.put(name, pounds);
  }

  /** Records the sum of a column. */
  public <T> void total(String name, Iterable<T> rows, Function<T, BigDecimal> pounds) {
    BigDecimal sum = Decimals.NO_POUNDS;
    for (T row : rows) {
      sum = sum.add(pounds.apply(row));
    }
    total(name, sum);
  }

  public void count(String name, long count) {
    counts.merge(name, count, Long::sum);
  }

  /** Has {@code actions.csv} written even if there is nothing to do. */
  public void listActions() {
    listsActions = true;
  }

  /** Where to add what could be done. */
  public ActionList actions() {
    listActions();
    return actions;
  }

  public void chapter(Chapter chapter) {
    chapters.add(chapter);
  }

  /**
   * Gives a chapter whose headline says if any of its schedules is mirrored or second-hand. The
   * report names those of all its chapters once.
   */
  public Chapter restingOn(Chapter chapter, Collection<Publication> used) {
    schedules.addAll(used);
    return IndirectRates.headlined(chapter, used);
  }

  /** Adds a chapter that comes before all the others. */
  public void opening(Chapter chapter) {
    firstChapters.add(chapter);
  }

  /** Adds a chapter that supports the others, and so follows them. */
  public void lastChapter(Chapter chapter) {
    lastChapters.add(chapter);
  }

  public void problems(Collection<Problem> more) {
    found.add(Problems.isStreamed(more) ? more : List.copyOf(more));
    condensed = null;
  }

  /** Leaves out the problems, found or yet to be, that fail a test. */
  void keepProblems(Predicate<Problem> test) {
    wanted = test;
    condensed = null;
  }

  /** Every problem so far, each once, in order. If they are many they are streamed. */
  public List<Problem> problems() {
    if (condensed == null) {
      List<Problem> all = Problems.join(found);
      condensed = wanted == null ? all : Problems.where(all, wanted);
    }
    return condensed;
  }

  /** Where to add to the summary. */
  public PrintWriter summary() {
    return new PrintWriter(summary, true);
  }

  /** Tells the user something now, while the job runs. */
  public void tell(String message) {
    told.append(message).append('\n');
    messages.accept(message);
  }

  /**
   * Tells the user how the warehouse differs from the folder, for a job with no report to say it.
   */
  public void tellDifferences() {
    FolderNotices.of(problems()).forEach(notice -> tell(Terminal.safe(notice.text())));
  }

  Optional<DateRange> months() {
    return months;
  }

  /** Writes {@code problems.csv}, if there is a folder for it. */
  public Optional<Location> writeProblems() throws IOException {
    if (folder == null) {
      return Optional.empty();
    }
    Location file = folder.resolve("problems.csv");
    CsvFile.write(file, Problem.class, problems());
    return Optional.of(file);
  }

  /**
   * Writes the tables and the report, and puts the report in the summary.
   *
   * @param full whether the terminal is to be shown all of the summary
   */
  void writeReport(@Nullable Long run, Supplier<Register> register, boolean full, Progress progress)
      throws IOException {
    if (!chapters.isEmpty()) {
      chapters.set(0, IndirectRates.noticed(chapters.get(0), schedules).noting(notices));
    }
    List<ActionRow> toDo = actions.rows(problems(), register);
    if (listsActions || !toDo.isEmpty()) {
      table(ActionsChapter.FILE, ActionRow.class, toDo);
    }
    if (!toDo.isEmpty()) {
      chapters.add(0, ActionsChapter.of(toDo));
    }

    Report report =
        new Report(
            title,
            subtitle + (run == null ? "" : " · run " + run),
            Stream.concat(
                    firstChapters.stream(),
                    Jargon.explained(
                        Stream.of(chapters, lastChapters, List.of(ProblemsChapter.of(problems())))
                            .flatMap(List::stream)
                            .toList())
                        .stream())
                .toList());
    if (folder != null) {
      writeFiles(folder, report, progress);
    }
    String before = summary.toString();
    Terminal.print(summary(), report);
    summary().println();
    if (!full) {
      int end = summary.getBuffer().length();
      brief =
          whole -> {
            String after = whole.substring(end);
            return before + BriefSummary.of(report, told + before + after) + after;
          };
    }
  }

  /** The page's data, the workbook and the tables are made side by side. */
  private void writeFiles(Location folder, Report report, Progress progress) throws IOException {
    try (Progress.Steps steps = new Progress.Steps(progress, "Writing reports", tables.size() + 3);
        Meanwhile<List<PageData>> data = new Meanwhile<>("duos-page-data", pageData);
        Meanwhile<Location> workbook =
            new Meanwhile<>(
                "duos-workbook",
                () -> {
                  ReportFiles.workbookWithCharts(folder, "report", report);
                  steps.finishOne();
                  return folder;
                })) {
      writeTables(folder, steps);
      Report page = report.withData(data.result());
      steps.finishOne();
      ReportFiles.pageBesideWorkbook(folder, "report", page);
      workbook.result();
    }
  }

  private void writeTables(Location folder, Progress.Steps steps) throws IOException {
    writeProblems();
    for (ResultTable<?> table : tables.values()) {
      String file = table.name() + ".csv";
      TableWriter own = ownWriters.get(file);
      count(
          table.name().replace('-', '_') + "_rows",
          own == null ? table.write(folder) : own.write(folder.resolve(file)));
      steps.finishOne();
    }
    for (FileWriter more : files) {
      more.write(folder);
    }
  }

  /** Writes {@code run.json}, and ends the summary by saying where things are. */
  void finish(RunRecord record, boolean hasReport) throws IOException {
    if (folder != null) {
      List<String> older = written.older(folder);
      record.write(folder, problems(), totals, counts, written.names(), older);
      WrittenFiles.describe(older, folder).ifPresent(summary()::println);
      if (hasReport) {
        summary().println("The report is " + folder.resolve("report.html"));
      }
    }
  }

  /**
   * What came of the job. It must be asked for before the transaction ends.
   *
   * @param kept whether its results were stored
   * @param cache whether to keep the tables that were not stored
   */
  RunOutcome outcome(@Nullable Long run, boolean kept, Supplier<SparkSession> spark, boolean cache)
      throws IOException {
    boolean many = Problems.isStreamed(problems());
    Iterable<Problem> all =
        many ? requireNonNull(transaction).inFiles(Tables.PROBLEMS, problems()) : problems();
    Map<String, Supplier<Dataset<Row>>> datasets = new LinkedHashMap<>();
    tables.forEach((name, table) -> datasets.put(name, table.dataset(spark, kept, cache)));
    datasets.put(
        "problems",
        new ResultTable<>("problems", Problem.class, List.of(all)).dataset(spark, kept, cache));
    return new RunOutcome(
        run,
        many ? problems().stream().limit(Problems.MOST_HELD).toList() : problems(),
        Map.copyOf(totals),
        Map.copyOf(counts),
        datasets,
        summary.toString(),
        brief.apply(summary.toString()));
  }
}
