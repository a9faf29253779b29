package uk.duos.input.readings;

import static org.assertj.core.api.Assertions.assertThat;
import static uk.duos.input.readings.Loads.M;
import static uk.duos.input.readings.Loads.X;
import static uk.duos.input.readings.Loads.cells;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.dhatim.fastexcel.VisibilityState;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import uk.duos.core.problem.Problem;
import uk.duos.input.register.RegisterReader;
import uk.duos.io.InputFile;

/**
 * Sheets, JSON lists, web pages and spaced text: each is read, skipped for a reason, or rejected.
 */
class SourcesTest {
  private static final String OPTIONS = "time-basis=utc,labels=start,mpan=" + M;
  private static final String TIMES =
      "['2024-01-15T10:00Z','2024-01-15T10:30Z','2024-01-15T11:00Z']";
  private static final String HEADER = "mpan,start,ai\n";

  @TempDir Path folder;

  private Loads json(String text, String options) throws IOException {
    return Loads.of(folder, text.replace('\'', '"'), OPTIONS + "," + options);
  }

  @Test
  void aNaNInJsonIsAGapAndALastCommaIsNoFault() throws IOException {
    Loads loads =
        json(
            "[{'start':'2024-01-15T10:00Z','kwh':NaN},{'start':'2024-01-15T10:30Z','kwh':2.5},]",
            "channel=AI");
    assertThat(loads.errors()).isEmpty();
    assertThat(loads.halfHours()).hasSize(1).containsEntry(M + ",AI,2024-01-15T10:30Z", "2.5,A");
  }

  @Test
  void jsonMayFollowACommentButOtherTextAroundItIsNamed() throws IOException {
    assertThat(json("# From the portal\n// on Monday\n" + list(3), "channel=AI").totals())
        .containsExactly(M + " AI 1 3");
    assertThat(json("```json\n" + list(3) + "\n```", "channel=AI").messages())
        .contains("JSON at line 1", "Remove any text around");
  }

  @Test
  void oneWordInTwoSpellingsDoesNotTellRowsApart() throws IOException {
    String rows =
        "[{'start':'2024-01-15T10:00Z','kwh':1,'type':'Caf\u00e9'},{'start':'2024-01-15T10:30Z','kwh':2,'type':'Cafe\u0301'}]";
    assertThat(json(rows, "channel=AI").totals()).containsExactly(M + " AI 2 3");
  }

  private static String list(int kwh) {
    return "[{'start':'2024-01-15T10:00Z','kwh':" + kwh + "}]";
  }

  private static String table(int kwh) {
    return HEADER + M + ",2024-01-15T10:00Z," + kwh;
  }

  /** A workbook of names and CSV texts. A name that starts with a dot is hidden. */
  private Path book(String... sheets) throws IOException {
    Path path = folder.resolve("book.xlsx");
    try (OutputStream out = Files.newOutputStream(path);
        var book = new org.dhatim.fastexcel.Workbook(out, "test", "1.0")) {
      for (int i = 0; i < sheets.length; i += 2) {
        var sheet = book.newWorksheet(sheets[i].replace(".", ""));
        if (sheets[i].startsWith(".")) {
          sheet.setVisibilityState(VisibilityState.HIDDEN);
        }
        List<String> lines = sheets[i + 1].lines().toList();
        for (int row = 0; row < lines.size(); row++) {
          String[] cells = lines.get(row).split(",", -1);
          for (int column = 0; column < cells.length; column++) {
            sheet.value(row, column, cells[column]);
          }
        }
      }
    }
    return path;
  }

  @Test
  void aHiddenSheetIsSkippedAndNamedUnlessNothingElseHasData() throws IOException {
    Path both = book("Data", table(1), ".Old", table(2));
    Loads loads = Loads.of(both, "");
    assertThat(loads.totals()).containsExactly(M + " AI 1 1");
    assertThat(loads.warnings()).containsExactly("SHEET_HIDDEN");
    assertThat(loads.plan().account().describe())
        .contains("tables: 2 = 1 read + 1 skipped (hidden)");
    assertThat(Loads.of(both, "sheets{Data=ignore,Old=read}").totals())
        .containsExactly(M + " AI 1 2");
    assertThat(Loads.of(book("About", "Report", ".Old", table(2)), "").totals())
        .containsExactly(M + " AI 1 2");
  }

