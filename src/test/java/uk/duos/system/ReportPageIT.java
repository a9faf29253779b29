package uk.duos.system;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;
import static uk.duos.report.DrivenPage.DESKTOP;
import static uk.duos.report.DrivenPage.PHONE;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.Keys;
import uk.duos.cli.Cli;
import uk.duos.report.Browser;
import uk.duos.report.DrivenPage;
import uk.duos.report.text.Words;

/** The report of a whole run, as its readers use it in Chromium. */
class ReportPageIT {
  private static final String SHOWN = "main > section:not([hidden]) ";
  private static final String BY_SITE = "[data-key=by-site] ";
  private static final String ROWS = "table:not(.fold table) > tbody > tr:not(.working)";

  /** The width of A4 inside its margins. */
  private static final int PAPER = 703;

  @TempDir static Path scratch;
  private static DrivenPage page;
  private static Path sample;

  @BeforeAll
  static void runTheSample() throws IOException {
    Cli.in(scratch, "run", Cli.SAMPLE).exits(0);
    sample = scratch.resolve("reports/report.html");
    page = new DrivenPage(scratch);
  }

  @AfterEach
  void nothingWasLoggedOrFetched() {
    page.assertQuiet();
  }

  @AfterAll
  static void closeTheBrowser() {
    page.close();
  }

