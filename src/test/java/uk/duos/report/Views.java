package uk.duos.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import uk.duos.io.Location;

/** A report as each of its views shows it, for tests. */
public final class Views {
  private Views() {}

  public static String terminal(Chapter... chapters) {
    StringWriter text = new StringWriter();
    Terminal.print(new PrintWriter(text), report(chapters));
    return text.toString().replace(System.lineSeparator(), "\n");
  }

  /** Writes {@code report.html} in the folder and gives its text. */
  public static String html(Path folder, Chapter... chapters) throws IOException {
    ReportFiles.html(Location.local(folder), "report", report(chapters));
    return Files.readString(folder.resolve("report.html"));
  }

  /** Writes {@code report.xlsx} in the folder, and reads it back with another library. */
  public static Workbook workbook(Path folder, Chapter... chapters) throws IOException {
    ReportFiles.workbook(Location.local(folder), "report", report(chapters));
    try (InputStream in = Files.newInputStream(folder.resolve("report.xlsx"))) {
      return new XSSFWorkbook(in);
    }
  }

  private static Report report(Chapter... chapters) {
    return Report.of("Test", "", chapters);
  }
}