  @Test
  void anOlderWorkbookHidesSheetsToo() throws IOException {
    Path path = folder.resolve("book.xls");
    try (HSSFWorkbook book = new HSSFWorkbook();
        OutputStream out = Files.newOutputStream(path)) {
      for (int kwh = 1; kwh <= 2; kwh++) {
        Sheet sheet = book.createSheet("S" + kwh);
        for (String line : table(kwh).lines().toList()) {
          Row row = sheet.createRow(sheet.getPhysicalNumberOfRows());
          List.of(line.split(",", -1))
              .forEach(cell -> row.createCell(row.getPhysicalNumberOfCells()).setCellValue(cell));
        }
      }
      book.setSheetHidden(1, true);
      book.write(out);
    }
    assertThat(Loads.of(path, "").totals()).containsExactly(M + " AI 1 1");
  }

  @Test
  void aRegistersHiddenSheetIsSkippedUnlessTheOthersHaveNoRows() throws IOException {
    String header = "mpan,from,llfc,supplier\n";
    String old = header + "2299000000081,2024-04-01,L01,OLD";
    var sites =
        RegisterReader.read(InputFile.of(book(".Old", old, "Sites", old.replace("OLD", "NEW"))));
    assertThat(sites.rows()).extracting(site -> site.supplier()).containsExactly("NEW");
    assertThat(sites.problems()).extracting(Problem::code).containsExactly("SHEET_HIDDEN");
    assertThat(RegisterReader.read(InputFile.of(book("Sites", header, ".Old", old))).rows())
        .hasSize(1);
  }

  @Test
  void sheetsThatDisagreeAreNotLoadedUntilOneIsIgnored() throws IOException {
    Path path = book("Main", table(1), "Check", table(2));
    Loads loads = Loads.of(path, "");
    assertThat(loads.deliveries()).isEmpty();
    assertThat(loads.errors()).containsExactly("COLUMN_UNEXPLAINED");
    assertThat(loads.messages()).contains("1.000 and 2.000", "sheets { \"Check\" = ignore }");
    assertThat(Loads.of(path, "sheets { \"Check\" = ignore }").totals())
        .containsExactly(M + " AI 1 1");
  }

  @Test
  void sheetsThatAgreeOrDoNotOverlapAreAllRead() throws IOException {
    Loads loads =
        Loads.of(
            book(
                "A",
                table(1),
                "B",
                table(1),
                "C",
                table(2).replace("10:00", "10:30"),
                "Gas Street",
                table(5).replace(M, X),
                "Gas kWh",
                table(9)),
            "");
    assertThat(loads.totals()).containsExactly(M + " AI 2 3", X + " AI 1 5");
    assertThat(loads.warnings()).containsExactly("ROWS_NOT_ELECTRICITY");
  }

