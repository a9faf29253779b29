package uk.duos.report.claims;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static uk.duos.core.charge.Made.M;
import static uk.duos.core.charge.Made.N;
import static uk.duos.core.charge.Made.X;
import static uk.duos.core.charge.Made.site;
import static uk.duos.core.claim.Claimed.network;
import static uk.duos.core.claim.Claimed.row;
import static uk.duos.core.claim.Claimed.value;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import uk.duos.core.charge.Made;
import uk.duos.core.charge.MissingReactive;
import uk.duos.core.claim.ClaimRow;
import uk.duos.core.claim.Reason;
import uk.duos.core.letter.LetterTerms;
import uk.duos.core.site.Site;
import uk.duos.io.Location;
import uk.duos.report.Browser;
import uk.duos.report.Views;

/** The chapter and the evidence packs. L01 costs 60 p a day less than L02. */
class ClaimsReportTest {
  @TempDir Path folder;

  private ClaimsReport write(Made made, String last, int packs, ClaimRow... rows)
      throws IOException {
    ClaimsReport report = new ClaimsReport(value(made, last, rows), packs);
    report.writePacks(
        Location.local(folder),
        new PackBasis(made.scenario().register(), MissingReactive.ESTIMATE, 4, LetterTerms.NONE));
    return report;
  }

  private static ClaimRow toBand1(String claim, String mpan, String since) {
    return row(claim, mpan, Reason.RESIDUAL_BAND, "2026-10-15", since, "llfc", "L01");
  }

  private Path page(ClaimsReport report) {
    return folder.resolve(requireNonNull(report.totals().get(0).pack()));
  }

  private Path notes(ClaimsReport report) {
    return Path.of(page(report).toString().replace(".html", ".notes.html"));
  }

  private List<String> files() throws IOException {
    try (Stream<Path> paths = Files.walk(folder)) {
      return paths
          .filter(Files::isRegularFile)
          .map(path -> folder.relativize(path).toString())
          .toList();
    }
  }

  @Test
  void aPackHasEachPartAndKeepsNamesAsTextInABrowserAndAWorkbook()
      throws IOException, InterruptedException {
    Site site = site(M, "2020-04-01", "mic_kva", 70, "name", "<script>alert(1)</script>");
    Made made =
        network(2020)
            .with(
                site.with("to", LocalDate.parse("2020-11-10")),
                site.with("from", LocalDate.parse("2020-11-11")).with("supplier", "=1+1"));
    ClaimsReport report = write(made, "2020-11-30", 1, toBand1("<script>A", M, "2020-10-05"));

    String dom = Browser.open(page(report), folder);
    assertThat(dom).doesNotContain("<script", "<details");
    assertThat(Browser.words(dom))
        .contains(
            "<script>alert(1)</script>",
            "a refund of £28.20 for 15 Oct 2020 to 30 Nov 2020",
            "6 years in England and Wales, to 15 Oct 2020, so 5 Oct 2020 to 14 Oct 2020 is time-barred",
            "LLFC from L02 to L01",
            "2020/21 LV Site Specific Band 2 (L02) LV Site Specific Band 1 (L01)",
            "Statement for =1+1 The days on which it was the supplier come to a refund of £12.00",
            "15–31 Oct 2020 ALFA Fixed 17 days × 100.00 p/day £17.00 17 days × 40.00 p/day £6.80 -£10.20",
            "40.00 p/day made-2020-04-01.csv",
            "decision by 15 Jan 2027");
    assertThat(Browser.words(Files.readString(notes(report))))
        .contains("1 Nov 2026 -£10.20 -£10.20 -£18.00", "due by 15 Jan 2027", "--as-of 4");
    assertThat(Views.html(folder, report.chapter()))
        .doesNotContain("<script")
        .contains("&lt;script&gt;A");

    List<Cell> cells = new ArrayList<>();
    try (InputStream in =
            Files.newInputStream(Path.of(page(report).toString().replace(".html", ".xlsx")));
        Workbook workbook = new XSSFWorkbook(in)) {
      workbook.forEach(sheet -> sheet.forEach(row -> row.forEach(cells::add)));
      assertThat(cells).noneMatch(cell -> cell.getCellType() == CellType.FORMULA);
      assertThat(cells)
          .anyMatch(
              cell ->
                  cell.getCellType() == CellType.STRING
                      && cell.getStringCellValue().equals("=1+1"));
    }
    assertThat(Path.of(page(report).toString().replace(".html", ".csv")))
        .content(UTF_8)
        .contains(",'=1+1,")
        .doesNotContain(",=1+1");
  }

  @Test
  void noNameLeavesTheFolderOrSharesAFile() throws IOException {
    List<String> names =
        List.of("../../up", "..\\..\\up", "a", "A", "CON", "..", "é", "x".repeat(300));
    Made made = network(2025).with(site(M, "2025-04-01", "mic_kva", 70));
    ClaimsReport report =
        write(
            made,
            "2025-06-30",
            100,
            names.stream().map(name -> toBand1(name, M, "2025-06-01")).toArray(ClaimRow[]::new));
    assertThat(report.totals())
        .extracting(total -> requireNonNull(total.pack()).toLowerCase(Locale.ROOT))
        .hasSize(names.size())
        .doesNotHaveDuplicates()
        .allMatch(page -> page.matches("evidence/claim-[\\w-]{0,60}(\\.\\w+)?\\.html"));
    assertThat(files()).hasSize(5 * names.size() + 1).allMatch(file -> file.startsWith("evidence"));
  }

