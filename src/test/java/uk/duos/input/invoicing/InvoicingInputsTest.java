package uk.duos.input.invoicing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import uk.duos.core.invoice.ExtraLine;
import uk.duos.core.invoice.InvoiceTerms;
import uk.duos.core.invoice.Office;
import uk.duos.core.invoice.Payment;
import uk.duos.core.problem.Loaded;
import uk.duos.core.problem.UsageException;
import uk.duos.io.InputFile;
import uk.duos.io.Location;

class InvoicingInputsTest {
  @TempDir Path folder;

  private InputFile file(String... lines) throws IOException {
    return new InputFile(
        "f.csv", Location.local(Files.write(folder.resolve("f.csv"), List.of(lines))));
  }

  private static List<String> problems(Loaded<?> loaded) {
    return loaded.problems().stream()
        .map(problem -> problem.line() + " " + problem.code())
        .toList();
  }

  @Test
  void paymentsAreReadAsPeopleTypeThemAndABadOneIsKeptUnderItsInvoice() throws IOException {
    Loaded<Payment> read =
        PaymentsReader.read(
            file(
                "Invoice No,Date paid,Amount (£),Disputed",
                "A,29/07/2025,\"£1,200.50\",",
                "B,,,Yes",
                "C,soon,5,",
                "D,2025-07-29,5.0051,"));
    assertThat(read.rows())
        .containsExactly(
            new Payment.Received(
                "A", LocalDate.of(2025, 7, 29), new BigDecimal("1200.50"), false, "f.csv", 2),
            new Payment.Dispute("B", "f.csv", 3),
            new Payment.Unreadable("C", "f.csv", 4),
            new Payment.Unreadable("D", "f.csv", 5));
    assertThat(problems(read)).containsExactly("4 CELL_INVALID", "5 CELL_INVALID");
  }

  @ParameterizedTest
  @CsvSource({
    "7/9/2025 8/5/2025 9/2/2025,0,2 DATE_AMBIGUOUS;3 DATE_AMBIGUOUS;4 DATE_AMBIGUOUS",
    "07/09/2025 08/05/2025 09/07/2025,3,null DATE_AMBIGUOUS",
    "9/7/2025 5/8/2025 2/9/2025,3,null DATE_AMBIGUOUS",
    "7/9/2025 8/5/2025 9/2/2025 13/2/2025,4,''",
    "09/07/2025 05/08/2025 02/09/2025,3,''"
  })
  void paymentsThatLookMonthFirstAreQueriedOnOneSignAndRefusedOnTwo(
      String days, int received, String problems) throws IOException {
    Loaded<Payment> read =
        PaymentsReader.read(file("invoice,paid,paid_on", "A,5," + days.replace(" ", "\nA,5,")));
    assertThat(read.rows()).filteredOn(Payment.Received.class::isInstance).hasSize(received);
    assertThat(String.join(";", problems(read))).isEqualTo(problems);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "```csv;invoice,paid_on,paid;A,2025-07-29,12.50;```",
        "invoice,paid_on,paid;-,,\u00A3;A,2025-07-29,12.50",
        "invoice,paid_on,paid;---,---,---;A,2025-07-29,\uFF11\uFF12\uFF0E\uFF15\uFF10"
      })
  void whatComesWithAPastedTableIsPassedOver(String lines) throws IOException {
    Loaded<Payment> read = PaymentsReader.read(file(lines.split(";")));
    assertThat(read.problems()).isEmpty();
    assertThat(read.rows())
        .singleElement()
        .hasFieldOrPropertyWithValue("amount", new BigDecimal("12.50"));
  }

  @Test
  void baseRatesArePercentagesAndNeverFractions() throws IOException {
    var read =
        BaseRatesReader.read(
            file(
                "Date Changed,Rate",
                "07 Aug 25,4.00",
                "08 May 25,4.25%",
                "06 Feb 25,0.045",
                "07 Aug 25,3.75",
                "19 Mar 20,0.10"));
    assertThat(read.rows())
        .extracting(Object::toString)
        .containsExactly("2025-08-07=4.00", "2025-05-08=4.25", "2020-03-19=0.10");
    assertThat(problems(read)).containsExactly("4 CELL_INVALID", "5 BASE_RATE_CONFLICT");
  }

  @Test
  void anExtraLineThatCannotBeToldFromAnotherIsSetAside() throws IOException {
    Loaded<ExtraLine> read =
        ExtraLinesReader.read(
            file(
                "distributor,supplier,month,description,amount,mpan",
                "22,ALFA,Jun-25,Visit,85,",
                "22,ALFA,2025-06,Visit,(5.00),2299000000018",
                "22,ALFA,2025-06,Visit,90,"));
    assertThat(read.rows())
        .extracting(row -> row.line().month() + " " + row.line().item() + " " + row.line().amount())
        .containsExactly("2025-06 Visit 85.00", "2025-06 Visit (2299000000018) -5.00");
    assertThat(problems(read)).containsExactly("4 EXTRA_LINE_REPEATED");
  }

  @Test
  void aUsersSettingsAreLaidOverTheShippedOnes() {
    InvoiceTerms terms =
        Office.terms(
            "payment-days = 30, vat { \"2030-01-01\" = 22.5 }, suppliers.\"A. B\".address = [One, Two]");
    assertThat(terms.paymentDays()).isEqualTo(30);
    assertThat(terms.vatRate(LocalDate.of(2029, 12, 31))).isEqualByComparingTo("20");
    assertThat(terms.vatRate(LocalDate.of(2030, 1, 1))).isEqualByComparingTo("22.5");
    assertThat(terms.suppliers().get("A. B").address()).isEqualTo("One, Two");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "payment-day = 30|no invoicing setting 'payment-day'",
        "payment-days = 1.5|a whole number",
        "prefix = \"../x\"|letters and digits",
        "prefix = draft|other than DRAFT",
        "vat { \"2030-01-01\" = 0.2 }|a percentage",
        "vat { soon = 20 }|'soon' is not a date",
        "vat = 20|conf/invoicing.conf",
        "distributors.22.vat = 1|no invoicing setting 'vat'"
      })
  void aWrongSettingIsRefusedByName(String setting, String message) {
    assertThatThrownBy(() -> Office.terms(setting))
        .isInstanceOf(UsageException.class)
        .hasMessageContaining(message);
  }
}
