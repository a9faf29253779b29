package uk.duos.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import gg.jte.ContentType;
import gg.jte.TemplateEngine;
import gg.jte.TemplateException;
import gg.jte.output.WriterOutput;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import uk.duos.io.Location;

/**
 * Writes a report as one self-contained page, and as a workbook. Only an interactive page has
 * scripts, so a document that is sent to someone else has none.
 */
public final class ReportFiles {
  private ReportFiles() {}

  /** Writes {@code baseName.html} and {@code baseName.xlsx} in a folder. */
  public static void write(Location folder, String baseName, Report report) throws IOException {
    page(folder.resolve(baseName + ".html"), new Page(report, baseName + ".xlsx", false));
    workbook(folder, baseName, report);
  }

  /** Writes {@code baseName.html} alone. */
  public static void html(Location folder, String baseName, Report report) throws IOException {
    page(folder.resolve(baseName + ".html"), new Page(report, "", false));
  }

  /** Writes {@code baseName.html} as an interactive page that links to the workbook. */
  public static void pageBesideWorkbook(Location folder, String baseName, Report report)
      throws IOException {
    page(folder.resolve(baseName + ".html"), new Page(report, baseName + ".xlsx", true));
  }

  /** Writes {@code baseName.xlsx} with charts. */
  public static void workbookWithCharts(Location folder, String baseName, Report report)
      throws IOException {
    try (OutputStream out = folder.resolve(baseName + ".xlsx").create()) {
      WorkbookView.writeWithCharts(out, report);
    }
  }

  /** Writes {@code baseName.html} alone, as an interactive page. */
  public static void interactiveHtml(Location folder, String baseName, Report report)
      throws IOException {
    page(folder.resolve(baseName + ".html"), new Page(report, "", true));
  }

  /** Writes {@code baseName.xlsx} alone. */
  public static void workbook(Location folder, String baseName, Report report) throws IOException {
    try (OutputStream out = folder.resolve(baseName + ".xlsx").create()) {
      WorkbookView.write(out, report);
    }
  }

  private static void page(Location file, Page page) throws IOException {
    TemplateEngine templates =
        TemplateEngine.createPrecompiled(
            null, ContentType.Html, Page.class.getClassLoader(), Page.class.getPackageName());
    try (Writer out = new BufferedWriter(new OutputStreamWriter(file.create(), UTF_8))) {
      templates.render("page.jte", page, new WriterOutput(out));
    } catch (TemplateException e) {
      throw unwrapped(e);
    }
  }

  /** The fault behind a template's, so that a full disk is reported as one. */
  private static IOException unwrapped(TemplateException wrapper) {
    Throwable cause = wrapper;
    while (cause instanceof TemplateException || cause instanceof UncheckedIOException) {
      cause = cause.getCause();
    }
    if (cause instanceof IOException failure) {
      return failure;
    }
    throw cause instanceof RuntimeException failure ? failure : wrapper;
  }
}
