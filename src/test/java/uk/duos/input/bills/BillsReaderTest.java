package uk.duos.input.bills;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.typesafe.config.ConfigFactory;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.dhatim.fastexcel.VisibilityState;
import org.dhatim.fastexcel.Workbook;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import uk.duos.core.Labels;
import uk.duos.core.compare.BilledColumn;
import uk.duos.core.compare.BilledItem;
import uk.duos.core.compare.BilledLine;
import uk.duos.core.line.Element;
import uk.duos.core.problem.Problem;
import uk.duos.core.problem.Problems;
import uk.duos.core.problem.UsageException;
import uk.duos.io.InputFile;

class BillsReaderTest {
  private static final String M = "2299000000018";
  private static final String LINES = "mpan,month,element,amount";

  @TempDir Path folder;
  private String conf = "";

  /** In the rows, {@code @} stands for an MPAN and June 2025. */
  private InputFile file(String header, String... rows) throws IOException {
    return InputFile.of(
        Files.writeString(
            folder.resolve("bill.csv"),
            header + "\n" + String.join("\n", rows).replace("@", M + ",2025-06") + "\n"));
  }

  private BillOptions options() {
    return BillOptions.of(ConfigFactory.parseString(conf));
  }

  private Bills read(String header, String... rows) throws IOException {
    return BillsReader.read(file(header, rows), options());
  }

  private static List<String> brief(Bills bills) {
    return bills.lines().stream()
        .map(
            line ->
                Labels.of(line.element())
                    + " "
                    + plain(line.quantity())
                    + " "
                    + plain(line.rate())
                    + (line.perMonth() ? "/month " : " ")
                    + line.amount())
        .toList();
  }

  private static String plain(@Nullable BigDecimal number) {
    return number == null ? "-" : number.toPlainString();
  }

