package uk.duos.report;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import uk.duos.report.page.PageData;

/**
 * What a command has to say: a chapter from each job that it ran.
 *
 * @param data what the scripts of an interactive page read
 */
public record Report(String title, String subtitle, List<Chapter> chapters, List<PageData> data) {
  public Report {
    chapters = List.copyOf(chapters);
    data = List.copyOf(data);
  }

  public Report(String title, String subtitle, List<Chapter> chapters) {
    this(title, subtitle, chapters, List.of());
  }

  public Report withData(List<PageData> more) {
    return new Report(
        title, subtitle, chapters, Stream.concat(data.stream(), more.stream()).toList());
  }

  public static Report of(String title, String subtitle, Chapter... chapters) {
    return new Report(title, subtitle, List.of(chapters));
  }

  /** The notices of every chapter, the gravest first. */
  public List<Notice> notices() {
    return chapters.stream()
        .flatMap(chapter -> chapter.notices().stream())
        .distinct()
        .sorted(Comparator.comparing(Notice::level))
        .toList();
  }
}