  @Test
  void onlyTheLargestClaimsGetPacksAndTheLastRunsAreClearedAway() throws IOException {
    Made made =
        network(2025)
            .with(site(M, "2025-04-01", "mic_kva", 70), site(N, "2025-04-01", "mic_kva", 70));
    write(made, "2025-06-30", 1, toBand1("old", M, "2025-06-01"));
    Files.writeString(folder.resolve("evidence/claim-old-sent.html"), "mine");
    ClaimsReport report =
        write(made, "2025-06-30", 1, toBand1("a", M, "2025-06-21"), toBand1("b", N, "2025-06-01"));
    assertThat(files())
        .containsExactlyInAnyOrder(
            "evidence/.packs",
            "evidence/claim-old-sent.html",
            "evidence/claim-b.html",
            "evidence/claim-b.notes.html",
            "evidence/claim-b.pdf",
            "evidence/claim-b.xlsx",
            "evidence/claim-b.csv");
    assertThat(folder.resolve("evidence/claim-b.csv")).content(UTF_8).contains(N).doesNotContain(M);
    assertThat(Views.terminal(report.chapter()))
        .contains("2 claims come to a refund of £24.00", "--packs all");
  }

  @Test
  void refundsAndExtraChargesAreGivenApartAndEarlierDaysAreNamed() throws IOException {
    Made made =
        network(2025)
            .with(
                site(M, "2025-04-01", "mic_kva", 70),
                site(N, "2025-04-01", "mic_kva", 70, "llfc", "L01"));
    ClaimsReport report =
        write(
            made,
            "2025-06-30",
            0,
            toBand1("a", M, "2025-06-01"),
            toBand1("b", N, "2025-06-21").with("llfc", "L02"));
    // 30 days and 10 days at 60 p. The 20 days before b starts cost 40 p each on both sides.
    assertThat(report.chapter().lead())
        .contains("a refund of £18.00 and, apart from that, an extra charge of £6.00")
        .doesNotContain("£12.00");
    assertThat(Browser.words(Views.html(folder, report.chapter())))
        .contains("before the claim starts: £8.00 in Before and £8.00 in After");
  }

  @Test
  void theCostOfDelayCountsTheDaysThatAreNotValued() throws IOException {
    Made made = network(2025).with(site(M, "2025-06-01", "mic_kva", 70));
    ClaimsReport report = write(made, "2025-06-30", 1, toBand1("old", M, "2020-01-01"));
    // From the limit, 15 October 2020: 17 days, then 30 and 31.
    assertThat(Browser.words(Files.readString(notes(report))))
        .contains("1 Nov 2026 £0.00 £0.00 -£18.00 17", "1 Dec 2026 £0.00 £0.00 -£18.00 47");
    assertThat(Views.terminal(report.chapter())).contains("time-bar 78 days not yet valued");
  }

  @Test
  void aTotalThatLacksSomethingSaysSoFirst() throws IOException {
    Made made = network(2025).with(site(M, "2025-01-01", "mic_kva", 70));
    ClaimsReport report =
        write(
            made,
            "2025-04-30",
            1,
            toBand1("part", M, "2025-03-01"),
            toBand1("none", X, "2025-03-01"));
    assertThat(Views.terminal(report.chapter()))
        .contains("could not be valued: none.", "only part of the value of 1 claim: part.");
    assertThat(Browser.words(Files.readString(notes(report))))
        .containsSubsequence("Incomplete", "£18.00", "Left out " + M + " 1 Mar 2025 31 Mar 2025");
  }

  @Test
  void daysBeforeTheRegisterStartsMakeTheHeadlineIncomplete() throws IOException {
    Made made = network(2025).with(site(M, "2025-06-01", "mic_kva", 70));
    assertThat(
            Views.terminal(
                write(made, "2025-06-30", 1, toBand1("early", M, "2025-04-01")).chapter()))
        .contains(
            "a refund of £18.00, for 1 Jun 2025 to 30 Jun 2025",
            "only part of the value of 1 claim: early.");
  }

  @Test
  void aClaimOnThousandsOfMpansKeepsASmallPage() throws IOException {
    Made made = network(2025);
    List<String> mpans =
        IntStream.range(0, 2000).mapToObj(i -> Long.toString(2299100000000L + i)).toList();
    mpans.forEach(mpan -> made.with(site(mpan, "2025-04-01", "mic_kva", 70)));
    ClaimsReport report =
        write(
            made,
            "2025-09-30",
            1,
            mpans.stream()
                .map(mpan -> toBand1("all", mpan, "2025-04-01"))
                .toArray(ClaimRow[]::new));
    // 2,000 MPANs × 183 days × 60 p, on 2,000 × 6 months × 2 sides lines.
    assertThat(Files.readString(page(report)))
        .contains("£219,600.00", "5 largest of 2,000 MPANs")
        .hasSizeLessThan(200_000);
    assertThat(Files.readAllLines(folder.resolve("evidence/claim-all.csv"))).hasSize(24_001);
  }
}
