package uk.duos.input.claims;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import uk.duos.core.claim.ClaimRow;
import uk.duos.core.claim.Reason;
import uk.duos.core.problem.Loaded;
import uk.duos.core.problem.Problem;
import uk.duos.io.InputFile;

/** Lists of claims as people type them. */
class ClaimsReaderTest {
  private static final String HEADER =
      "claim,mpan,reason,requested_on,wrong_since,wrong_until,llfc\n";

  @TempDir Path folder;

  private Loaded<ClaimRow> read(String text) throws IOException {
    return ClaimsReader.read(InputFile.of(Files.writeString(folder.resolve("claims.csv"), text)));
  }

  @Test
  void usualHeadingsAreReadAndACorrectedColumnWinsOverThePlainOne() throws IOException {
    Loaded<ClaimRow> read =
        read(
            """
        Our claims
        Claim ref;MPAN Core;Claim type;Date requested;Wrong from;LLFC;Corrected LLFC;New MIC;LOA
        7;22 9900 0000 018;Residual band;15/10/2026;01/06/2020;L03;L02;112,5;Yes
        """);
    assertThat(read.rows())
        .extracting(
            "claim",
            "mpan",
            "reason",
            "requestedOn",
            "wrongSince",
            "llfc",
            "micKva",
            "letterOfAuthority",
            "line")
        .containsExactly(
            tuple(
                "7",
                "2299000000018",
                Reason.RESIDUAL_BAND,
                LocalDate.of(2026, 10, 15),
                LocalDate.of(2020, 6, 1),
                "L02",
                new BigDecimal("112.5"),
                true,
                3L));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "weather,2026-10-15,2020-06-01,|weather",
        "voltage,soon,2020-06-01,|soon",
        "voltage,2026-10-15,2020-06-01,2020-05-31|after the error's end",
        "voltage,2026-10-15,1020-06-01,|1020"
      })
  void aBadRowIsReportedByNameAndTheRestIsRead(String cells, String words) throws IOException {
    Loaded<ClaimRow> read =
        read(
            HEADER
                + "bad,2299000000018,"
                + cells
                + ",L01\ngood,2299000000018,voltage,2026-10-15,2020-06-01,,L01\n");
    assertThat(read.rows()).extracting(ClaimRow::claim).containsExactly("good");
    assertThat(read.problems())
        .singleElement()
        .satisfies(
            problem -> {
              assertThat(problem.isError()).isTrue();
              assertThat(problem.line()).isEqualTo(2);
              assertThat(problem.message()).startsWith("Claim 'bad': ").contains(words);
            });
  }

  @Test
  void anUnknownColumnAndAnEmptyListAreWarnedOf() throws IOException {
    assertThat(read(HEADER.replace("llfc", "right code")).problems())
        .extracting(Problem::code)
        .containsExactly("CLAIMS_EMPTY", "COLUMN_UNKNOWN");
  }
}
