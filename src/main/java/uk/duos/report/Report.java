package uk.duos.report;

import java.util.Comparator;
import java.util.List;

/** What a command has to say: a chapter from each job that it ran. */
public record Report(String title, String subtitle, List<Chapter> chapters) {
  public Report {
    chapters = List.copyOf(chapters);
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
