package uk.duos.report.bills;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import uk.duos.cli.Cli;
import uk.duos.core.calendar.DateRange;
import uk.duos.core.charge.Made;
import uk.duos.core.compare.BilledItem;
import uk.duos.core.compare.Reconciled;
import uk.duos.core.compare.ReconciliationStatus;
import uk.duos.core.letter.LetterTerms;
import uk.duos.core.shape.Sorter;
import uk.duos.io.Location;
import uk.duos.report.Browser;

class QueryFilesTest {
  @TempDir Path folder;

  private static Reconciled row(String mpan, String supplier, String invoice, int difference) {
    DateRange days = DateRange.of(Made.JUNE);
    return new Reconciled(
        mpan,
        Made.JUNE,
        BilledItem.RED,
        BigDecimal.valueOf(100 + difference),
        BigDecimal.valueOf(100),
        BigDecimal.valueOf(difference),
        difference > 0 ? ReconciliationStatus.OVER : ReconciliationStatus.UNDER,
        List.of("rate"),
        supplier,
        days.from(),
        days.to(),
        invoice,
        "<script>x</script>",
        "1 kWh (LV, private/folder/rates.xlsx, Annex 1!A1)",
        "",
        null);
  }

  private void write(Reconciled... all) throws IOException {
    List<Reconciled> rows = List.of(all);
    ReconciliationTotals totals = new ReconciliationTotals();
    totals.add(rows);
    new QueryFiles(new Disputes(rows, totals, Sorter.IN_MEMORY), Set.of("Alpha", "Beta"))
        .write(Location.local(folder), Map.of(), LetterTerms.NONE);
  }

  @Test
  void theRowsOfAnyNumberOfInvoicesAreFoundInOneScan() {
    List<Reconciled> rows =
        IntStream.range(100_000, 210_000)
            .mapToObj(i -> row("" + i, "Alpha", "I" + i % 1000, 1))
            .toList();
    ReconciliationTotals totals = new ReconciliationTotals();
    rows.forEach(row -> totals.add(List.of(row)));
    AtomicInteger scans = new AtomicInteger();
    Disputes disputes =
        new Disputes(
            () -> {
              scans.incrementAndGet();
              return rows.iterator();
            },
            totals,
            Sorter.IN_MEMORY);
    scans.set(0);
    assertThat(disputes.lined())
        .toIterable()
        .hasSize(1000)
        .allSatisfy(
            each -> {
              assertThat(each.rows()).extracting(QueriedRow::mpan).hasSize(110).isSorted();
              assertThat(each.rows())
                  .extracting(QueriedRow::invoices)
                  .containsOnly(each.invoice().numbers().get(0));
            });
    assertThat(scans).hasValue(1);
  }

  @Test
  void aQueryHasOneSuppliersLinesNettedOverEachWholeInvoice() throws IOException {
    write(
        row("1", "Alpha", "I1", 50),
        row("2", "Beta", "I1", 7),
        row("3", "Alpha", "=I2", -9),
        row("4", "Alpha", "I1", -20),
        row("5", "Alpha and Beta", "I3", 11));
    assertThat(Cli.csv(folder.resolve("queries/Alpha.csv")))
        .extracting(
            row ->
                String.join(
                    "|",
                    row.get("invoice"),
                    row.get("mpan"),
                    row.get("finding"),
                    row.get("credit_requested")))
        .containsExactly(
            "'=I2|3|Underbilled by £9.00|0.00",
            "I1|1|Overbilled by £50.00|",
            "I1|4|Underbilled by £20.00|30.00");
    String page = Files.readString(folder.resolve("queries/Alpha.html"));
    assertThat(page).doesNotContain("<script", "Beta", "private/folder");
    assertThat(Browser.words(page))
        .contains("credit note for £30.00", "£21.00 in our favour", "rates.xlsx");
  }

  @Test
  void invoicesThatShareChargesAcrossSitesAreNettedAsOne() throws IOException {
    write(
        row("1", "Alpha", "I4", 50),
        row("2", "Alpha", "I3, I4", -5),
        row("3", "Alpha", "I2, I3", -6),
        row("4", "Alpha", "I5", 8),
        row("5", "Alpha", "I1, I2", -7),
        row("6", "Alpha", "", 3),
        row("7", "Beta", "I1", 2));
    assertThat(Cli.csv(folder.resolve("queries/Alpha.csv")))
        .extracting(row -> row.get("mpan") + "|" + row.get("credit_requested"))
        .containsExactly("6|3.00", "1|", "2|", "3|", "5|32.00", "4|8.00");
  }

  @Test
  void aSettledQueryIsRemovedAndTheUsersOwnFilesAreNot() throws IOException {
    write(row("1", "Alpha", "I1", 50));
    Files.writeString(folder.resolve("queries/mine.csv"), "");
    write(row("2", "Beta", "I1", 7));
    assertThat(folder.resolve("queries").toFile().list())
        .containsExactlyInAnyOrder(".queries", "Beta.csv", "Beta.html", "mine.csv");
  }

  @Test
  void everyNameGetsASafeFileOfItsOwn() {
    List<String> names =
        List.of(
            "A B", "A-B", "a b", "../x", "..", "電力", "電", "NUL", "x".repeat(300), "x".repeat(301));
    assertThat(QueryFiles.stems(names).values())
        .hasSize(names.size())
        .allMatch(
            stem ->
                stem.matches("[A-Za-z0-9][\\w-]{0,59}(\\.[0-9a-f]{12})?") && !stem.equals("NUL"))
        .map(stem -> stem.toLowerCase(Locale.ROOT))
        .doesNotHaveDuplicates();
  }
}