  @ParameterizedTest
  @ValueSource(ints = {DESKTOP, PHONE})
  void everyViewIsAccessibleAndFitsTheWindowWithTheMenuInReach(int width) throws IOException {
    page.open(sample, "", width);
    List<String> views = page.all("nav li a").stream().map(a -> a.getDomAttribute("href")).toList();
    assertThat(views).startsWith("#overview").contains("#charges", "#bills", "#audit");

    for (String view : views) {
      page.click("nav a[href='" + view + "']");
      assertThat(page.all(SHOWN)).hasSize(1);
      page.script("document.querySelector(arguments[0])?.click()", SHOWN + "td summary");
      assertThat(page.accessibilityFaults()).as(view).isEmpty();
      assertThat(cellsOffScreen()).as(view).isEmpty();
      assertThat(
              page.script(
                  "scrollTo(0, 1e6); const menu = document.querySelector('nav').getBoundingClientRect();"
                      + " return menu.top >= 0 && document.documentElement.scrollWidth <= innerWidth"))
          .as(view)
          .isEqualTo(true);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {DESKTOP, PHONE})
  void anInvoiceNumberOrAnMpanInATableGoesToItsSite(int width) throws IOException {
    page.open(sample, "", width);
    assertThat(page.one(SHOWN + "h2").getText()).isEqualTo("What to do");

    page.press("/", "90148");
    page.await("a match", () -> !page.all("[role=option]").isEmpty());
    page.press(Keys.ENTER);

    awaitSite("2298000001047");
    assertThat(page.one(SHOWN + "h2").getText()).isEqualTo("Redmoor Castings");
    assertThat(page.all(SHOWN + ".chart canvas")).hasSizeGreaterThanOrEqualTo(3);
    assertThat(page.accessibilityFaults()).isEmpty();
    assertThat(cellsOffScreen()).isEmpty();

    page.click("nav a[href='#charges']");
    page.click(BY_SITE + "a[href='#site/2298000001038']");
    assertThat(page.one(SHOWN + "h2").getText()).isEqualTo("Tamar Cold Store");

    page.click("nav a[href='#backdating']");
    assertThat(page.all(SHOWN + "td.n a")).as("a count of MPANs is no link").isEmpty();
  }

  @Test
  void aFilteredAndSortedTableIsTotalledSavedAndBookmarked() throws IOException {
    Map<String, BigDecimal> charged = chargesByMpan(scratch.resolve("reports"));
    BigDecimal first = charged.get("2298000001056");
    BigDecimal second = charged.get("2298000001065");
    page.open(sample, "#charges", DESKTOP);

    page.click(BY_SITE + "input");
    page.press("hospital");
    page.one(BY_SITE + "th:first-child [role=button]").sendKeys(Keys.ENTER, Keys.ENTER);
    page.open(sample, page.address(), DESKTOP);

    assertThat(page.address()).isEqualTo("#charges?by-site.text=hospital&by-site.sort=-site");
    assertThat(page.texts(BY_SITE + ROWS + " > .name"))
        .containsExactly("Exe Valley Hospital, feeder B", "Exe Valley Hospital, feeder A");
    assertThat(page.one(BY_SITE + "tfoot .amount").getText())
        .isEqualTo(Words.pounds(first.add(second)));
    page.click(BY_SITE + ".tools button");
    assertThat(saved("by-site.csv"))
        .extracting(row -> row.get("MPAN") + " " + row.get("Charges"))
        .containsExactly("2298000001065 " + second, "2298000001056 " + first);
  }

  @Test
  void tablesFilterBySupplierAreaAndMonth() {
    page.open(sample, "#charges", PHONE);
    page.click(BY_SITE + "select[name=supplier] option[value='Cairn Supply']");
    assertThat(page.texts(BY_SITE + ROWS))
        .isNotEmpty()
        .allMatch(row -> row.contains("Cairn Supply"));

    page.click(BY_SITE + "select[name=area] option[value*=Scotland]");
    assertThat(page.texts(BY_SITE + ROWS + " > .name")).containsExactly("Clydeside Bakery");

    page.open(sample, "#readings?months-to-look-at.month=2025-11", PHONE);
    assertThat(page.texts("[data-key=months-to-look-at] " + ROWS + " > .name"))
        .containsExactly("Moorland Garden Centre");
  }

  @Test
  void theScriptSpellsEveryCellAsThePageWasWritten() {
    String cells =
        "return [...document.querySelectorAll('.table[data-rows] "
            + ROWS
            + ":not(.total) > td')]"
            + ".map(cell => cell.textContent)";
    page.command("Emulation.setScriptExecutionDisabled", Map.of("value", true));
    page.load(sample, "", DESKTOP);
    List<?> written = (List<?>) page.script(cells);
    String words = page.one("main").getText();
    page.command("Emulation.setScriptExecutionDisabled", Map.of("value", false));
    assertThat(words)
        .as("with no scripts")
        .containsSubsequence("What to do", "Quayside Hotel", "Summary", "Charges before VAT");

    page.open(sample, "", DESKTOP);
    page.click(".actions .extent button");
    for (int i = 1; i <= page.all("nav li").size(); i++) {
      page.click("nav li:nth-child(" + i + ") a");
    }

    assertThat(page.all(".table[data-rows]:not(.live)")).isEmpty();
    assertThat(page.script(cells)).isEqualTo(written);
    assertThat(written).hasSizeGreaterThan(500);
  }

  @Test
  void theKeyboardReachesAViewAChartsValuesAndARowsWorking() {
    page.open(sample, "", DESKTOP);

    tabTo("nav a[href='#charges']");
    page.press(Keys.ENTER);
    assertThat(page.focused().getText()).isEqualTo("Charges");
    tabTo(".chart");
    page.press(Keys.ARROW_RIGHT, Keys.ARROW_RIGHT);
    assertThat(page.one(SHOWN + ".reading").getText()).startsWith("May 2024, Red units £");
    tabTo("td summary");
    assertThat(foldHeight()).isLessThan(2);
    page.press(Keys.ENTER);
    assertThat(foldHeight()).isGreaterThan(100);
  }

  @Test
  void theBrowsersOwnFindOpensAFoldedRowInAnotherView() {
    page.open(sample, "#overview", DESKTOP);

    // A text fragment reveals its match in the same way as the find bar, which no driver can reach.
    page.go(sample, "#overview:~:text=The%20lines%20of%20Mar%202026");

    page.await("the match", () -> !page.all(SHOWN + "td > details[open]").isEmpty());
    assertThat(page.address()).isEqualTo("#charges");
    assertThat(page.texts(SHOWN + "td > details[open]")).containsExactly("Culm Paper Mill");
  }

  @Test
  void printHasEveryViewAndWhateverIsFolded() {
    page.open(sample, "#charges", PAPER);
    page.command("Emulation.setEmulatedMedia", Map.of("media", "print"));
    Object width = page.script("return document.documentElement.scrollWidth");
    Object unseen =
        page.script(
            """
            return [...document.querySelectorAll('main :is(h2, h3, td, dd, svg)')]
                .filter(each => !each.checkVisibility()).map(each => each.textContent)
            """);
    page.command("Emulation.setEmulatedMedia", Map.of("media", ""));

    assertThat(page.all(".fold")).hasSizeGreaterThan(20);
    assertThat((List<?>) unseen).isEmpty();
    assertThat((Long) width).isLessThanOrEqualTo(PAPER);
  }

  @Test
  void printHasEveryRowOfTheChaptersThatWereNotVisited() {
    page.open(sample, "", DESKTOP);
    assertThat(page.all("[data-key=moving-red-load] " + ROWS + ":not(.total)")).hasSize(10);

    page.startPrinting();

    assertThat(page.all("[data-key=moving-red-load] " + ROWS)).hasSize(12);
    assertThat(page.all(".table[data-rows] > .cut, .extent [role=status]:not(:empty)")).isEmpty();
  }

  @Test
  void everyActionHasItsEvidenceAndADeadlineOrSaysThatItHasNone() throws IOException {
    page.open(sample, "#overview?actions.sort=deadline", DESKTOP);
    page.click(".actions .extent button");

    assertThat(page.all(".actions tr.opens"))
        .hasSameSizeAs(Cli.csv(scratch.resolve("reports/actions.csv")));
    assertThat(page.texts(".actions td[data-label=Deadline]").stream().distinct())
        .containsExactly("1 Apr 2030", "16 Sep 2030", "none", "see contract");
  }

  @Test
  void theSitesAndAnyTableOfMpansFilterByATag() throws IOException {
    Path folder = scratch.resolve("tagged");
    Cli.copy(Cli.SAMPLE, folder);
    Path register = folder.resolve("sites.csv");
    Files.write(
        register,
        Files.readAllLines(register).stream()
            .map(
                row ->
                    row
                        + (row.startsWith("mpan")
                            ? ",Sector"
                            : row.contains("Hospital") ? ",Health" : ",Other"))
            .toList());
    Cli.duos("price", folder, "--from", "2026-03", "--out", folder.resolve("out")).exits(0);

    for (String view : List.of("#sites", "#charges")) {
      String table = view.equals("#sites") ? SHOWN : BY_SITE;
      page.open(folder.resolve("out/report.html"), view, DESKTOP);
      page.click(table + "select[name=tag] option[value='Sector: Health']");
      assertThat(page.texts(table + ROWS + " > .name"))
          .containsExactly("Exe Valley Hospital, feeder A", "Exe Valley Hospital, feeder B");
    }
  }

  @Test
  void everyOtherKindOfPageIsAccessibleFitsAndHasNoRawForms() throws IOException {
    Path out = scratch.resolve("kinds");
    Path folder = scratch.resolve("invoiced");
    Cli.copy(Cli.SAMPLE, folder);
    Files.writeString(
        folder.resolve("payments.csv"), "invoice,paid_on,paid\nINV-22-000001,2026-03-29,1200\n");
    Files.writeString(folder.resolve("base-rates.csv"), "from,rate\n2025-08-07,4\n");
    List<Path> pages = new ArrayList<>();
    for (String command :
        List.of(
            "impact --base 2025/26 --target 2026/27",
            "what-if",
            "budget --year 2026/27",
            "extract volumes",
            "invoice --month 2026-02 --date 2026-03-05",
            "invoice --month 2026-02 --date 2026-04-05",
            "explain 2298000001047 2025-07",
            "site 2298000001038")) {
      List<Object> arguments = new ArrayList<>(List.of(command.split(" ")));
      Path reports = out.resolve(arguments.get(0).toString());
      Collections.addAll(
          arguments, folder, "--warehouse", scratch.resolve("warehouse"), "--out", reports);
      Cli.duos(arguments.toArray()).exits(0);
    }
    Stream.of(
            "impact/report",
            "what-if/report",
            "budget/report",
            "extract/report",
            "invoice/report",
            "invoice/invoices/INV-22-000001",
            "explain/explain-2298000001047-2025-07",
            "site/site-2298000001038",
            "../reports/queries/Alder-Energy",
            "../reports/evidence/claim-Moorland-band",
            "../reports/evidence/claim-Moorland-band.notes")
        .forEach(name -> pages.add(out.resolve(name + ".html").normalize()));

    for (Path file : pages) {
      page.load(file, "", DESKTOP);
      boolean scripted = !page.all("script").isEmpty();
      assertThat(scripted)
          .as(file.toString())
          .isEqualTo(file.toString().matches(".*(report|site-\\d+).html"));
      if (scripted) {
        page.settle();
        page.click("nav li:nth-child(2) a");
      }
      for (int width : List.of(DESKTOP, PHONE)) {
        page.resize(width);
        assertThat(page.accessibilityFaults()).as("%s at %d", file, width).isEmpty();
      }
      assertThat(cellsOffScreen()).as(file.toString()).isEmpty();
      page.resize(PAPER);
      page.command("Emulation.setEmulatedMedia", Map.of("media", "print"));
      List<?> offThePaper = cellsOffScreen();
      page.command("Emulation.setEmulatedMedia", Map.of("media", ""));
      assertThat(offThePaper).as(file.toString()).isEmpty();
      assertThat(Browser.words(Files.readString(file)))
          .doesNotContainPattern("\\d{4}-\\d\\d-\\d\\d|£\\d{4}| _[A-P]\\b| \\d{4}\\.\\d+ p/");
    }
  }

  @Test
  void namesThatHoldMarkupOrAFormulaStayText() throws IOException {
    String script = "</script><script>console.error(1)</script><!--";
    String image = "<img src=x onerror=console.error(2)>";
    String formula = "=1+1";
    Path folder = scratch.resolve("names");
    Cli.copy(Cli.SAMPLE, folder);
    Path register = folder.resolve("sites.csv");
    Files.writeString(
        register,
        Files.readString(register)
            .replace("Redmoor Castings", script)
            .replace("Cairn Supply", image)
            .replace("Westfield Academy", formula));
    Cli.duos("price", folder, "--out", folder.resolve("out")).exits(0);

    page.open(folder.resolve("out/report.html"), "#charges", DESKTOP);
    assertThat(page.texts(BY_SITE + ROWS + " > td")).contains(script, image, formula);
    page.click(BY_SITE + ".tools button");
    List<Map<String, String>> saved = saved("by-site.csv");
    assertThat(saved).extracting(row -> row.get("Site")).contains(script, "'" + formula);
    assertThat(saved).extracting(row -> row.get("Latest supplier")).contains(image);
    assertThat(saved).extracting(row -> row.get("Charges")).anyMatch(sum -> sum.startsWith("-"));
    page.press("/", "</script");
    page.await("a match", () -> !page.all("[role=option]").isEmpty());
    assertThat(page.one("[role=option]").getText()).startsWith(script);
    page.press(Keys.ENTER);
    assertThat(page.one(SHOWN + "h2").getText()).isEqualTo(script);
    assertThat(page.all("img, main script")).isEmpty();
  }

  @Test
  void thePolicyStopsAnyOtherScript() {
    page.open(sample, "", DESKTOP);

    page.script("document.body.append(duos.el('script', {}, 'window.ran = true'))");

    assertThat(page.script("return window.ran")).isNull();
    assertThat(page.console()).singleElement().asString().contains("Content Security Policy");
  }

  @Test
  void theSmallestSiteOfALargePortfolioIsFound() throws IOException {
    Path folder = scratch.resolve("large");
    Cli.duos("generate", folder, "--mpans", 2_000, "--from", "2026-02", "--to", "2026-02").exits(0);
    Cli.duos("price", folder, "--out", folder.resolve("out")).exits(0);
    Map.Entry<String, BigDecimal> smallest =
        Collections.min(
            chargesByMpan(folder.resolve("out")).entrySet(), Map.Entry.comparingByValue());
    Path report = folder.resolve("out/report.html");

    page.open(report, "#charges?by-site.sort=charges", PHONE);
    assertThat(page.one(BY_SITE + ROWS).getText())
        .contains(smallest.getKey(), Words.pounds(smallest.getValue()));
    page.click(BY_SITE + ".tools button");
    assertThat(saved("by-site.csv")).hasSize(2_000);

    page.open(report, "", DESKTOP);
    page.startPrinting();
    assertThat(page.one(BY_SITE + ".extent").getDomProperty("textContent"))
        .startsWith("The first 500 of 2,000 rows.");

    for (int width : List.of(PHONE, DESKTOP)) {
      page.open(report, "", width);
      page.press("/", smallest.getKey().substring(3), Keys.ENTER);
      awaitSite(smallest.getKey());
      assertThat(page.one(SHOWN).getText()).contains(Words.pounds(smallest.getValue()));
    }
  }

  /** The cells of the view that are not wholly inside the window. */
  private static List<?> cellsOffScreen() {
    return (List<?>)
        page.script(
            """
            return [...document.querySelectorAll(arguments[0])].filter(cell => {
              const box = cell.getBoundingClientRect();
              return cell.checkVisibility() && (box.left < 0 || box.right > innerWidth);
            }).map(cell => cell.textContent)
            """,
            SHOWN + ":is(td, dd, text)");
  }

  private static void awaitSite(String mpan) {
    page.await(mpan, () -> page.address().equals("#site/" + mpan));
    page.settle();
  }

  private static int foldHeight() {
    return page.one(SHOWN + "tr.working").getSize().getHeight();
  }

  private static void tabTo(String css) {
    for (int i = 0; i < 50; i++) {
      page.press(Keys.TAB);
      if (Boolean.TRUE.equals(
          page.script("return document.activeElement.matches(arguments[0])", css))) {
        return;
      }
    }
    throw new AssertionError("The Tab key did not reach " + css);
  }

  private static List<Map<String, String>> saved(String name) throws IOException {
    return Cli.csv(page.saved(name).replace("\uFEFF", ""));
  }

  private static Map<String, BigDecimal> chargesByMpan(Path reports) throws IOException {
    return Cli.csv(reports.resolve("charges.csv")).stream()
        .collect(
            toMap(
                row -> row.get("mpan"), row -> new BigDecimal(row.get("amount")), BigDecimal::add));
  }
}
