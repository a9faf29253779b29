package uk.duos.report.bills;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.Workbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import uk.duos.core.calendar.DateRange;
import uk.duos.core.charge.Made;
import uk.duos.core.compare.BillCode;
import uk.duos.core.compare.BilledColumn;
import uk.duos.core.compare.BilledItem;
import uk.duos.core.compare.Reconciled;
import uk.duos.core.compare.Reconciler;
import uk.duos.core.compare.ReconciliationStatus;
import uk.duos.core.problem.Problem;
import uk.duos.core.shape.Shape;
import uk.duos.core.shape.Sorter;
import uk.duos.report.Browser;
import uk.duos.report.Chapter;
import uk.duos.report.Notice;
import uk.duos.report.Views;

class ReconciliationChapterTest {
  private static final String SCRIPT = "<script>document.title='run'</script>";

  @TempDir Path folder;

  private static Reconciled row(
      int month,
      BilledItem item,
      String billed,
      String calculated,
      ReconciliationStatus status,
      String reason) {
    DateRange days = DateRange.of(YearMonth.of(2025, month));
    return new Reconciled(
        Made.M,
        YearMonth.of(2025, month),
        item,
        new BigDecimal(billed),
        new BigDecimal(calculated),
        new BigDecimal(billed).subtract(new BigDecimal(calculated)),
        status,
        reason.isEmpty() ? List.of() : List.of(reason),
        "=1+1",
        days.from(),
        days.to(),
        SCRIPT,
        "Invoice " + SCRIPT + " is wrong.",
        "",
        "",
        null);
  }

  private static Chapter chapter(List<Problem> ofFiles) {
    List<Reconciled> rows =
        List.of(
            row(5, BilledItem.RED, "120.00", "100.00", ReconciliationStatus.OVER, "rate"),
            row(5, BilledItem.AMBER, "0.00", "-7.00", ReconciliationStatus.NOT_BILLED, "quantity"),
            row(5, BilledItem.GREEN, "10.02", "10.00", ReconciliationStatus.MATCH, ""),
            row(5, BilledItem.FIXED, "0.00", "31.00", ReconciliationStatus.NOT_BILLED, "quantity"),
            row(6, BilledItem.FIXED, "0.00", "30.00", ReconciliationStatus.NO_INVOICE, "days"),
            row(7, BilledItem.RED, "50.00", "54.00", ReconciliationStatus.UNVERIFIABLE, "data"),
            row(7, BilledItem.AMBER, "50.00", "49.00", ReconciliationStatus.UNVERIFIABLE, "data"));
    ReconciliationTotals totals = new ReconciliationTotals();
    totals.add(rows);
    return ReconciliationChapter.of(
        new Reconciliation(
            rows,
            List.of(new BilledColumn("bills.csv", SCRIPT, null)),
            ofFiles,
            List.of(),
            Reconciler.DEFAULT_TOLERANCE,
            0),
        totals,
        Map.of(Made.M, SCRIPT),
        new QueryFiles(
            new Disputes(rows, totals, Sorter.IN_MEMORY),
            rows.stream().map(Reconciled::supplier).collect(Collectors.toSet())));
  }

  @Test
  void theSumsGoBySignAndLeaveOutMonthsWithNoInvoice() {
    Chapter chapter = chapter(List.of());
    assertThat(chapter.figures())
        .extracting(figure -> figure.label() + " " + figure.text())
        .containsExactly(
            "Overbilled £27.00",
            "Underbilled £31.00",
            "Unverifiable £5.00",
            "Charges that match 1");
    assertThat(chapter.notices())
        .extracting(Notice::level)
        .containsExactly(Notice.Level.INCOMPLETE, Notice.Level.CAUTION);
    assertThat(Views.terminal(chapter)).containsPattern("Not billed +2 +£7.00 +£31.00 +£0.00");
  }

  @Test
  void anInvoiceIsNettedOverAllOfItsMpansButNotWithAnotherSuppliers() throws IOException {
    Shape<Reconciled> shape = Shape.of(Reconciled.class);
    Reconciled under =
        row(5, BilledItem.RED, "50.00", "100.00", ReconciliationStatus.UNDER, "rate");
    List<Reconciled> rows =
        List.of(
            row(5, BilledItem.RED, "120.00", "100.00", ReconciliationStatus.OVER, "rate"),
            shape.with(under, "mpan", Made.N),
            shape.with(shape.with(under, "mpan", Made.X), "supplier", "BETA"));
    ReconciliationTotals totals = new ReconciliationTotals();
    totals.add(rows);
    Chapter chapter =
        ReconciliationChapter.of(
            new Reconciliation(
                rows, List.of(), List.of(), List.of(), Reconciler.DEFAULT_TOLERANCE, 3),
            totals,
            Map.of(),
            new QueryFiles(
                new Disputes(rows, totals, Sorter.IN_MEMORY),
                rows.stream().map(Reconciled::supplier).collect(Collectors.toSet())));
    assertThat(chapter.lead())
        .contains(
            "£20.00 is overbilled and £100.00 underbilled (£0.00 and £80.00 once each invoice is netted)",
            "but the check of 3 charges rests on rates that are not final.");
    assertThat(Browser.words(Views.html(folder, chapter)))
        .contains("Invoice net, all MPANs")
        .containsOnlyOnce("MPANs, the verified differences leave it £30.00 underbilled.");
  }

  @Test
  void aRowThatWasSetAsideMakesTheTotalsIncomplete() {
    assertThat(
            chapter(List.of(BillCode.BILL_ELEMENT_UNKNOWN.error("Unknown.")))
                .notices()
                .get(0)
                .text())
        .contains("could not be read");
  }

  @Test
  void aBrowserShowsTheQueryAndRunsNothing() throws IOException, InterruptedException {
    Views.html(folder, chapter(List.of()));
    String page = Browser.open(folder.resolve("report.html"), folder);
    assertThat(page).doesNotContain("<script", "<title>run");
    assertThat(Browser.words(page))
        .contains("£27.00 is overbilled and £31.00 underbilled")
        .contains(
            "DUoS red charge for 1 May 2025 to 31 May 2025: £120.00 billed, £100.00 calculated, so £20.00 is overbilled. Invoice "
                + SCRIPT);
  }

  @Test
  void theWorkbookKeepsAFormulaAsText() throws IOException {
    try (Workbook workbook = Views.workbook(folder, chapter(List.of()))) {
      List<String> texts = new ArrayList<>();
      workbook
          .getSheet("Queries")
          .forEach(
              row ->
                  row.forEach(
                      cell -> {
                        assertThat(cell.getCellType()).isNotEqualTo(CellType.FORMULA);
                        texts.add(cell.toString());
                      }));
      assertThat(texts).contains("=1+1", SCRIPT);
    }
  }
}
