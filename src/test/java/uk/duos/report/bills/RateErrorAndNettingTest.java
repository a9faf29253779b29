package uk.duos.report.bills;

import static org.assertj.core.api.Assertions.assertThat;
import static uk.duos.core.charge.Made.M;
import static uk.duos.core.charge.Made.site;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.apache.poi.ss.usermodel.Workbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import uk.duos.core.Labels;
import uk.duos.core.charge.Made;
import uk.duos.core.compare.Billing;
import uk.duos.core.compare.Reconciled;
import uk.duos.core.compare.Reconciler;
import uk.duos.core.meter.Channel;
import uk.duos.core.problem.Loaded;
import uk.duos.core.shape.Sorter;
import uk.duos.report.Chapter;
import uk.duos.report.Views;

/** The published rates are 10 p for red, 2 p for amber, 100 p a day and 5 p for each kVA. */
class RateErrorAndNettingTest {
  @TempDir Path folder;

  private static Made unread() {
    return new Made().with(site(M, "2025-04-01", "mic_kva", 100));
  }

  /** June has 1,260 red kWh (£126), 5,460 amber (£109.20) and 7,680 green (£7.68). */
  private static Made read() {
    return unread().flat(M, "2025-06-01", "2025-07-31", Channel.AI, 10);
  }

  private static Billing daily() {
    return new Billing().add("fixed 1 100 30.00", "capacity 100 5 150.00");
  }

  private static Chapter chapter(Loaded<Reconciled> found) {
    ReconciliationTotals task = new ReconciliationTotals();
    task.add(found.rows());
    ReconciliationTotals totals = new ReconciliationTotals();
    totals.addAll(task);
    return ReconciliationChapter.of(
        new Reconciliation(
            found.rows(), List.of(), List.of(), found.problems(), Reconciler.DEFAULT_TOLERANCE, 0),
        totals,
        Map.of(),
        new QueryFiles(
            new Disputes(found.rows(), totals, Sorter.IN_MEMORY),
            found.rows().stream().map(Reconciled::supplier).collect(Collectors.toSet())));
  }

  private static List<String> errors(Loaded<Reconciled> found, String element) {
    return found.rows().stream()
        .filter(row -> Labels.of(row.element()).equals(element))
        .map(row -> Objects.toString(row.rateError(), "blank"))
        .toList();
  }

  private List<String> queries(Chapter chapter) throws IOException {
    List<String> texts = new ArrayList<>();
    try (Workbook workbook = Views.workbook(folder, chapter)) {
      workbook.getSheet("Queries").forEach(row -> row.forEach(cell -> texts.add(cell.toString())));
    }
    return texts;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      red 10000 12 1200.00                           | 200.00
      red 10000 0.12 1200.00                         | 200.00
      red 10000 9 900.00                             | -100.00
      red 10000 10 1000.00                           | 0.00
      red 10000 - 1200.00                            | 200.00
      red 10000 - 1000.04                            | 0.00
      red - 12 1200.00                               | 200.00
      red - 0.10 1000.00                             | blank
      red - - 1200.00                                | blank
      red 10000 12 1000.00                           | 0.00
      red 10000 12 1500.00                           | 200.00
      red 10000 12 1200.00;red -4000 12 -480.00      | 120.00
      red 10000 12 1200.00;red 10000 2 -200.00       | 0.00
      red 10000 12 1200.00;red - - -150.00           | 50.00
      red 10000 8 800.00;red 10000 2 200.00          | 0.00
      exceeded_capacity 10 9 27.00                   | 3.00
      reactive 1000 0.5 5.00                         | 2.00
      capacity 120 6 216.00                          | 36.00
      total - - 1200.00                              | blank
      """)
  void aWrongRateIsValuedOnTheBillsOwnQuantityWithNoReadings(String lines, String error) {
    assertThat(
            errors(
                new Billing().add(lines.split(";")).against(unread()),
                lines.substring(0, lines.indexOf(' '))))
        .containsExactly(error);
  }

  @Test
  void aLineOfTwoMonthsSharesItsErrorAndOneBeyondTheScheduleHasNone() {
    // 2 p on 6,100 kWh, over 30 days and 31.
    assertThat(
            errors(
                new Billing()
                    .days("2025-06-01", "2025-07-31")
                    .add("red 6100 12 732.00")
                    .against(unread()),
                "red"))
        .containsExactly("60.00", "62.00");
    assertThat(
            errors(
                new Billing()
                    .days("2026-03-01", "2026-04-30")
                    .add("red 6100 12 732.00")
                    .against(unread()),
                "red"))
        .containsExactly("blank", "blank");
  }

  @Test
  void theHeadlineCountsWrongRatesApartAndTheyCanBeQueried() throws IOException {
    Chapter chapter = chapter(daily().add("red 10000 12 1200.00").against(unread()));

    assertThat(chapter.lead())
        .contains(
            "wrong rates overbill £200.00 on the bills' own quantities, but £1,200.00 of difference on 1 charge could not be verified.");
    assertThat(queries(chapter))
        .anyMatch(text -> text.contains("£200.00 too much on the bill's own quantity"));
  }

  @Test
  void aVerifiedWrongRateIsNotCountedTwice() {
    Loaded<Reconciled> found =
        daily()
            .add("red 1260 11 138.60", "amber 5460 2 109.20", "green 7680 0.1 7.68")
            .against(read());

    assertThat(errors(found, "red")).containsExactly("12.60");
    assertThat(chapter(found).lead()).endsWith("£12.60 is overbilled and £0.00 underbilled.");
  }

  @Test
  void aBillThatCouldNotBeCheckedIsNotCalledFreeOfErrors() {
    assertThat(chapter(new Billing().add("total - - 900.00").against(unread())).lead())
        .startsWith("None of the £900.00 billed");
  }

  @Test
  void aQueryWarnsThatItsInvoiceIsUnderbilledAndOtherInvoicesAreNotNettedIn() throws IOException {
    // June puts 1,000 red kWh in amber: £20 over and £100 under. July's fixed charge is £9 over.
    Chapter chapter =
        chapter(
            daily()
                .add("red 260 10 26.00", "amber 6460 2 129.20", "green 7680 0.1 7.68")
                .invoice("B")
                .days("2025-07-01", "2025-07-31")
                .add(
                    "red 1380 10 138.00",
                    "amber 5980 2 119.60",
                    "green 7520 0.1 7.52",
                    "fixed - - 40.00",
                    "capacity 100 5 155.00")
                .against(read()));

    assertThat(chapter.lead())
        .contains(
            "£29.00 is overbilled and £100.00 underbilled (£9.00 and £80.00 once each invoice is netted)");
    assertThat(queries(chapter))
        .contains(
            "The same invoice underbills £100.00 on other charges. Its verified differences leave it £80.00 underbilled.");
  }

  @Test
  void aRebillIsNettedWithTheInvoiceThatItCorrects() {
    Chapter chapter =
        chapter(
            daily()
                .add("red 260 10 26.00", "amber 9000 2 180.00", "green 7680 0.1 7.68")
                .invoice("B")
                .add("amber -9000 2 -180.00", "amber 6460 2 129.20")
                .against(read()));

    assertThat(chapter.lead()).contains("(£0.00 and £80.00 once each invoice is netted)");
  }
}