  private static List<String> codes(Bills bills) {
    return bills.problems().stream()
        .map(problem -> Labels.of(problem.severity()) + " " + problem.code())
        .toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        ",,DUoS Red,,,Capacity,,\nMPAN,Month,Units,Rate,Cost,Units,Rate,Cost",
        "MPAN,Month,DUoS Red,,,Capacity,,\n,,kWh,p/kWh,£,kVA,p/kVA/day,£",
        "Customer,Acme\nMPAN,Month,DUoS Red kWh,Rate,Cost,Capacity kVA,Rate,Cost",
        "MPAN/MPRN,Month,DUOS_RED_CONS,DUOS_RED_RT,DUOS_RED_CHG,CAP_QTY,CAP_RT,CAP_CHG",
        "MPAN,Month,DUoS Unit Charge 1 Usage,DUoS Unit Charge 1 Price,DUoS Unit Charge 1 Cost,MIC,Capacity rate,kVA £"
      })
  void aSheetsHeadingsMayBeStackedOrShortened(String header) throws IOException {
    Bills bills = read(header, "@,1000,7.5,75,130,4,156");
    assertThat(bills.problems()).isEmpty();
    assertThat(brief(bills)).containsExactly("red 1000 7.5 75.00", "capacity 130 4 156.00");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ChargePeriodFrom,ChargePeriodTo",
        "Read From Date,Read To Date",
        "start of period,end of period"
      })
  void theDaysBilledHaveManyNames(String dates) throws IOException {
    Bills bills = read("mpan," + dates + ",element,amount", M + ",2025-06-03,2025-06-20,red,5");
    assertThat(bills.lines())
        .singleElement()
        .satisfies(line -> assertThat(line.span().length()).isEqualTo(18));
  }

  @Test
  void aDescriptionThatGoesOnToSaySomethingElseIsNotGuessedAt() throws IOException {
    assertThat(codes(read(LINES, "@,DUoS Red 2024 true-up,5")))
        .containsExactly("error BILL_ELEMENT_UNKNOWN");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      DUoS Red | red
      Red/Black unit charge | red
      DUoS Unit Rate 2 | amber
      DUoS Unit Charge 3 | green
      Distribution - Green Units | green
      Super-Red | super_red
      D Uo S Red (peak) k Wh | red
      DUoSReactiveKVArh | reactive
      DUoS fixed (TCR) | fixed
      Standing Charge | fixed
      DUoS daily charge | fixed
      Fixed charge (p/MPAN/day) | fixed
      Availability | capacity
      Agreed Supply Capacity | capacity
      kVA charge | capacity
      Excess Availability | exceeded_capacity
      Exceeded capacity charge | exceeded_capacity
      Excess kVA | exceeded_capacity
      Excess Reactive Power | reactive
      Reactive energy | reactive
      kVArh | reactive
      Distribution UoS - Red | red
      Network Fixed Chg | fixed
      Capacity Overrun | exceeded_capacity
      DUoS (Exc. Capacity) | exceeded_capacity
      Reactive Energy Surcharge | reactive
      DUoS Amber Apr 2025 | amber
      DUoS Fixed 30 days | fixed
      Availability 130 kVA at 4p per day | capacity
      DUoS | total
      Distribution Use of System charges | total
      Total | total
      """)
  void suppliersNamesForTheElementsAreKnown(String name, String element) throws IOException {
    Bills bills = read(LINES, "@," + name + ",5");
    assertThat(brief(bills)).containsExactly(element + " - - 5.00");
    assertThat(bills.problems()).isEmpty();
  }

  @Test
  void everyElementIsKnownByItsOwnLabel() throws IOException {
    List<BilledItem> elements = Arrays.stream(Element.values()).map(BilledItem::of).toList();
    Bills bills =
        read(
            LINES,
            elements.stream().map(item -> "@," + Labels.of(item) + ",1").toArray(String[]::new));
    assertThat(bills.lines()).extracting(BilledLine::element).isEqualTo(elements);
  }

  @Test
  void aWholeBillKeepsOnlyItsDuosAndNamesTheRest() throws IOException {
    Bills bills =
        read(
            LINES,
            "@,Energy,900",
            "@,Standing charge,30",
            "@,Day,4",
            "@,Capacity Market,7",
            "@,DUoS standing charge,20",
            "@,Purple,3",
            "@,VAT,9",
            "@,Total,973");
    assertThat(brief(bills)).containsExactly("fixed - - 20.00");
    assertThat(codes(bills))
        .containsExactly("error BILL_ELEMENT_UNKNOWN", "warning BILL_ELEMENT_IGNORED");
    assertThat(bills.problems().get(0).describe())
        .contains("line 7", M, "\"Purple\"", "billed-elements");
    assertThat(bills.problems().get(1).message())
        .contains("Energy", "Standing charge", "Capacity Market", "VAT", "Total");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      rate | 7.5 | 7.5
      Rate (p/kWh) | 7.5 | 7.5
      Rate (£/kWh) | 0.075 | 7.5
      rate_gbp | 0.075 | 7.5
      Unit Price £/MWh | 75 | 7.5
      Rate | £0.075 | 7.5
      Rate | 7.5p | 7.5
      Rate | 7.5 p/kWh | 7.5
      Rate (£/kVA/month) | £1.20 | 120/month
      """)
  void aRateIsInTheUnitThatItsHeadingOrCellGives(String heading, String cell, String pence)
      throws IOException {
    assertThat(brief(read(LINES + "," + heading, "@,red,5," + cell)))
        .containsExactly("red - " + pence + " 5.00");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      from,to | 02/06/2025,08/06/2025 | 2025-06-02 to 2025-06-08
      from,to | 2025-06-02, | 2025-06-01 to 2025-06-30
      Period Start,Period End | Jun-25,Aug-25 | 2025-06-01 to 2025-08-31
      date | 17/06/2025 | 2025-06-01 to 2025-06-30
      Invoice Date,Billing Period | 09/07/2025,02/06/2025 - 08/06/2025 | 2025-06-02 to 2025-06-08
      Invoice Date,Month | 09/07/2025,June 2025 | 2025-06-01 to 2025-06-30
      """)
  void oneDateMeansItsMonth(String headings, String cells, String days) throws IOException {
    Bills bills = read("mpan," + headings + ",element,amount", M + "," + cells + ",red,5");
    assertThat(bills.lines())
        .singleElement()
        .satisfies(line -> assertThat(line.span()).hasToString(days));
    assertThat(bills.problems()).isEmpty();
  }

  @Test
  void aBadRowIsSetAsideAndTheOthersAreRead() throws IOException {
    Bills bills =
        read(
            "mpan,from,to,element,rate,amount",
            "2.2E+12,2025-06-01,2025-06-30,red,,1",
            M + ",2025-06-30,2025-06-01,red,,2",
            M + ",2025-06-01,2205-06-30,red,,3",
            M + ",2025-06-01,2025-06-30,red,,",
            M + ",2025-06-01,2025-06-30,red,,1e30",
            M + ",2025-06-01,2025-06-30,red,tbc,\"(£1,234.50)\"");
    assertThat(brief(bills)).containsExactly("red - - -1234.50");
    assertThat(codes(bills))
        .containsExactly(
            "error MPAN_CUT_SHORT",
            "error CELL_INVALID",
            "error CELL_INVALID",
            "error CELL_BLANK",
            "error CELL_INVALID",
            "warning BILL_DOUBTFUL");
  }

  @Test
  void doubtfulDatesAndSignsAreUsedButNamed() throws IOException {
    assertThat(codes(read("mpan,Invoice Date,element,amount", M + ",09/07/2025,red,5")))
        .containsExactly("warning BILL_DOUBTFUL");
    assertThat(codes(read("mpan,from,to,element,amount", M + ",2025-06-01,2025-07-01,red,5")))
        .containsExactly("warning BILL_DOUBTFUL");
    assertThat(codes(read(LINES + ",Invoice Type", "@,red,5,Credit Note")))
        .containsExactly("warning BILL_DOUBTFUL");
  }

  @Test
  void aSuppliersSheetGivesItsDuosAndListsTheRest() throws IOException {
    Bills bills =
        read(
            "MPAN,Month,DNO,DUoS Band,Charge Type,Day Charge,Standing Charge,Red kWh,DUoS Red Rate (£/kWh),DUoS Red Charge,duos-fixed-gbp,Capacity,Capacity Rate (p/kVA/month),Capacity Charge,"
                + "Capacity Market (£),Excess Capacity (£),Reactive (£),TNUoS Fixed (£),Green Levy,Total DUoS,Total",
            "@,22,Band 2,Invoice,900,31,100,0.075,7.50,30,130,120,156,44,0.00,-,12,3,193.50,1183.50");
    assertThat(brief(bills))
        .containsExactly("red 100 7.5 7.50", "fixed - - 30.00", "capacity 130 120/month 156.00");
    assertThat(bills.problems()).isEmpty();
    assertThat(bills.columns())
        .filteredOn(column -> column.usedAs() == null)
        .extracting(BilledColumn::name)
        .containsExactly(
            "DNO",
            "DUoS Band",
            "Charge Type",
            "Day Charge",
            "Standing Charge",
            "Capacity Market (£)",
            "TNUoS Fixed (£)",
            "Green Levy",
            "Total");
  }

  @Test
  void aPriceUnitsAndChargeMayAllSayCharge() throws IOException {
    Bills bills =
        read(
            "MPAN,Month,Availability Charges Price,Availability Charges Units,Availability Charges Charge,Fixed Charges Price,Fixed Charges Units,Fixed Charges Charge,Reactive Power Charge Price,Reactive Power Charge Units,Reactive Power Charge Charge",
            "@,4.00,3600,144.00,250.00,30,75.00,0.200,1500,3.00");
    assertThat(brief(bills))
        .containsExactly("fixed 30 250 75.00", "capacity 3600 4 144.00", "reactive 1500 0.2 3.00");
    assertThat(bills.problems()).isEmpty();
    assertThat(brief(read("MPAN,Month,Capacity Charge (kVA)", "@,144")))
        .containsExactly("capacity - - 144.00");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
    ''         | 2025-06-01               | 2025-06-01 to 2025-06-30 | 0
    Unnamed: 0 | Jun-25                   | 2025-06-01 to 2025-06-30 | 0
    ''         | 02/06/2025 to 08/06/2025 | 2025-06-02 to 2025-06-08 | 0
    ,          | 01/05/2025,30/06/2025    | 2025-05-01 to 2025-06-30 | 0
    ,          | 45809,2025-06            | 2025-06-01 to 2025-06-30 | 0
    ''         | 09/06/2025               | 2025-06-01 to 2025-06-30 | 1
    """)
  void datesWithNoHeadingAreFoundByTheirValues(
      String headings, String cells, String days, int warnings) throws IOException {
    Bills bills =
        read(
            headings
                + ",Supply No,Standing: cost GBP,Distn. fixed: GBP/day,Distn. fixed: cost GBP,Grn chg",
            cells + "," + M + ",21.00,5.00,150.00,6");
    assertThat(brief(bills)).containsExactly("green - - 6.00", "fixed - 500 150.00");
    assertThat(bills.lines().get(0).span()).hasToString(days);
    assertThat(bills.problems()).hasSize(warnings).noneMatch(Problem::isError);
  }

  @Test
  void theLastColumnMayBeTheOneOfDatesWithNoHeading() throws IOException {
    Bills bills = read("Supply No,Red charge,", M + ",5,2025-06-01");
    assertThat(bills.lines().get(0).span()).hasToString("2025-06-01 to 2025-06-30");
  }

  @Test
  void unheadedDatesThatCouldBeAnythingAreAskedAboutAndMappedByNumber() throws IOException {
    String header = ",,MPAN,,Red charge";
    String row = "02/06/2025,08/06/2025," + M + ",7.00,5";
    assertThat(read(header, row).problems())
        .singleElement()
        .satisfies(
            problem ->
                assertThat(problem.message()).contains("billed-columns { from = 1, to = 2 }"));
    conf = "billed-columns { from = 1, to = 2, \"fixed amount\" = 4 }";
    Bills bills = read(header, row);
    assertThat(brief(bills)).containsExactly("red - - 5.00", "fixed - - 7.00");
    assertThat(bills.lines().get(0).span()).hasToString("2025-06-02 to 2025-06-08");
    assertThat(bills.problems()).isEmpty();
    conf = "billed-columns { mpan = 1, month = 2, \"fixed amount\" = 3 }";
    assertThat(brief(read("A,B,C", "@,7"))).containsExactly("fixed - - 7.00");
    assertThat(codes(read("MPAN,Month,Energy cost", "@,7")))
        .containsExactly("warning BILL_DOUBTFUL");
  }

  @Test
  void aRowWithNoAmountAtAllIsNamed() throws IOException {
    assertThat(codes(read("MPAN,Month,DUoS Total", "@,", "@,n/a", "@,-", "@,5")))
        .containsExactly("error CELL_BLANK", "error CELL_BLANK");
    assertThat(codes(read("MPAN,Month,Red Charge,Fixed Charge", "@,,", "@,5,6")))
        .containsExactly("warning BILL_DOUBTFUL");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      Month              | 7/1/2025;8/1/2025                             | ''
      Month,Invoice Date | 7/1/2025,8/5/2025                             | ''
      From,To            | 7/1/2025,8/1/2025                             | ''
      Period             | 7/1/2025 - 7/7/2025;7/25/2025 - 7/31/2025     | ''
      Month              | 1/7/2025;1/8/2025                             | 2025-07-01 2025-08-01
      Month,Invoice Date | 7/1/2025,14/2/2025                            | 2025-01-01
      Invoice Date       | 7/1/2025;8/1/2025                             | ''
      Date               | 07/01/2025                                    | 2025-01-01
      From,To            | 05/01/2025,05/02/2025                         | 2025-01-05
      From,To            | 06/01/2025,12/01/2025                         | 2025-01-06
      From,To            | 5/1/2025,4/2/2025                             | 2025-01-05
      Period             | 2/1/2025 - 8/1/2025;9/1/2025 - 15/1/2025      | 2025-01-02 2025-01-09
      """)
  void datesThatLookMonthFirstAreAskedAbout(String headings, String rows, String starts)
      throws IOException {
    Bills bills =
        read(
            "MPAN,Red Charge," + headings,
            Arrays.stream(rows.split(";")).map(row -> M + ",5," + row).toArray(String[]::new));
    assertThat(
            String.join(" ", bills.lines().stream().map(line -> line.from().toString()).toList()))
        .isEqualTo(starts);
    if (starts.isEmpty()) {
      assertThat(codes(bills))
          .contains("error DATE_AMBIGUOUS")
          .doesNotContain("warning DATE_AMBIGUOUS");
    }
  }

  @Test
  void eachSheetIsReadOrSkippedForAReason() throws IOException {
    Path path = folder.resolve("bills.xlsx");
    String[][] sheets = {
      {"Headed", "MPAN,Month,Red Charge", M + ",2025-06,5"},
      {"Unheaded", ",MPAN,Red Charge", "2025-07-01," + M + ",6"},
      {"Summary", "MPAN,Red Charge", M + ",11"},
      {"Notes", "Ask Pat"},
      {"Old", ",MPAN,Red Charge", "2025-07-01," + M + ",9"}
    };
    try (OutputStream out = Files.newOutputStream(path);
        Workbook book = new Workbook(out, "test", "1.0")) {
      for (String[] rows : sheets) {
        var sheet = book.newWorksheet(rows[0]);
        sheet.setVisibilityState(
            rows[0].equals("Old") ? VisibilityState.HIDDEN : VisibilityState.VISIBLE);
        for (int row = 1; row < rows.length; row++) {
          String[] cells = rows[row].split(",", -1);
          for (int column = 0; column < cells.length; column++) {
            sheet.value(row, column, cells[column]);
          }
        }
      }
    }
    Bills bills = BillsReader.read(InputFile.of(path), options());
    assertThat(brief(bills)).containsExactly("red - - 5.00", "red - - 6.00");
    assertThat(codes(bills)).containsExactly("warning SHEET_HIDDEN", "warning BILL_DOUBTFUL");
    assertThat(bills.problems().get(1).message()).contains("Summary", "for the month");
    assertThat(BillsReader.recognise(InputFile.of(path), options()))
        .last()
        .asString()
        .contains("Notes", "no column for the MPAN");
  }

  @Test
  void aBillWithNoDatesIsToldSo() throws IOException {
    assertThat(BillsReader.recognise(file("MPAN,Red charge", M + ",5"), options())).hasSize(1);
    assertThat(read("MPAN,Red charge", M + ",5").problems())
        .singleElement()
        .satisfies(
            problem -> assertThat(problem.message()).contains("from and to, or for the month"));
  }

  @Test
  void aHeadingThatRepeatsBelongsToTheElementBeforeIt() throws IOException {
    assertThat(
            brief(
                read(
                    "MPAN,Month,Red,Rate,Cost,CCL,Rate,Cost,Amber,Rate,Cost",
                    "@,100,7.5,7.50,300,1,3,200,1.2,2.40")))
        .containsExactly("red 100 7.5 7.50", "amber 200 1.2 2.40");
  }

  @Test
  void aTotalCountsOnlyWhereItsElementsDoNot() throws IOException {
    assertThat(brief(read("MPAN,Month,Energy,DUoS,VAT", "@,900,50,190")))
        .containsExactly("total - - 50.00");
    assertThat(brief(read("MPAN,Month,DUoS Total,Capacity Charge", "@,50,20")))
        .containsExactly("total - - 50.00");
    assertThat(brief(read(LINES, "@,red,5", "@,fixed,2", "@,DUoS total,7")))
        .containsExactly("red - - 5.00", "fixed - - 2.00");
    Bills unclear = read("MPAN,Month,DUoS,Capacity Charge", "@,50,20");
    assertThat(brief(unclear)).containsExactly("capacity - - 20.00", "total - - 50.00");
    assertThat(codes(unclear)).containsExactly("warning BILL_COLUMN_UNCLEAR");
    assertThat(codes(read("MPAN,Month,Red,Fixed,DUoS Total", "@,5,2,9")))
        .containsExactly("warning BILL_TOTAL_DIFFERS");
  }

  @Test
  void totalsThatDifferAreCountedOnceThereAreTooManyToHold() throws IOException {
    String[] rows =
        Stream.of("A", "B", "C")
            .flatMap(invoice -> Stream.of("@,red,5," + invoice, "@,DUoS total,9," + invoice))
            .toArray(String[]::new);
    System.setProperty(Problems.MOST_HELD_PROPERTY, "1");
    try {
      Bills bills = read(LINES + ",invoice", rows);
      assertThat(bills.lines()).hasSize(3);
      assertThat(bills.problems()).extracting(Problem::line).containsExactly(3L, 5L);
      assertThat(bills.problems().get(1).message()).contains("2 more rows");
    } finally {
      System.clearProperty(Problems.MOST_HELD_PROPERTY);
    }
  }

  @Test
  void whatTheHeadingsLeaveOpenIsNotGuessed() throws IOException {
    assertThat(codes(read("MPAN,Month,Amount", "@,5"))).containsExactly("error COLUMN_MISSING");
    assertThat(codes(read("MPAN,Month,Red Charge,Red Cost", "@,5,6")))
        .containsExactly("error COLUMN_REPEATED");
    assertThat(codes(read("MPAN,Month,Red Charge,DUoS Peak", "@,5,6")))
        .containsExactly("warning BILL_COLUMN_UNCLEAR");
    assertThat(codes(read("MPAN,Month,Red Charge", "@,#N/A")))
        .containsExactly("error CELL_INVALID");
    assertThat(codes(read(LINES))).containsExactly("warning BILL_EMPTY");
  }

  @Test
  void theSettingsMapColumnsAndElements() throws IOException {
    conf =
        """
        billed-columns {
          mpan = "Point", month = "When", "red amount" = ["Net. peak"], "red rate" = "Peak (£/kWh)"
          "capacity rate £/kVA/month" = "Av.", capacity = "Standing Charge", ignore = Green
        }
        billed-elements { fixed = "Site charge", ignore = ["Late fee"] }
        """;
    assertThat(
            brief(
                read(
                    "Point,When,Net. peak,Peak (£/kWh),Av.,Standing Charge,Green",
                    "@,5,0.075,1.2,156,9")))
        .containsExactly("red - 7.5 5.00", "capacity - 120/month 156.00");
    Bills lines = read(LINES, "@,SITE CHARGE,5", "@,Late fee,40");
    assertThat(brief(lines)).containsExactly("fixed - - 5.00");
    assertThat(lines.problems()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "billed-columns { Peak = red }",
        "billed-columns = 3",
        "billed-elements { red = A, green = a }",
        "billed-elements { red { a = b } }"
      })
  void aMappingThatMeansNothingIsWrongUsage(String wrong) {
    conf = wrong;
    assertThatThrownBy(this::options)
        .isInstanceOf(UsageException.class)
        .hasMessageContaining("billed-");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "mpan,start,ai,ae,ri,re,flag",
        "mpan,date,time,kWh,Reactive,Cost",
        "mpan,date,type,unit,value",
        "mpan,from,llfc,supplier,Capacity,standby_kva",
        "mpan,settlement_date,channel,flag,1,2"
      })
  void readingsAndRegistersAreNotTakenForBills(String header) throws IOException {
    assertThat(BillsReader.recognise(file(header, "@"), options())).isEmpty();
  }
}
