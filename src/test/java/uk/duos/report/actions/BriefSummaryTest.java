package uk.duos.report.actions;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import uk.duos.report.Chapter;
import uk.duos.report.Figure;
import uk.duos.report.Notice;
import uk.duos.report.Report;
import uk.duos.report.ReportTable;

class BriefSummaryTest {
  private static ReportTable<Integer> table(String title, int rows) {
    return ReportTable.of(title, IntStream.range(0, rows).boxed().toList()).number("N", n -> n);
  }

  @Test
  void everyNoticeAndEveryTableThatFitsIsKept() {
    String differs = "WAREHOUSE_DIFFERS " + "word ".repeat(120) + "end";
    Chapter chapter =
        Chapter.titled("Bills")
            .lead("Some days are lacking.")
            .figure(Figure.count("Checked", 3))
            .notice(Notice.incomplete("A file was rejected."))
            .notice(Notice.outOfDate(differs))
            .summary(table("Long", 60))
            .summary(table("Short", 3))
            .build();
    String text = BriefSummary.of(Report.of("Test", "", chapter), "");
    assertThat(text.lines()).hasSizeLessThan(33).allMatch(line -> line.length() <= 120);
    assertThat(text.replaceAll("\\s+", " "))
        .containsSubsequence(
            differs,
            "Some days are lacking.",
            "Checked 3",
            "Short",
            "Incomplete: A file was rejected.",
            "--full")
        .doesNotContain("Long");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 5, 30})
  void manyCaveatsAreCutShortOrCountedToFitAScreen(int each) {
    String words = " word".repeat(60);
    List<Chapter> chapters = new ArrayList<>();
    for (int subject = 0; subject < 8; subject++) {
      Chapter.Builder chapter =
          Chapter.titled("Subject").lead(words).figure(Figure.count("Figure " + subject, 3));
      for (int i = 0; subject < 2 && i < each; i++) {
        chapter.notice(subject == 0 ? Notice.caution(i + words) : Notice.incomplete(i + words));
      }
      chapters.add(chapter.build());
    }
    String others = "A line of a load, or of where the files are\n".repeat(13);

    String text = BriefSummary.of(new Report("Test", "", chapters), others);

    assertThat((others + text).lines())
        .hasSizeLessThanOrEqualTo(40)
        .allMatch(line -> line.length() <= 120);
    assertThat(text).contains("Figure 0: 3", "Figure 7: 3").endsWith("--full prints the rest.\n");
    if (each < 30) {
      assertThat(text.lines().filter(line -> line.matches("(Caution|Incomplete): .*")))
          .hasSize(2 * each);
    } else {
      // Of 27 lines, the title, eight figures and the last line leave 17 for the 60 notices.
      assertThat(text).contains("Not shown: 30 cautions, 13 notices of what is incomplete");
    }
  }
}
