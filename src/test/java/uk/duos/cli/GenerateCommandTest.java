package uk.duos.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GenerateCommandTest {
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "--years 2,Apr 2024 to Mar 2026",
    "--from 2026-04,Apr 2026 to Mar 2027",
    "--to 2024-12,Jan 2024 to Dec 2024",
    "--from 2026-04 --to 2026-05,Apr 2026 to May 2026"
  })
  void theOptionsChooseTheMonths(String options, String months) {
    assertThat(duos("generate", "--mpans 2 " + options)).isZero();
    assertThat(out.toString()).contains("2 MPANs, " + months);
  }

  @ParameterizedTest
  @CsvSource({
    "--mpans 0,--mpans must be from 1",
    "--mpans many,--mpans must be a whole number",
    "--years 0,--years must be a whole number from 1 to 25",
    "--from 2025-05 --to 2025-04,--to must not be before --from",
    "--from 2099-06,must lie between 2000-01 and 2099-12",
    "--from 2025-04 --to 2025-05 --years 1,Leave out --years"
  })
  void aWrongOptionIsNamedAndNothingIsWritten(String options, String message) {
    assertThat(duos("generate", options)).isEqualTo(2);
    assertThat(err.toString()).contains(message);
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aGeneratedPortfolioIsChargedWithoutAProblem() throws IOException {
    // The span crosses a clock change, a new charging year and the 2026 band limits.
    assertThat(duos("generate", "--mpans 120 --from 2026-02 --to 2026-04")).isZero();

    assertThat(duos("price", "--strict")).as(err.toString()).isZero();
    assertThat(Files.readAllLines(folder.resolve("reports/problems.csv"))).hasSize(1);
    assertThat(Files.readAllLines(folder.resolve("reports/usage.csv"))).hasSize(1 + 120 * 3);
    assertThat(Files.readString(folder.resolve("reports/charges.csv")))
        .contains(",exceeded_capacity,", ",reactive,", ",27,_L,");
  }

  private int duos(String command, String options) {
    String[] args =
        Stream.concat(Stream.of(command, folder.toString()), Arrays.stream(options.split(" ")))
            .toArray(String[]::new);
    return Main.run(args, new PrintWriter(out), new PrintWriter(err));
  }
}