  @Test
  void listsThatDisagreeAreNamed() throws IOException {
    String text =
        "{'a':{'data':" + list(1) + "},'b':{'data':" + list(2) + "},'links':[{'rel':'next'}]}";
    assertThat(json(text, "").messages()).contains("sheets { \"b data\" = ignore }");
    Loads loads = json(text, "sheets { \"b data\" = ignore }");
    assertThat(loads.totals()).containsExactly(M + " AI 1 1");
    assertThat(loads.plan().account().describe())
        .contains(
            "tables: 3 = 1 read + 1 skipped (as the settings say) + 1 skipped (no dates or times)");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'gas':{'data':LIST}}",
        "{'naturalGas':LIST}",
        "{'export':LIST}",
        "{'MC':{'AE':LIST}}",
        "{'feedIn':{'values':LIST}}",
        "{'generation':LIST}",
        "{'series':'FeedIn','values':LIST}",
        "{'kind':'Gas','values':LIST}",
        "{'is_export':true,'values':LIST}",
        "{'meters':[{'name':'Solar','values':LIST}]}"
      })
  void whatTheJsonCallsSomethingElseIsNeverImport(String text) throws IOException {
    Loads loads = json(text.replace("LIST", list(7)), "");
    assertThat(loads.totals()).isSubsetOf(M + " AE 1 7");
    assertThat(loads.totals().isEmpty()).as(loads.messages()).isEqualTo(!loads.errors().isEmpty());
  }

  @Test
  void eachListTakesOnlyTheFieldsOfItsOwnParents() throws IOException {
    assertThat(
            json(
                    "{'a':{'type':'import','data':"
                        + list(1)
                        + "},'b':{'type':'export','data':"
                        + list(2)
                        + "}}",
                    "")
                .totals())
        .containsExactly(M + " AE 1 2", M + " AI 1 1");
    assertThat(json("{'type':'FeedIn','data':" + list(2) + "}", "channels{FeedIn=AE}").totals())
        .containsExactly(M + " AE 1 2");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'import':[1,2,3],'timestamps':TIMES,'export':[4,null,5],'unit':'kWh'}",
        "{'import':{'start':TIMES,'kwh':[1,2,3]},'export':{'start':TIMES,'kwh':[4,null,5]}}",
        "{'unit':'kWh','times':TIMES,'series':[{'name':'import','values':[1,2,3]},{'name':'export','values':[4,null,5]}]}",
        "{'date':'2024-01-15','times':['10:00','10:30','11:00'],'import_kwh':[1,2,3],'export_kwh':[4,null,5]}",
        "{'2024-01-15':{'21':{'ai_kwh':1,'ae_kwh':4},'22':{'ai_kwh':2},'23':{'ai_kwh':3,'ae_kwh':5}}}",
        "{'2024-01-15':{'10:00':{'ai_kwh':1,'ae_kwh':4},'10:30':{'ai_kwh':2},'11:00':{'ai_kwh':3,'ae_kwh':5}}}"
      })
  void parallelArraysAndKeyedPeriodsAreRows(String text) throws IOException {
    Loads loads = json(text.replace("TIMES", TIMES), "");
    assertThat(loads.totals()).as(loads.messages()).containsExactly(M + " AE 2 9", M + " AI 3 6");
    assertThat(loads.readings()).contains("2024-01-15T11:00+00:00 AE 5");
  }

  @Test
  void parallelArraysMayBeLongButNotUneven() throws IOException {
    Instant first = Instant.parse("2024-01-01T00:00:00Z");
    String starts =
        "{'start':[" + cells(2000, i -> "'" + first.plusSeconds(1800L * i) + "'") + "],'kwh':[";
    assertThat(json(starts + Loads.repeat(2000, "2") + "]}", "").totals())
        .containsExactly(M + " AI 2000 4000");
    assertThat(json(starts + Loads.repeat(1999, "2") + "]}", "").messages())
        .contains("2000 entries", "1999 in \"kwh\"");
  }

  @Test
  void jsonThatIsTooDeepOrAnMhhsMessageIsCalledThat() throws IOException {
    assertThat(json("[".repeat(40) + "]".repeat(40), "").messages()).contains("too deep");
    Loads message = json("{'CommonBlock':{'S0':{'interfaceID':'IF-021'}},'B':" + list(1) + "}", "");
    assertThat(message.errors()).containsExactly("FLOW_UNSUPPORTED");
    assertThat(message.messages()).contains("IF-021");
  }

  @Test
  void aWebPageIsReadAsTheSheetThatExcelMakesOfIt() throws IOException {
    String page =
        "<html><head><title>%s</title><style>td{}</style></head><body><table><tr><td><h1>Caf\u00E9 %s</h1><table>"
                .formatted(X, M)
            + "<thead><tr><th colspan=2>Start<th>Import&nbsp;kWh</thead>"
            + "<tr><td>2024-01-15T10:00Z<td rowspan=2><td><b>1.5</b><tr><td>2024-01-15T10:30Z<td>2</table></table>";
    Loads loads =
        Loads.of(
            Files.writeString(folder.resolve("r.xls"), page, Charset.forName("windows-1252")), "");
    assertThat(loads.totals()).as(loads.messages()).containsExactly(M + " AI 2 3.5");
    assertThat(Loads.of(folder, page.replace("</table>", ""), "").messages())
        .contains("stops inside a table");
    assertThat(Loads.of(folder, "<table><tr><td>Please log in</td></tr></table>", "").messages())
        .contains("web page");
  }

  @Test
  void aLongWebPageLosesNoRow() throws IOException {
    Instant first = Instant.parse("2024-01-01T00:00:00Z");
    String rows =
        cells(
                3000,
                i ->
                    "<tr><td>{M}</td><td>"
                        + first.plusSeconds(1800L * i)
                        + "</td><td>1</td></tr>\n")
            .replace(",", "");
    Loads loads =
        Loads.of(
            folder,
            "<table><tr><td>mpan<td>start<td>ai" + rows + "</table><p>End of report</p>",
            "");
    assertThat(loads.problems()).isEmpty();
    assertThat(loads.totals()).containsExactly(M + " AI 3000 3000");
  }

  @Test
  void spacesSeparateCellsOnlyWhileTheyLineUp() throws IOException {
    String text =
        "Usage report\n MPAN  Date   Time \"Import kWh\"  \"Export kWh\"\n {M}  15/01/2024 10:00  1.5  2 \n {M}  15/01/2024 10:30  \"\"  3\n";
    Loads loads = Loads.of(folder, text, OPTIONS);
    assertThat(loads.totals()).as(loads.messages()).containsExactly(M + " AE 2 5", M + " AI 1 1.5");
    assertThat(Loads.of(folder, text.replace("\"\"", ""), OPTIONS).errors())
        .containsExactly("ROW_MISALIGNED");
    assertThat(Loads.of(folder, text.replace("\"\"", "0").replace("\"", ""), OPTIONS).errors())
        .containsExactly("ROW_MISALIGNED");
  }

  @Test
  void aDateAndATimeMayShareAHeadingInSpacedText() throws IOException {
    String text =
        "MPAN Start AI AE\n{M} 15/01/2024  10:00 1.5 2\n{M} 15/01/2024  10:30 2.5 3\n{M} 15/01/2024  11:00 1 1\n";
    Loads loads = Loads.of(folder, text, OPTIONS);
    assertThat(loads.totals()).as(loads.messages()).containsExactly(M + " AE 3 6", M + " AI 3 5");
    assertThat(Loads.of(folder, text.replace("Start AI", "Date Time"), OPTIONS).errors())
        .containsExactly("ROW_MISALIGNED");
    assertThat(Loads.of(folder, text.replace(" 1 1", " 1"), OPTIONS).errors())
        .containsExactly("ROW_MISALIGNED");
  }

  @Test
  void aSpacedDayIsAsLongAsTheClocksMakeIt() throws IOException {
    for (int periods : new int[] {48, 50}) {
      String text =
          "MPAN Date %s\n{M} 31/03/2024 %s\n{M} 01/04/2024 %s\n{M} 27/10/2024 %s\n"
              .formatted(
                  Loads.cells(periods, i -> "HH" + i),
                  Loads.repeat(46, "1"),
                  Loads.repeat(48, "2"),
                  Loads.repeat(50, "3"))
              .replace(',', ' ');
      Loads loads = Loads.of(folder, text, "unit=kwh,channel=AI");
      assertThat(loads.problems()).isEmpty();
      assertThat(loads.totals()).containsExactly(M + " AI 144 292");
      // On any other day, two cells may have been blank anywhere in the row.
      assertThat(Loads.of(folder, text.replace("31/03", "30/03"), "unit=kwh").errors())
          .containsExactly("ROW_MISALIGNED");
    }
  }
}
