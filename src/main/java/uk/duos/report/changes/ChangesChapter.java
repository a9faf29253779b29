package uk.duos.report.changes;

import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import uk.duos.core.Decimals;
import uk.duos.core.changes.ChargeChange;
import uk.duos.report.Block;
import uk.duos.report.Chapter;
import uk.duos.report.Figure;
import uk.duos.report.Notice;
import uk.duos.report.ReportTable;
import uk.duos.report.text.Words;

/** How the charges moved. It is given each row once, and keeps their sums and the largest. */
public final class ChangesChapter {
  public static final String FILE = "changes.csv";

  private static final int SHOWN = 50;
  private static final int PRINTED = 5;
  private static final Comparator<ChargeChange> LARGEST_FIRST =
      Comparator.comparing((ChargeChange row) -> row.difference().abs()).reversed();

  private record Source(String cause, String file) {}

  private final Map<String, BigDecimal> causes = new TreeMap<>();
  private final Map<YearMonth, BigDecimal> months = new TreeMap<>();
  private final Map<Source, BigDecimal> files =
      new TreeMap<>(Comparator.comparing(Source::cause).thenComparing(Source::file));
  private final List<ChargeChange> revised = new ArrayList<>();
  private BigDecimal aggregated = Decimals.NO_POUNDS;
  private long rows;

  public void add(ChargeChange row) {
    rows++;
    causes.merge(row.cause(), row.difference(), BigDecimal::add);
    months.merge(row.month(), row.difference(), BigDecimal::add);
    files.merge(new Source(row.cause(), row.file()), row.difference(), BigDecimal::add);
    if (row.mpan().isEmpty()) {
      aggregated = aggregated.add(row.difference());
    }
    if (!row.cause().equals(ChargeChange.NEW_MONTH)) {
      revised.add(row);
      if (revised.size() > 2 * SHOWN) {
        keepLargest();
      }
    }
  }

  private void keepLargest() {
    revised.sort(LARGEST_FIRST);
    revised.subList(Math.min(SHOWN, revised.size()), revised.size()).clear();
  }

  /** Says in what settings two runs differ. */
  public static String differing(List<String> settings) {
    return "The runs differ in " + String.join(", ", settings) + ".";
  }

  public long rows() {
    return rows;
  }

  /** The sum of each cause's rows, by its label. */
  public Map<String, BigDecimal> causes() {
    return Collections.unmodifiableMap(causes);
  }

  /** The chapter, for two runs and their totals. */
  public Chapter build(
      long earlier,
      BigDecimal before,
      long later,
      BigDecimal after,
      List<Notice> notices,
      Map<String, String> names) {
    Chapter.Builder chapter = Chapter.titled("Charges");
    notices.forEach(chapter::notice);
    chapter
        .figure(Figure.pounds("Change in the charges", after.subtract(before)))
        .figure(Figure.pounds("Run " + earlier, before))
        .figure(Figure.pounds("Run " + later, after));
    if (rows == 0) {
      return chapter.lead("No charge has changed since run " + earlier + ".").build();
    }
    BigDecimal fresh = causes.getOrDefault(ChargeChange.NEW_MONTH, Decimals.NO_POUNDS);
    keepLargest();
    chapter
        .lead(
            "The charges were "
                + Words.pounds(before)
                + " and are now "
                + Words.pounds(after)
                + ". Of the change, "
                + Words.pounds(fresh)
                + " is for new months and "
                + Words.pounds(after.subtract(before).subtract(fresh))
                + " is for months that run "
                + earlier
                + " had charged."
                + (aggregated.signum() == 0
                    ? ""
                    : " Aggregated charges make " + Words.pounds(aggregated) + " of it."))
        .summary(
            ReportTable.of("By cause", causes.entrySet())
                .text("Cause", row -> Words.heading(row.getKey()))
                .pounds("Difference", Map.Entry::getValue)
                .totalled());
    if (!revised.isEmpty()) {

      chapter.only(
          largest(revised.subList(0, Math.min(PRINTED, revised.size())), names)
              .noted(FILE + " has every row."),
          Chapter.View.TERMINAL);
      chapter.add(
          largest(revised, names)
              .text("Why", ChargeChange::why)
              .code("MPAN", ChargeChange::mpan)
              .noted("At most " + SHOWN + " are shown. " + FILE + " has every row."));
    }
    return chapter
        .add(
            ReportTable.of(
                    "By file",
                    files.entrySet().stream()
                        .sorted(Comparator.comparing(row -> row.getValue().abs().negate()))
                        .toList())
                .text(
                    "File",
                    row -> row.getKey().file().isEmpty() ? "None found" : row.getKey().file())
                .text("Cause", row -> Words.heading(row.getKey().cause()))
                .pounds("Difference", Map.Entry::getValue)
                .totalled()
                .top(SHOWN, FILE))
        .add(
            ReportTable.of("By month", months.entrySet())
                .date("Month", Map.Entry::getKey)
                .pounds("Difference", Map.Entry::getValue)
                .totalled())
        .add(Block.links("Every change").and(FILE, "Each MPAN, month and element that moved"))
        .build();
  }

  private static ReportTable<ChargeChange> largest(
      List<ChargeChange> rows, Map<String, String> names) {
    return ReportTable.of("The largest changes to months already charged", rows)
        .text(
            "Site",
            row ->
                row.mpan().isEmpty() ? row.volumes() : names.getOrDefault(row.mpan(), row.mpan()))
        .date("Month", ChargeChange::month)
        .text("Element", ChargeChange::element)
        .pounds("Before", ChargeChange::before)
        .pounds("After", ChargeChange::after)
        .pounds("Difference", ChargeChange::difference)
        .text("File", ChargeChange::file);
  }
}
